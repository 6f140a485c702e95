/**
 * The ABI decoder. It rejects exactly the data that solc's rejects, and with the same revert data, but tests
 * together what fails alike.
 */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { DataLocation, type Type, TypeKind, calldataHeadSize } from "../../sema/types";
import { encodingType, isDynamicallyEncoded, isStoredIn, isValueType } from "../../sema/types";
import { Feature } from "../../source/language";
import type { Code } from "../code";
import { revertIf } from "../failures";
import { assumeValid, clean, isInvalid, markValid } from "../values/cleanup";
import { Item, itemsFromWords, wordCountOfAll, wordsOfAll } from "../values/item";
import { keyOfAll } from "../values/outline";
import { fromWord } from "../values/words";
import { decodeStatic, decodeTail } from "./decode-reference";
import type { Source } from "./source";

/** A longer list of parameters is worth sharing among the functions that have it. */
const MOST_INLINE = 1;

/** A library takes and returns pointers into storage as their slots. */
function isSlot(type: Type): boolean {
  return isStoredIn(type, DataLocation.Storage);
}

export function headSizeOf(types: readonly Type[]): number {
  let size = 0;
  for (const type of types) size += isSlot(type) ? 32 : calldataHeadSize(type);
  return size;
}

export function hasTail(type: Type): boolean {
  return !isSlot(type) && isDynamicallyEncoded(type);
}

/** Decodes a function's parameters from the calldata. */
export function decodeParameters(b: Code, types: readonly Type[], source: Source): Item[] {
  const decode = (b: Code, source: Source): Item[] => {
    if (types.length > 0) checkHeadSize(b, b.lt(source.end, 4 + headSizeOf(types)), source);
    return decodeHeads(b, types, b.value(4), source);
  };
  if (types.length <= MOST_INLINE || types.every(isValueType)) return decode(b, source);
  const words = source.callHelper(`decode ${keyOfAll(types)}`, [], wordCountOfAll(types), true, (b, source) =>
    wordsOfAll(decode(b, source)),
  );
  const items = itemsFromWords(types, words);
  if (!source.coderV1) for (const item of items) assumeValid(b, item);
  return items;
}

/** Decodes the `size` bytes at `start`, which are all that the source has. */
export function decodeTuple(b: Code, types: readonly Type[], start: Value, size: Value, source: Source): Item[] {
  checkHeadSize(b, b.binary(Op.SLt, size, headSizeOf(types)), source);
  return decodeHeads(b, types, start, source);
}

export function checkHeadSize(b: Code, isShort: Value, { coderV1, inMemory }: Source): void {
  if (!coderV1) revertIf(b, isShort, "ABI decoding: tuple data too short");
  else if (inMemory || b.env.has(Feature.CalldataSizeChecks)) revertIf(b, isShort, "Calldata too short");
}

/** The source must be known to hold the heads. */
export function decodeHeads(b: Code, types: readonly Type[], start: Value, source: Source): Item[] {
  let offset = 0;
  return types.map((type) => {
    const head = b.add(start, offset);
    offset += headSizeOf([type]);
    return decodePart(b, type, start, head, source, "ABI decoding: invalid tuple offset");
  });
}

/** One part of a tuple, struct or array that starts at `base`. */
export function decodePart(b: Code, type: Type, base: Value, head: Value, source: Source, badOffset: string): Item {
  if (isValueType(type))
    return source.coderV1 ? decodeValueV1(b, source.load(head), type, source) : decodeValue(b, source.load(head), type);
  if (isSlot(type) || type.kind === TypeKind.Inaccessible) return new Item(type, [source.load(head)]);
  if (isDynamicallyEncoded(type))
    return new Item(type, decodeTail(b, type, base, source.load(head), source, badOffset));
  // ABI coder v1 makes no copy of an array of values that is in memory already.
  const isShared = source.coderV1 && source.inMemory && type.kind === TypeKind.Array && isValueType(type.base);
  return new Item(type, [
    isShared || isStoredIn(type, DataLocation.Calldata) ? head : decodeStatic(b, type, head, source),
  ]);
}

export function decodeValue(b: Code, word: Value, type: Type, reason = ""): Item {
  if (type.kind !== TypeKind.Enum && !b.env.has(Feature.ValidatingDecoder))
    return fromWord(b, clean(b, word, type), type);
  revertIf(b, isInvalid(b, word, type), reason);
  return fromWord(b, markValid(b, word, type), type);
}

/** It validates nothing, and cleans only what comes from the calldata. */
function decodeValueV1(b: Code, word: Value, type: Type, source: Source): Item {
  return fromWord(b, source.inMemory ? word : clean(b, word, encodingType(type) ?? type), type);
}
