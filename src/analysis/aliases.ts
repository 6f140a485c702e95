import { Effect } from "../ir/effect";
import { MemoryUse } from "../ir/function";
import { Address, Op } from "../ir/op";
import { type Value, effectsOf, resolve, smallConstant } from "../ir/value";
import { Area, Location, areasWrittenBy, memoryWrittenBy, smallOffset, wordAccessedBy } from "./locations";

const OBJECT = Area.Length | Area.Contents;
const HEAP = OBJECT | Area.Buffer;
/** How far a pointer is followed back through additions. */
const LONGEST_CHAIN = 6;
/** A chain of terms this wide cannot wrap around. */
const GREATEST_INDEX_BITS = 128;

/**
 * Answers whether two accesses may touch the same place. Two addresses with one base are compared exactly. All else
 * that it knows of memory is Solidity's discipline, and so holds only as far as the program's assembly keeps to it.
 */
export class Aliases {
  constructor(private readonly memoryUse: MemoryUse) {}

  /** Whether the instruction may change what `load` (the `mload`, `sload` or `tload` operation) found there before it. */
  mayChange(instruction: Value, load: Op, location: Location): boolean {
    if (load === Op.MLoad) {
      const written = memoryWrittenBy(instruction);
      return written !== null
        ? this.mayOverwrite(written, location)
        : this.mayOverwriteAreas(areasWrittenBy(instruction), location);
    }
    const isStorage = load === Op.SLoad;
    if (instruction.op === (isStorage ? Op.SStore : Op.TStore))
      return slotsMayCoincide(wordAccessedBy(instruction), location);
    return (effectsOf(instruction) & (isStorage ? Effect.WritesStorage : Effect.WritesTransient)) !== 0;
  }

  mayOverlap(a: Location, b: Location): boolean {
    if (a.size === 0 || b.size === 0) return false;
    if (a.base === b.base) return a.overlaps(b);
    if (this.memoryUse === MemoryUse.Unsafe) return true;
    if (a.base === null && isBelowHeap(a) && this.isAbove(b, a)) return false;
    if (b.base === null && isBelowHeap(b) && this.isAbove(a, b)) return false;
    if (!(a.area & OBJECT) || !(b.area & OBJECT)) return true;

    if (this.memoryUse !== MemoryUse.Managed) return !areApartBesideAssembly(a, b) && !areApartBesideAssembly(b, a);
    const objectA = objectOf(a.base, LONGEST_CHAIN);
    const objectB = objectOf(b.base, LONGEST_CHAIN);
    // Two parameters may be one object, but a new object is no other.
    const isEitherNew = objectA?.op === Op.Allocate || objectB?.op === Op.Allocate;
    if (objectA !== null && objectB !== null && objectA !== objectB && isEitherNew) return false;
    return a.area === b.area;
  }

  /** Like `mayOverlap`, but knowing that `earlier` was already in use when the write came. */
  mayOverwrite(written: Location, earlier: Location): boolean {
    if (written.area === Area.FreePointer && this.mayGiveBack(earlier)) return true;
    const isFresh = (written.area & (Area.Length | Area.Buffer)) !== 0;
    if (isFresh && earlier.area & OBJECT && written.base !== earlier.base && this.memoryUse !== MemoryUse.Unsafe) {
      // Solidity writes lengths and buffers only where no object is yet.
      const object = objectOf(earlier.base, LONGEST_CHAIN);
      if (written.area === Area.Buffer || object?.op !== Op.Allocate) return false;
    }
    return this.mayOverlap(written, earlier);
  }

  mayOverwriteAreas(areas: number, earlier: Location): boolean {
    if (areas === 0) return false;
    if (areas & (Area.Any | (earlier.area & ~Area.Length))) return true;
    if (earlier.area === Area.Any || (areas & Area.GivenBack && this.mayGiveBack(earlier))) return true;
    if (this.memoryUse === MemoryUse.Unsafe) return earlier.base !== null || (areas & HEAP) !== 0;
    if (earlier.area === Area.Length) return (areas & Area.Contents) !== 0 && this.memoryUse !== MemoryUse.Managed;
    return earlier.area === Area.Buffer && (areas & HEAP) !== 0;
  }

  /** Whether the store may be the only sign that memory was given back, which these answers depend on. */
  reliesOn(store: Value): boolean {
    return this.memoryUse === MemoryUse.Safe && (areasWrittenBy(store) & Area.GivenBack) !== 0;
  }

  /** Assembly may set the free-memory pointer back. The object's memory is then used for buffers and for new objects. */
  private mayGiveBack({ area }: Location): boolean {
    return (area & OBJECT) !== 0 && this.memoryUse !== MemoryUse.Managed;
  }

  private isAbove(location: Location, reserved: Location): boolean {
    if (location.area & HEAP) return reserved.offset + reserved.size <= Address.ZeroSlot;
    return location.offset >= 0 && location.base !== null && isFreshPointer(location.base);
  }
}

function isBelowHeap({ offset, size }: Location): boolean {
  return offset + size <= Address.FirstFree;
}

export function loadsFreePointer(value: Value): boolean {
  return value.op === Op.MLoad && smallConstant(value.args[0]) === Address.FreePointer;
}

export function isFreshPointer(base: Value): boolean {
  return base.op === Op.Allocate || base.op === Op.MemoryStart || loadsFreePointer(base);
}

/** The allocation or the parameter whose object an address within bounds points into, if that is plain to see. */
function objectOf(address: Value | null, budget: number): Value | null {
  if (address === null || address.op === Op.Allocate || address.op === Op.Param) return address;
  if (address.op !== Op.Add || budget === 0) return null;
  const left = resolve(address.args[0]);
  const right = resolve(address.args[1]);
  if (isIndex(right)) return objectOf(left, budget - 1);
  if (isIndex(left)) return objectOf(right, budget - 1);
  // Nothing adds two pointers, so next to an allocation the other is an index.
  const object = objectOf(left, budget - 1);
  if (object?.op === Op.Allocate) return object;
  const other = objectOf(right, budget - 1);
  return other?.op === Op.Allocate ? other : null;
}

/**
 * Assembly may make a pointer of any word of any object, by any sum. So nothing is taken on trust here, but that a new
 * object is none that existed before.
 */
function areApartBesideAssembly(a: Location, b: Location): boolean {
  if (a.base === null || b.base === null) return false;
  if (leastDistance(b.base, a.base, LONGEST_CHAIN) + b.offset >= a.offset + a.size) return true;
  return isInNewObject(a) && (b.base.op === Op.Param || isInNewObject(b));
}

function isInNewObject({ base, offset, size, area }: Location): boolean {
  if (base?.op !== Op.Allocate || offset < 0) return false;
  return area === Area.Length ? offset === 0 : offset + size <= smallConstant(resolve(base.args[0]));
}

/** How far above `base` an address is at least; minus infinity unless it is `base` plus terms that cannot be negative. */
function leastDistance(address: Value, base: Value, budget: number): number {
  if (address === base) return 0;
  if (address.op !== Op.Add || budget === 0) return -Infinity;
  const [left, right] = address.args.map(resolve);
  const least = (term: Value): number => smallOffset(term) || (term.bits <= GREATEST_INDEX_BITS ? 0 : -Infinity);
  return Math.max(
    leastDistance(left, base, budget - 1) + least(right),
    leastDistance(right, base, budget - 1) + least(left),
  );
}

function isIndex(value: Value): boolean {
  return value.op === Op.Shl || value.op === Op.Mul || (value.op === Op.Const && value.aux >= 0);
}

/**
 * Whether two storage slots may be one. Like Solidity's layout itself, this takes it that a hash is never near
 * another hash or a small number. An array's element may be anywhere, since its length may be anything.
 */
export function slotsMayCoincide(a: Location, b: Location): boolean {
  if (a.base === b.base) return a.offset === b.offset;
  if (isFixed(a.base) && isFixed(b.base)) return wordOf(a) === wordOf(b);
  if (!isHash(a.base) || !isHash(b.base))
    return !((isHash(a.base) && b.base === null) || (isHash(b.base) && a.base === null));
  if (a.offset !== b.offset || a.base.op !== b.base.op) return false;
  const others = b.base.args;
  return a.base.args.every((argument, i) => wordsMayCoincide(resolve(argument), resolve(others[i])));
}

function wordsMayCoincide(a: Value, b: Value): boolean {
  return a === b || slotsMayCoincide(new Location(a, 1), new Location(b, 1));
}

function isFixed(base: Value | null): boolean {
  return base === null || base.op === Op.Const;
}

function wordOf({ base, offset }: Location): bigint {
  return BigInt.asUintN(256, (base?.word ?? 0n) + BigInt(offset));
}

function isHash(base: Value | null): base is Value {
  return base !== null && (base.op === Op.MappingSlot || base.op === Op.ArraySlot);
}
