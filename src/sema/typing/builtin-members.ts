/** The members that the language gives to addresses, arrays, functions, `block`, `type(T)` and the like. */
import { Feature } from "../../source/language";
import { ContractKind, NodeKind, StateMutability } from "../../syntax/tree";
import { isExternallyVisible } from "../contracts/members";
import type { NameTarget } from "../symbols";
import {
  ADDRESS,
  ADDRESS_PAYABLE,
  ArrayKind,
  type ArrayType,
  BOOL,
  BuiltinMember,
  BYTES32,
  BYTES4,
  BYTES_CALLDATA,
  BYTES_MEMORY,
  CallableKind,
  CallOption,
  copyFunctionType,
  DataLocation,
  FunctionType,
  STRING_MEMORY,
  type Type,
  TypeKind,
  UINT256,
  UINT8,
  withLocation,
} from "../types";
import type { Checker } from "./checker";

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly builtin: BuiltinMember;
  readonly target: NameTarget | undefined;
  /** The row of the feature table that a built-in member needs, if not every version has it. */
  readonly feature: Feature | undefined;
}

const NONE: readonly Member[] = [];

const ADDRESS_MEMBERS = [
  property("balance", UINT256, BuiltinMember.Balance),
  property("code", BYTES_MEMORY, BuiltinMember.Code, Feature.CodeMembers),
  property("codehash", BYTES32, BuiltinMember.CodeHash, Feature.CodeMembers),
  method("call", CallableKind.BareCall, [BYTES_MEMORY], [BOOL, BYTES_MEMORY], StateMutability.Payable),
  method("callcode", CallableKind.BareCallCode, [BYTES_MEMORY], [BOOL, BYTES_MEMORY], StateMutability.Payable),
  method(
    "delegatecall",
    CallableKind.BareDelegateCall,
    [BYTES_MEMORY],
    [BOOL, BYTES_MEMORY],
    StateMutability.NonPayable,
  ),
  method("staticcall", CallableKind.BareStaticCall, [BYTES_MEMORY], [BOOL, BYTES_MEMORY], StateMutability.View),
];
const PAYABLE_ADDRESS_MEMBERS = [
  ...ADDRESS_MEMBERS,
  method("send", CallableKind.Send, [UINT256], [BOOL], StateMutability.NonPayable),
  method("transfer", CallableKind.Transfer, [UINT256], [], StateMutability.NonPayable),
];
const PACKING_ADDRESS_MEMBERS = PAYABLE_ADDRESS_MEMBERS.flatMap((member) => {
  const { name, type } = member;
  if (type.kind !== TypeKind.Function || !takesCallOptions(type)) return [member];
  return name === "staticcall" ? [] : [variadic(name, type.callable, [], [BOOL], type.mutability)];
});
const BLOCK_MEMBERS = [
  property("timestamp", UINT256, BuiltinMember.BlockTimestamp),
  property("number", UINT256, BuiltinMember.BlockNumber),
  property("chainid", UINT256, BuiltinMember.BlockChainId, Feature.CodeMembers),
  property("coinbase", ADDRESS_PAYABLE, BuiltinMember.BlockCoinbase, Feature.AddressPayable),
  property("coinbase", ADDRESS, BuiltinMember.BlockCoinbase, Feature.AddressIsInteger),
  property("difficulty", UINT256, BuiltinMember.BlockPrevRandao),
  property("prevrandao", UINT256, BuiltinMember.BlockPrevRandao, Feature.Prevrandao),
  property("gaslimit", UINT256, BuiltinMember.BlockGasLimit),
  property("basefee", UINT256, BuiltinMember.BlockBaseFee, Feature.BaseFee),
  property("blobbasefee", UINT256, BuiltinMember.BlockBlobBaseFee, Feature.Blobs),
  method("blockhash", CallableKind.BlockHash, [UINT256], [BYTES32], StateMutability.View),
];
const MESSAGE_MEMBERS = [
  property("sender", ADDRESS, BuiltinMember.MessageSender),
  property("value", UINT256, BuiltinMember.MessageValue),
  property("data", BYTES_CALLDATA, BuiltinMember.MessageData),
  property("sig", BYTES4, BuiltinMember.MessageSig),
  property("gas", UINT256, BuiltinMember.MessageGas),
];
const TRANSACTION_MEMBERS = [
  property("origin", ADDRESS, BuiltinMember.TransactionOrigin),
  property("gasprice", UINT256, BuiltinMember.TransactionGasPrice),
];
const ABI_MEMBERS = [
  variadic("encode", CallableKind.AbiEncode, [], [BYTES_MEMORY]),
  variadic("encodePacked", CallableKind.AbiEncodePacked, [], [BYTES_MEMORY]),
  variadic("encodeWithSelector", CallableKind.AbiEncodeWithSelector, [BYTES4], [BYTES_MEMORY]),
  variadic("encodeWithSignature", CallableKind.AbiEncodeWithSignature, [STRING_MEMORY], [BYTES_MEMORY]),
  needing(Feature.EncodeCall, variadic("encodeCall", CallableKind.AbiEncodeCall, [], [BYTES_MEMORY])),
  needing(Feature.AbiDecode, variadic("decode", CallableKind.AbiDecode, [], [])),
];
/** In the order of `MagicKind`. */
const MAGIC_MEMBERS = [BLOCK_MEMBERS, MESSAGE_MEMBERS, TRANSACTION_MEMBERS, ABI_MEMBERS, NONE, NONE];

const PAYABLE_MAGIC_MEMBERS = MAGIC_MEMBERS.map((members) =>
  members.map((member) =>
    member.type === ADDRESS ? property(member.name, ADDRESS_PAYABLE, member.builtin, member.feature) : member,
  ),
);

const DEPLOYABLE_MEMBERS = [
  property("name", STRING_MEMORY, BuiltinMember.TypeName),
  property("creationCode", BYTES_MEMORY, BuiltinMember.TypeCreationCode),
  property("runtimeCode", BYTES_MEMORY, BuiltinMember.TypeRuntimeCode),
];
const INTERFACE_MEMBERS = [
  property("name", STRING_MEMORY, BuiltinMember.TypeName, Feature.NamesOfAbstractContracts),
  property("interfaceId", BYTES4, BuiltinMember.TypeInterfaceId, Feature.InterfaceIds),
];
const ARRAY_MEMBERS = [property("length", UINT256, BuiltinMember.Length)];
const FIXED_BYTES_MEMBERS = [property("length", UINT8, BuiltinMember.Length)];
const BYTES_TYPE_MEMBERS = [
  needing(Feature.BytesConcat, variadic("concat", CallableKind.BytesConcat, [], [BYTES_MEMORY])),
];
const STRING_TYPE_MEMBERS = [
  needing(Feature.StringConcat, variadic("concat", CallableKind.StringConcat, [], [STRING_MEMORY])),
];
const SELECTOR = [property("selector", BYTES4, BuiltinMember.Selector)];
const EVENT_SELECTOR = [property("selector", BYTES32, BuiltinMember.Selector, Feature.EventSelectors)];
const POINTER_MEMBERS = [
  ...SELECTOR,
  property("address", ADDRESS, BuiltinMember.FunctionAddress, Feature.FunctionAddressMember),
];

/** Those that other versions of the language have are among them; see `Member.feature`. */
export function builtinMembers(c: Checker, type: Type): readonly Member[] {
  switch (type.kind) {
    case TypeKind.Address:
      if (c.has(Feature.VariadicPacking)) return PACKING_ADDRESS_MEMBERS;
      return type.payable ? PAYABLE_ADDRESS_MEMBERS : ADDRESS_MEMBERS;
    case TypeKind.FixedBytes:
      return FIXED_BYTES_MEMBERS;
    case TypeKind.Array:
      return arrayMembers(c, type);
    case TypeKind.Function:
      return functionMembers(c, type);
    case TypeKind.Magic:
      if (type.argument) return metaTypeMembers(c, type.argument);
      return (c.has(Feature.PayableByDefault) ? PAYABLE_MAGIC_MEMBERS : MAGIC_MEMBERS)[type.magic];
    case TypeKind.TypeType:
      return typeNameMembers(type.actual);
    default:
      return NONE;
  }
}

function arrayMembers(c: Checker, type: ArrayType): readonly Member[] {
  if (type.arrayKind === ArrayKind.String) return NONE;
  if (type.location !== DataLocation.Storage || type.length !== undefined) return ARRAY_MEMBERS;
  const resizer = (name: string, callable: CallableKind, parameters: Type[], returns: Type[]): Member => {
    const member = method(name, callable, parameters, returns, StateMutability.NonPayable);
    member.type.self = withLocation(type, DataLocation.Storage, true);
    return member;
  };
  const pushes = c.has(Feature.WritableLength)
    ? [resizer("push", CallableKind.ArrayPush, [type.base], [UINT256])]
    : [
        resizer("push", CallableKind.ArrayPush, [], [type.base]),
        resizer("push", CallableKind.ArrayPush, [type.base], []),
      ];
  return ARRAY_MEMBERS.concat(pushes, needing(Feature.AbiDecode, resizer("pop", CallableKind.ArrayPop, [], [])));
}

function functionMembers(c: Checker, type: FunctionType): readonly Member[] {
  const { declaration } = type;
  switch (type.callable) {
    case CallableKind.Internal:
      // An inherited public function has a selector; in its own contract it is written `this.f.selector`.
      return declaration && isExternallyVisible(declaration) && type.owner !== c.contract ? SELECTOR : NONE;
    case CallableKind.Declaration:
    case CallableKind.DelegateCall:
      return declaration && isExternallyVisible(declaration) ? SELECTOR : NONE;
    case CallableKind.Error:
      return SELECTOR;
    case CallableKind.Event:
      return declaration?.kind === NodeKind.EventDefinition && !declaration.anonymous ? EVENT_SELECTOR : NONE;
    case CallableKind.External:
      return POINTER_MEMBERS.concat(optionSetters(type));
    default:
      return takesCallOptions(type) ? optionSetters(type) : NONE;
  }
}

export function takesCallOptions({ callable }: FunctionType): boolean {
  const isBare = callable >= CallableKind.BareCall && callable <= CallableKind.BareStaticCall;
  return isBare || callable === CallableKind.External || callable === CallableKind.Creation;
}

export function withCallOptions(type: FunctionType, options: CallOption): FunctionType {
  const result = copyFunctionType(type);
  result.options |= options;
  return result;
}

/** The old `.gas(…)` and `.value(…)`. */
function optionSetters(type: FunctionType): Member[] {
  const setter = (name: string, callable: CallableKind, option: CallOption): Member => {
    const member = method(name, callable, [UINT256], [withCallOptions(type, option)], StateMutability.Pure);
    member.type.options = type.options;
    return member;
  };
  const setters: Member[] = [];
  if (type.mutability === StateMutability.Payable)
    setters.push(setter("value", CallableKind.SetValue, CallOption.Value));
  if (type.callable !== CallableKind.Creation) setters.push(setter("gas", CallableKind.SetGas, CallOption.Gas));
  return setters;
}

function metaTypeMembers(c: Checker, type: Type): readonly Member[] {
  if (type.kind !== TypeKind.Contract) {
    const feature = type.kind === TypeKind.Enum ? Feature.EnumLimits : Feature.IntegerLimits;
    return [
      property("min", type, BuiltinMember.TypeMin, feature),
      property("max", type, BuiltinMember.TypeMax, feature),
    ];
  }
  const { definition } = type;
  return c.model.contract(definition).isAbstract || definition.contractKind === ContractKind.Interface
    ? INTERFACE_MEMBERS
    : DEPLOYABLE_MEMBERS;
}

function typeNameMembers(type: Type): readonly Member[] {
  if (type.kind === TypeKind.UserDefinedValue)
    return [
      method("wrap", CallableKind.Wrap, [type.underlying], [type], StateMutability.Pure),
      method("unwrap", CallableKind.Unwrap, [type], [type.underlying], StateMutability.Pure),
    ];
  if (type.kind !== TypeKind.Array || type.arrayKind === ArrayKind.Ordinary) return NONE;
  return type.arrayKind === ArrayKind.Bytes ? BYTES_TYPE_MEMBERS : STRING_TYPE_MEMBERS;
}

function needing(feature: Feature, { name, type, builtin }: Member): Member {
  return property(name, type, builtin, feature);
}

function property(name: string, type: Type, builtin: BuiltinMember, feature?: Feature): Member {
  return { name, type, builtin, target: undefined, feature };
}

function method(
  name: string,
  callable: CallableKind,
  parameters: readonly Type[],
  returns: readonly Type[],
  mutability: StateMutability,
): Member & { readonly type: FunctionType } {
  const type = new FunctionType(callable, parameters, returns, mutability);
  return { name, type, builtin: BuiltinMember.Function, target: undefined, feature: undefined };
}

function variadic(
  name: string,
  callable: CallableKind,
  parameters: readonly Type[],
  returns: readonly Type[],
  mutability = StateMutability.Pure,
): Member {
  const member = method(name, callable, parameters, returns, mutability);
  member.type.variadic = true;
  return member;
}
