/** The functions of `abi`, and `concat`. An encoding that is hashed or sent at once never becomes an object. */
import { Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallKind } from "../../sema/model";
import { BYTES4, CallableKind, DataLocation, type FunctionType, type Type, TypeKind } from "../../sema/types";
import { BYTES_MEMORY, isByteArray, isStoredIn } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import { type Range, Room, encodeToBuffer, hashOf, hashOfPacked, packToBuffer } from "../abi/buffers";
import { decodeTuple } from "../abi/decode";
import { encodeTuple, toEncodable } from "../abi/encode";
import { encodePacked, joinConstants } from "../abi/packed";
import { Source } from "../abi/source";
import type { Code } from "../code";
import { evaluateSelector } from "../expressions/builtin-members";
import { evaluateToRead } from "../expressions/constants";
import { evaluate } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import { claimUpTo } from "../memory/allocate";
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
  readonly items: readonly Item[];
  readonly coderV1: boolean;
  readonly room: Room;
}

/** The arguments of a hash function or a bare call. Before Solidity 0.5 there may be several, to be packed. */
export function evaluatePayload(f: Frame, node: FunctionCall): Payload {
  const encoding = node.arguments.length === 1 ? encodingIn(f, node.arguments[0]) : undefined;
  return encoding ? evaluateParts(f, encoding) : payload(f, node, true, null, evaluateAll(f, node.arguments));
}

/** The call of an encoding function that an expression is, but for parentheses and `string(…)` or `bytes(…)`. */
function encodingIn(f: Frame, expression: Expression): FunctionCall | undefined {
  const node = withoutParentheses(expression);
  if (node.kind !== NodeKind.FunctionCall || f.model.typeOf(node).kind !== TypeKind.Array) return undefined;
  if (f.model.callKindOf(node) === CallKind.TypeConversion) return encodingIn(f, node.arguments[0]);
  const { callable } = f.model.signatureOfCall(node);
  return callable >= CallableKind.BytesConcat && callable <= CallableKind.AbiEncodeCall ? node : undefined;
}

function payload(f: Frame, node: FunctionCall, isPacked: boolean, selector: Value | null, items: Item[]): Payload {
  const room = f.env.isMemoryWatched(node) ? Room.None : Room.Scratch;
  return { isPacked, selector, items, coderV1: f.env.usesCoderV1(node), room };
}

function evaluateAll(f: Frame, args: readonly Expression[]): Item[] {
  return args.map((argument) => toEncodable(f, evaluateToRead(f, argument)));
}

function evaluateParts(f: Frame, node: FunctionCall): Payload {
  const args = node.arguments;
  switch (f.model.signatureOfCall(node).callable) {
    case CallableKind.AbiEncode:
      return payload(f, node, false, null, evaluateAll(f, args));
    case CallableKind.AbiEncodeWithSelector: {
      const selector = f.shr(224, convert(f, evaluate(f, args[0]), BYTES4).word);
      return payload(f, node, false, selector, evaluateAll(f, args.slice(1)));
    }
    case CallableKind.AbiEncodeWithSignature: {
      const signature = evaluateToRead(f, args[0]);
      const items = evaluateAll(f, args.slice(1));
      return payload(f, node, false, f.shr(224, hashOfPacked(f, [signature], Room.None, false)), items);
    }
    case CallableKind.AbiEncodeCall: {
      const selector = cleanSelector(f, evaluateSelector(f, args[0]));
      const { parameters } = f.model.typeOf(args[0]) as FunctionType;
      const given = evaluate(f, args[1]);
      const items = componentsOf(given).map((item, i) => toEncodable(f, item, parameters[i]));
      return payload(f, node, false, selector, items);
    }
    default:
      return payload(f, node, true, null, evaluateAll(f, args));
  }
}

export function payloadToBuffer(b: Code, { isPacked, selector, items, room, coderV1 }: Payload): Range {
  return isPacked
    ? packToBuffer(b, joinConstants(b, items), room, coderV1)
    : encodeToBuffer(b, selector, items, room, coderV1);
}

export function hashOfPayload(b: Code, data: Payload): Value {
  return data.isPacked ? hashOfPacked(b, data.items, data.room, data.coderV1) : hashOf(b, payloadToBuffer(b, data));
}

export function evaluateEncoding(f: Frame, node: FunctionCall): Item {
  const type = f.model.typeOf(node);
  const { isPacked, selector, items, coderV1 } = evaluateParts(f, node);
  const parts = isPacked ? joinConstants(f, items) : items;
  if (isPacked && parts.length === 1 && parts[0].type.kind === TypeKind.StringLiteral)
    return new Item(type, [allocateText(f, parts[0].type.value)]);
  const key = `${isPacked ? "new packed" : selector ? "new call" : "new encoding"}${coderV1 ? " v1" : ""}`;
  const words = outline(f, key, parts, selector ? [selector] : [], 1, (b, parts, selector) => [
    allocateEncoding(b, { isPacked, selector: selector ?? null, items: parts, coderV1, room: Room.None }),
  ]);
  return new Item(type, words);
}

function allocateEncoding(b: Code, { isPacked, selector, items, coderV1 }: Payload): Value {
  const pointer = b.freePointer();
  const data = b.add(pointer, 32);
  let size: Value;
  if (isPacked) {
    size = encodePacked(b, items, data, coderV1);
    if (items.length > 0 && isByteArray(items.at(-1)!.type)) b.mstore(b.add(data, size), 0, Region.Buffer);
  } else if (selector === null) size = encodeTuple(b, items, data, coderV1);
  else {
    // The length then overwrites the zeros before the selector.
    b.mstore(b.add(pointer, 4), selector, Region.Buffer);
    size = b.add(encodeTuple(b, items, b.add(pointer, 36), coderV1), 4);
  }
  b.mstore(pointer, size, Region.Buffer);
  const isWholeWords = !isPacked && selector === null;
  claimUpTo(b, b.add(data, isWholeWords || b.env.meaning.packsEncodingsTightly ? size : b.padded(size)));
  return pointer;
}

export function evaluateDecode(f: Frame, node: FunctionCall): Item {
  const type = f.model.typeOf(node);
  const types = (type.kind === TypeKind.Tuple ? type.components : [type]) as Type[];
  let data = evaluate(f, node.arguments[0]);
  if (!isStoredIn(data.type, DataLocation.Calldata)) data = convert(f, data, BYTES_MEMORY);
  const start = dataStart(f, data);
  const size = lengthOf(f, data);
  const source = new Source(f, f.add(start, size), isStoredIn(data.type, DataLocation.Memory), f.env.usesCoderV1(node));
  return resultItem(decodeTuple(f, types, start, size, source));
}
