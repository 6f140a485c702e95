import { floorDivide, modulo } from "./integers";
import { Kind, type FreeSymbol, type Term, walk } from "./term";

/** Values for all symbols. Where the solver gave none, it is the least in the symbol's range. */
export class Model {
  private readonly values = new Map<Term, bigint>();
  private readonly seen = new Set<Term>();
  private readonly tables = new Map<FreeSymbol, Map<string, bigint>>();

  /** @param given The value of each application in the problem, arguments first. */
  constructor(readonly given: ReadonlyMap<Term, bigint>) {
    for (const [term, value] of given) {
      const { symbol } = term;
      if (symbol)
        this.tables.set(
          symbol,
          (this.tables.get(symbol) ?? new Map<string, bigint>()).set(this.argumentsOf(term).join(), value),
        );
      this.values.set(term, value);
      this.seen.add(term);
    }
  }

  valueOf(term: Term): bigint {
    if (!this.seen.has(term)) walk([term], (each) => this.values.set(each, this.compute(each)), this.seen);
    return this.values.get(term)!;
  }

  holds(formula: Term): boolean {
    return this.valueOf(formula) === 1n;
  }

  argumentsOf({ args }: Term): bigint[] {
    return args.map((arg) => this.valueOf(arg));
  }

  private compute(term: Term): bigint {
    const { kind, symbol, value, factors } = term;
    const args = this.argumentsOf(term);
    const [a, b, c] = args;
    switch (kind) {
      case Kind.Constant:
        return value;
      case Kind.Apply:
        return this.tables.get(symbol!)?.get(args.join()) ?? symbol!.meaning?.compute(args) ?? symbol!.lo;
      case Kind.Sum:
        return args.reduce((sum, arg, i) => sum + arg * factors[i], value);
      case Kind.Product:
        return a * b;
      case Kind.Quotient:
        return b > 0n ? floorDivide(a, b) : 0n;
      case Kind.Remainder:
        return b > 0n ? modulo(a, b) : 0n;
      case Kind.Choice:
        return a === 1n ? b : c;
      case Kind.AtLeast:
        return BigInt(a >= value);
      case Kind.Equal:
        return BigInt(a === value);
      case Kind.Not:
        return 1n - a;
      case Kind.And:
        return BigInt(!args.includes(0n));
    }
  }
}
