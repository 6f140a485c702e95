/** Encodings that are used at once, by a hash, call, log, return or revert, and so need no allocation. */
import { Address, Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { DataLocation, TypeKind, isByteArray, isStoredIn } from "../../sema/types";
import { byteArray } from "../../source/utf8";
import { keccak256Word } from "../../support/keccak";
import type { Code } from "../code";
import { SELECTOR_START } from "../failures";
import { dataStart, lengthOf } from "../values/aggregates";
import type { Item } from "../values/item";
import { areWords, encodeTuple, regionOf } from "./encode";
import { encodePacked, joinConstants, packedReach } from "./packed";

/** Bytes in memory, which the next allocation or hash may overwrite. */
export interface Range {
  readonly start: Value;
  readonly size: Value;
}

/** How many bytes from address 0 on may be overwritten. */
export const enum Room {
  None = 0,
  Scratch = Address.FreePointer,
  /** When the call ends with these bytes. */
  Reserved = Address.FirstFree,
}

/** The room of code that the call goes on after. */
export function scratchRoom({ env }: Code): Room {
  return env.isMemoryWatched ? Room.None : Room.Scratch;
}

/** @param selector Aligned to the right. */
export function encodeToBuffer(
  b: Code,
  selector: Value | null,
  items: readonly Item[],
  room: Room,
  coderV1: boolean,
): Range {
  const words = items.length + (selector === null ? 0 : 1);
  const isLow = words === 0 || (32 * words <= room && areWords(items));
  const buffer = isLow ? b.value(0) : b.freePointer();
  if (selector === null) return { start: buffer, size: encodeTuple(b, items, buffer, coderV1) };
  // solc starts with the selector itself, which takes a shift.
  const offset = b.env.isMemoryWatched && !isLow ? 0 : SELECTOR_START;
  b.mstore(buffer, b.shl(8 * (SELECTOR_START - offset), selector), regionOf(buffer));
  const size = encodeTuple(b, items, b.add(buffer, offset + 4), coderV1);
  return { start: b.add(buffer, offset), size: b.add(size, 4) };
}

/** One byte string that is in memory already is left where it is, unless assembly could miss the copy. */
export function packToBuffer(b: Code, parts: readonly Item[], room: Room, coderV1: boolean): Range {
  if (parts.length === 1 && isPackedAlready(parts[0]) && !b.env.isMemoryWatched) return rangeOf(b, parts[0]);
  const start = (packedReach(parts) ?? Infinity) <= room ? b.value(0) : b.freePointer();
  return { start, size: encodePacked(b, parts, start, coderV1) };
}

export function isPackedAlready({ type }: Item): boolean {
  return isByteArray(type) && isStoredIn(type, DataLocation.Memory);
}

/** The contents of a byte string in memory. */
export function rangeOf(b: Code, bytes: Item): Range {
  return { start: dataStart(b, bytes), size: lengthOf(b, bytes) };
}

export function hashOfPacked(b: Code, items: readonly Item[], room: Room, coderV1: boolean): Value {
  const parts = joinConstants(b, items);
  if (parts.length === 0) return b.value(keccak256Word(""));
  const { type } = parts[0];
  if (parts.length > 1 || type.kind !== TypeKind.StringLiteral) return hashOf(b, packToBuffer(b, parts, room, coderV1));
  if (b.env.isMemoryWatched) packToBuffer(b, parts, room, coderV1);
  return hashOfText(b, type.value);
}

export function hashOfText(b: Code, text: string): Value {
  return b.value(keccak256Word(byteArray(text)));
}

export function hashOf(b: Code, { start, size }: Range): Value {
  return b.emit(Op.Keccak256, start, size);
}
