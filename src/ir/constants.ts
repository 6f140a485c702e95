import { bitLength } from "../support/word";
import { Op } from "./op";
import { Value } from "./value";

/** Sums and differences of a few numbers below this are still V8's small integers. */
const SMALL_LIMIT = 1 << 30;
const BIG_SMALL_LIMIT = BigInt(SMALL_LIMIT);
const NO_ARGUMENTS: Value[] = [];

/** Interns the constants of one compilation, so that equal constants are the same `Value` in every function. */
export class Constants {
  private readonly small = new Map<number, Value>();
  /** V8 hashes a bigint by its lowest 64 bits, which left-aligned words share; their digits make a better key. */
  private readonly large = new Map<string, Value>();
  private count = 0;
  readonly zero = this.of(0);
  readonly one = this.of(1);

  /** The number must be a word: not negative, and below 2^256. */
  of(number: bigint | number): Value {
    if (typeof number === "bigint" ? number < BIG_SMALL_LIMIT : number < SMALL_LIMIT) {
      const key = Number(number);
      let value = this.small.get(key);
      if (value === undefined) this.small.set(key, (value = this.create(BigInt(key), key)));
      return value;
    }
    const key = number.toString(16);
    let value = this.large.get(key);
    if (value === undefined) this.large.set(key, (value = this.create(BigInt(number), -1)));
    return value;
  }

  private create(word: bigint, small: number): Value {
    if (word !== BigInt.asUintN(256, word)) throw new RangeError(`${word} is not a word`);
    const value = new Value(-++this.count, Op.Const, NO_ARGUMENTS, null, null);
    value.word = word;
    value.aux = small;
    value.bits = bitLength(word);
    return value;
  }
}
