/** Writes terms in SMT-LIB, each one once. */
import { floorDivide } from "./integers";
import { Kind, type FreeSymbol, type Term, walk } from "./term";

/** A term cut at constants of which each divides the next: `parts[i]` counts the multiples of `units[i]`. */
interface Digits {
  readonly units: readonly bigint[];
  readonly parts: readonly string[];
}

export class Script {
  /** The terms whose values the solver picks, in the order of their definitions. */
  readonly applications: Term[] = [];
  hasNonlinear = false;
  private readonly seen = new Set<Term>();
  private readonly names = new Map<Term, string>();
  private readonly declared = new Set<FreeSymbol | string>();
  private readonly digits = new Map<Term, Digits[]>();
  /** The divisors that the terms being defined have for each dividend. */
  private divisors = new Map<Term, Set<bigint>>();
  private lines: string[] = [];
  private helperCount = 0;

  /** @param isLinear Whether products and quotients of unknowns are any functions that obey a few laws. */
  constructor(private readonly isLinear: boolean) {}

  /** The commands that define whatever the terms need and is not defined yet, with its axioms. */
  define(roots: readonly Term[]): string {
    const terms: Term[] = [];
    const axioms: Term[] = [];
    const visit = (term: Term): void => {
      terms.push(term);
      if (term.axioms) axioms.push(...term.axioms);
    };
    walk(roots, visit, this.seen);
    for (const axiom of axioms) walk([axiom], visit, this.seen);

    this.lines = [];
    this.divisors = new Map();
    for (const term of terms) {
      const cut = cutOf(term);
      if (cut) this.divisors.set(cut.of, (this.divisors.get(cut.of) ?? new Set<bigint>()).add(cut.from).add(cut.to));
    }
    for (const term of terms) this.names.set(term, this.name(term));
    for (const axiom of axioms) this.lines.push(`(assert ${this.nameOf(axiom)})`);
    return this.lines.join("\n");
  }

  nameOf(term: Term): string {
    return this.names.get(term)!;
  }

  private name(term: Term): string {
    if (term.isConstant) return term.isFormula ? String(term.value === 1n) : numeral(term.value);
    if (term.kind === Kind.AtLeast && isSwitch(term.args[0])) return symbolName(term.args[0].symbol!);
    if (term.kind === Kind.Apply && term.args.length === 0 && !isSwitch(term)) return this.application(term);
    const body = this.body(term);
    this.lines.push(`(define-fun t${term.id} () ${term.isFormula ? "Bool" : "Int"} ${body})`);
    return `t${term.id}`;
  }

  private body(term: Term): string {
    const args = term.args.map((arg) => this.nameOf(arg));
    const list = args.join(" ");
    if (isNonlinear(term)) this.hasNonlinear = true;
    if (this.isLinear && isNonlinear(term)) return this.abstraction(term);
    switch (term.kind) {
      case Kind.Sum:
        return sumOf(args, term.factors, term.value);
      case Kind.Product:
        return `(* ${list})`;
      case Kind.Quotient:
      case Kind.Remainder:
        if (cutOf(term)) return this.cut(term);
        return `(ite (> ${args[1]} 0) (${term.kind === Kind.Quotient ? "div" : "mod"} ${list}) 0)`;
      case Kind.Choice:
        return `(ite ${list})`;
      case Kind.AtLeast:
        return `(>= ${list} ${numeral(term.value)})`;
      case Kind.Equal:
        return `(= ${list} ${numeral(term.value)})`;
      case Kind.Not:
        return `(not ${list})`;
      case Kind.And:
        return `(and ${list})`;
      default:
        return this.application(term);
    }
  }

  private application(term: Term): string {
    const symbol = term.symbol!;
    const name = symbolName(symbol);
    this.applications.push(term);
    if (isSwitch(term)) {
      this.lines.push(`(declare-const ${name} Bool)`);
      return `(ite ${name} 1 0)`;
    }
    if (!this.declared.has(symbol)) this.lines.push(`(declare-fun ${name} (${"Int ".repeat(term.args.length)}) Int)`);
    this.declared.add(symbol);
    const text = term.args.length === 0 ? name : `(${name} ${term.args.map((arg) => this.nameOf(arg)).join(" ")})`;
    this.lines.push(`(assert (<= ${numeral(symbol.lo)} ${text} ${numeral(symbol.hi)}))`);
    return text;
  }

  private abstraction(term: Term): string {
    const [a, b] = term.args.map((arg) => this.nameOf(arg));
    const name = term.kind === Kind.Product ? "product" : term.kind === Kind.Quotient ? "quotient" : "remainder";
    if (!this.declared.has(name)) this.lines.push(`(declare-fun ${name} (Int Int) Int)`);
    this.declared.add(name);
    this.applications.push(term);
    const it = `(${name} ${a} ${b})`;
    const laws = {
      product: `(and (>= ${it} ${a}) (= (= ${a} 0) (= ${it} 0)) (=> (> ${a} 0) (>= ${it} ${b})))`,
      quotient: `(and (<= 0 ${it} ${a}) (= (< ${a} ${b}) (= ${it} 0)) ${this.scalingLaws(term, it)})`,
      remainder: `(and (<= 0 ${it} ${a}) (< ${it} ${b}) (=> (< ${a} ${b}) (= ${it} ${a})))`,
    };
    this.lines.push(`(assert (<= ${numeral(term.lo)} ${it} ${numeral(term.hi)}))`);
    this.lines.push(`(assert (=> (and (>= ${a} 0) (> ${b} 0)) ${laws[name]}))`, `(assert (=> (= ${b} 0) (= ${it} 0)))`);
    return it;
  }

  /** `x * y / z` is on the side of `x` that `y` is on of `z`. */
  private scalingLaws({ args: [dividend, divisor] }: Term, quotient: string): string {
    if (dividend.kind !== Kind.Product) return "";
    const [[x, y], z] = [dividend.args.map((arg) => this.nameOf(arg)), this.nameOf(divisor)];
    const law = (x: string, y: string): string =>
      `(=> (>= ${x} 0) (and (=> (<= ${y} ${z}) (<= ${quotient} ${x})) (=> (>= ${y} ${z}) (>= ${quotient} ${x}))))`;
    return `${law(x, y)} ${law(y, x)}`;
  }

  /** Solvers do badly on many divisions of one number, and well on that number as the sum of its digits. */
  private cut(term: Term): string {
    const { of, from, to } = cutOf(term)!;
    const has = ({ units }: Digits): boolean => units.includes(from) && (to === ENDLESS || units.includes(to));
    const { units, parts } = this.digits.get(of)?.find(has) ?? this.newDigits(of, from, to);
    const wanted = [...units.keys()].filter((i) => units[i] >= from && (to === ENDLESS || units[i] < to));
    return sumOf(
      wanted.map((i) => parts[i]),
      wanted.map((i) => units[i] / from),
      0n,
    );
  }

  private newDigits(of: Term, from: bigint, to: bigint): Digits {
    const units: bigint[] = [];
    for (const unit of new Set([1n, from, to, ...this.divisors.get(of)!]))
      if (unit !== ENDLESS && units.every((other) => other % unit === 0n || unit % other === 0n)) units.push(unit);
    units.sort((a, b) => (a < b ? -1 : 1));
    const whole = this.nameOf(of);
    const [least, most] = [of.lo, of.hi].map((bound) => floorDivide(bound, units.at(-1)!));
    let parts: string[];
    if (units.length === 2 && most - least === 1n) {
      // A sum that wraps at most once is one choice.
      const isHigh = `(>= ${whole} ${numeral(most * units[1])})`;
      const low = (quotient: bigint): string => `(- ${whole} ${numeral(quotient * units[1])})`;
      parts = [`(ite ${isHigh} ${low(most)} ${low(least)})`, `(ite ${isHigh} ${numeral(most)} ${numeral(least)})`];
    } else {
      parts = units.map((unit, i) => {
        const part = `digit_${this.helperCount++}`;
        const [lo, hi] = i + 1 < units.length ? [0n, units[i + 1] / unit - 1n] : [least, most];
        this.lines.push(`(declare-const ${part} Int)`, `(assert (<= ${numeral(lo)} ${part} ${numeral(hi)}))`);
        return part;
      });
      this.lines.push(`(assert (= ${whole} ${sumOf(parts, units, 0n)}))`);
    }
    this.digits.set(of, [...(this.digits.get(of) ?? []), { units, parts }]);
    return { units, parts };
  }
}

const ENDLESS = 0n;

function isNonlinear({ kind, args }: Term): boolean {
  return kind === Kind.Product || ((kind === Kind.Quotient || kind === Kind.Remainder) && !args[1].isConstant);
}

function symbolName({ name, id }: FreeSymbol): string {
  return `${name}_${id}`;
}

/** Whether it is an unknown that is 0 or 1, which costs the solver far less as a truth value. */
function isSwitch({ kind, args, lo, hi }: Term): boolean {
  return kind === Kind.Apply && args.length === 0 && lo === 0n && hi === 1n;
}

/** If the term divides by a constant: it is the digits of `of` from one unit up to another. */
function cutOf({ kind, args: [x, divisor] }: Term): { of: Term; from: bigint; to: bigint } | undefined {
  if ((kind !== Kind.Quotient && kind !== Kind.Remainder) || !divisor.isConstant) return undefined;
  if (kind === Kind.Quotient) return { of: x, from: divisor.value, to: ENDLESS };
  const inner = x.kind === Kind.Quotient ? cutOf(x) : undefined;
  return inner ? { ...inner, to: inner.from * divisor.value } : { of: x, from: 1n, to: divisor.value };
}

function sumOf(names: readonly string[], factors: readonly bigint[], constant: bigint): string {
  const summands = names.map((name, i) => (factors[i] === 1n ? name : `(* ${numeral(factors[i])} ${name})`));
  if (constant !== 0n) summands.push(numeral(constant));
  return summands.length === 1 ? summands[0] : `(+ ${summands.join(" ")})`;
}

function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : String(value);
}
