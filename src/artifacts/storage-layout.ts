import type { StorageLayout as Layout } from "../sema/contracts/storage-layout";
import type { Model } from "../sema/model";
import { ArrayKind, CallableKind, DataLocation, fieldsOf, storageBytes, storageSlots } from "../sema/types";
import { structStorage, TypeKind, typeIdentifier, typeString } from "../sema/types";
import type { ReferenceType, StoragePosition, Type } from "../sema/types";
import { sortedDictionary } from "../support/dictionary";
import { toWord } from "../support/word";
import { STATE_MUTABILITY_NAMES, type ContractDefinition, type VariableDeclaration } from "../syntax/tree";
import type { StorageItem, StorageLayout, StorageType } from "./formats";

/** @param layout The contract's layout of storage, or of transient storage. */
export function storageLayout(model: Model, contract: ContractDefinition, layout: Layout): StorageLayout {
  const mentioned = new Map<string, Type>();
  const mention = (type: Type): string => {
    const key = typeKey(type);
    mentioned.set(key, type);
    return key;
  };
  const item = (variable: VariableDeclaration, type: Type, { slot, offset }: StoragePosition): StorageItem => ({
    astId: variable.id,
    contract: `${contract.file.name}:${contract.name}`,
    label: variable.name,
    offset,
    slot: String(slot),
    type: mention(type),
  });
  const describe = (type: Type): StorageType => ({
    base: type.kind === TypeKind.Array && type.arrayKind === ArrayKind.Ordinary ? mention(type.base) : undefined,
    encoding: encoding(type),
    key: type.kind === TypeKind.Mapping ? mention(type.key) : undefined,
    label: typeString(type, true),
    members:
      type.kind === TypeKind.Struct
        ? fieldsOf(type).map((field) => item(field.declaration, field.type, structStorage(type).positions[field.index]))
        : undefined,
    // solc computes this in a word, so it wraps for arrays that fill most of storage.
    numberOfBytes: String(toWord(BigInt(storageBytes(type)) * storageSlots(type))),
    value: type.kind === TypeKind.Mapping ? mention(type.value) : undefined,
  });

  const storage = Array.from(layout.positions, ([variable, place]) => item(variable, model.typeOf(variable), place));
  // Describing a type mentions its parts, which the loop then reaches too.
  const types: [string, StorageType][] = [];
  for (const [key, type] of mentioned) types.push([key, describe(type)]);
  return { storage, types: types.length === 0 ? null : sortedDictionary(types) };
}

function encoding(type: Type): StorageType["encoding"] {
  if (type.kind === TypeKind.Mapping) return "mapping";
  if (type.kind !== TypeKind.Array || type.length !== undefined) return "inplace";
  return type.arrayKind === ArrayKind.Ordinary ? "dynamic_array" : "bytes";
}

/** A type's identifier with real brackets and commas, where the AST has escapes. */
function typeKey(type: Type): string {
  switch (type.kind) {
    case TypeKind.Contract:
      return `t_contract(${type.definition.name})${type.definition.id}`;
    case TypeKind.Enum:
      return `t_enum(${type.definition.name})${type.definition.id}`;
    case TypeKind.UserDefinedValue:
      return `t_userDefinedValueType(${type.definition.name})${type.definition.id}`;
    case TypeKind.Struct:
      return `t_struct(${type.definition.name})${type.definition.id}${locationKey(type)}`;
    case TypeKind.Mapping:
      return `t_mapping(${typeKey(type.key)},${typeKey(type.value)})`;
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return typeIdentifier(type);
      return `t_array(${typeKey(type.base)})${type.length ?? "dyn"}${locationKey(type)}`;
    case TypeKind.Function: {
      const kind = `${type.callable === CallableKind.External ? "external" : "internal"}_${STATE_MUTABILITY_NAMES[type.mutability]}`;
      return `t_function_${kind}(${type.parameters.map(typeKey)})returns(${type.returns.map(typeKey)})`;
    }
    default:
      return typeIdentifier(type);
  }
}

function locationKey({ location, isPointer }: ReferenceType): string {
  const place =
    location === DataLocation.Storage ? "storage" : location === DataLocation.Memory ? "memory" : "calldata";
  return `_${place}${isPointer ? "_ptr" : ""}`;
}
