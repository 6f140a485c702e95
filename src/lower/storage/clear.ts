/** `delete` of arrays and structs in storage. Mappings are left as they are. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, type StructType, type Type, TypeKind } from "../../sema/types";
import { fieldsOf, innermostElement, isByteArray, isValueType, storageSlots, structStorage } from "../../sema/types";
import { Feature } from "../../source/language";
import { MAX_WORD, lowMask } from "../../support/word";
import type { Code } from "../code";
import { Panic, panicIf } from "../failures";
import { dataStart, elementsPerSlot, lengthOf } from "../values/aggregates";
import { Item } from "../values/item";
import { keyOf, outline } from "../values/outline";
import { fieldBits } from "../values/words";
import { storeShortBytes } from "./bytes";

/** @param keepsPadding Whether the bits of a struct's slots that no member uses are left. */
export function clearStorage(b: Code, target: Item, keepsPadding = b.env.meaning.keepsPadding): void {
  const { type } = target;
  const key = keyFor(type, keepsPadding);
  if (isByteArray(type)) return storeShortBytes(b, target.word, b.value(0));
  if (type.kind === TypeKind.Struct)
    outline(b, key, [target], [], 0, (b, [it]) => clearStruct(b, it.word, type, keepsPadding));
  else if (type.kind === TypeKind.Array)
    outline(b, key, [target], [], 0, (b, [it]) => clearArray(b, it, type, keepsPadding));
}

function keyFor(type: Type, keepsPadding: boolean): string {
  return keepsPadding && innermostElement(type).kind === TypeKind.Struct ? "clear members" : "clear";
}

function clearArray(b: Code, array: Item, type: ArrayType, keepsPadding: boolean): void {
  const length = lengthOf(b, array);
  if (type.length === undefined) b.emit(Op.SStore, array.word, 0);
  if (!b.env.meaning.trustsStorageSizes) checkSlotCount(b, type, length);
  clearUnits(b, type, dataStart(b, array), unitsFor(b, type, length), keepsPadding);
}

/** The number of units that hold so many elements. A unit is a slot of packed elements, or else one element. */
export function unitsFor(b: Code, type: ArrayType, length: Value): Value {
  const perSlot = elementsPerSlot(type);
  if (length.op === Op.Const) return b.value((length.word + BigInt(perSlot - 1)) / BigInt(perSlot));
  return b.binary(Op.Div, b.add(length, perSlot - 1), perSlot);
}

/**
 * Clears what an array loses when it has `units` in place of `oldUnits`.
 * @param isOld As solc's legacy pipeline before 0.8.32, which keeps the padding of structs and does not count the slots.
 */
export function clearSurplus(
  b: Code,
  type: ArrayType,
  start: Value,
  units: Value,
  oldUnits: Value,
  isOld: boolean,
): void {
  b.ifThen(b.gt(oldUnits, units), () => {
    if (!isOld) checkSlotCount(b, type, oldUnits);
    clearUnits(b, type, b.add(start, b.mul(units, storageSlots(type.base))), b.sub(oldUnits, units), isOld);
  });
}

/** Panics if so many elements take more slots than there are. */
function checkSlotCount(b: Code, { base }: ArrayType, length: Value): void {
  const slots = storageSlots(base);
  if (slots > 1n && b.env.has(Feature.PanicCodes)) panicIf(b, b.gt(length, MAX_WORD / slots), Panic.Overflow);
}

function clearUnits(b: Code, { base }: ArrayType, start: Value, count: Value, keepsPadding: boolean): void {
  if (base.kind === TypeKind.Mapping) return;
  const clear = (b: Code, start: Value, count: Value): void =>
    b.stepThrough(start, count, storageSlots(base), (slot) => clearUnit(b, slot, base, keepsPadding));
  if (count.op === Op.Const) clear(b, start, count);
  else
    b.callHelper(
      isValueType(base) ? "clear slots" : `${keyFor(base, keepsPadding)} of each ${keyOf(base)}`,
      [start, count],
      0,
      clear,
    );
}

function clearUnit(b: Code, slot: Value, type: Type, keepsPadding: boolean): void {
  if (isValueType(type)) b.emit(Op.SStore, slot, 0);
  else clearStorage(b, new Item(type, [slot]), keepsPadding);
}

function clearStruct(b: Code, start: Value, type: StructType, keepsPadding: boolean): void {
  const { positions } = structStorage(type);
  for (const { type: member, index } of fieldsOf(type)) {
    const { slot, offset } = positions[index];
    if (positions[index + 1]?.slot === slot) continue;
    const address = b.add(start, slot);
    const usedBits = 8 * offset + fieldBits(member);
    if (usedBits === 256 || !keepsPadding) clearUnit(b, address, member, keepsPadding);
    else b.emit(Op.SStore, address, b.and(b.emit(Op.SLoad, address), MAX_WORD ^ lowMask(usedBits)));
  }
}
