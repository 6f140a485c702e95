/**
 * Operations that integer arithmetic has no cheap form for. The solver first takes each for any function. Where its
 * answer rests on a wrong result, it is told more.
 */
import type { Model } from "../smt/model";
import type { FreeSymbol, Meaning, Range, Term } from "../smt/term";
import type { Terms } from "../smt/terms";

export class Opaque {
  private readonly symbols = new Map<string, FreeSymbol>();

  constructor(private readonly t: Terms) {}

  /** The name must determine the range and the meaning. */
  apply(name: string, range: Range, args: readonly Term[], meaning: Meaning): Term {
    const { t } = this;
    if (args.every((arg) => arg.isConstant)) return t.of(meaning.compute(args.map((arg) => arg.value)));
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      this.symbols.set(name, (symbol = t.symbol(name, range, true)));
      symbol.meaning = meaning;
    }
    return t.apply(symbol, args);
  }

  /** The arguments of the term, if it applies the operation whose name starts so. */
  argumentsOf(term: Term, prefix: string): readonly Term[] | undefined {
    return term.symbol?.meaning && term.symbol.name.startsWith(prefix) ? term.args : undefined;
  }
}

/** The applications whose result the model has wrong, and has a use for. */
export function wrongIn(model: Model, used: readonly Term[]): Term[] {
  return used.filter((term) => {
    const meaning = term.symbol?.meaning;
    return meaning !== undefined && meaning.compute(model.argumentsOf(term)) !== model.valueOf(term);
  });
}

/** Says that the arguments are as in the model, and what the result then is. */
export function pointOf(t: Terms, model: Model, term: Term): { given: Term; result: Term } {
  const values = model.argumentsOf(term);
  return {
    given: t.all(term.args.map((arg, i) => t.equal(arg, values[i]))),
    result: t.equal(term, term.symbol!.meaning!.compute(values)),
  };
}
