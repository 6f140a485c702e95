/** Elements of arrays in storage, and changes of their length. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type ArrayType, BYTES1, isByteArray, isValueType, storageSlots } from "../../sema/types";
import type { Code } from "../code";
import { Panic, panicIf } from "../failures";
import { ADDRESS_BITS, zeroValue } from "../memory/allocate";
import { dataStart, elementsPerSlot, lengthOf } from "../values/aggregates";
import { convert } from "../values/convert";
import type { Item } from "../values/item";
import { outline } from "../values/outline";
import { fieldBits } from "../values/words";
import { locateStoredByte, popStoredByte, pushStoredByte } from "./bytes";
import { StoragePlace } from "./place";

/** `array[index]`, with its bounds check. */
export function checkedElement(b: Code, array: Item, index: Value): StoragePlace {
  if (isByteArray(array.type)) {
    const [slot, offset] = locateStoredByte(b, array.word, index);
    return new StoragePlace(BYTES1, slot, offset);
  }
  panicIf(b, b.isZero(b.lt(index, lengthOf(b, array))), Panic.OutOfBounds);
  return storedElement(b, array, index);
}

/** The index must be within bounds. */
export function storedElement(b: Code, array: Item, index: Value): StoragePlace {
  const type = array.type as ArrayType;
  const { base, length } = type;
  const start = dataStart(b, array);
  const perSlot = elementsPerSlot(type);
  if (perSlot === 1) return new StoragePlace(base, b.add(start, b.mul(index, storageSlots(base))), b.value(0));
  if (length !== undefined && length <= perSlot) return new StoragePlace(base, start, b.mul(index, fieldBits(base)));
  const slot = b.add(start, b.binary(Op.Div, index, perSlot));
  return new StoragePlace(base, slot, b.mul(b.binary(Op.Mod, index, perSlot), fieldBits(base)));
}

/** Makes the array one element longer, and gives that element. */
export function pushElement(b: Code, array: Item): StoragePlace {
  if (isByteArray(array.type)) return checkedElement(b, array, pushStoredByte(b, array.word, zeroValue(b, BYTES1)));
  const length = lengthOf(b, array);
  if (!b.env.meaning.checksLengthOnly) panicIf(b, b.shr(ADDRESS_BITS, length), Panic.TooMuchMemory);
  b.emit(Op.SStore, array.word, b.add(length, 1));
  return storedElement(b, array, length);
}

export function pushValue(b: Code, array: Item, value: Item): void {
  if (isByteArray(array.type)) pushStoredByte(b, array.word, convert(b, value, BYTES1));
  else if (value.components.length > 0) pushElement(b, array).store(b, value);
  else {
    const { base } = array.type as ArrayType;
    const element = isValueType(base) ? convert(b, value, base) : value;
    outline(b, "push", [array, element], [], 0, (b, [array, element]) => void pushElement(b, array).store(b, element));
  }
}

export function popElement(b: Code, array: Item): void {
  if (isByteArray(array.type)) return popStoredByte(b, array.word);
  outline(b, "pop", [array], [], 0, (b, [array]) => {
    const length = lengthOf(b, array);
    panicIf(b, b.isZero(length), Panic.EmptyArray);
    const last = b.sub(length, 1);
    storedElement(b, array, last).clear(b);
    b.emit(Op.SStore, array.word, last);
  });
}
