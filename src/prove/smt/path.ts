/**
 * The conditions under which code runs, and the ranges that they give to terms.
 *
 * One path is the current one. Terms are simplified with what it knows, so a term that is made there means what was
 * asked for only where the path's conditions hold.
 */
import { ceilDivide, floorDivide, meet, rangeFrom, scaled } from "./integers";
import { Kind, type Range, type Term } from "./term";
import type { Terms } from "./terms";

export class Path {
  readonly depth: number;
  guard: Term | undefined = undefined;

  constructor(
    readonly parent: Path | undefined,
    readonly condition: Term,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }
}

export interface Fact extends Range {
  readonly path: Path;
}

/** Where two paths that exclude each other come together. */
export interface Junction {
  readonly path: Path;
  /** On `path`: whether control came by the first. */
  readonly isFirst: Term;
}

/** How far into a term its range is worked out anew. */
const RANGE_DEPTH = 6;

export class Paths {
  readonly root: Path;
  current: Path;
  /** The current path's ancestors, by depth. */
  private readonly trail: Path[];

  constructor(private readonly t: Terms) {
    this.current = this.root = new Path(undefined, t.true);
    this.root.guard = t.true;
    this.trail = [this.root];
  }

  enter(path: Path): void {
    const { trail } = this;
    this.current = path;
    trail.length = path.depth + 1;
    for (let each = path; trail[each.depth] !== each; each = each.parent!) trail[each.depth] = each;
  }

  /** Whether all that holds on `path` holds on the current one. */
  extends(path: Path): boolean {
    return this.trail[path.depth] === path;
  }

  on<T>(path: Path, work: () => T): T {
    const before = this.current;
    this.enter(path);
    const result = work();
    this.enter(before);
    return result;
  }

  /** Runs `work` where the condition holds too, unless it cannot. */
  under<T>(condition: Term, work: () => T): T | undefined {
    const before = this.current;
    const result = this.assume(condition) ? work() : undefined;
    this.enter(before);
    return result;
  }

  /** Extends the current path. If that is seen to be impossible, it gives false and the path must be left. */
  assume(condition: Term): boolean {
    const known = this.truthOf(condition);
    if (known !== undefined) return known;
    this.enter(new Path(this.current, condition));
    return this.learnTruth(condition, true);
  }

  truthOf(formula: Term): boolean | undefined {
    const { lo, hi } = this.rangeOf(formula);
    return lo === hi ? lo === 1n : undefined;
  }

  rangeOf(term: Term, depth = RANGE_DEPTH): Range {
    if (term.isConstant || this.current === this.root) return term;
    if (term.rangePath === this.current) return term.range;
    this.t.work++;
    let range: Range = term;
    if (depth > 0 && term.kind !== Kind.Apply) {
      const args = term.args.map((arg) => this.rangeOf(arg, depth - 1));
      range = meet(term, rangeFrom(term.kind, args, term.factors, term.value));
    }
    const core = this.t.coreOf(term);
    const fact = core.facts?.findLast(({ path }) => this.extends(path));
    if (fact) range = meet(range, core === term ? fact : scaled(fact, term.scale, term.value));
    // Only a path that cannot be taken gives an empty range.
    if (range.lo > range.hi) range = term;
    if (depth > RANGE_DEPTH / 2) [term.rangePath, term.range] = [this.current, range];
    return range;
  }

  /** Notes a range that holds wherever the current path does. The solver is not told. Gives false if it is empty. */
  learn(term: Term, wanted: Range, depth = RANGE_DEPTH): boolean {
    const before = this.rangeOf(term);
    const { lo, hi } = meet(before, wanted);
    if (lo > hi) return false;
    if (depth === 0 || (lo === before.lo && hi === before.hi) || this.current === this.root) return true;
    term.rangePath = undefined;
    const core = this.t.coreOf(term);
    if (core !== term) return this.learn(core, unscaled({ lo, hi }, term.scale, term.value), depth);
    (term.facts ??= []).push({ path: this.current, lo, hi });
    const [first, second] = term.args;
    if (term.kind === Kind.Quotient && second.isConstant)
      return this.learn(first, { lo: lo * second.value, hi: (hi + 1n) * second.value - 1n }, depth - 1);
    if (term.kind === Kind.Choice && this.truthOf(first) !== undefined)
      return this.learn(term.args[this.truthOf(first) ? 1 : 2], { lo, hi }, depth - 1);
    return term.kind !== Kind.Sum || this.learnOfSummands(term, { lo, hi }, depth - 1);
  }

  /** The formula that holds just where the path is taken. */
  guardOf(path: Path): Term {
    const missing: Path[] = [];
    for (let each = path; each.guard === undefined; each = each.parent!) missing.push(each);
    this.on(this.root, () => {
      for (const each of missing.reverse()) each.guard = this.t.and(each.parent!.guard!, each.condition);
    });
    return path.guard!;
  }

  /** The conditions that `path` adds to an ancestor, in order. */
  since(ancestor: Path, path: Path): Term[] {
    const conditions: Term[] = [];
    for (let each = path; each !== ancestor; each = each.parent!) conditions.push(each.condition);
    return conditions.reverse();
  }

  /** The joined path becomes the current one. */
  join(first: Path, second: Path): Junction {
    const { t } = this;
    let [a, b] = [first, second];
    while (a !== b) [a, b] = a.depth >= b.depth ? [a.parent!, b] : [a, b.parent!];
    const [left, right] = [this.since(a, first), this.since(a, second)];
    this.enter(a);
    const isFork = left.length > 0 && right.length > 0 && t.not(left[0]) === right[0];
    const isFirst = isFork ? left[0] : t.all(left);
    this.enter(new Path(a, t.or(t.all(left), t.all(right))));
    return { path: this.current, isFirst };
  }

  private learnTruth(formula: Term, holds: boolean): boolean {
    const { kind, args, value } = formula;
    if (kind === Kind.Not) return this.learnTruth(args[0], !holds);
    if (formula.isConstant) return (value === 1n) === holds;
    if (kind === Kind.AtLeast)
      return this.learn(args[0], holds ? { lo: value, hi: args[0].hi } : { lo: args[0].lo, hi: value - 1n });
    if (kind === Kind.Equal) {
      const { lo, hi } = this.rangeOf(args[0]);
      const rest = { lo: lo === value ? lo + 1n : lo, hi: hi === value ? hi - 1n : hi };
      if (!this.learn(args[0], holds ? { lo: value, hi: value } : rest)) return false;
    } else if (holds) {
      if (!args.every((arg) => this.learnTruth(arg, true))) return false;
    } else {
      const open = args.filter((arg) => this.truthOf(arg) !== true);
      if (open.length === 1 && !this.learnTruth(open[0], false)) return false;
    }
    return this.learn(formula, holds ? this.t.true : this.t.false);
  }

  /** Each summand is what the sum leaves of the others. */
  private learnOfSummands(sum: Term, range: Range, depth: number): boolean {
    const parts = sum.args.map((atom, i) => scaled(this.rangeOf(atom), sum.factors[i], 0n));
    const [lo, hi] = parts.reduce(([lo, hi], part) => [lo + part.lo, hi + part.hi], [0n, 0n]);
    return sum.args.every((atom, i) => {
      const left = { lo: range.lo - (hi - parts[i].hi), hi: range.hi - (lo - parts[i].lo) };
      return this.learn(atom, unscaled(left, sum.factors[i], 0n), depth);
    });
  }
}

/** The integers that `factor` and `addend` take into the range. */
function unscaled({ lo, hi }: Range, factor: bigint, addend: bigint): Range {
  const [from, to] = factor < 0n ? [hi, lo] : [lo, hi];
  return { lo: ceilDivide(from - addend, factor), hi: floorDivide(to - addend, factor) };
}
