/** The EVM's arithmetic, on integers. A word is a term whose value is in [0, 2^256) wherever its path is taken. */
import { evaluate } from "../../ir/evaluate";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { abs } from "../../sema/types";
import { MAX_WORD, toWord, WORD_BITS } from "../../support/word";
import { max } from "../smt/integers";
import type { Path } from "../smt/path";
import type { Range, Term } from "../smt/term";
import { MOST_CASES, type Terms } from "../smt/terms";
import { Bitwise } from "./bitwise";
import { Fields, power } from "./fields";
import { Hashes } from "./hashes";
import { Opaque } from "./opaque";
import { MODULUS, WORD } from "./ranges";

const MOST_FACTORS = 8n;

export class Words {
  readonly fields: Fields;
  readonly hashes: Hashes;
  readonly opaque: Opaque;
  private readonly bitwise: Bitwise;
  /** The last `signextend`. */
  private extension:
    { readonly of: Term; readonly bits: number; readonly result: Term; readonly path: Path } | undefined;

  constructor(readonly t: Terms) {
    this.opaque = new Opaque(t);
    this.fields = new Fields(t, this.opaque);
    this.bitwise = new Bitwise(t, this.opaque, this.fields);
    this.hashes = new Hashes(t, this.opaque, this.fields);
  }

  /** An operation for which `isArithmetic` holds. */
  compute(op: Op, args: readonly Term[]): Term {
    const { t } = this;
    const [a, b, c] = args;
    const open = args.findIndex((arg) => !arg.isConstant);
    if (open < 0) return t.of(evaluate(op, toWord(a.value), b && toWord(b.value), c && toWord(c.value))!);
    if (args.reduce((cases, arg) => cases * arg.cases, 1) <= MOST_CASES)
      return t.byCases(args[open], (value) => this.compute(op, args.with(open, t.of(value))));
    switch (op) {
      case Op.Add:
        return this.wrap(t.add(a, b));
      case Op.Sub:
        return this.wrap(t.sub(a, b));
      case Op.Mul:
        return this.wrap(t.mul(this.nearestZero(a), this.nearestZero(b)));
      case Op.Div:
        return this.unlessZero(b, () => t.quotient(a, b));
      case Op.Mod:
        return this.unlessZero(b, () => t.remainder(a, b));
      case Op.SDiv:
      case Op.SMod:
        return this.unlessZero(b, () => this.divideSigned(op, this.signed(a), this.signed(b)));
      case Op.AddMod:
        return this.unlessZero(c, () => t.remainder(t.add(a, b), c));
      case Op.MulMod:
        return this.unlessZero(c, () => t.remainder(t.mul(a, b), c));
      case Op.Exp:
        return this.exponential(a, b);
      case Op.SignExtend:
        return this.bySmall(op, args, 31n, (byte) => (byte >= 31n ? b : this.signExtend(b, 8 * Number(byte) + 8)));
      case Op.Lt:
        return this.fromTruth(t.less(a, b));
      case Op.Gt:
        return this.fromTruth(t.less(b, a));
      case Op.SLt:
        return this.fromTruth(t.less(this.signed(a), this.signed(b)));
      case Op.SGt:
        return this.fromTruth(t.less(this.signed(b), this.signed(a)));
      case Op.Eq:
        return this.fromTruth(this.equal(a, b));
      case Op.IsZero:
        return this.fromTruth(t.not(this.isTrue(a)));
      case Op.And:
      case Op.Or:
      case Op.Xor:
        return this.bitwise.apply(op === Op.And ? "and" : op === Op.Or ? "or" : "xor", a, b);
      case Op.Not:
        return t.sub(MAX_WORD, a);
      case Op.Byte:
        return t.branch(
          t.less(a, 32),
          () => this.fields.get(b, t.linear([a], [-8n], 248n), 8),
          () => t.zero,
        );
      case Op.Shl:
      case Op.Shr:
      case Op.Sar:
        return this.bySmall(op, args, 256n, (bits) => this.shift(op, bits, b));
      default:
        return this.unknown(op, args, ([word]) => this.leadingZeros(word));
    }
  }

  /** `shr`, left open rather than written out for each distance, as it will seldom matter. */
  openShift(bits: Term, word: Term): Term {
    if (word === this.t.zero) return word;
    return this.bySmall(Op.Shr, [bits, word], 256n, (count) => this.shift(Op.Shr, count, word), -1n);
  }

  wrap(integer: Term): Term {
    return this.t.remainder(integer, MODULUS);
  }

  /** The integer that the low bits of a word are in two's complement. */
  signed(word: Term, bits = WORD_BITS): Term {
    const { t } = this;
    const half = power(bits - 1);
    return t.sub(t.remainder(t.add(word, half), 2n * half), half);
  }

  fromTruth(formula: Term): Term {
    return this.t.choice(formula, 1, 0);
  }

  isTrue(word: Term): Term {
    const { t, bitwise } = this;
    const either = bitwise.operandsOf("or", t.coreOf(word));
    if (either && word.value === 0n) return t.any(either.map((operand) => this.isTrue(operand)));
    const unlike = bitwise.operandsOf("xor", word);
    return t.not(unlike ? this.equal(unlike[0], unlike[1]) : t.equal(word, 0));
  }

  equal(a: Term, b: Term): Term {
    const { t, extension } = this;
    // This is how code asks whether a signed number fits its type.
    const [of, result] = extension && t.paths.extends(extension.path) ? [extension.of, extension.result] : [];
    if ((a === of && b === result) || (b === of && a === result))
      return t.within(this.signed(of), signedRange(extension!.bits));
    return this.hashes.equal(a, b);
  }

  private signExtend(word: Term, bits: number): Term {
    const result = this.wrap(this.signed(word, bits));
    this.extension = { of: word, bits, result, path: this.t.paths.current };
    return result;
  }

  /** Of the two integers that a word may stand for, the one that is known to be smaller. */
  private nearestZero(word: Term): Term {
    const signed = this.signed(word);
    const { lo, hi } = this.t.rangeOf(signed);
    return 4n * max(abs(lo), abs(hi)) < this.t.rangeOf(word).hi ? signed : word;
  }

  private unlessZero(divisor: Term, divide: () => Term): Term {
    return this.t.branch(this.t.unequal(divisor, 0), divide, () => this.t.zero);
  }

  private divideSigned(op: Op, a: Term, b: Term): Term {
    const { t } = this;
    const negatedIf = (isNegative: Term, number: Term): Term => t.choice(isNegative, t.sub(0, number), number);
    const [aIsNegative, bIsNegative] = [t.less(a, 0), t.less(b, 0)];
    const [x, y] = [negatedIf(aIsNegative, a), negatedIf(bIsNegative, b)];
    if (op === Op.SMod) return this.wrap(negatedIf(aIsNegative, t.remainder(x, y)));
    return this.wrap(negatedIf(t.choice(aIsNegative, t.not(bIsNegative), bIsNegative), t.quotient(x, y)));
  }

  private shift(op: Op, bits: bigint, word: Term): Term {
    const { t } = this;
    if (op === Op.Shl) return this.wrap(t.mul(power(bits), word));
    if (op === Op.Sar) return this.wrap(t.quotient(this.signed(word), power(bits)));
    // Code tests several numbers at once for being small.
    const either = this.bitwise.operandsOf("or", word);
    if (either) return this.bitwise.apply("or", this.shift(op, bits, either[0]), this.shift(op, bits, either[1]));
    return t.quotient(word, power(bits));
  }

  private exponential(base: Term, exponent: Term): Term {
    const { t } = this;
    const raise = (number: Term, count: bigint): Term => {
      if (number.isConstant) return this.compute(Op.Exp, [number, t.of(count)]);
      const factor = this.nearestZero(number);
      return this.wrap(Array.from({ length: Number(count) }).reduce((all: Term) => t.mul(all, factor), t.one));
    };
    if (exponent.isConstant && exponent.value <= MOST_FACTORS) return raise(base, exponent.value);
    return this.unknown(Op.Exp, [base, exponent], ([base, exponent], itself) => {
      const most = base.isConstant ? BigInt(WORD_BITS) : 2n;
      const beyond = t.choice(t.atMost(base, 1), base, base.isConstant && base.value % 2n === 0n ? 0 : itself);
      return this.enumerate(exponent, { lo: 0n, hi: most }, beyond, (count) => raise(base, count));
    });
  }

  private leadingZeros(word: Term): Term {
    let result = this.t.zero;
    for (let zeros = 1; zeros <= WORD_BITS; zeros++)
      result = this.t.choice(this.t.less(word, power(WORD_BITS - zeros)), zeros, result);
    return result;
  }

  /** An operation whose first argument has the same effect from `most` on. */
  private bySmall(op: Op, args: readonly Term[], most: bigint, at: (value: bigint) => Term, mostCases = 32n): Term {
    const { t } = this;
    const [small] = args;
    const bounded = (value: bigint): Term => at(value < 0n || value > most ? most : value);
    if (small.cases <= MOST_CASES) return t.byCases(small, bounded);
    const { lo, hi } = t.rangeOf(small);
    if (lo >= most) return at(most);
    const range = { lo: max(lo, 0n), hi: hi < most ? hi : most };
    if ((range.hi - range.lo) >> BigInt(small.zeros) <= mostCases)
      return this.enumerate(small, range, bounded(hi), bounded);
    return this.unknown(op, args, ([small, word]) =>
      this.enumerate(small, { lo: 0n, hi: most }, this.compute(op, [t.of(most), word]), (value) =>
        this.compute(op, [t.of(value), word]),
      ),
    );
  }

  private enumerate(term: Term, { lo, hi }: Range, otherwise: Term, at: (value: bigint) => Term): Term {
    let result = otherwise;
    for (let value = hi; value >= lo; value--) {
      const isIt = this.t.equal(term, value);
      if (isIt !== this.t.false) result = this.t.choice(isIt, at(value), result);
    }
    return result;
  }

  private unknown(op: Op, args: readonly Term[], define: (args: readonly Term[], itself: Term) => Term): Term {
    return this.opaque.apply(OPS[op].name, WORD, args, {
      build: (args) => this.compute(op, args),
      compute: ([a, b = 0n]) => evaluate(op, toWord(a), toWord(b))!,
      define: (args) => define(args, this.unknown(op, args, define)),
    });
  }
}

export function signedRange(bits: number): Range {
  return { lo: -power(bits - 1), hi: power(bits - 1) - 1n };
}
