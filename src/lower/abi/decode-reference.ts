/** Decoding arrays and structs: into memory, or to a checked position in the calldata. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ArrayType, ReferenceType, StructType, Type } from "../../sema/types";
import { DataLocation, TypeKind, calldataBodySize, calldataFieldOffset, calldataStride } from "../../sema/types";
import { fieldsOf, inMemory, innermostElement, isByteArray, isDynamicallyEncoded, isValueType } from "../../sema/types";
import { Feature } from "../../source/language";
import type { Code } from "../code";
import { revertIf, revertIfEither } from "../failures";
import { ADDRESS_BITS, SizeCheck, allocateArray, allocateWords, failIfEndless } from "../memory/allocate";
import { writeMemory } from "../memory/layout";
import { dataStart, lengthOf } from "../values/aggregates";
import { fillsWord } from "../values/cleanup";
import { Item, wordCount } from "../values/item";
import { keyOf } from "../values/outline";
import { decodePart } from "./decode";
import { Source } from "./source";

const BAD_OFFSET = "ABI decoding: invalid calldata array offset";
const BAD_LENGTH = "ABI decoding: invalid calldata array length";
const BAD_STRIDE = "ABI decoding: invalid calldata array stride";
/** ABI coder v1 refuses offsets and lengths above this. */
const CODER_V1_LIMIT = 1n << 32n;

/** Follows an offset from `base`. The source must hold at least one word from there on. */
export function decodeTail(b: Code, of: Type, base: Value, offset: Value, source: Source, badOffset: string): Value[] {
  const type = of as ReferenceType;
  const key = `decode ${keyOf(type)}${b.env.explainsReverts ? badOffset : ""}`;
  return source.callHelper(key, [base, offset], wordCount(type), true, (b, source, base, offset) => {
    const start = b.add(base, offset);
    if (type.kind === TypeKind.Array && type.length === undefined) {
      const decode = source.coderV1 ? decodeDynamicArrayV1 : decodeDynamicArray;
      return decode(b, type, base, offset, source, badOffset);
    }
    const overruns = b.gt(b.add(start, calldataBodySize(type)), source.end);
    if (b.env.explainsReverts && type.kind === TypeKind.Array && type.location === DataLocation.Memory) {
      revertIfEither(b, b.shr(ADDRESS_BITS, offset), badOffset, b.gt(b.add(start, 32), source.end), BAD_OFFSET);
    }
    revertIfEither(b, b.shr(ADDRESS_BITS, offset), badOffset, overruns, overrunReason(type));
    return [type.location === DataLocation.Calldata ? start : decodeBody(b, type, start, source)];
  });
}

function overrunReason(type: ReferenceType): string {
  if (type.kind === TypeKind.Struct)
    return `ABI decoding: struct ${type.location === DataLocation.Calldata ? "calldata" : "data"} too short`;
  const isCopiedBytes = isByteArray(type) && type.location === DataLocation.Memory;
  return isCopiedBytes ? "ABI decoding: invalid byte array length" : BAD_STRIDE;
}

function decodeDynamicArray(
  b: Code,
  type: ArrayType,
  base: Value,
  offset: Value,
  source: Source,
  badOffset: string,
): Value[] {
  const { explainsReverts } = b.env;
  const staysInCalldata = type.location === DataLocation.Calldata;
  if (explainsReverts) revertIf(b, b.shr(ADDRESS_BITS, offset), badOffset);
  // For an array in calldata, the test of its end implies this one.
  if (explainsReverts || !staysInCalldata) revertIf(b, b.gt(offset, b.sub(source.end, b.add(base, 32))), BAD_OFFSET);
  const start = b.add(base, offset);
  const length = source.load(start);
  const data = b.add(start, 32);
  if (!staysInCalldata) return [decodeElements(b, type, data, length, source)];
  const overruns = b.gt(b.add(data, b.mul(length, calldataStride(type))), source.end);
  revertIfEither(b, b.shr(ADDRESS_BITS, b.or(offset, length)), BAD_LENGTH, overruns, BAD_STRIDE);
  return [data, length];
}

function decodeDynamicArrayV1(b: Code, type: ArrayType, base: Value, offset: Value, source: Source): Value[] {
  const start = b.add(base, offset);
  const data = b.add(start, 32);
  const isChecked = source.inMemory || b.env.has(Feature.CalldataSizeChecks);
  const check = (number: Value, end: Value, reason: string): void => {
    if (isChecked) revertIf(b, b.or(b.gt(number, CODER_V1_LIMIT), b.gt(end, source.end)), reason);
  };
  const { inMemory } = source;
  if (isChecked && b.env.explainsReverts) {
    const reason = inMemory
      ? "ABI memory decoding: invalid data pointer"
      : "ABI calldata decoding: invalid data offset";
    revertIf(b, b.gt(offset, CODER_V1_LIMIT), reason);
  }
  check(
    offset,
    data,
    inMemory ? "ABI memory decoding: invalid data start" : "ABI calldata decoding: invalid head pointer",
  );
  const length = source.load(start);
  const end = b.add(data, b.mul(length, calldataStride(type)));
  check(
    length,
    end,
    inMemory ? "ABI memory decoding: invalid data length" : "ABI calldata decoding: invalid data pointer",
  );
  if (type.location === DataLocation.Calldata) return [data, length];
  // Solidity 0.4 let the caller wrap the size around, and so reach all of memory through the array.
  if (!isChecked) failIfEndless(b, length);
  return [fillArray(b, type, allocateArray(b, type, length, SizeCheck.None), data, length, source)];
}

/** Checks that the elements are there, after the allocation whose failure solc reports first. */
function decodeElements(b: Code, type: ArrayType, data: Value, length: Value, source: Source): Value {
  const pointer = allocateArray(b, type, length, SizeCheck.LengthAndEnd);
  revertIf(b, b.gt(b.add(data, b.mul(length, calldataStride(type))), source.end), overrunReason(type));
  return fillArray(b, type, pointer, data, length, source);
}

/** A statically encoded array or struct that the source is known to hold. */
export function decodeStatic(b: Code, type: Type, start: Value, source: Source): Value {
  return source.callHelper(`decode ${keyOf(type)}`, [start], 1, false, (b, source, start) => [
    decodeBody(b, type as ReferenceType, start, source),
  ])[0];
}

function decodeBody(b: Code, type: ReferenceType, start: Value, source: Source): Value {
  if (type.kind === TypeKind.Struct) return decodeStruct(b, type, start, source);
  return fillArray(b, type, allocateWords(b, type.length!), start, b.value(type.length!), source);
}

function decodeStruct(b: Code, type: StructType, start: Value, source: Source): Value {
  const fields = fieldsOf(type);
  const pointer = allocateWords(b, fields.length);
  if (fields.length > 2 && fields.every((field) => fillsWord(field.type))) {
    source.copy(pointer, start, 32 * fields.length);
    return pointer;
  }
  for (const { type: member, index } of fields) {
    const head = b.add(start, calldataFieldOffset(type, index));
    const item = decodePart(b, member, start, head, source, "ABI decoding: invalid struct offset");
    writeMemory(b, b.add(pointer, 32 * index), item);
  }
  return pointer;
}

function fillArray(b: Code, type: ArrayType, pointer: Value, data: Value, length: Value, source: Source): Value {
  const { base } = type;
  const target = dataStart(b, new Item(type, [pointer]));
  if (isByteArray(type)) {
    source.copy(target, data, length);
    b.mstore(b.add(target, length), 0, Region.Any);
  } else if (fillsWord(base) || (source.coderV1 && isValueType(base))) {
    source.copy(target, data, b.shl(5, length));
  } else if (isValueType(base) && b.env.has(Feature.ValidatingDecoder)) {
    source.copy(target, data, b.shl(5, length));
    b.stepThrough(data, length, 32, (head) => decodePart(b, base, data, head, source, ""));
  } else {
    const head = b.variable(data);
    b.stepThrough(target, length, 32, (address) => {
      writeMemory(b, address, decodePart(b, base, data, b.read(head), source, BAD_OFFSET));
      b.write(head, b.add(b.read(head), calldataStride(type)));
    });
  }
  return pointer;
}

/** The conversion of an array or struct from calldata to memory. */
export function copyCalldataToMemory(b: Code, item: Item): Value {
  const from = item.type as ReferenceType;
  const type = inMemory(from);
  const isFlat =
    type.kind === TypeKind.Array && !isDynamicallyEncoded(type.base) && isValueType(innermostElement(type));
  const isUnchecked = isFlat && b.env.meaning.copiesCalldataUnchecked;
  const source = new Source(b, null, false, isUnchecked);
  return source.callHelper(`copy ${keyOf(type)}`, item.words, 1, true, (b, source, ...words) => {
    const [start] = words;
    if (type.kind === TypeKind.Struct) {
      revertIf(b, b.binary(Op.SLt, b.sub(source.end, start), calldataBodySize(type)), overrunReason(type));
      return [isDynamicallyEncoded(type) ? decodeStruct(b, type, start, source) : decodeStatic(b, type, start, source)];
    }
    const length = lengthOf(b, new Item(from, words));
    if (!isUnchecked) return [decodeElements(b, type, start, length, source)];
    const pointer = fillArray(b, type, allocateArray(b, type, length, SizeCheck.None), start, length, source);
    // solc pads every such copy with a word of zeros.
    if (b.env.isMemoryWatched && !isByteArray(type)) b.mstore(b.freePointer(), 0);
    return [pointer];
  })[0];
}
