/**
 * Division by a positive constant. Shifts, masks and wrapping are all written with it, so these rules are what takes
 * a word apart into the fields that it was put together from.
 */
import { floorDivide, gcd, modulo } from "./integers";
import { Kind, linearOf, type Term } from "./term";
import type { Terms } from "./terms";

/** How many choices deep a field of a packed word is looked for. */
const MOST_CHOICES = 48;
const WORD_MODULUS = 1n << 256n;

export function quotientBy(t: Terms, x: Term, divisor: bigint, choices = { left: MOST_CHOICES }): Term {
  if (divisor === 1n) return x;
  const { lo, hi } = t.rangeOf(x);
  if (floorDivide(lo, divisor) === floorDivide(hi, divisor)) return t.of(floorDivide(lo, divisor));
  const [first, second, third] = x.args;
  if (x.kind === Kind.Choice && choices.left-- > 0)
    return t.choice(first, quotientBy(t, second, divisor, choices), quotientBy(t, third, divisor, choices));
  if (x.kind === Kind.Quotient && second.isConstant) return quotientBy(t, first, divisor * second.value);
  if (x.kind === Kind.Remainder && second.isConstant && second.value % divisor === 0n && !wrapsOnce(t, x))
    return remainderBy(t, quotientBy(t, first, divisor), second.value / divisor);
  if (x.kind === Kind.Sum) {
    const whole = split(t, x, divisor);
    if (whole.high !== t.zero && !whole.high.isConstant)
      return t.add(whole.high, quotientBy(t, whole.low, divisor, choices));
    const part = splitBelow(t, x, divisor);
    if (part) return quotientBy(t, part.high, divisor / part.unit, choices);
  }
  return t.make(Kind.Quotient, [x, t.of(divisor)]);
}

export function remainderBy(t: Terms, whole: Term, divisor: bigint, choices = { left: MOST_CHOICES }): Term {
  if (isMultiple(whole, 1n, divisor)) return t.zero;
  const direct = withoutDivision(t, whole, divisor);
  if (direct) return direct;
  const x = congruent(t, whole, divisor);
  if (x !== whole) return remainderBy(t, x, divisor, choices);
  const [first, second, third] = x.args;
  if (x.kind === Kind.Choice && choices.left-- > 0)
    return t.choice(first, remainderBy(t, second, divisor, choices), remainderBy(t, third, divisor, choices));
  const part = x.kind === Kind.Sum ? splitBelow(t, x, divisor) : undefined;
  if (part) return t.linear([remainderBy(t, part.high, divisor / part.unit, choices), part.low], [part.unit, 1n]);
  return t.make(Kind.Remainder, [x, t.of(divisor)]);
}

/** The remainder, if the quotient is known. */
function withoutDivision(t: Terms, x: Term, divisor: bigint): Term | undefined {
  const { lo, hi } = t.rangeOf(x);
  const quotient = floorDivide(lo, divisor);
  return quotient === floorDivide(hi, divisor) ? t.sub(x, quotient * divisor) : undefined;
}

/** A word that may have wrapped is best left whole: a later check often shows that it has not. */
function wrapsOnce(t: Terms, { args: [x, modulus] }: Term): boolean {
  const { lo, hi } = t.rangeOf(x);
  return modulus.value === WORD_MODULUS && hi - lo < 2n * WORD_MODULUS;
}

/** A simpler term with the same remainder. */
export function congruent(t: Terms, x: Term, divisor: bigint): Term {
  const { atoms, factors, constant } = linearOf(x);
  const inner = atoms.map((atom, i) => {
    if (isMultiple(atom, factors[i], divisor)) return t.zero;
    const [dividend, modulus] = atom.args;
    const isRedundant = atom.kind === Kind.Remainder && modulus.isConstant;
    return isRedundant && (modulus.value * factors[i]) % divisor === 0n ? dividend : atom;
  });
  // The constant nearest to zero, so that adding the word for -1 is subtracting 1.
  const rest = modulo(constant, divisor);
  return t.linear(inner, factors, 2n * rest > divisor ? rest - divisor : rest);
}

function isMultiple(term: Term, factor: bigint, divisor: bigint): boolean {
  return (factor << BigInt(term.zeros)) % divisor === 0n;
}

interface Split {
  readonly unit: bigint;
  readonly high: Term;
  readonly low: Term;
}

/** Writes a sum as `high * unit + low`, with the summands that are no multiples of the unit in `low`. */
function split(t: Terms, { args, factors, value }: Term, unit: bigint): Split {
  const highs = factors.map((factor) => (factor % unit === 0n ? factor / unit : 0n));
  const lows = factors.map((factor) => (factor % unit === 0n ? 0n : factor));
  const low = t.linear(args, lows, value);
  const carry = floorDivide(t.rangeOf(low).lo, unit);
  return { unit, high: t.linear(args, highs, carry), low: t.sub(low, carry * unit) };
}

/** A split by the greatest proper factor of the divisor that leaves `low` below it. */
function splitBelow(t: Terms, sum: Term, divisor: bigint): Split | undefined {
  const units = new Set(sum.factors.map((factor) => gcd(factor, divisor)));
  for (const unit of [...units].sort((a, b) => (a < b ? 1 : -1))) {
    if (unit === 1n || unit === divisor) continue;
    const parts = split(t, sum, unit);
    if (t.rangeOf(parts.low).hi < unit) return parts;
  }
  return undefined;
}
