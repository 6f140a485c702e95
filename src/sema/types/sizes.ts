/** How much room values take in storage, memory and calldata. */
import { fail } from "../../support/errors";
import { fieldsOf } from "./factory";
import { ArrayKind, CallableKind, DataLocation, TypeKind } from "./kinds";
import type { ArrayType, StorageArrangement, StoragePosition, StructType, Type } from "./types";

/** The bytes a value takes in a storage slot, which is also its size in packed encoding; 32 for reference types. */
export function storageBytes(type: Type): number {
  switch (type.kind) {
    case TypeKind.Address:
    case TypeKind.Contract:
      return 20;
    case TypeKind.Integer:
    case TypeKind.FixedPoint:
      return type.bits >> 3;
    case TypeKind.FixedBytes:
      return type.bytes;
    case TypeKind.Bool:
      return 1;
    case TypeKind.Enum:
      // Before 0.8 an enum could have more than 256 values.
      return type.definition.members.length > 256 ? 2 : 1;
    case TypeKind.UserDefinedValue:
      return storageBytes(type.underlying);
    case TypeKind.Function:
      return type.callable === CallableKind.External ? 24 : 8;
    default:
      return 32;
  }
}

/** Whether its bytes stand at the high end of a word, on the stack, in memory and in the ABI. */
export function isLeftAligned(type: Type): boolean {
  if (type.kind === TypeKind.UserDefinedValue) return isLeftAligned(type.underlying);
  return type.kind === TypeKind.Function ? type.callable === CallableKind.External : type.kind === TypeKind.FixedBytes;
}

/** The slots it takes in storage, not counting data that lies at a hash. */
export function storageSlots(type: Type): bigint {
  if (type.kind === TypeKind.Struct) return structStorage(type).slots || 1n;
  if (type.kind !== TypeKind.Array || type.length === undefined) return 1n;
  const bytes = storageBytes(type.base);
  if (bytes === 32) return type.length * storageSlots(type.base) || 1n;
  const perSlot = BigInt(Math.floor(32 / bytes));
  return (type.length + perSlot - 1n) / perSlot || 1n;
}

/** At least `storageSlots`: the size if nothing were packed, which is what solc's limits are stated in. */
export function storageSlotsBound(type: Type): bigint {
  if (type.kind === TypeKind.Array && type.length !== undefined) return type.length * storageSlotsBound(type.base);
  if (type.kind !== TypeKind.Struct) return 1n;
  return (type.shape.storageBound ??= type.shape.memberTypes.reduce((sum, t) => sum + storageSlotsBound(t), 1n));
}

/** Where each member lies, relative to the struct's first slot. */
export function structStorage(type: StructType): StorageArrangement {
  return (type.shape.storage ??= arrangeInStorage(type.shape.memberTypes, 0n));
}

/** Packs values into consecutive slots. `slots` counts from `firstSlot`. */
export function arrangeInStorage(types: readonly Type[], firstSlot: bigint): StorageArrangement {
  const positions: StoragePosition[] = [];
  let slot = firstSlot;
  let offset = 0;
  for (const type of types) {
    const bytes = storageBytes(type);
    if (offset + bytes > 32) {
      slot++;
      offset = 0;
    }
    positions.push({ slot, offset });
    if (bytes < 32) offset += bytes;
    else slot += storageSlots(type);
  }
  return { positions, slots: (offset > 0 ? slot + 1n : slot) - firstSlot };
}

/** The bytes that a struct or a fixed-size array takes in memory; nested ones are pointers. */
export function memoryDataSize(type: StructType | ArrayType): number {
  if (type.kind === TypeKind.Struct) return 32 * fieldsOf(type).length;
  return 32 * Number(type.length ?? fail("A dynamic array has no fixed size."));
}

export function memoryStride(type: ArrayType): number {
  return type.arrayKind === ArrayKind.Ordinary ? 32 : 1;
}

/** Whether the ABI puts it in the tail, behind an offset. */
export function isDynamicallyEncoded(type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Array:
      return type.length === undefined || isDynamicallyEncoded(type.base);
    case TypeKind.Struct:
      return (type.shape.dynamicallyEncoded ??=
        type.shape.recursive || type.shape.memberTypes.some(isDynamicallyEncoded));
    default:
      return type.kind === TypeKind.ArraySlice;
  }
}

/** The bytes it takes in the head of an ABI tuple: all of it, or an offset. */
export function calldataHeadSize(type: Type): number {
  return isDynamicallyEncoded(type) ? 32 : calldataBodySize(type);
}

/** The bytes of its own encoding that the type fixes: the heads of its parts, or the length of a dynamic array. */
export function calldataBodySize(type: Type): number {
  if (type.kind === TypeKind.Struct)
    return (type.shape.calldataSize ??= type.shape.memberTypes.reduce((sum, t) => sum + calldataHeadSize(t), 0));
  if (type.kind === TypeKind.Array && type.length !== undefined) return Number(type.length) * calldataStride(type);
  return 32;
}

export function calldataStride(type: ArrayType): number {
  return type.arrayKind === ArrayKind.Ordinary ? calldataHeadSize(type.base) : 1;
}

/** The offset of a member's head in the struct's ABI encoding. */
export function calldataFieldOffset(type: StructType, index: number): number {
  let offset = 0;
  for (let i = 0; i < index; i++) offset += calldataHeadSize(type.shape.memberTypes[i]);
  return offset;
}

/** The words a variable of this type takes: two for an external function and for a dynamic array in calldata. */
export function variableWords(type: Type): number {
  if (type.kind === TypeKind.Function) return type.callable === CallableKind.External ? 2 : 1;
  return type.kind === TypeKind.Array && type.location === DataLocation.Calldata && type.length === undefined ? 2 : 1;
}
