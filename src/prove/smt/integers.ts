/** Arithmetic on integers and on their ranges. */
import { abs, greatestCommonDivisor } from "../../sema/types";
import { Kind, type Range } from "./term";

export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return quotient * b !== a && a < 0n !== b < 0n ? quotient - 1n : quotient;
}

export function ceilDivide(a: bigint, b: bigint): bigint {
  return -floorDivide(-a, b);
}

export function modulo(a: bigint, b: bigint): bigint {
  return a - b * floorDivide(a, b);
}

export function gcd(a: bigint, b: bigint): bigint {
  return abs(greatestCommonDivisor(a, b));
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function hull(a: Range, b: Range): Range {
  return { lo: min(a.lo, b.lo), hi: max(a.hi, b.hi) };
}

export function meet(a: Range, b: Range): Range {
  return { lo: max(a.lo, b.lo), hi: min(a.hi, b.hi) };
}

export function scaled({ lo, hi }: Range, factor: bigint, addend: bigint): Range {
  const [a, b] = [lo * factor + addend, hi * factor + addend];
  return factor < 0n ? { lo: b, hi: a } : { lo: a, hi: b };
}

const TRUE: Range = { lo: 1n, hi: 1n };
const FALSE: Range = { lo: 0n, hi: 0n };
const EITHER: Range = { lo: 0n, hi: 1n };

/** The range of a term that is neither a constant nor an application, from those of its arguments. */
export function rangeFrom(kind: Kind, args: readonly Range[], factors: readonly bigint[], value: bigint): Range {
  const [a, b] = args;
  switch (kind) {
    case Kind.Sum: {
      let [lo, hi] = [value, value];
      factors.forEach((factor, i) => {
        lo += factor * (factor < 0n ? args[i].hi : args[i].lo);
        hi += factor * (factor < 0n ? args[i].lo : args[i].hi);
      });
      return { lo, hi };
    }
    case Kind.Product:
      return hull(scaled(a, b.lo, 0n), scaled(a, b.hi, 0n));
    case Kind.Quotient: {
      const [least, most] = [max(b.lo, 1n), max(b.hi, 1n)];
      const [lo, hi] = [floorDivide(a.lo, a.lo < 0n ? least : most), floorDivide(a.hi, a.hi < 0n ? most : least)];
      return b.lo > 0n ? { lo, hi } : hull({ lo, hi }, FALSE);
    }
    case Kind.Remainder:
      return { lo: 0n, hi: a.lo < 0n ? max(b.hi - 1n, 0n) : min(a.hi, max(b.hi - 1n, 0n)) };
    case Kind.Choice:
      return a.lo === 1n ? b : a.hi === 0n ? args[2] : hull(b, args[2]);
    case Kind.AtLeast:
      return a.lo >= value ? TRUE : a.hi < value ? FALSE : EITHER;
    case Kind.Equal:
      return value < a.lo || value > a.hi ? FALSE : a.lo === a.hi ? TRUE : EITHER;
    case Kind.Not:
      return scaled(a, -1n, 1n);
    default:
      return args.some(({ hi }) => hi === 0n) ? FALSE : args.every(({ lo }) => lo === 1n) ? TRUE : EITHER;
  }
}
