/** New objects in memory, and the values that variables start with. */
import { Fork } from "../../evm/forks";
import type { Operand } from "../../ir/emitter";
import { Address, Op, Region } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import type { ArrayType, ReferenceType, Type } from "../../sema/types";
import { ArrayKind, BYTES_MEMORY, DataLocation, TypeKind, isReferenceType } from "../../sema/types";
import { MAX_WORD, toWord } from "../../support/word";
import type { Code } from "../code";
import { Panic, invalidFunction, panicIf } from "../failures";
import { Item, itemsFromWords, wordCount } from "../values/item";
import { keyOf } from "../values/outline";
import { memoryFields } from "./layout";

/** solc refuses lengths and addresses of more bits than this. */
export const ADDRESS_BITS = 64;
/** Up to this many words are cheaper to zero one by one. */
const MOST_WORDS_STORED = 2;

export const enum SizeCheck {
  /** The length is known to be small. */
  None,
  Length,
  LengthAndEnd,
}

/** Memory of a size that is known to be small. It can then run out only if assembly has moved the pointer. */
export function allocate(b: Code, size: Operand): Value {
  const pointer = b.emit(Op.Allocate, size);
  if (b.env.isMemoryWatched && !b.env.meaning.checksLengthOnly)
    panicIf(b, b.shr(ADDRESS_BITS, b.or(pointer, b.add(pointer, size))), Panic.TooMuchMemory);
  return pointer;
}

/** An array whose length, if it is dynamic, is set, and whose elements are not. */
export function allocateArray(b: Code, type: ArrayType, length: Value, check: SizeCheck): Value {
  if (type.length !== undefined) return allocateWords(b, type.length);
  const isBytes = type.arrayKind !== ArrayKind.Ordinary;
  const size = isBytes ? b.and(b.add(length, 63), MAX_WORD - 31n) : b.add(b.shl(5, length), 32);
  const isChecked = check !== SizeCheck.None && smallConstant(length) < 0;
  const pointer = isChecked ? b.emit(Op.Allocate, size) : allocate(b, size);
  if (isChecked) {
    const greatest = check === SizeCheck.Length ? length : b.or(length, b.add(pointer, size));
    panicIf(b, b.shr(ADDRESS_BITS, greatest), Panic.TooMuchMemory);
  }
  b.mstore(pointer, length, Region.Length);
  return pointer;
}

/** solc runs out of gas on an array of this length, whose size in bytes could wrap around to a small one here. */
export function failIfEndless(b: Code, length: Value): void {
  if (smallConstant(length) < 0) b.failIf(b.shr(ADDRESS_BITS, length), invalidFunction(b.env));
}

export function allocateWords(b: Code, count: bigint | number): Value {
  const size = 32n * BigInt(count);
  if (size >> BigInt(ADDRESS_BITS) !== 0n) panicIf(b, b.value(1), Panic.TooMuchMemory);
  return allocate(b, toWord(size));
}

/** Makes an object of the bytes that were written at the free-memory pointer. */
export function claimUpTo(b: Code, end: Value): void {
  b.mstore(Address.FreePointer, end);
}

/** Gives back all that was allocated from `start` on, as zeros. */
export function releaseFrom(b: Code, start: Value): void {
  b.copy(Op.CallDataCopy, start, b.emit(Op.CallDataSize), b.sub(b.freePointer(), start));
  claimUpTo(b, start);
}

/** `new T[](length)` */
export function newArray(b: Code, type: ArrayType, length: Value): Value {
  const fill = (b: Code, length: Value): Value[] => {
    const check = b.env.meaning.checksLengthOnly ? SizeCheck.Length : SizeCheck.LengthAndEnd;
    const pointer = allocateArray(b, type, length, check);
    const data = b.add(pointer, 32);
    if (type.arrayKind === ArrayKind.Ordinary) zeroElements(b, data, length, type.base);
    else zeroMemory(b, data, b.padded(length));
    return [pointer];
  };
  const isFlat = !isReferenceType(type.base);
  if (isFlat && smallConstant(length) >= 0) return fill(b, length)[0];
  const key = isFlat && type.arrayKind === ArrayKind.Ordinary ? "new words" : `new ${keyOf(type)}`;
  return b.callHelper(key, [length], 1, fill)[0];
}

/** What a variable of this type starts as. Memory gets a new object, unless it is an empty dynamic array. */
export function zeroValue(b: Code, type: Type): Item {
  const zero = b.value(0);
  if (type.kind === TypeKind.Function) return itemsFromWords([type], new Array<Value>(wordCount(type)).fill(zero))[0];
  if (!isReferenceType(type) || type.location === DataLocation.Storage) return new Item(type, [zero]);
  if (type.location === DataLocation.Calldata) {
    const end = b.emit(Op.CallDataSize);
    return new Item(type, wordCount(type) === 2 ? [end, zero] : [end]);
  }
  if (!allocatesZeroValue(type)) return new Item(type, [b.value(Address.ZeroSlot)]);
  return new Item(
    type,
    b.callHelper(`zero ${keyOf(type)}`, [], 1, (b) => [newZeroed(b, type)]),
  );
}

export function allocatesZeroValue(type: Type): boolean {
  if (!isReferenceType(type) || type.location !== DataLocation.Memory) return false;
  return type.kind === TypeKind.Struct || type.length !== undefined;
}

function newZeroed(b: Code, type: ReferenceType): Value {
  if (type.kind === TypeKind.Array) {
    const pointer = allocateWords(b, type.length!);
    zeroElements(b, pointer, b.value(type.length!), type.base);
    return pointer;
  }
  const fields = memoryFields(type);
  const pointer = allocateWords(b, fields.length);
  // Single stores let the optimiser keep a small struct on the stack, and drop those that are overwritten.
  const isBulk = fields.filter((field) => !isReferenceType(field.type)).length > 4;
  if (isBulk) zeroMemory(b, pointer, 32 * fields.length);
  fields.forEach(({ type }, i) => {
    if (!isBulk || isReferenceType(type)) b.mstore(b.add(pointer, 32 * i), zeroValue(b, type).word, Region.Contents);
  });
  return pointer;
}

function zeroElements(b: Code, start: Value, count: Value, base: Type): void {
  if (!isReferenceType(base)) return zeroMemory(b, start, b.shl(5, count));
  b.stepThrough(start, count, 32, (address) => b.mstore(address, zeroValue(b, base).word, Region.Contents));
}

/** The size must be whole words. */
function zeroMemory(b: Code, start: Value, size: Operand): void {
  const known = smallConstant(b.value(size));
  if (known < 0 || known > 32 * MOST_WORDS_STORED)
    return b.copy(Op.CallDataCopy, start, b.emit(Op.CallDataSize), size, Region.Contents);
  for (let offset = 0; offset < known; offset += 32) b.mstore(b.add(start, offset), 0, Region.Contents);
}

/** A new `bytes` that is filled by one of the EVM's copying instructions. */
export function newBytes(b: Code, length: Value, fill: (data: Value) => void): Item {
  const pointer = allocateArray(b, BYTES_MEMORY, length, SizeCheck.None);
  fill(b.add(pointer, 32));
  return new Item(BYTES_MEMORY, [pointer]);
}

/** What the last call returned, as `bytes`. */
export function returnData(b: Code): Item {
  if (!b.targets(Fork.Byzantium)) return zeroValue(b, BYTES_MEMORY);
  const words = b.callHelper("return data", [], 1, (b) => {
    const size = b.emit(Op.ReturnDataSize);
    b.ifThen(b.isZero(size), () => b.ret([Address.ZeroSlot]));
    return newBytes(b, size, (data) => b.copy(Op.ReturnDataCopy, data, 0, size, Region.Contents)).words;
  });
  return new Item(BYTES_MEMORY, words);
}
