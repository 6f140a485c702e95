import { MAX_WORD } from "../../support/word";
import {
  type ArrayType,
  calldataBodySize,
  DataLocation,
  storageSlotsBound,
  type StructShape,
  type Type,
  TypeKind,
} from "../types";

/** solc's bound on the bytes of one object in memory or calldata. */
const MAX_BYTES = 2 ** 32 - 1;

/** Whether a value of the type is small enough to be addressed in `location`. */
export function fitsLocation(type: Type, location: DataLocation, seen?: Set<StructShape>): boolean {
  if (type.kind === TypeKind.Struct) {
    if (seen?.has(type.shape)) return true;
    const shapes = (seen ?? new Set<StructShape>()).add(type.shape);
    if (!type.shape.memberTypes.every((member) => fitsLocation(member, location, shapes))) return false;
  } else if (type.kind !== TypeKind.Array) return true;
  else if (type.base.kind === TypeKind.Array && !fitsLocation(type.base, location, seen)) return false;

  if (location === DataLocation.Storage) return storageSlotsBound(type) <= MAX_WORD;
  if (type.kind === TypeKind.Struct || type.length === undefined) return true;
  return (location === DataLocation.Memory ? totalMemory(type) : calldataBodySize(type)) < MAX_BYTES;
}

function totalMemory(array: ArrayType): number {
  let elements = 1;
  let type: Type = array;
  for (; type.kind === TypeKind.Array && type.length !== undefined; type = type.base) elements *= Number(type.length);
  return elements * 32 * (type.kind === TypeKind.Struct ? type.shape.memberTypes.length : 1);
}
