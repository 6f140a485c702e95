/** Makes terms, as simple as the current path allows. Most of a proof happens here, before any solver is asked. */
import { abs } from "../../sema/types";
import { trailingZeros } from "../../support/word";
import { quotientBy, remainderBy } from "./division";
import { ceilDivide, floorDivide, gcd, modulo, rangeFrom } from "./integers";
import { Paths } from "./path";
import { Kind, linearOf, type Range, FreeSymbol, Term } from "./term";

export type Operand = Term | bigint | number;

/** Thrown when the checker cannot go on with a contract. Its message completes "It is unknown because…". */
export class Undecided extends Error {
  constructor(
    message: string,
    readonly isUnsupported = false,
  ) {
    super(message);
  }
}

/** A tree of choices among more constants is not taken apart. */
export const MOST_CASES = 40;
const MOST_TERMS = 1_500_000;
const ALL_ZEROS = 1024;
const NONE: readonly never[] = [];

export class Terms {
  private readonly interned = new Map<string | bigint, Term>();
  private symbolCount = 0;
  /** Terms made, ranges worked out and instructions run: a measure of time that repeats. */
  private work = 0;
  readonly false = new Term(0, Kind.Constant, true, NONE, NONE, 0n, undefined, 0n, 0n);
  readonly true = new Term(1, Kind.Constant, true, NONE, NONE, 1n, undefined, 1n, 1n);
  readonly zero = this.of(0);
  readonly one = this.of(1);
  readonly paths = new Paths(this);

  constructor(private readonly mostWork = Infinity) {}

  addWork(): void {
    if (++this.work > this.mostWork) throw new Undecided("the code is too large for the limit on work");
  }

  /** The birth of the next symbol. */
  get now(): number {
    return this.symbolCount + 1;
  }

  symbol(name: string, { lo, hi }: Range, isFixed = false): FreeSymbol {
    const id = ++this.symbolCount;
    return new FreeSymbol(id, name, lo, hi, isFixed ? 0 : id);
  }

  apply(symbol: FreeSymbol, args: readonly Term[] = NONE): Term {
    return this.make(Kind.Apply, args, NONE, 0n, symbol);
  }

  of(operand: Operand): Term {
    if (typeof operand === "object") return operand;
    const value = BigInt(operand);
    let term = this.interned.get(value);
    if (term === undefined) {
      term = new Term(this.interned.size + 2, Kind.Constant, false, NONE, NONE, value, undefined, value, value);
      term.zeros = zerosOf(value);
      term.cases = 1;
      this.interned.set(value, term);
    }
    return term;
  }

  rangeOf(term: Term): Range {
    return this.paths.rangeOf(term);
  }

  /** Whether the current path is seen to imply the formula. */
  knows(formula: Term): boolean {
    return this.paths.truthOf(formula) === true;
  }

  /** A constant, if the current path leaves the term one value. */
  settled(term: Term): Term {
    const { lo, hi } = this.rangeOf(term);
    return lo !== hi ? term : term.isFormula ? this.truth(lo === 1n) : this.of(lo);
  }

  linear(terms: readonly Term[], factors: readonly bigint[], addend = 0n): Term {
    const totals = new Map<Term, bigint>();
    terms.forEach((term, i) => {
      const part = linearOf(term);
      addend += factors[i] * part.constant;
      part.atoms.forEach((atom, j) => totals.set(atom, (totals.get(atom) ?? 0n) + factors[i] * part.factors[j]));
    });
    const atoms = [...totals.keys()].filter((atom) => totals.get(atom) !== 0n).sort((a, b) => a.id - b.id);
    if (atoms.length === 0) return this.of(addend);
    if (atoms.length === 1 && addend === 0n && totals.get(atoms[0]) === 1n) return atoms[0];
    const merged = atoms.map((atom) => totals.get(atom)!);
    return this.make(Kind.Sum, atoms, merged, addend);
  }

  add(a: Operand, b: Operand): Term {
    return this.linear([this.of(a), this.of(b)], [1n, 1n]);
  }

  sub(a: Operand, b: Operand): Term {
    return this.linear([this.of(a), this.of(b)], [1n, -1n]);
  }

  mul(left: Operand, right: Operand): Term {
    const [a, b] = [this.of(left), this.of(right)].sort((a, b) => Math.sign(a.cases - b.cases) || a.id - b.id);
    if (a.isConstant) return this.linear([b], [a.value]);
    if (a.cases <= MOST_CASES) return this.byCases(a, (value) => this.mul(value, b));
    return this.make(Kind.Product, [a, b]);
  }

  quotient(a: Term, divisor: Operand): Term {
    const b = this.of(divisor);
    if (b.isConstant) return b.value > 0n ? quotientBy(this, a, b.value) : this.zero;
    if (b.cases <= MOST_CASES) return this.byCases(b, (value) => this.quotient(a, value));
    const factor = a === b ? this.one : a.kind === Kind.Product && a.args[1 - a.args.indexOf(b)];
    return factor ? this.choice(this.atLeast(b, 1), factor, 0) : this.make(Kind.Quotient, [a, b]);
  }

  remainder(a: Term, divisor: Operand): Term {
    const b = this.of(divisor);
    if (b.isConstant) return b.value > 0n ? remainderBy(this, a, b.value) : this.zero;
    if (b.cases <= MOST_CASES) return this.byCases(b, (value) => this.remainder(a, value));
    const isMultiple = a === b || (a.kind === Kind.Product && a.args.includes(b));
    return isMultiple ? this.zero : this.make(Kind.Remainder, [a, b]);
  }

  choice(condition: Term, then: Operand, otherwise: Operand): Term {
    let [a, b] = [this.of(then), this.of(otherwise)];
    const known = this.paths.truthOf(condition);
    if (known !== undefined || a === b) return known ? a : b;
    if (condition.kind === Kind.Not) return this.choice(condition.args[0], b, a);
    if (a.isFormula) return this.or(this.and(condition, a), this.and(this.not(condition), b));
    if (a.kind === Kind.Choice && a.args[0] === condition) a = a.args[1];
    if (b.kind === Kind.Choice && b.args[0] === condition) b = b.args[2];
    return a === b ? a : this.make(Kind.Choice, [condition, a, b]);
  }

  /** Like `choice`, but each side is made only if it is possible, and knows that it was chosen. */
  branch(condition: Term, then: () => Term, otherwise: () => Term): Term {
    const a = this.paths.under(condition, then);
    if (a === undefined) return otherwise();
    const b = this.paths.under(this.not(condition), otherwise);
    return b === undefined ? a : this.choice(condition, a, b);
  }

  /** Applies `work` to each constant that a term with few `cases` can be. */
  byCases(term: Term, work: (value: bigint) => Term): Term {
    const [first, then, otherwise] = term.args;
    if (term.isConstant) return work(term.value);
    if (term.kind === Kind.Sum) return this.byCases(first, (value) => work(value * term.factors[0] + term.value));
    return this.choice(first, this.byCases(then, work), this.byCases(otherwise, work));
  }

  truth(holds: boolean): Term {
    return holds ? this.true : this.false;
  }

  atLeast(a: Operand, b: Operand): Term {
    const difference = this.sub(a, b);
    const { lo, hi } = this.rangeOf(difference);
    if (lo >= 0n || hi < 0n) return this.truth(lo >= 0n);
    const core = this.coreOf(difference);
    if (core === difference) return this.bound(core, 0n);
    const { scale, value } = difference;
    if (scale > 0n) return this.bound(core, ceilDivide(-value, scale));
    return this.not(this.bound(core, floorDivide(value, -scale) + 1n));
  }

  atMost(a: Operand, b: Operand): Term {
    return this.atLeast(b, a);
  }

  less(a: Operand, b: Operand): Term {
    return this.not(this.atLeast(a, b));
  }

  within(term: Term, { lo, hi }: Range): Term {
    return this.and(this.atLeast(term, lo), this.atMost(term, hi));
  }

  equal(a: Operand, b: Operand): Term {
    const difference = this.sub(a, b);
    const { lo, hi } = this.rangeOf(difference);
    if (lo > 0n || hi < 0n || lo === hi) return this.truth(lo === 0n && hi === 0n);
    const core = this.coreOf(difference);
    if (core === difference) return this.equalTo(core, 0n);
    const { scale, value } = difference;
    return value % scale === 0n ? this.equalTo(core, -value / scale) : this.false;
  }

  unequal(a: Operand, b: Operand): Term {
    return this.not(this.equal(a, b));
  }

  not(formula: Term): Term {
    if (formula.isConstant) return this.truth(formula === this.false);
    return formula.kind === Kind.Not ? formula.args[0] : this.make(Kind.Not, [formula]);
  }

  and(a: Term, b: Term): Term {
    return this.all([a, b]);
  }

  or(a: Term, b: Term): Term {
    return this.any([a, b]);
  }

  implies(a: Term, b: Term): Term {
    return this.or(this.not(a), b);
  }

  all(formulas: readonly Term[]): Term {
    const open = new Set<Term>();
    for (const formula of formulas) {
      const known = this.paths.truthOf(formula);
      if (known === false) return this.false;
      if (known === undefined) open.add(formula);
    }
    const args = [...open].sort((a, b) => a.id - b.id);
    if (args.some((arg) => arg.kind === Kind.Not && open.has(arg.args[0]))) return this.false;
    return args.length > 1 ? this.make(Kind.And, args) : (args[0] ?? this.true);
  }

  any(formulas: readonly Term[]): Term {
    return this.not(this.all(formulas.map((formula) => this.not(formula))));
  }

  /** The term that has the same form over other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    const [a, b, c] = args;
    switch (term.kind) {
      case Kind.Constant:
        return term;
      case Kind.Apply:
        return term.symbol!.meaning?.build(args) ?? this.apply(term.symbol!, args);
      case Kind.Sum:
        return this.linear(args, term.factors, term.value);
      case Kind.Product:
        return this.mul(a, b);
      case Kind.Quotient:
        return this.quotient(a, b);
      case Kind.Remainder:
        return this.remainder(a, b);
      case Kind.Choice:
        return this.choice(a, b, c);
      case Kind.AtLeast:
        return this.atLeast(a, term.value);
      case Kind.Equal:
        return this.equal(a, term.value);
      case Kind.Not:
        return this.not(a);
      case Kind.And:
        return this.all(args);
    }
  }

  /** Simplifies the top of a term again, with what has been learnt since it was made. */
  refine(term: Term, depth = 4): Term {
    if (depth === 0 || term.isFormula || term.kind <= Kind.Apply) return this.settled(term);
    const args = term.args.map((arg) => this.refine(arg, depth - 1));
    return this.settled(this.rebuild(term, args));
  }

  /** A sum without its constant and its common factor, and with a positive first factor. Any other term itself. */
  coreOf(term: Term): Term {
    if (term.kind !== Kind.Sum) return term;
    if (term.core === undefined) {
      const scale = term.factors.reduce(gcd, 0n) * (term.factors[0] < 0n ? -1n : 1n);
      const factors = term.factors.map((factor) => factor / scale);
      [term.core, term.scale] = [this.linear(term.args, factors), scale];
    }
    return term.core;
  }

  /** With no simplification, unless it can have only one value. */
  make(kind: Kind, args: readonly Term[], factors: readonly bigint[] = NONE, value = 0n, symbol?: FreeSymbol): Term {
    this.addWork();
    let key = `${kind} ${symbol?.id ?? value.toString(32)}`;
    for (const arg of args) key += ` ${arg.id}`;
    for (const factor of factors) key += ` ${factor.toString(32)}`;
    let term = this.interned.get(key);
    if (term !== undefined) return term;
    if (this.interned.size > MOST_TERMS) throw new Undecided("the contract is too large for the checker's memory");
    const { lo, hi } = symbol ?? rangeFrom(kind, args, factors, value);
    const isFormula = kind >= Kind.AtLeast;
    if (lo === hi) return isFormula ? this.truth(lo === 1n) : this.of(lo);
    term = new Term(this.interned.size + 2, kind, isFormula, args, factors, value, symbol, lo, hi);
    term.birth = args.reduce((birth, arg) => Math.max(birth, arg.birth), symbol?.birth ?? 0);
    term.mayPoint = !isFormula && (symbol?.pointsTo !== undefined || args.some((arg) => arg.mayPoint));
    if (kind === Kind.Choice) {
      term.zeros = Math.min(args[1].zeros, args[2].zeros);
      term.cases = args[1].cases + args[2].cases;
    } else if (kind === Kind.Sum) {
      term.zeros = args.reduce((zeros, arg, i) => Math.min(zeros, arg.zeros + zerosOf(factors[i])), zerosOf(value));
      if (args.length === 1) term.cases = args[0].cases;
    } else if (kind === Kind.Remainder) term.zeros = Math.min(args[0].zeros, args[1].zeros);
    this.interned.set(key, term);
    return term;
  }

  private bound(core: Term, least: bigint): Term {
    const [first, second, third] = core.args;
    if (core.kind === Kind.Quotient && second.isConstant) return this.atLeast(first, least * second.value);
    if (isWorthSplitting(core)) return this.choice(first, this.atLeast(second, least), this.atLeast(third, least));
    return this.make(Kind.AtLeast, [core], NONE, least);
  }

  private equalTo(core: Term, value: bigint): Term {
    const [first, second, third] = core.args;
    if (zerosOf(value) < core.zeros) return this.false;
    if (isWorthSplitting(core)) return this.choice(first, this.equal(second, value), this.equal(third, value));
    if (core.kind === Kind.Remainder && second.isConstant) {
      const { lo, hi } = this.rangeOf(first);
      const least = lo + modulo(value - lo, second.value);
      if (least + second.value > hi) return this.equal(first, least);
    }
    // At the ends of the range an equation is a bound, so that `x != 0` and `x > 0` are one formula.
    if (value === core.lo) return this.atMost(core, value);
    if (value === core.hi) return this.atLeast(core, value);
    return this.settled(this.make(Kind.Equal, [core], NONE, value));
  }
}

function isWorthSplitting({ kind, args, cases }: Term): boolean {
  return kind === Kind.Choice && (cases <= MOST_CASES || args[1].isConstant || args[2].isConstant);
}

function zerosOf(value: bigint): number {
  return value === 0n ? ALL_ZEROS : trailingZeros(abs(value));
}
