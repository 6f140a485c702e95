/** The members that the language provides. */
import { Fork } from "../../evm/forks";
import type { IrObject } from "../../ir/object";
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallKind, ExpressionFlag, Global } from "../../sema/model";
import { ADDRESS, BYTES4, BuiltinMember, CallableKind, type CallableDeclaration } from "../../sema/types";
import { type ContractType, type FunctionType, type MagicType, type Type, TypeKind } from "../../sema/types";
import { toWord } from "../../support/word";
import { withoutParentheses } from "../../syntax/queries";
import { type ContractDefinition, type Expression, type MemberAccess, NodeKind } from "../../syntax/tree";
import type { Code } from "../code";
import type { Frame } from "../functions/frame";
import { newBytes } from "../memory/allocate";
import { allocateText } from "../memory/text";
import { LengthPlace } from "../storage/resize";
import { lengthOf } from "../values/aggregates";
import { clean, markValid } from "../values/cleanup";
import { BoundFunction, Item } from "../values/item";
import type { Place } from "../values/place";
import { constantText } from "./constants";
import { evaluate, evaluateWord } from "./evaluate";

const ENVIRONMENT: Partial<Record<BuiltinMember, Op>> = {
  [BuiltinMember.BlockBaseFee]: Op.BaseFee,
  [BuiltinMember.BlockBlobBaseFee]: Op.BlobBaseFee,
  [BuiltinMember.BlockChainId]: Op.ChainId,
  [BuiltinMember.BlockCoinbase]: Op.Coinbase,
  [BuiltinMember.BlockPrevRandao]: Op.PrevRandao,
  [BuiltinMember.BlockGasLimit]: Op.GasLimit,
  [BuiltinMember.BlockNumber]: Op.Number,
  [BuiltinMember.BlockTimestamp]: Op.Timestamp,
  [BuiltinMember.MessageGas]: Op.Gas,
  [BuiltinMember.MessageSender]: Op.Caller,
  [BuiltinMember.MessageValue]: Op.CallValue,
  [BuiltinMember.TransactionGasPrice]: Op.GasPrice,
  [BuiltinMember.TransactionOrigin]: Op.Origin,
};

export function evaluateBuiltinMember(f: Frame, node: MemberAccess, member: BuiltinMember, type: Type): Place | Item {
  const op = ENVIRONMENT[member];
  if (op !== undefined) return new Item(type, [f.emit(op)]);
  const base = node.expression;
  const word = (value: Value): Item => new Item(type, [value]);
  switch (member) {
    case BuiltinMember.Function: {
      const bound = new BoundFunction(type);
      bound.self = evaluate(f, base);
      return bound;
    }
    case BuiltinMember.Length:
      if (f.model.hasFlag(node, ExpressionFlag.Written)) return new LengthPlace(evaluate(f, base));
      return word(evaluateLength(f, base));
    case BuiltinMember.Selector: {
      const { declaration } = f.model.typeOf(base) as FunctionType;
      if (declaration?.kind === NodeKind.EventDefinition) return word(f.value(f.model.topicOf(declaration)));
      return word(markValid(f, f.shl(224, evaluateSelector(f, base)), BYTES4));
    }
    case BuiltinMember.FunctionAddress:
      return word(evaluate(f, base).word);
    case BuiltinMember.Balance:
      if (f.targets(Fork.Istanbul) && isOwnAddress(f, base)) return word(f.emit(Op.SelfBalance));
      return word(f.emit(Op.Balance, evaluateWord(f, base, ADDRESS)));
    case BuiltinMember.CodeHash:
      return word(f.emit(Op.ExtCodeHash, evaluateWord(f, base, ADDRESS)));
    case BuiltinMember.Code:
      return new Item(type, f.callHelper("code of account", [evaluateWord(f, base, ADDRESS)], 1, copyAccountCode));
    case BuiltinMember.MessageData:
      return new Item(type, [f.value(0), f.emit(Op.CallDataSize)]);
    case BuiltinMember.MessageSig:
      return word(clean(f, f.emit(Op.CallDataLoad, 0), BYTES4));
    default:
      return word(typeInformation(f, member, (f.model.typeOf(base) as MagicType).argument!));
  }
}

function isOwnAddress(f: Frame, expression: Expression): boolean {
  const node = withoutParentheses(expression);
  if (node.kind === NodeKind.Identifier) return f.model.builtinOf(node)?.id === Global.This;
  const isConversion = node.kind === NodeKind.FunctionCall && f.model.callKindOf(node) === CallKind.TypeConversion;
  return isConversion && isAddressLike(f.model.typeOf(node)) && isOwnAddress(f, node.arguments[0]);
}

function isAddressLike({ kind }: Type): boolean {
  return kind === TypeKind.Address || kind === TypeKind.Contract;
}

/** Code and constant strings are not copied just to be measured. */
function evaluateLength(f: Frame, expression: Expression): Value {
  const node = f.env.isMemoryWatched ? expression : withoutParentheses(expression);
  if (node.kind === NodeKind.MemberAccess && f.model.builtinMemberOf(node) === BuiltinMember.Code)
    return f.emit(Op.ExtCodeSize, evaluateWord(f, node.expression, ADDRESS));
  const item = constantText(f, node) ?? evaluate(f, node);
  if (item.type.kind === TypeKind.StringLiteral) return f.value(item.type.value.length);
  return item.type.kind === TypeKind.FixedBytes ? f.value(item.type.bytes) : lengthOf(f, item);
}

/** The selector of a function or error, aligned to the right. Naming a function this way needs no address. */
export function evaluateSelector(f: Frame, expression: Expression): Value {
  const node = withoutParentheses(expression);
  const { callable, declaration } = f.model.typeOf(node) as FunctionType;
  const isName = node.kind === NodeKind.Identifier || node.kind === NodeKind.MemberAccess;
  if (callable === CallableKind.External) {
    const isOwn = node.kind === NodeKind.MemberAccess && isOwnAddress(f, node.expression);
    if (!isOwn) return evaluate(f, node).words[1];
  } else if (node.kind === NodeKind.MemberAccess) evaluate(f, node.expression);
  const named = (declaration ?? (isName ? f.model.declarationOf(node) : undefined)) as CallableDeclaration | undefined;
  return named === undefined ? evaluate(f, node).words[1] : f.value(f.model.selectorOf(named));
}

function copyAccountCode(b: Code, account: Value): readonly Value[] {
  const size = b.emit(Op.ExtCodeSize, account);
  return newBytes(b, size, (data) => b.emit(Op.ExtCodeCopy, account, data, 0, size)).words;
}

/** `type(T).member` */
function typeInformation(f: Frame, member: BuiltinMember, subject: Type): Value {
  if (member === BuiltinMember.TypeMin) return f.value(subject.kind === TypeKind.Integer ? toWord(subject.min) : 0);
  if (subject.kind === TypeKind.Integer) return f.value(subject.max);
  if (subject.kind === TypeKind.Enum) return f.value(subject.definition.members.length - 1);
  const contract: ContractDefinition = (subject as ContractType).definition;
  if (member === BuiltinMember.TypeName) return allocateText(f, contract.name);
  if (member === BuiltinMember.TypeInterfaceId) return f.shl(224, f.model.contract(contract).interfaceId);
  const objects = f.env.objectsOf(contract);
  return copyObject(f, member === BuiltinMember.TypeCreationCode ? objects.creation : objects.runtime);
}

function copyObject(b: Code, object: IrObject): Value {
  const size = b.instruction(Op.DataSize, [], object);
  const offset = b.instruction(Op.DataOffset, [], object);
  return newBytes(b, size, (data) => b.copy(Op.CodeCopy, data, offset, size, Region.Contents)).word;
}
