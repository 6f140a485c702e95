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

/** @param selector Aligned to the right. */
export function encodeToBuffer(
  b: Code,
  selector: Value | null,
  items: readonly Item[],
  room: Room,
  coderV1: boolean,
): Range {
  const words = items.length + (selector === null ? 0 : 1);
  const buffer = words === 0 || (32 * words <= room && areWords(items)) ? b.value(0) : b.freePointer();
  if (selector === null) return { start: buffer, size: encodeTuple(b, items, buffer, coderV1) };
  b.mstore(buffer, selector, regionOf(buffer));
  const size = encodeTuple(b, items, b.add(buffer, 32), coderV1);
  return { start: b.add(buffer, SELECTOR_START), size: b.add(size, 4) };
}

/** One byte string that is in memory already is left where it is. */
export function packToBuffer(b: Code, parts: readonly Item[], room: Room, coderV1: boolean): Range {
  const [only] = parts;
  if (parts.length === 1 && isPackedAlready(only)) return { start: dataStart(b, only), size: lengthOf(b, only) };
  const start = (packedReach(parts) ?? Infinity) <= room ? b.value(0) : b.freePointer();
  return { start, size: encodePacked(b, parts, start, coderV1) };
}

function isPackedAlready({ type }: Item): boolean {
  return isByteArray(type) && isStoredIn(type, DataLocation.Memory);
}

export function hashOfPacked(b: Code, items: readonly Item[], room: Room, coderV1: boolean): Value {
  const parts = joinConstants(b, items);
  if (parts.length === 0) return b.value(keccak256Word(""));
  const { type } = parts[0];
  if (parts.length === 1 && type.kind === TypeKind.StringLiteral) return b.value(keccak256Word(byteArray(type.value)));
  return hashOf(b, packToBuffer(b, parts, room, coderV1));
}

export function hashOf(b: Code, { start, size }: Range): Value {
  return b.emit(Op.Keccak256, start, size);
}
