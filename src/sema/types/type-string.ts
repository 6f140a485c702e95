/** The two spellings of a type in solc's AST and storage layouts. Tools parse both, so they match solc's exactly. */
import { byteArray } from "../../source/utf8";
import { toHex } from "../../support/bytes";
import { keccak256Hex } from "../../support/keccak";
import { ContractKind, STATE_MUTABILITY_NAMES, StateMutability } from "../../syntax/tree";
import { derivedOf } from "./factory";
import { ArrayKind, CallableKind, CallOption, DataLocation, MagicKind, TypeKind } from "./kinds";
import { abs } from "./rational";
import type { FunctionType, ReferenceType, Type } from "./types";

const LOCATIONS = ["storage", "memory", "calldata"];
const MAGIC_STRINGS = ["block", "msg", "tx", "abi", "", "error"];
const MAGIC_IDENTIFIERS = ["t_magic_block", "t_magic_message", "t_magic_transaction", "t_magic_abi", "", "t_error"];

/** In the order of `CallableKind`. */
const CALLABLE_NAMES = `internal external delegatecall declaration creation objectcreation event error barecall
  barecallcode baredelegatecall barestaticcall send transfer keccak256 sha256 ripemd160 ecrecover erc7201 addmod mulmod
  blockhash blobhash gasleft selfdestruct assert require revert wrap unwrap arraypush arraypop bytesconcat stringconcat
  abiencode abiencodepacked abiencodewithselector abiencodewithsignature abiencodecall abidecode metatype setgas
  setvalue log`.split(/\s+/);

/** The AST leaves locations out for declarations and type names, and has them for expressions. */
export function typeString(type: Type, withoutLocations = false): string {
  switch (type.kind) {
    case TypeKind.Address:
      return type.payable ? "address payable" : "address";
    case TypeKind.Integer:
      return `${type.signed ? "" : "u"}int${type.bits}`;
    case TypeKind.FixedPoint:
      return `${type.signed ? "" : "u"}fixed${type.bits}x${type.decimals}`;
    case TypeKind.FixedBytes:
      return `bytes${type.bytes}`;
    case TypeKind.Bool:
      return "bool";
    case TypeKind.Contract: {
      const word = type.definition.contractKind === ContractKind.Library ? "library" : "contract";
      return `${word} ${type.isSuper ? "super " : ""}${type.definition.name}`;
    }
    case TypeKind.Enum:
      return `enum ${type.canonicalName}`;
    case TypeKind.UserDefinedValue:
      return type.canonicalName;
    case TypeKind.Function:
      return functionString(type, withoutLocations);
    case TypeKind.Array: {
      const suffix = withoutLocations ? "" : locationString(type);
      if (type.arrayKind !== ArrayKind.Ordinary)
        return (type.arrayKind === ArrayKind.Bytes ? "bytes" : "string") + suffix;
      return `${typeString(type.base, withoutLocations)}[${type.length ?? ""}]${suffix}`;
    }
    case TypeKind.Struct:
      return `struct ${type.canonicalName}${withoutLocations ? "" : locationString(type)}`;
    case TypeKind.Mapping:
      return `mapping(${typeString(type.key, withoutLocations)} => ${typeString(type.value, withoutLocations)})`;
    case TypeKind.ArraySlice:
      return `${typeString(type.array, withoutLocations)} slice`;
    case TypeKind.Rational: {
      const { numerator, denominator } = type.value;
      if (denominator === 1n) return `int_const ${abridged(numerator)}`;
      return `rational_const ${abridged(numerator)} / ${abridged(denominator)}`;
    }
    case TypeKind.StringLiteral:
      if (/^[ -~]*$/.test(type.value)) return `literal_string "${type.value}"`;
      return `literal_string hex"${toHex(byteArray(type.value))}"`;
    case TypeKind.Tuple:
      return `tuple${stringList(type.components, withoutLocations)}`;
    case TypeKind.TypeType:
      return `type(${typeString(type.actual, withoutLocations)})`;
    case TypeKind.Modifier:
      return `modifier ${stringList(type.parameters, withoutLocations)}`;
    case TypeKind.Module:
      return `module "${type.unit.file.name}"`;
    case TypeKind.Magic:
      return type.argument ? `type(${typeString(type.argument, withoutLocations)})` : MAGIC_STRINGS[type.magic];
    case TypeKind.Inaccessible:
      return "inaccessible dynamic type";
  }
}

function functionString(type: FunctionType, withoutLocations: boolean): string {
  let text = "function ";
  if (type.callable === CallableKind.Declaration)
    text += `${type.owner ? `${type.owner.name}.` : ""}${type.declaration?.name}`;
  text += stringList(allParameters(type), withoutLocations);
  if (type.mutability !== StateMutability.NonPayable) text += ` ${STATE_MUTABILITY_NAMES[type.mutability]}`;
  if (type.callable === CallableKind.External) text += " external";
  return type.returns.length === 0 ? text : `${text} returns ${stringList(type.returns, withoutLocations)}`;
}

function stringList(types: readonly (Type | undefined)[], withoutLocations: boolean): string {
  return `(${types.map((type) => (type ? typeString(type, withoutLocations) : "")).join(",")})`;
}

function locationString(type: ReferenceType): string {
  if (type.location !== DataLocation.Storage) return ` ${LOCATIONS[type.location]}`;
  return type.isPointer ? " storage pointer" : " storage ref";
}

function abridged(value: bigint): string {
  const text = value.toString();
  return text.length <= 32 ? text : `${text.slice(0, 4)}...(${text.length - 8} digits omitted)...${text.slice(-4)}`;
}

/** Equal exactly for equal types, so it also serves as a key. */
export function typeIdentifier(type: Type): string {
  return (derivedOf(type).identifier ??= computeIdentifier(type));
}

function computeIdentifier(type: Type): string {
  switch (type.kind) {
    case TypeKind.Address:
      return type.payable ? "t_address_payable" : "t_address";
    case TypeKind.Integer:
    case TypeKind.FixedPoint:
    case TypeKind.FixedBytes:
    case TypeKind.Bool:
      return `t_${typeString(type)}`;
    case TypeKind.Contract:
      return `t_${type.isSuper ? "super" : "contract"}${definitionIdentifier(type.definition)}`;
    case TypeKind.Enum:
      return `t_enum${definitionIdentifier(type.definition)}`;
    case TypeKind.UserDefinedValue:
      return `t_userDefinedValueType${definitionIdentifier(type.definition)}`;
    case TypeKind.Function:
      return functionIdentifier(type);
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return `t_${typeString(type, true)}${locationIdentifier(type)}`;
      return `t_array${identifierList([type.base])}${type.length ?? "dyn"}${locationIdentifier(type)}`;
    case TypeKind.Struct:
      return `t_struct${definitionIdentifier(type.definition)}${locationIdentifier(type)}`;
    case TypeKind.Mapping:
      return `t_mapping${identifierList([type.key, type.value])}`;
    case TypeKind.ArraySlice:
      return `${typeIdentifier(type.array)}_slice`;
    case TypeKind.Rational: {
      const { numerator, denominator } = type.value;
      return `t_rational_${numerator < 0n ? "minus_" : ""}${abs(numerator)}_by_${denominator}`;
    }
    case TypeKind.StringLiteral:
      return `t_stringliteral_${keccak256Hex(byteArray(type.value))}`;
    case TypeKind.Tuple:
      return `t_tuple${identifierList(type.components)}`;
    case TypeKind.TypeType:
      return `t_type${identifierList([type.actual])}`;
    case TypeKind.Modifier:
      return `t_modifier${identifierList(type.parameters)}`;
    case TypeKind.Module:
      return `t_module_${type.unit.id}`;
    case TypeKind.Magic:
      if (type.magic !== MagicKind.MetaType || !type.argument) return MAGIC_IDENTIFIERS[type.magic];
      return `t_magic_meta_type_${typeIdentifier(type.argument)}`;
    case TypeKind.Inaccessible:
      return "t_inaccessible";
  }
}

function functionIdentifier(type: FunctionType): string {
  let text = `t_function_${CALLABLE_NAMES[type.callable]}_${STATE_MUTABILITY_NAMES[type.mutability]}`;
  text += `${identifierList(allParameters(type))}returns${identifierList(type.returns)}`;
  if (type.options & CallOption.Gas) text += "gas";
  if (type.options & CallOption.Value) text += "value";
  if (type.options & CallOption.Salt) text += "salt";
  return type.self ? `${text}attached_to${identifierList([type.self])}` : text;
}

function identifierList(types: readonly (Type | undefined)[]): string {
  return `$_${types.map((type) => (type ? typeIdentifier(type) : "")).join("_$_")}_$`;
}

function definitionIdentifier({ name, id }: { name: string; id: number }): string {
  return `$_${name.split("$").join("$$$")}_$${id}`;
}

function locationIdentifier(type: ReferenceType): string {
  return `_${LOCATIONS[type.location]}${type.isPointer ? "_ptr" : ""}`;
}

function allParameters(type: FunctionType): readonly Type[] {
  return type.self ? [type.self, ...type.parameters] : type.parameters;
}
