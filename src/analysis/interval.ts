import { MAX_WORD, SIGN_BIT, WORD_BITS, lowMask } from "../support/word";

const MODULUS = MAX_WORD + 1n;

/**
 * The words that the integers from `low` to `high` wrap to. The same words can be read as unsigned or as signed
 * numbers, and `unsigned` and `signed` give the bounds under each reading.
 */
export class Interval {
  constructor(
    readonly low: bigint,
    readonly high: bigint,
  ) {}

  static ofBits(bits: number): Interval {
    return bits >= WORD_BITS ? ANY_UNSIGNED : new Interval(0n, lowMask(bits));
  }

  get fitsUnsigned(): boolean {
    return this.low >= 0n && this.high <= MAX_WORD;
  }

  get fitsSigned(): boolean {
    return this.low >= -SIGN_BIT && this.high < SIGN_BIT;
  }

  unsigned(): Interval {
    if (this.fitsUnsigned) return this;
    const shifted = this.shift(this.high < 0n ? MODULUS : -MODULUS);
    return shifted.fitsUnsigned ? shifted : ANY_UNSIGNED;
  }

  signed(): Interval {
    if (this.fitsSigned) return this;
    const shifted = this.shift(this.high < 0n ? MODULUS : -MODULUS);
    return shifted.fitsSigned ? shifted : ANY_SIGNED;
  }

  /** Whichever reading says more, as the form in which to add and multiply. */
  tightest(): Interval {
    if (this.low >= 0n && this.high < SIGN_BIT) return this;
    const signed = this.signed();
    return signed === ANY_SIGNED ? this.unsigned() : signed;
  }

  shift(amount: bigint): Interval {
    return new Interval(this.low + amount, this.high + amount);
  }

  plus(other: Interval): Interval {
    return new Interval(this.low + other.low, this.high + other.high);
  }

  minus(other: Interval): Interval {
    return new Interval(this.low - other.high, this.high - other.low);
  }

  times(other: Interval): Interval {
    if (this.low >= 0n && other.low >= 0n) return new Interval(this.low * other.low, this.high * other.high);
    const corners = [this.low * other.low, this.low * other.high, this.high * other.low, this.high * other.high];
    return new Interval(corners.reduce(least), corners.reduce(greatest));
  }

  /** Both must be in the same reading; so for `within`. */
  hull(other: Interval): Interval {
    return new Interval(least(this.low, other.low), greatest(this.high, other.high));
  }

  /** If they share nothing the code cannot be reached, and either is as true as the other. */
  within(low: bigint, high: bigint): Interval {
    if ((low <= this.low && high >= this.high) || low > this.high || high < this.low || low > high) return this;
    return new Interval(greatest(this.low, low), least(this.high, high));
  }
}

export const ANY_UNSIGNED = new Interval(0n, MAX_WORD);
export const ANY_SIGNED = new Interval(-SIGN_BIT, SIGN_BIT - 1n);

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}
