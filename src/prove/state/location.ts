/** Where an address lies: after a hash, in an object, or at a plain number. Locations with unlike bases never meet. */
import { gcd, hull, modulo } from "../smt/integers";
import { type FreeSymbol, Kind, linearOf, type Range, type Term } from "../smt/term";
import type { Hashed } from "../words/hashes";
import { HASH_DISTANCE, MODULUS, WORD } from "../words/ranges";
import type { Words } from "../words/words";

export type Addressing =
  /** Storage: a base is a hash. */
  | "hashes"
  /** Memory that only compiler-made code touches: a base is an object, whose true address does not matter. */
  | "objects"
  | "flat";

export interface Location {
  readonly address: Term;
  readonly base: Term | undefined;
  readonly hashed: Hashed | undefined;
  /** From the base; without one, the address. */
  readonly offset: Term;
  readonly region: Region;
}

/** A set of locations, described without terms so that it means the same in every transaction and round. */
export interface Region extends Range {
  /** It may have any base. All that is known is what its range and stride say of the whole address. */
  readonly isWild: boolean;
  /** An object's symbol, or the size of a hash's input: 0 if that varies. */
  readonly base: FreeSymbol | number | undefined;
  /** That of the last word that a hash is of, which is its mapping's or array's own slot. */
  readonly parent: Region | undefined;
  /** The offsets are `lo` plus multiples of this, up to `hi`. */
  readonly stride: bigint;
}

export const EVERYWHERE: Region = { isWild: true, base: undefined, parent: undefined, ...WORD, stride: 1n };

export class Locator {
  constructor(
    private readonly words: Words,
    readonly addressing: Addressing,
  ) {}

  /** If the address is a choice between bases: the condition, and the address on each side. */
  split(address: Term): readonly [Term, Term, Term] | undefined {
    if (this.addressing === "flat") return undefined;
    const { t } = this.words;
    const { atoms, factors } = linearOf(address);
    const hasBase = (atom: Term): boolean => (this.addressing === "objects" ? atom.mayPoint : atom.hi >= HASH_DISTANCE);
    const mayBeIndex = atoms.some((atom) => this.isBase(atom));
    const choice = atoms.find((atom, i) => atom.kind === Kind.Choice && factors[i] === 1n && hasBase(atom));
    if (choice === undefined || mayBeIndex || t.rangeOf(choice).hi < (choice.mayPoint ? 0n : HASH_DISTANCE))
      return undefined;
    const rest = t.sub(address, choice);
    return [choice.args[0], t.add(rest, choice.args[1]), t.add(rest, choice.args[2])];
  }

  /** Like `split`, for the slot of a mapping or array, where a choice between plain numbers matters too. */
  splitSlot(slot: Term): readonly [Term, Term, Term] | undefined {
    return slot.kind === Kind.Choice ? [slot.args[0], slot.args[1], slot.args[2]] : this.split(slot);
  }

  /** The address in its simplest form. */
  prepare(address: Term): Term {
    const refined = this.words.t.refine(address);
    // Compiler-made code stays within its objects, so their addresses never wrap.
    const wraps = refined.kind === Kind.Remainder && refined.args[1].value === MODULUS;
    return wraps && this.addressing === "objects" && refined.mayPoint ? refined.args[0] : refined;
  }

  locate(address: Term): Location {
    const { t, hashes } = this.words;
    const hashed = this.addressing === "hashes" ? hashes.baseOf(address) : undefined;
    const { atoms, factors } = linearOf(address);
    const base = hashed?.value ?? atoms.find((atom, i) => factors[i] === 1n && this.isObject(atom));
    const offset = base ? t.sub(address, base) : address;
    const { lo, hi } = t.rangeOf(offset);
    const linear = linearOf(offset);
    // A slot that is far from zero and has no base is a plain one only if a constant puts it there.
    const anchor = base ? 0n : linear.constant;
    const isFar = hi - anchor >= HASH_DISTANCE || anchor - lo >= HASH_DISTANCE;
    const isWild = this.addressing === "hashes" ? isFar : this.addressing === "objects" && !base && address.mayPoint;
    if (isWild) {
      // Assembly often puts a key and a mapping's number into one word, which the stride then tells apart.
      const step = this.addressing === "hashes" && !base ? linear.factors.reduce(gcd, 0n) : 1n;
      const region = { ...EVERYWHERE, lo: modulo(linear.constant, step), stride: step };
      return { address, base: undefined, hashed: undefined, offset: address, region };
    }

    const stride = lo === hi ? 0n : linear.factors.reduce(gcd, 0n);
    const last = hashed?.words.at(-1);
    const region = {
      isWild,
      base: hashed ? Number(hashed.byte ? 0 : hashed.size.value) : base?.symbol,
      parent: last && (this.split(last) ? EVERYWHERE : this.locate(last).region),
      lo: stride === 0n ? lo : lo + modulo(linear.constant - lo, stride),
      hi,
      stride,
    };
    return { address, base, hashed, offset, region };
  }

  /** Whether the two have one base, and how far the first then lies after the second. */
  compare(a: Location, b: Location): { readonly haveOneBase: Term; readonly distance: Term } {
    const { t } = this.words;
    if (a.region.isWild || b.region.isWild) return { haveOneBase: t.true, distance: t.sub(a.address, b.address) };
    return { haveOneBase: this.haveOneBase(a, b), distance: t.sub(a.offset, b.offset) };
  }

  areSame(a: Location, b: Location): Term {
    const { t } = this.words;
    if (!mayOverlap(a.region, b.region)) return t.false;
    const { haveOneBase, distance } = this.compare(a, b);
    return t.and(haveOneBase, t.equal(distance, 0));
  }

  private haveOneBase(a: Location, b: Location): Term {
    const { t, hashes } = this.words;
    if (a.base === b.base || a.base === undefined || b.base === undefined) return t.truth(a.base === b.base);
    const [first, second] = [a.hashed, b.hashed];
    if (!first || !second)
      return a.base.symbol === b.base.symbol
        ? t.all(a.base.args.map((arg, i) => t.equal(arg, b.base!.args[i])))
        : t.false;
    if (first.byte || second.byte || first.size !== second.size || first.algorithm !== second.algorithm)
      return hashes.equal(a.base, b.base);
    const [x, y] = [first.words.at(-1), second.words.at(-1)];
    const keys = first.words.slice(0, -1).map((key, i) => hashes.equal(key, second.words[i]));
    if (x && y)
      keys.push(this.split(x) || this.split(y) ? t.equal(x, y) : this.areSame(this.locate(x), this.locate(y)));
    return t.all(keys);
  }

  private isObject(atom: Term): boolean {
    return this.addressing === "objects" && atom.symbol?.pointsTo === "object";
  }

  private isBase(atom: Term): boolean {
    return this.addressing === "objects" ? this.isObject(atom) : this.words.hashes.hashedBy(atom) !== undefined;
  }
}

/** The region of the bytes from each of its locations on. */
export function widened(region: Region, size: bigint): Region {
  return size === 1n || region.isWild ? region : { ...region, hi: region.hi + size - 1n, stride: 1n };
}

export function mayOverlap(a: Region, b: Region): boolean {
  if ((a.isWild || b.isWild) && (a.base !== undefined || b.base !== undefined)) return true;
  if (a.isWild || b.isWild) return (a.lo - b.lo) % gcd(a.stride, b.stride) === 0n;
  if (a.hi < b.lo || b.hi < a.lo) return false;
  const areHashes = typeof a.base === "number" && typeof b.base === "number";
  if (a.base !== b.base && !(areHashes && (a.base === 0 || b.base === 0))) return false;
  const stride = gcd(a.stride, b.stride);
  if (stride > 1n && (a.lo - b.lo) % stride !== 0n) return false;
  return a.parent === undefined || b.parent === undefined || mayOverlap(a.parent, b.parent);
}

export function covers(outer: Region, inner: Region): boolean {
  if (outer.isWild && outer.stride === 1n) return true;
  if (inner.isWild && !outer.isWild) return false;
  if (outer.base !== inner.base || inner.lo < outer.lo || inner.hi > outer.hi) return false;
  if (outer.stride > 1n && gcd(inner.stride, inner.lo - outer.lo) % outer.stride !== 0n) return false;
  return outer.parent === undefined || (inner.parent !== undefined && covers(outer.parent, inner.parent));
}

/** Adds the regions that the set does not cover yet. Gives the same list if there are none. */
export function union(set: readonly Region[], more: readonly Region[]): readonly Region[] {
  for (const region of more) {
    if (set.some((each) => covers(each, region))) continue;
    const rest = set.filter((each) => !covers(region, each));
    const neighbours = rest.filter(({ base, parent }) => base === region.base && parent === region.parent);
    set = [...rest, neighbours.length > 256 ? { ...region, ...neighbours.reduce(hull, region), stride: 1n } : region];
  }
  return set;
}
