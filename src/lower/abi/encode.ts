/** The ABI encoder. It reads from every location directly, and writes above the free-memory pointer or below 0x80. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ArrayType, StructType, Type } from "../../sema/types";
import { DataLocation, TypeKind, UINT256, calldataHeadSize, calldataStride, fieldsOf } from "../../sema/types";
import { isByteArray, isDynamicallyEncoded, isStoredIn, isValueType } from "../../sema/types";
import { Feature } from "../../source/features";
import type { Code } from "../code";
import { revertIf } from "../failures";
import { failIfEndless } from "../memory/allocate";
import { copyMemory } from "../memory/layout";
import { paddedLength, writeText } from "../memory/text";
import { loadStoredBytes } from "../storage/bytes";
import { dataStart, elementReader, lengthOf, memberReader } from "../values/aggregates";
import { fillsWord } from "../values/cleanup";
import { convert, withConcreteType } from "../values/convert";
import { Item } from "../values/item";
import { outline } from "../values/outline";
import { toWord } from "../values/words";
import { TailChecks } from "./calldata";

/**
 * Readies a value for encoding as a parameter of the given type, or as itself. Data stays where it is, and a library's
 * pointer into storage becomes its slot.
 */
export function toEncodable(b: Code, item: Item, parameter?: Type): Item {
  if (parameter === undefined) return withConcreteType(b, item);
  if (isValueType(parameter)) return convert(b, item, parameter);
  return isStoredIn(parameter, DataLocation.Storage) ? new Item(UINT256, item.words) : item;
}

/** The size of the encoding, if the types alone fix it. */
export function encodedSize(items: readonly Item[]): number | undefined {
  let size = 0;
  for (const { type } of items) {
    if (type.kind === TypeKind.StringLiteral) size += 64 + paddedLength(type.value.length);
    else if (isDynamicallyEncoded(type)) return undefined;
    else size += calldataHeadSize(type);
  }
  return size;
}

/** Whether encoding them reads no memory and calls no helper, so that they can be written over anything. */
export function areWords(items: readonly Item[]): boolean {
  return items.every((item) => isValueType(item.type));
}

/** Encodes a tuple at `start`, and gives its size. */
export function encodeTuple(b: Code, items: readonly Item[], start: Value, coderV1: boolean): Value {
  const encode = (b: Code, items: readonly Item[], start: Value): Value[] => {
    const types = items.map((item) => item.type);
    return [encodeParts(b, types, (i) => items[i], start, coderV1)];
  };
  if (encodedSize(items) !== undefined) return encode(b, items, start)[0];
  return outline(b, coderV1 ? "encode tuple v1" : "encode tuple", items, [start], 1, encode)[0];
}

function encodeParts(
  b: Code,
  types: readonly Type[],
  read: (i: number) => Item,
  start: Value,
  coderV1: boolean,
): Value {
  let size = b.value(types.reduce((sum, type) => sum + calldataHeadSize(type), 0));
  let offset = 0;
  types.forEach((type, i) => {
    const item = read(i);
    const head = b.add(start, offset);
    offset += calldataHeadSize(type);
    if (type.kind !== TypeKind.StringLiteral && !isDynamicallyEncoded(type)) return encodeHead(b, item, head, coderV1);
    b.mstore(head, size, regionOf(start));
    const tail = b.add(start, size);
    if (type.kind === TypeKind.StringLiteral) {
      b.mstore(tail, type.value.length, regionOf(start));
      writeText(b, b.add(tail, 32), type.value, regionOf(start));
      size = b.add(size, 32 + paddedLength(type.value.length));
    } else size = b.sub(encodeTail(b, item, tail, coderV1), start);
  });
  return size;
}

/** A buffer at a fixed address overwrites Solidity's reserved words, of which the regions say nothing. */
export function regionOf(start: Value): Region {
  return start.op === Op.Const ? Region.Any : Region.Buffer;
}

/** Encodes a value that is statically encoded. */
export function encodeHead(b: Code, item: Item, start: Value, coderV1: boolean): void {
  if (isValueType(item.type)) return b.mstore(start, toWord(b, item), regionOf(start));
  outline(b, coderV1 ? "encode v1" : "encode", [item], [start], 0, (b, [item], start) => {
    encodeReference(b, item, start, coderV1);
  });
}

/** Encodes a value that is dynamically encoded, and gives the address after it. */
export function encodeTail(b: Code, item: Item, start: Value, coderV1: boolean): Value {
  const dependsOnCoder = !isByteArray(item.type) || staysUnpadded(b, item, coderV1) || padsWhenEmpty(b, item, false);
  const operation = coderV1 && dependsOnCoder ? "encode v1" : "encode";
  return outline(b, operation, [item], [start], 1, (b, [item], start) => [encodeReference(b, item, start, coderV1)])[0];
}

function encodeReference(b: Code, item: Item, start: Value, coderV1: boolean): Value {
  const type = item.type as ArrayType | StructType;
  if (type.kind === TypeKind.Struct) {
    const fields = fieldsOf(type);
    const read = memberReader(b, item, TailChecks.Encoding);
    const types = fields.map((field) => field.type);
    const size = encodeParts(b, types, (i) => read(fields[i]), start, coderV1);
    return b.add(start, size);
  }
  if (type.length !== undefined) return encodeElements(b, item, b.value(type.length), start, coderV1);
  const data = b.add(start, 32);
  if (isByteArray(type)) {
    // As in solc, the length is written before the bytes are read, which shows if they lie in the buffer.
    const early = type.location === DataLocation.Storage ? undefined : lengthOf(b, item);
    const length = early ?? loadStoredBytes(b, item.word, data);
    b.mstore(start, length, Region.Buffer);
    if (early !== undefined) copyData(b, item, data, length);
    return padBytes(b, item, data, length, coderV1);
  }
  const length = lengthOf(b, item);
  b.mstore(start, length, Region.Buffer);
  return encodeElements(b, item, length, data, coderV1);
}

/** Writes the bytes of a `bytes` or `string`, and anything in the word after them. It gives their number. */
export function writeBytes(b: Code, item: Item, start: Value): Value {
  if (isStoredIn(item.type, DataLocation.Storage)) return loadStoredBytes(b, item.word, start);
  const length = lengthOf(b, item);
  copyData(b, item, start, length);
  return length;
}

/** Fills the last word of the bytes at `start`, and gives the address where the encoding goes on. */
export function padBytes(b: Code, item: Item, start: Value, length: Value, coderV1: boolean): Value {
  if (staysUnpadded(b, item, coderV1)) return b.add(start, length);
  clearAfterBytes(b, item, start, length);
  return b.add(start, b.padded(padsWhenEmpty(b, item, coderV1) ? b.or(length, b.isZero(length)) : length));
}

/** In Solidity 0.4, ABI coder v1 packs a byte string from the calldata, even where it pads all else. */
function staysUnpadded({ env }: Code, { type }: Item, coderV1: boolean): boolean {
  return coderV1 && !env.has(Feature.PaddedCalldataBytes) && isStoredIn(type, DataLocation.Calldata);
}

/** Before Solidity 0.8.15, ABI coder v2 gives a short byte string from storage one word, even if it is empty. */
export function padsWhenEmpty({ env }: Code, { type }: Item, coderV1: boolean): boolean {
  return !coderV1 && env.has(Feature.PaddedEmptyStoredBytes) && isStoredIn(type, DataLocation.Storage);
}

/** Writes zeros after what `writeBytes` wrote. Storage holds them already. */
export function clearAfterBytes(b: Code, { type }: Item, start: Value, length: Value): void {
  if (!isStoredIn(type, DataLocation.Storage)) b.mstore(b.add(start, length), 0, Region.Buffer);
}

function copyData(b: Code, array: Item, start: Value, size: Value): void {
  if (isStoredIn(array.type, DataLocation.Memory)) copyMemory(b, start, dataStart(b, array), size, Region.Buffer);
  else b.copy(Op.CallDataCopy, start, array.word, size, Region.Buffer);
}

/** Encodes the elements of an array, and gives the address after them. */
export function encodeElements(b: Code, array: Item, length: Value, start: Value, coderV1: boolean): Value {
  const type = array.type as ArrayType;
  const { base, location } = type;
  const stride = calldataStride(type);
  const size = b.mul(length, stride);
  const headsEnd = b.add(start, size);
  const isCopied = location !== DataLocation.Storage && (fillsWord(base) || (coderV1 && isValueType(base)));
  const mayBeEndless = location === DataLocation.Memory ? b.env.isMemoryWatched : !isCopied;
  if (mayBeEndless && !coderV1) failIfEndless(b, length);
  if (isCopied) {
    // Only assembly can make so long an array, whose size would wrap around.
    if (location === DataLocation.Calldata && !coderV1)
      revertIf(b, b.shr(251, length), "ABI encoding: array data too long");
    copyData(b, array, start, size);
    return headsEnd;
  }
  const next = elementReader(b, array, TailChecks.Encoding);
  if (!isDynamicallyEncoded(base)) {
    b.stepThrough(start, length, stride, (head) => encodeHead(b, next(), head, coderV1));
    return headsEnd;
  }
  const tail = b.variable(headsEnd);
  b.stepThrough(start, length, 32, (head) => {
    b.mstore(head, b.sub(b.read(tail), start), Region.Buffer);
    b.write(tail, encodeTail(b, next(), b.read(tail), coderV1));
  });
  return b.read(tail);
}
