/** Assignment of arrays and structs to storage, from any location. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, BYTES_MEMORY, DataLocation, type StructType, type Type, TypeKind } from "../../sema/types";
import { inMemory, innermostElement, isByteArray, isStoredIn, isValueType } from "../../sema/types";
import { storageSlots, structStorage } from "../../sema/types";
import { Feature } from "../../source/language";
import { lowMask } from "../../support/word";
import { TailChecks } from "../abi/calldata";
import type { Code } from "../code";
import { failIfEndless, releaseFrom } from "../memory/allocate";
import { memoryFields } from "../memory/layout";
import { dataStart, elementReader, elementsPerSlot, lengthOf, memberReader } from "../values/aggregates";
import { representationOf } from "../values/cleanup";
import { convert, convertToClean } from "../values/convert";
import { Item } from "../values/item";
import { keyOf, outline } from "../values/outline";
import { fieldBits, toCleanField, withField } from "../values/words";
import { checkCopiedLength, copyStoredBytes, storeBytes, storeText } from "./bytes";
import { clearSurplus, unitsFor } from "./clear";

/**
 * Before 0.8.32, solc's legacy pipeline copies an array in a way of its own, unless it is part of a struct in calldata.
 * It cleans values from the calldata rather than validate them, and writes no sign into the unused bits of a slot.
 */
function hasOwnArrayCopy({ env }: Code): boolean {
  return env.meaning.copiesCalldataUnchecked && !env.has(Feature.UnifiedArrayCopies);
}

export function copyToStorage(b: Code, target: Item, source: Item, isOldCopy: boolean = hasOwnArrayCopy(b)): void {
  const { type } = target;
  if (type.kind === TypeKind.Mapping) return;
  if (isByteArray(type)) return copyBytes(b, target.word, source);
  if (source.components.length > 0) return copyStruct(b, target, source);
  if (mayOverlap(source.type)) return throughMemory(b, source, (copy) => copyToStorage(b, target, copy));
  outline(b, isOldCopy ? "old store" : "store", [target, source], [], 0, (b, [target, source]) =>
    type.kind === TypeKind.Struct ? copyStruct(b, target, source) : copyArray(b, target, source, isOldCopy),
  );
}

/** A recursive struct may be assigned one of its own parts, which the copy would overwrite while it reads it. */
function mayOverlap(source: Type): boolean {
  const element = innermostElement(source);
  return element.kind === TypeKind.Struct && element.shape.recursive && isStoredIn(source, DataLocation.Storage);
}

/** Makes a copy in memory that solc does not make. Where assembly could tell, it is then wiped and given back. */
function throughMemory(b: Code, source: Item, use: (copy: Item) => void): void {
  const start = b.env.isMemoryWatched ? b.freePointer() : undefined;
  use(convert(b, source, inMemory(source.type)));
  if (start !== undefined) releaseFrom(b, start);
}

function copyBytes(b: Code, slot: Value, source: Item): void {
  const { type } = source;
  const { isMemoryWatched, meaning } = b.env;
  if (type.kind === TypeKind.StringLiteral) {
    const isAllocated = isMemoryWatched ? meaning.storesTextThroughMemory : type.value.length >= 32;
    return isAllocated ? copyBytes(b, slot, convert(b, source, BYTES_MEMORY)) : storeText(b, slot, type.value);
  }
  if (isStoredIn(type, DataLocation.Storage)) return copyStoredBytes(b, slot, source.word);
  const load = isStoredIn(type, DataLocation.Memory) ? Op.MLoad : Op.CallDataLoad;
  storeBytes(b, slot, load, dataStart(b, source), lengthOf(b, source));
}

/** Each slot is written once, and read only if it has bits that no member uses. */
function copyStruct(b: Code, target: Item, source: Item): void {
  const type = target.type as StructType;
  const { positions } = structStorage(type);
  const read = memberReader(b, source, TailChecks.Access);
  const fields = memoryFields(type);
  const isOldCopy = hasOwnArrayCopy(b) && !isStoredIn(source.type, DataLocation.Calldata);
  for (let first = 0, last = 0; first < fields.length; first = ++last) {
    const { slot } = positions[fields[first].index];
    while (last + 1 < fields.length && positions[fields[last + 1].index].slot === slot) last++;
    const address = b.add(target.word, slot);
    if (fieldBits(fields[first].type) === 256) {
      storeWhole(b, address, fields[first].type, read(fields[first]), isOldCopy);
      continue;
    }
    const isFull = 8 * positions[fields[last].index].offset + fieldBits(fields[last].type) === 256;
    let word = isFull ? b.value(0) : b.emit(Op.SLoad, address);
    for (const field of fields.slice(first, last + 1))
      word = withField(b, word, b.value(8 * positions[field.index].offset), convert(b, read(field), field.type));
    b.emit(Op.SStore, address, word);
  }
}

function storeWhole(b: Code, slot: Value, type: Type, source: Item, isOldCopy: boolean): void {
  if (isValueType(type)) b.emit(Op.SStore, slot, toCleanField(b, convert(b, source, type)));
  else copyToStorage(b, new Item(type, [slot]), source, isOldCopy);
}

/** The body of a helper. The source may be shorter than a target of fixed size, and have narrower elements. */
function copyArray(b: Code, target: Item, source: Item, isOldCopy: boolean): void {
  const type = target.type as ArrayType;
  if (isStoredIn(source.type, DataLocation.Storage)) b.ifThen(b.eq(target.word, source.word), () => b.ret([]));
  const length = lengthOf(b, source);
  // solc's check allows one more element where they are not values. The old copy has none.
  if (isOldCopy) failIfEndless(b, length);
  else checkCopiedLength(b, isValueType(type.base) ? length : b.sub(length, b.gt(length, 0)));
  const oldUnits = unitsFor(b, type, lengthOf(b, target));
  if (type.length === undefined) b.emit(Op.SStore, target.word, length);
  const start = dataStart(b, target);
  clearSurplus(b, type, start, unitsFor(b, type, length), oldUnits, isOldCopy);

  const { base } = type;
  const from = source.type as ArrayType;
  const isSlotCopy = from.location === DataLocation.Storage && keyOf(from.base) === keyOf(base);
  const isPacked = elementsPerSlot(type) > 1;
  if (isPacked && isSlotCopy) return copyPackedSlots(b, type, start, dataStart(b, source), length);
  const next = elementReader(b, source, isOldCopy ? TailChecks.CoderV1 : TailChecks.Access);
  if (isPacked) return storePacked(b, type, start, length, next);
  // As in solc, an integer keeps its sign in the unused bits of its slot, unless it comes from just such a slot.
  const keepsSign = representationOf(base).kind === TypeKind.Integer && !isSlotCopy && !isOldCopy;
  b.stepThrough(start, length, storageSlots(base), (slot) => {
    if (keepsSign) b.emit(Op.SStore, slot, convertToClean(b, next(), base));
    else storeWhole(b, slot, base, next(), isOldCopy);
  });
}

/** The elements are not looked at, so a `bool` or an enum that is out of range is copied as it is. */
function copyPackedSlots(b: Code, type: ArrayType, to: Value, from: Value, length: Value): void {
  const bits = fieldBits(type.base);
  const perSlot = elementsPerSlot(type);
  const copySlot = (index: Value, mask: Value): void =>
    void b.emit(Op.SStore, b.add(to, index), b.and(b.emit(Op.SLoad, b.add(from, index)), mask));
  const fullSlots = b.binary(Op.Div, length, perSlot);
  b.stepThrough(b.value(0), fullSlots, 1, (index) => copySlot(index, b.value(lowMask(bits * perSlot))));
  const rest = b.binary(Op.Mod, length, perSlot);
  b.ifThen(rest, () => copySlot(fullSlots, b.sub(b.shl(b.mul(rest, bits), 1), 1)));
}

function storePacked(b: Code, type: ArrayType, start: Value, length: Value, next: () => Item): void {
  const bits = fieldBits(type.base);
  const perSlot = elementsPerSlot(type);
  const slot = b.variable(start);
  const word = b.variable(0);
  const offset = b.variable(0);
  const flush = (): void => void b.emit(Op.SStore, b.read(slot), b.read(word));
  const fitsOneSlot = length.op === Op.Const && length.word <= perSlot;
  b.stepThrough(b.value(0), length, 1, () => {
    const field = toCleanField(b, convert(b, next(), type.base));
    b.write(word, b.or(b.read(word), b.shl(b.read(offset), field)));
    b.write(offset, b.add(b.read(offset), bits));
    if (fitsOneSlot) return;
    b.ifThen(b.eq(b.read(offset), bits * perSlot), () => {
      flush();
      b.write(slot, b.add(b.read(slot), 1));
      b.write(word, 0);
      b.write(offset, 0);
    });
  });
  if (fitsOneSlot) flush();
  else b.ifThen(b.read(offset), flush);
}
