/** `and`, `or` and `xor`. Nearly all of them mask a field or put fields together, which is arithmetic. */
import { bitLength, isPowerOfTwo, lowMask, MAX_WORD, trailingZeros } from "../../support/word";
import { Kind, type Term } from "../smt/term";
import { MOST_CASES, type Terms } from "../smt/terms";
import { type Fields, power } from "./fields";
import type { Opaque } from "./opaque";
import { bitsRange } from "./ranges";

export type Connective = "and" | "or" | "xor";

const COMPUTE: Record<Connective, (a: bigint, b: bigint) => bigint> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

export class Bitwise {
  constructor(
    private readonly t: Terms,
    private readonly opaque: Opaque,
    private readonly fields: Fields,
  ) {}

  apply(connective: Connective, left: Term, right: Term): Term {
    const { t } = this;
    const [a, b] = [left, right].sort((a, b) => Math.sign(b.cases - a.cases) || a.id - b.id);
    if (a === b) return connective === "xor" ? t.zero : a;
    const undone = connective === "xor" && (this.withoutOperand(a, b) ?? this.withoutOperand(b, a));
    if (undone) return undone;
    const [aBits, bBits] = [this.bitsOf(a), this.bitsOf(b)];
    if ((aBits & bBits) === 0n) return connective === "and" ? t.zero : t.add(a, b);
    if ((aBits | bBits) === 1n) return t.choice(this.connect(connective, t.atLeast(a, 1), t.atLeast(b, 1)), 1, 0);
    if (b.cases <= MOST_CASES) return t.byCases(b, (mask) => this.withConstant(connective, a, aBits, mask));

    const zeros = Math.min(a.zeros, b.zeros);
    const width = 8 * Math.ceil((bitLength(aBits | bBits) - zeros) / 8);
    const args = [a, b].map((operand) => t.quotient(operand, power(zeros)));
    return t.mul(power(zeros), this.unknown(connective, args, width));
  }

  /** The operands, if the term is that connective of two words that nothing is known of. */
  operandsOf(connective: Connective, term: Term): readonly Term[] | undefined {
    return this.opaque.argumentsOf(term, connective);
  }

  /** The bits of a word that may be set. */
  bitsOf(term: Term, depth = 6): bigint {
    const { lo, hi } = this.t.rangeOf(term);
    if (lo < 0n || hi > MAX_WORD) return MAX_WORD;
    if (lo === hi) return lo;
    const bits = lowMask(bitLength(hi)) & ~lowMask(term.zeros);
    const { kind, args, factors, value } = term;
    if (depth === 0) return bits;
    if (kind === Kind.Choice) return bits & (this.bitsOf(args[1], depth - 1) | this.bitsOf(args[2], depth - 1));
    if (kind !== Kind.Sum || value < 0n) return bits;
    let union = value;
    for (const [i, atom] of args.entries()) {
      if (factors[i] < 0n || !isPowerOfTwo(factors[i])) return bits;
      const part = this.bitsOf(atom, depth - 1) * factors[i];
      if ((union & part) !== 0n) return bits;
      union |= part;
    }
    return bits & union;
  }

  /** `(x ^ operand) ^ operand` is `x`. */
  private withoutOperand(term: Term, operand: Term): Term | undefined {
    const operands = this.operandsOf("xor", term);
    return operands?.includes(operand) ? operands[1 - operands.indexOf(operand)] : undefined;
  }

  private connect(connective: Connective, a: Term, b: Term): Term {
    const { t } = this;
    return connective === "and" ? t.and(a, b) : connective === "or" ? t.or(a, b) : t.choice(a, t.not(b), b);
  }

  private withConstant(connective: Connective, word: Term, bits: bigint, mask: bigint): Term {
    const { t } = this;
    if (word.isConstant) return t.of(COMPUTE[connective](word.value, mask));
    if (connective === "and") return this.masked(word, bits, mask);
    const outside = t.add(this.masked(word, bits, MAX_WORD ^ mask), mask);
    return connective === "or" ? outside : t.sub(outside, this.masked(word, bits, mask));
  }

  private masked(word: Term, bits: bigint, mask: bigint): Term {
    const { t } = this;
    if ((bits & mask) === bits) return word;
    // A single bit is a choice, so that what is computed from it falls into two cases.
    if (mask === 1n) return t.choice(t.atLeast(t.remainder(word, 2), 1), 1, 0);
    const [runs, units]: [Term[], bigint[]] = [[], []];
    for (let rest = mask & MAX_WORD; rest !== 0n;) {
      const start = trailingZeros(rest);
      const width = trailingZeros((rest >> BigInt(start)) + 1n);
      const isField = start % width === 0;
      runs.push(isField ? this.fields.get(word, t.of(start), width) : this.fields.slice(word, start, width));
      units.push(power(start));
      rest &= ~lowMask(start + width);
    }
    return t.linear(runs, units);
  }

  private unknown(connective: Connective, args: readonly Term[], width: number): Term {
    const { t } = this;
    const range = bitsRange(width);
    const term = this.opaque.apply(`${connective}${width}`, range, args, {
      build: (args) => this.unknown(connective, args, width),
      compute: ([a, b]) => COMPUTE[connective](a, b) & range.hi,
      define: (args) => {
        const bits = Array.from({ length: width }, (_, i) => {
          const [a, b] = args.map((arg) => t.atLeast(this.fields.slice(arg, i, 1), 1));
          return t.choice(this.connect(connective, a, b), power(i), 0);
        });
        return bits.reduce((sum, bit) => t.add(sum, bit));
      },
    });
    if (term.isConstant || term.axioms) return term;
    term.axioms = t.paths.on(t.paths.root, () => {
      const [a, b] = args;
      const both = connective === "and" ? term : this.unknown("and", args, width);
      const law =
        connective === "and"
          ? t.all([t.atMost(term, a), t.atMost(term, b), t.atLeast(t.add(term, range.hi), t.add(a, b))])
          : t.equal(t.linear([term, both], [1n, connective === "or" ? 1n : 2n]), t.add(a, b));
      return [t.implies(t.and(t.within(a, range), t.within(b, range)), law)];
    });
    return term;
  }
}
