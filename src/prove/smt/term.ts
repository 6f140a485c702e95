import type { Fact, Path } from "./path";

export const enum Kind {
  /** `value`; 0 or 1 if it is a formula. */
  Constant,
  /** `symbol`, applied to `args`. */
  Apply,
  /** `value` plus each of `args` times its factor. */
  Sum,
  Product,
  /** Rounded down. It is 0 where the divisor is not positive, and so is the next. */
  Quotient,
  Remainder,
  /** (condition, then, otherwise) */
  Choice,

  /** `args[0]` is at least `value`. */
  AtLeast,
  Equal,
  Not,
  And,
}

export interface Range {
  readonly lo: bigint;
  readonly hi: bigint;
}

/** What a symbol stands for, if it is an operation that the solver is told about only when it guesses wrongly. */
export interface Meaning {
  /** Makes an application, with the simplifications that are known. */
  build(args: readonly Term[]): Term;
  /** Whether those simplifications hold of these arguments on every path, given that each is a word. */
  admits?(args: readonly Term[]): boolean;
  compute(values: readonly bigint[]): bigint;
  /** The same function in terms that the solver knows, where the arguments are valid. */
  define?(args: readonly Term[]): Term;
}

/** A function that the solver may choose, with results in a range. */
export class FreeSymbol implements Range {
  meaning: Meaning | undefined = undefined;
  /** "object" for the address of a new object in memory, and "any" for what may be the address of any. */
  pointsTo: "object" | "any" | undefined = undefined;

  /** @param birth Orders symbols by when a run brings them about; 0 for those that are fixed for all runs. */
  constructor(
    readonly id: number,
    readonly name: string,
    readonly lo: bigint,
    readonly hi: bigint,
    readonly birth: number,
  ) {}
}

/**
 * An unbounded integer, or a formula. Equal terms are the same object. `lo` and `hi` hold whatever the symbols are;
 * a path may know better.
 */
export class Term implements Range {
  /** The number of low bits that are always zero. */
  zeros = 0;
  /** The latest birth of a symbol in it. */
  birth = 0;
  /** Whether it is made of the address of an object in memory. */
  mayPoint = false;
  /** If it is a tree of choices among constants: how many leaves that has. Otherwise infinite. */
  cases = Infinity;
  /** Formulas that always hold, and that the solver needs wherever this term occurs. */
  axioms: Term[] | undefined = undefined;

  // What `Paths` remembers.
  facts: Fact[] | undefined = undefined;
  rangePath: Path | undefined = undefined;
  range: Range = this;
  /** Of a sum: what is left without the constant and the common factor `scale`. */
  core: Term | undefined = undefined;
  scale = 1n;

  constructor(
    readonly id: number,
    readonly kind: Kind,
    readonly isFormula: boolean,
    readonly args: readonly Term[],
    readonly factors: readonly bigint[],
    readonly value: bigint,
    readonly symbol: FreeSymbol | undefined,
    readonly lo: bigint,
    readonly hi: bigint,
  ) {}

  get isConstant(): boolean {
    return this.kind === Kind.Constant;
  }
}

/** A term as a constant plus multiples of terms that are no sums. */
export interface Linear {
  readonly atoms: readonly Term[];
  readonly factors: readonly bigint[];
  readonly constant: bigint;
}

const ONE = [1n];

export function linearOf(term: Term): Linear {
  if (term.kind === Kind.Sum || term.isConstant)
    return { atoms: term.args, factors: term.factors, constant: term.value };
  return { atoms: [term], factors: ONE, constant: 0n };
}

/** The factor of `atom` in `term`; 0 if it is not one of its summands. */
export function factorIn(term: Term, atom: Term): bigint {
  const { atoms, factors } = linearOf(term);
  return factors[atoms.indexOf(atom)] ?? 0n;
}

/** Visits the terms under the roots that are not in `seen` yet, each after its arguments. */
export function walk(roots: Iterable<Term>, visit: (term: Term) => void, seen = new Set<Term>()): void {
  const pending = [...roots].reverse();
  while (pending.length > 0) {
    const term = pending.at(-1)!;
    const depth = pending.length;
    if (!seen.has(term)) for (const arg of term.args) if (!seen.has(arg)) pending.push(arg);
    if (pending.length > depth) continue;
    pending.pop();
    if (seen.has(term)) continue;
    seen.add(term);
    visit(term);
  }
}

/** The formulas that a conjunction is made of, however it is nested. */
export function conjunctsOf(formula: Term): Term[] {
  const found = new Set<Term>();
  const seen = new Set<Term>();
  for (const pending = [formula]; pending.length > 0;) {
    const next = pending.pop()!;
    if (seen.has(next)) continue;
    seen.add(next);
    if (next.kind === Kind.And) pending.push(...next.args);
    else if (!next.isConstant || next.value === 0n) found.add(next);
  }
  return [...found];
}
