/** Reading arrays and structs, in whichever location they are. */
import { Op, Probe, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ArrayType, StructField, StructType } from "../../sema/types";
import { ArrayKind, DataLocation, calldataFieldOffset, calldataStride, fieldsOf } from "../../sema/types";
import { isValueType, storageSlots, structStorage } from "../../sema/types";
import { type TailChecks, readCalldata } from "../abi/calldata";
import type { Code } from "../code";
import { memoryFieldOffset, readMemory } from "../memory/layout";
import { storedBytesLength } from "../storage/bytes";
import { Item } from "./item";
import { fieldBits, fromField } from "./words";

export function lengthOf(b: Code, array: Item): Value {
  const type = array.type as ArrayType;
  if (type.length !== undefined) return b.value(type.length);
  if (type.location === DataLocation.Calldata) return array.words[1];
  if (type.location === DataLocation.Memory) return b.mload(array.word, Region.Length);
  const word = b.emit(Op.SLoad, array.word);
  if (type.arrayKind !== ArrayKind.Ordinary) return storedBytesLength(b, word);
  b.probe(Probe.StoredLength, word);
  return word;
}

/** The slot, address or offset of the first element. */
export function dataStart(b: Code, array: Item): Value {
  const type = array.type as ArrayType;
  if (type.length !== undefined || type.location === DataLocation.Calldata) return array.word;
  return type.location === DataLocation.Memory ? b.add(array.word, 32) : b.emit(Op.ArraySlot, array.word);
}

/** How many elements share a slot of storage; 1 also for those that take several. */
export function elementsPerSlot(type: ArrayType): number {
  return Math.floor(256 / fieldBits(type.base));
}

/** Gives a function that emits the code to read an array's next element; call it once in each round of a loop. */
export function elementReader(b: Code, array: Item, checks: TailChecks): () => Item {
  const type = array.type as ArrayType;
  const { base, location } = type;
  const start = dataStart(b, array);
  if (location === DataLocation.Storage && elementsPerSlot(type) > 1) return packedElementReader(b, type, start);
  const stride =
    location === DataLocation.Storage
      ? storageSlots(base)
      : location === DataLocation.Memory
        ? 32
        : calldataStride(type);
  const cursor = b.variable(start);
  return () => {
    const position = b.read(cursor);
    b.write(cursor, b.add(position, stride));
    if (location === DataLocation.Memory) return readMemory(b, position, base);
    if (location === DataLocation.Calldata) return readCalldata(b, start, position, base, checks);
    return isValueType(base) ? fromField(b, b.emit(Op.SLoad, position), b.value(0), base) : new Item(base, [position]);
  };
}

function packedElementReader(b: Code, type: ArrayType, start: Value): () => Item {
  const perSlot = elementsPerSlot(type);
  const fitsOneSlot = type.length !== undefined && type.length <= perSlot;
  const word = b.variable(fitsOneSlot ? b.emit(Op.SLoad, start) : 0);
  const slot = b.variable(start);
  const left = b.variable(0);
  return () => {
    if (!fitsOneSlot) {
      b.ifThen(b.isZero(b.read(left)), () => {
        b.write(word, b.emit(Op.SLoad, b.read(slot)));
        b.write(slot, b.add(b.read(slot), 1));
        b.write(left, perSlot);
      });
      b.write(left, b.sub(b.read(left), 1));
    }
    const current = b.read(word);
    b.write(word, b.shr(fieldBits(type.base), current));
    return fromField(b, current, b.value(0), type.base);
  };
}

/** Gives a function that reads a struct's members, in order and in straight-line code; each slot is loaded once. */
export function memberReader(b: Code, struct: Item, checks: TailChecks): (field: StructField) => Item {
  const type = struct.type as StructType;
  const start = struct.word;
  if (struct.components.length > 0) return ({ index }) => struct.components[index];
  if (type.location === DataLocation.Memory)
    return ({ index }) => readMemory(b, b.add(start, memoryFieldOffset(type, index)), fieldsOf(type)[index].type);
  if (type.location === DataLocation.Calldata) {
    return ({ index }) =>
      readCalldata(b, start, b.add(start, calldataFieldOffset(type, index)), fieldsOf(type)[index].type, checks);
  }
  let loadedSlot = -1n;
  let word = start;
  return ({ index }) => {
    const { slot, offset } = structStorage(type).positions[index];
    const member = fieldsOf(type)[index].type;
    if (!isValueType(member)) return new Item(member, [b.add(start, slot)]);
    if (slot !== loadedSlot) word = b.emit(Op.SLoad, b.add(start, (loadedSlot = slot)));
    return fromField(b, word, b.value(8 * offset), member);
  };
}
