/** Decoding what a call returned. Nothing else uses that copy of the data, so a lone array or struct stays in it. */
import { Fork } from "../../evm/forks";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, DataLocation, type ReferenceType, type Type, TypeKind } from "../../sema/types";
import { calldataStride, isByteArray, isReferenceType, isStoredIn, isValueType } from "../../sema/types";
import type { Code } from "../code";
import { revert, revertIf } from "../failures";
import { SizeCheck, allocateArray, claimUpTo } from "../memory/allocate";
import { fillsWord } from "../values/cleanup";
import { Item, itemsFromWords, wordCountOfAll, wordsOfAll } from "../values/item";
import { keyOfAll } from "../values/outline";
import { checkHeadSize, decodeHeads, decodePart, decodeTuple, headSizeOf } from "./decode";
import { Source } from "./source";

export interface Results {
  readonly returns: readonly Type[];
  readonly coderV1: boolean;
}

/** Results that the call itself wrote to `output`: the scratch space, or the memory at the free-memory pointer. */
export function decodeStaticResults(b: Code, results: Results, output: Value): Item[] {
  const { returns: types, coderV1 } = results;
  const { isMemoryWatched } = b.env;
  const size = headSizeOf(types);
  const source = new Source(b, b.add(output, size), true, coderV1);
  if (b.targets(Fork.Byzantium)) checkHeadSize(b, b.lt(b.emit(Op.ReturnDataSize), size), source);
  if (types.some(isReferenceType) || (isMemoryWatched && !coderV1)) {
    const claimsAll = isMemoryWatched && b.env.meaning.callsThroughFreeMemory && b.targets(Fork.Byzantium);
    claimUpTo(b, claimsAll ? b.add(output, b.padded(b.emit(Op.ReturnDataSize))) : source.end);
  }
  const [first] = types;
  if (types.length === 1 && isFlatAggregate(first) && !isMemoryWatched) return [adoptFlat(b, first, output, source)];
  return decodeHeads(b, types, output, source);
}

export function decodeDynamicResults(b: Code, { returns: types, coderV1 }: Results): Item[] {
  const [first] = types;
  const staysInPlace =
    types.length === 1 && isPlainArray(first) && !coderV1 && !b.env.isMemoryWatched && !b.env.explainsReverts;
  const key = `${staysInPlace ? "adopt" : "decode"} return data${coderV1 ? " v1" : ""} ${keyOfAll(types)}`;
  const words = b.callHelper(key, [], wordCountOfAll(types), (b) => {
    const size = b.emit(Op.ReturnDataSize);

    // An unaligned byte string may end with the data, and needs room for its padding.
    const start = b.emit(Op.Allocate, b.padded(staysInPlace ? b.add(size, 32) : size));
    b.copy(Op.ReturnDataCopy, start, 0, size);
    if (staysInPlace) return [adoptPlainArray(b, first, start, size)];
    return wordsOfAll(decodeTuple(b, types, start, size, new Source(b, b.add(start, size), true, coderV1)));
  });
  return itemsFromWords(types, words);
}

/** Whether it is a dynamic array in memory of which any bytes are valid elements. */
function isPlainArray(type: Type): type is ArrayType {
  if (type.kind !== TypeKind.Array || type.length !== undefined || type.location !== DataLocation.Memory) return false;
  return isByteArray(type) || fillsWord(type.base);
}

function adoptPlainArray(b: Code, type: ArrayType, start: Value, size: Value): Value {
  const offset = b.mload(start);
  const greatestOffset = b.sub(size, 32);
  revertIf(b, b.or(b.lt(size, 32), b.gt(offset, greatestOffset)));
  const array = b.add(start, offset);
  const length = b.mload(array);
  b.ifThen(b.gt(length, b.binary(Op.Div, b.sub(greatestOffset, offset), calldataStride(type))), () => {
    // solc allocates a copy before it looks for the elements, so a huge length panics.
    allocateArray(b, type, length, SizeCheck.LengthAndEnd);
    revert(b);
  });
  if (isByteArray(type)) b.mstore(b.add(b.add(array, length), 32), 0);
  return array;
}

/** Whether it is a struct or fixed-size array of values, whose encoding is also its layout in memory. */
function isFlatAggregate(type: Type): type is ReferenceType {
  if (!isStoredIn(type, DataLocation.Memory)) return false;
  if (type.kind === TypeKind.Struct) return type.shape.memberTypes.every(isValueType);
  return type.kind === TypeKind.Array && type.length !== undefined && isValueType(type.base);
}

/** Validates a flat aggregate in memory that nothing else uses, and leaves it there. */
function adoptFlat(b: Code, type: ReferenceType, start: Value, source: Source): Item {
  const validate = (part: Type, head: Value): void => {
    if (!fillsWord(part)) decodePart(b, part, start, head, source, "");
  };
  if (type.kind === TypeKind.Struct) type.shape.memberTypes.forEach((it, i) => validate(it, b.add(start, 32 * i)));
  else if (!fillsWord(type.base)) b.stepThrough(start, b.value(type.length!), 32, (head) => validate(type.base, head));
  return new Item(type, [start]);
}
