/** Parts of words. */
import { lowMask, WORD_BITS } from "../../support/word";
import { Kind, type Term } from "../smt/term";
import { MOST_CASES, type Terms } from "../smt/terms";
import type { Opaque } from "./opaque";
import { bitsRange, WORD } from "./ranges";

const MOST_CHOICES = 24;

export function power(bits: number | bigint): bigint {
  return 1n << BigInt(bits);
}

export class Fields {
  constructor(
    private readonly t: Terms,
    private readonly opaque: Opaque,
  ) {}

  slice(word: Term, offset: number, width: number): Term {
    const { t } = this;
    return t.remainder(t.quotient(word, power(offset)), power(width));
  }

  /** The field at an offset that is a multiple of its width, unless that is constant. */
  get(word: Term, offset: Term, width: number, choices = { left: MOST_CHOICES }): Term {
    const { t } = this;
    const inner = (from: Term): Term => this.get(from, offset, width, choices);
    const set = this.opaque.argumentsOf(word, `set${width}_`);
    if (set && (!offset.isConstant || offset.value % BigInt(width) === 0n))
      return t.choice(t.equal(offset, set[1]), set[2], inner(set[0]));
    if (word.kind === Kind.Choice && choices.left-- > 0)
      return t.choice(word.args[0], inner(word.args[1]), inner(word.args[2]));
    const at = (from: Term, bit: bigint): Term => this.slice(from, Number(bit), width);
    if (offset.cases <= MOST_CASES) return t.byCases(offset, (bit) => (isOffset(bit) ? at(word, bit) : t.zero));
    if (word.isConstant) return this.byOffset(offset, width, t.zero, (bit) => at(word, bit));
    return this.opaque.apply(`get${width}_`, bitsRange(width), [word, offset], {
      build: ([word, offset]) => this.get(word, offset, width),
      admits: ([, offset]) => isOffset(offset.hi, width) && power(offset.zeros) % BigInt(width) === 0n,
      compute: ([word, bit]) => (isOffset(bit, width) ? (word >> bit) & lowMask(width) : 0n),
      define: ([word, offset]) => this.byOffset(offset, width, t.zero, (bit) => at(word, bit)),
    });
  }

  set(word: Term, offset: Term, width: number, value: Term): Term {
    const { t } = this;
    const field = t.remainder(value, power(width));
    const at = (from: Term, bit: bigint, to: Term): Term => {
      const above = power(bit + BigInt(width));
      return t.linear([t.quotient(from, above), to, t.remainder(from, power(bit))], [above, power(bit), 1n]);
    };
    const isOpaque = this.opaque.argumentsOf(word, `set${width}_`) && offset.value % BigInt(width) === 0n;
    if (offset.isConstant && !isOpaque) return isOffset(offset.value) ? at(word, offset.value, field) : word;
    return this.opaque.apply(`set${width}_`, WORD, [word, offset, field], {
      build: ([word, offset, field]) => this.set(word, offset, width, field),
      admits: () => false,
      compute: ([word, bit, field]) => {
        const changed = isOffset(bit, width) ? (word & ~(lowMask(width) << bit)) | (field << bit) : word;
        return BigInt.asUintN(WORD_BITS, changed);
      },
      define: ([word, offset, field]) => this.byOffset(offset, width, word, (bit) => at(word, bit, field)),
    });
  }

  /** Of two numbers of `count` bytes: the first `taken` bytes of one, and the rest of the other. */
  splice(first: Term, rest: Term, taken: Term, count: number): Term {
    const { t } = this;
    const { lo, hi } = t.rangeOf(taken);
    if (hi <= 0n || first === rest) return rest;
    if (lo >= count) return first;
    const at = (high: Term, low: Term, bytes: bigint): Term => {
      const unit = power(8n * (BigInt(count) - bytes));
      return t.linear([t.quotient(high, unit), t.remainder(low, unit)], [unit, 1n]);
    };
    if (lo === hi) return at(first, rest, lo);
    const spliced = this.opaque.apply(`splice${count}`, bitsRange(8 * count), [first, rest, taken], {
      build: ([first, rest, taken]) => this.splice(first, rest, taken, count),
      admits: () => false,
      compute: ([first, rest, taken]) => {
        const low = lowMask(8 * (count - Math.min(count, Math.max(0, Number(taken)))));
        return ((first & ~low) | (rest & low)) & lowMask(8 * count);
      },
      define: ([first, rest, taken]) => {
        let result = first;
        for (let bytes = count - 1; bytes >= 0; bytes--)
          result = t.choice(t.atMost(taken, bytes), at(first, rest, BigInt(bytes)), result);
        return result;
      },
    });
    return t.choice(t.atLeast(taken, count), first, t.choice(t.atMost(taken, 0), rest, spliced));
  }

  private byOffset(offset: Term, width: number, otherwise: Term, at: (bit: bigint) => Term): Term {
    let result = otherwise;
    for (let bit = 0; bit + width <= WORD_BITS; bit += width)
      result = this.t.choice(this.t.equal(offset, bit), at(BigInt(bit)), result);
    return result;
  }
}

function isOffset(bit: bigint, width = 1): boolean {
  return bit >= 0n && bit + BigInt(width) <= WORD_BITS && bit % BigInt(width) === 0n;
}
