/** The functions of `abi`, and `concat`. An encoding that is hashed or sent at once never becomes an object. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallKind } from "../../sema/model";
import { BYTES4, CallableKind, DataLocation, type FunctionType, type Type, TypeKind } from "../../sema/types";
import { BYTES_MEMORY, isByteArray, isStoredIn } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import { type Range, Room, encodeToBuffer, hashOf, hashOfPacked, hashOfText } from "../abi/buffers";
import { isPackedAlready, packToBuffer, rangeOf, scratchRoom } from "../abi/buffers";
import { decodeTuple } from "../abi/decode";
import { encodeTuple, toEncodable } from "../abi/encode";
import { encodePacked, joinConstants } from "../abi/packed";
import { Source } from "../abi/source";
import type { Code } from "../code";
import { evaluateSelector } from "../expressions/builtin-members";
import { evaluateToRead } from "../expressions/constants";
import { evaluate } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import { ADDRESS_BITS, claimUpTo } from "../memory/allocate";
import { allocateText } from "../memory/text";
import { dataStart, lengthOf } from "../values/aggregates";
import { cleanSelector } from "../values/cleanup";
import { convert } from "../values/convert";
import { Item, componentsOf, resultItem } from "../values/item";
import { outline } from "../values/outline";

/** Bytes whose parts have been evaluated, but not yet put together. */
export interface Payload {
  readonly isPacked: boolean;
  /** Aligned to the right. */
  readonly selector: Value | null;
  /** What gives the selector instead, once the rest has been allocated. */
  readonly signature?: Item;
  readonly items: readonly Item[];
  readonly coderV1: boolean;
}

/** The arguments of a hash function or a bare call. Before Solidity 0.5 there may be several, to be packed. */
export function evaluatePayload(f: Frame, node: FunctionCall): Payload {
  const encoding = node.arguments.length === 1 && !f.env.isMemoryWatched ? encodingIn(f, node.arguments[0]) : undefined;
  return encoding ? evaluateParts(f, encoding) : payload(f, true, null, evaluateAll(f, node.arguments));
}

/** The call of an encoding function that an expression is, but for parentheses and `string(…)` or `bytes(…)`. */
function encodingIn(f: Frame, expression: Expression): FunctionCall | undefined {
  const node = withoutParentheses(expression);
  if (node.kind !== NodeKind.FunctionCall || f.model.typeOf(node).kind !== TypeKind.Array) return undefined;
  if (f.model.callKindOf(node) === CallKind.TypeConversion) return encodingIn(f, node.arguments[0]);
  const { callable } = f.model.signatureOfCall(node);
  return callable >= CallableKind.BytesConcat && callable <= CallableKind.AbiEncodeCall ? node : undefined;
}

function payload(f: Frame, isPacked: boolean, selector: Value | null, items: Item[]): Payload {
  return { isPacked, selector, items, coderV1: f.usesCoderV1() };
}

function evaluateAll(f: Frame, args: readonly Expression[]): Item[] {
  return args.map((argument) => toEncodable(f, evaluateToRead(f, argument)));
}

function evaluateParts(f: Frame, node: FunctionCall): Payload {
  const args = node.arguments;
  switch (f.model.signatureOfCall(node).callable) {
    case CallableKind.AbiEncode:
      return payload(f, false, null, evaluateAll(f, args));
    case CallableKind.AbiEncodeWithSelector: {
      const selector = f.shr(224, convert(f, evaluate(f, args[0]), BYTES4).word);
      return payload(f, false, selector, evaluateAll(f, args.slice(1)));
    }
    case CallableKind.AbiEncodeWithSignature: {
      const signature = evaluateToRead(f, args[0]);
      const items = evaluateAll(f, args.slice(1));
      if (isHashedLate(f, signature)) return { ...payload(f, false, f.value(0), items), signature };
      return payload(f, false, selectorOf(f, signature), items);
    }
    case CallableKind.AbiEncodeCall: {
      const selector = cleanSelector(f, evaluateSelector(f, args[0]));
      const { parameters } = f.model.typeOf(args[0]) as FunctionType;
      const given = evaluate(f, args[1]);
      const items = componentsOf(given).map((item, i) => toEncodable(f, item, parameters[i]));
      return payload(f, false, selector, items);
    }
    default:
      return payload(f, true, null, evaluateAll(f, args));
  }
}

function isHashedLate({ env }: Code, { type }: Item): boolean {
  return env.isMemoryWatched && env.meaning.hashesWithoutConverting && type.kind !== TypeKind.StringLiteral;
}

/** The hash leaves nothing allocated. */
function selectorOf(b: Code, signature: Item): Value {
  if (signature.type.kind === TypeKind.StringLiteral) return b.shr(224, hashOfText(b, signature.type.value));
  const start = b.env.isMemoryWatched ? b.freePointer() : undefined;
  const hash = hashOfBytes(b, signature, false);
  if (start !== undefined) claimUpTo(b, start);
  return b.shr(224, hash);
}

export function payloadToBuffer(b: Code, { isPacked, selector, items, coderV1 }: Payload): Range {
  return isPacked
    ? packToBuffer(b, joinConstants(b, items), scratchRoom(b), coderV1)
    : encodeToBuffer(b, selector, items, scratchRoom(b), coderV1);
}

/** `keccak256(…)` */
export function evaluateHash(f: Frame, node: FunctionCall): Value {
  const data = evaluatePayload(f, node);
  const { isPacked, items, coderV1 } = data;
  if (!isPacked) return hashOf(f, payloadToBuffer(f, data));
  const isPlain = node.arguments.length === 1 && (f.env.isMemoryWatched || !encodingIn(f, node.arguments[0]));
  return isPlain ? hashOfBytes(f, items[0], coderV1) : hashOfPacked(f, items, scratchRoom(f), coderV1);
}

function hashOfBytes(b: Code, bytes: Item, coderV1: boolean): Value {
  const { type, words } = bytes;
  const { isMemoryWatched, meaning } = b.env;
  if (type.kind === TypeKind.StringLiteral) return hashOfText(b, type.value);
  if (isPackedAlready(bytes)) return hashOf(b, rangeOf(b, bytes));
  if (!meaning.hashesWithoutConverting && isByteArray(type)) {
    if (isMemoryWatched) return hashOf(b, rangeOf(b, convert(b, bytes, BYTES_MEMORY)));
    if (isStoredIn(type, DataLocation.Calldata)) {
      // The conversion is made only where it fails.
      const overruns = b.gt(b.add(words[0], words[1]), b.emit(Op.CallDataSize));
      b.ifThen(b.or(b.shr(ADDRESS_BITS - 1, words[1]), overruns), () => convert(b, bytes, BYTES_MEMORY));
    }
  }
  return hashOfPacked(b, [bytes], scratchRoom(b), coderV1);
}

export function evaluateEncoding(f: Frame, node: FunctionCall): Item {
  const type = f.model.typeOf(node);
  const { isPacked, selector, signature, items, coderV1 } = evaluateParts(f, node);
  const parts = isPacked ? joinConstants(f, items) : items;
  if (isPacked && parts.length === 1 && parts[0].type.kind === TypeKind.StringLiteral && !f.env.isMemoryWatched)
    return new Item(type, [allocateText(f, parts[0].type.value)]);
  const key = `${isPacked ? "new packed" : selector ? "new call" : "new encoding"}${coderV1 ? " v1" : ""}`;
  const [pointer] = outline(f, key, parts, selector ? [selector] : [], 1, (b, parts, selector) => [
    allocateEncoding(b, { isPacked, selector: selector ?? null, items: parts, coderV1 }),
  ]);
  if (signature !== undefined) {
    const data = f.add(pointer, 32);
    const late = f.shr(224, hashOfPacked(f, [signature], Room.None, coderV1));
    f.mstore(data, f.or(f.mload(data), f.shl(224, late)));
  }
  return new Item(type, [pointer]);
}

function allocateEncoding(b: Code, { isPacked, selector, items, coderV1 }: Payload): Value {
  const { isMemoryWatched, meaning } = b.env;
  const pointer = b.freePointer();
  const data = b.add(pointer, 32);
  let size: Value;
  if (isPacked) {
    size = encodePacked(b, items, data, coderV1);
    const endsInBytes = items.length > 0 && isByteArray(items.at(-1)!.type);
    if (endsInBytes && !isMemoryWatched) b.mstore(b.add(data, size), 0, Region.Buffer);
  } else if (selector === null) size = encodeTuple(b, items, data, coderV1);
  else {
    if (isMemoryWatched && !meaning.packsEncodingsTightly) b.mstore(data, b.shl(224, selector), Region.Buffer);
    // The length then overwrites the zeros before the selector.
    else b.mstore(b.add(pointer, 4), selector, Region.Buffer);
    size = b.add(encodeTuple(b, items, b.add(pointer, 36), coderV1), 4);
  }
  b.mstore(pointer, size, Region.Buffer);
  const isWholeWords = !isPacked && selector === null;
  claimUpTo(b, b.add(data, isWholeWords || meaning.packsEncodingsTightly ? size : b.padded(size)));
  return pointer;
}

export function evaluateDecode(f: Frame, node: FunctionCall): Item {
  const type = f.model.typeOf(node);
  const types = (type.kind === TypeKind.Tuple ? type.components : [type]) as Type[];
  let data = evaluate(f, node.arguments[0]);
  if (!isStoredIn(data.type, DataLocation.Calldata)) data = convert(f, data, BYTES_MEMORY);
  const start = dataStart(f, data);
  const size = lengthOf(f, data);
  const source = new Source(f, f.add(start, size), isStoredIn(data.type, DataLocation.Memory), f.usesCoderV1());
  return resultItem(decodeTuple(f, types, start, size, source));
}
