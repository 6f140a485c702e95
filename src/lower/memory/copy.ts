/** Deep copies into memory. */
import type { Value } from "../../ir/value";
import { type ArrayType, DataLocation, type ReferenceType, type StructType, TypeKind } from "../../sema/types";
import { inMemory, isByteArray, isValueType } from "../../sema/types";
import { TailChecks } from "../abi/calldata";
import { copyCalldataToMemory } from "../abi/decode-reference";
import { encodeTail } from "../abi/encode";
import type { Code } from "../code";
import { dataStart, elementReader, lengthOf, memberReader } from "../values/aggregates";
import { convert } from "../values/convert";
import { Item } from "../values/item";
import { outline } from "../values/outline";
import { SizeCheck, allocateArray, allocateWords, claimUpTo, failIfEndless } from "./allocate";
import { memoryFields, writeMemory } from "./layout";

/** Copies an array or struct from storage or calldata, and gives the copy's address. */
export function copyToMemory(b: Code, source: Item): Value {
  const type = source.type as ReferenceType;
  if (type.location === DataLocation.Calldata) return copyCalldataToMemory(b, source);
  return outline(b, "load", [source], [], 1, (b, [source]) => {
    if (type.kind === TypeKind.Struct) return [loadStruct(b, source, type)];
    return [isByteArray(type) ? loadBytes(b, source) : loadArray(b, source, type)];
  })[0];
}

function loadStruct(b: Code, source: Item, type: StructType): Value {
  const fields = memoryFields(type);
  const pointer = allocateWords(b, fields.length);
  const read = memberReader(b, source, TailChecks.Access);
  fields.forEach((field, i) => writeMemory(b, b.add(pointer, 32 * i), convert(b, read(field), inMemory(field.type))));
  return pointer;
}

function loadArray(b: Code, source: Item, type: ArrayType): Value {
  const length = lengthOf(b, source);
  const isChecked = !b.env.meaning.trustsStorageSizes;
  const isFlat = isValueType(type.base);
  const check = isChecked && !isFlat ? SizeCheck.LengthAndEnd : SizeCheck.None;
  if (check === SizeCheck.None && (isChecked || !isFlat)) failIfEndless(b, length);
  const copy = new Item(inMemory(type), [allocateArray(b, type, length, check)]);
  const next = elementReader(b, source, TailChecks.Access);
  const base = inMemory(type.base);
  b.stepThrough(dataStart(b, copy), length, 32, (address) => writeMemory(b, address, convert(b, next(), base)));
  return copy.word;
}

/** A byte string in memory is laid out just as the ABI encodes it. */
function loadBytes(b: Code, source: Item): Value {
  const pointer = b.freePointer();
  claimUpTo(b, encodeTail(b, source, pointer, false));
  return pointer;
}
