/** Says which memory or storage an instruction touches. */

import { Effect } from "../ir/effect";
import { Address, Op, Region } from "../ir/op";
import { type Value, calleeOf, effectsOf, resolve, smallConstant } from "../ir/value";
import { MAX_WORD, WORD_BYTES } from "../support/word";

/** Kinds of memory, as bit flags. The first four are the `Region`s. */
export const enum Area {
  Any = 1 << Region.Any,
  Length = 1 << Region.Length,
  Contents = 1 << Region.Contents,
  Buffer = 1 << Region.Buffer,
  Scratch = 1 << 4,
  FreePointer = 1 << 5,
  /** Goes with a store to the free-memory pointer, which unlike an `allocate` may lower it. */
  GivenBack = 1 << 6,
}

const FURTHEST_BACK = MAX_WORD - (1n << 30n);

/** A stretch of memory, or one slot of storage: `size` units from `base + offset`. */
export class Location {
  /** Null when the address is a small constant. */
  readonly base: Value | null;
  readonly offset: number;
  /** For memory. */
  readonly area: Area;

  /** An unknown size is `Infinity`. */
  constructor(
    address: Value,
    readonly size: number,
    region = Region.Any,
    /** The value that gives an unknown size. */
    readonly extent: Value | null = null,
  ) {
    let base: Value | null = resolve(address);
    let offset = 0;
    for (let step; base.op === Op.Add && (step = smallOffset(base.args[1])) !== 0; base = resolve(base.args[0]))
      offset += step;
    if (smallConstant(base) >= 0 && base.aux + offset >= 0) {
      offset += base.aux;
      base = null;
    }
    this.base = base;
    this.offset = offset;
    this.area = base === null && offset < Address.FirstFree ? reservedArea(offset, size) : 1 << region;
  }

  equals(other: Location): boolean {
    return this.base === other.base && this.offset === other.offset && this.size === other.size;
  }

  /** Both must have the same base. */
  overlaps(other: Location): boolean {
    return this.offset < other.offset + other.size && other.offset < this.offset + this.size;
  }
}

/** The constant as a small positive or negative number; 0 if it is neither. */
export function smallOffset(value: Value): number {
  if (value.op !== Op.Const) return 0;
  if (value.aux >= 0) return value.aux;
  return value.word > FURTHEST_BACK ? Number(value.word - MAX_WORD) - 1 : 0;
}

function reservedArea(offset: number, size: number): Area {
  if (offset + size <= Address.FreePointer) return Area.Scratch;
  return offset === Address.FreePointer && size === WORD_BYTES ? Area.FreePointer : Area.Any;
}

function stretch(start: Value, size: Value, region = Region.Any): Location {
  const known = smallConstant(resolve(size));
  return known < 0 ? new Location(start, Infinity, region, resolve(size)) : new Location(start, known, region);
}

/** The word that an `mload`, `sload` or `tload` reads, or that the matching store writes. */
export function wordAccessedBy({ op, args, aux }: Value): Location {
  return op === Op.MLoad || op === Op.MStore ? new Location(args[0], WORD_BYTES, aux) : new Location(args[0], 1);
}

/** The memory that an EVM instruction writes; null for any other instruction. */
export function memoryWrittenBy(value: Value): Location | null {
  const { args } = value;
  switch (value.op) {
    case Op.MStore:
      return wordAccessedBy(value);
    case Op.MStore8:
      return new Location(args[0], 1, value.aux);
    case Op.MCopy:
    case Op.CallDataCopy:
    case Op.CodeCopy:
    case Op.ReturnDataCopy:
      return stretch(args[0], args[2], value.aux);
    case Op.ExtCodeCopy:
      return stretch(args[1], args[3]);
    case Op.Call:
    case Op.CallCode:
    case Op.DelegateCall:
    case Op.StaticCall:
      return stretch(args[args.length - 2], args[args.length - 1]);
    default:
      return null;
  }
}

/** The memory that an EVM instruction reads; null for any other instruction, and for `msize`. */
export function memoryReadBy(value: Value): Location | null {
  const { args } = value;
  switch (value.op) {
    case Op.MLoad:
      return wordAccessedBy(value);
    case Op.Keccak256:
    case Op.Log0:
    case Op.Log1:
    case Op.Log2:
    case Op.Log3:
    case Op.Log4:
    case Op.Return:
    case Op.Revert:
      return stretch(args[0], args[1]);
    case Op.MCopy:
    case Op.Create:
    case Op.Create2:
      return stretch(args[1], args[2]);
    case Op.Call:
    case Op.CallCode:
    case Op.DelegateCall:
    case Op.StaticCall:
      return stretch(args[args.length - 4], args[args.length - 3]);
    default:
      return null;
  }
}

/** The set of `Area`s that any instruction may write. */
export function areasWrittenBy(value: Value): number {
  if (value.op === Op.Invoke) return calleeOf(value).writtenAreas;
  if (value.op === Op.Allocate) return Area.FreePointer;
  const effects = effectsOf(value);
  if (!(effects & Effect.WritesMemory)) return effects & Effect.UsesScratch ? Area.Scratch : 0;
  const written = memoryWrittenBy(value);
  if (written?.area === Area.FreePointer) return Area.FreePointer | Area.GivenBack;
  return written === null ? Area.Any : written.size === 0 ? 0 : written.area;
}
