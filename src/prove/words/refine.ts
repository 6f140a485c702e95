/** Asks the solver, and tells it more of the opaque operations for as long as its answers misuse them. */
import type { Model } from "../smt/model";
import type { Answer, Problem } from "../smt/problem";
import { Kind, type Term } from "../smt/term";
import { pointOf, wrongIn } from "./opaque";
import { WORD } from "./ranges";
import type { Words } from "./words";

const MOST_ROUNDS = 6;
/** In one round. */
const MOST_DEFINITIONS = 6;

export class Refiner {
  private readonly done = new Set<string>();

  constructor(
    private readonly words: Words,
    readonly problem: Problem,
    /** Formulas that hold where the problem has applications that were not given to this function yet. */
    private readonly instantiate: (applications: readonly Term[]) => Term[] = () => [],
  ) {}

  /** A model may still be one that no run has. */
  check(assumptions: readonly Term[], share = 1, rounds = MOST_ROUNDS): Answer {
    this.complete(assumptions);
    let answer = this.problem.check(assumptions, share);
    for (let round = 0; round < rounds && answer.kind === "sat"; round++) {
      if (!this.correct(answer.model, assumptions)) break;
      this.complete([]);
      const next = this.problem.check(assumptions, share);
      if (next.kind === "unknown") break;
      answer = next;
    }
    return answer;
  }

  /** Tells the solver what the model has wrong. Says if there was anything. */
  correct(model: Model, assumptions: readonly Term[]): boolean {
    const lemmas = this.lemmas(model, usedIn(model, assumptions));
    this.problem.assert(lemmas);
    return lemmas.length > 0;
  }

  /** Fixes the inputs of the operations that the model has wrong, hashes among them, and says their true results. */
  pins(model: Model, assumptions: readonly Term[]): Term[] {
    const { t, hashes } = this.words;
    const used = usedIn(model, assumptions);
    const varying = used.flatMap((term) => {
      const hashed = hashes.hashedBy(term);
      return (hashed?.byte && hashes.pointOf(model, hashed)) || [];
    });
    const points = [...wrongIn(model, used).map((term) => pointOf(t, model, term)), ...varying];
    const wrong = points.filter(({ result }) => !model.holds(result));
    this.problem.assert(wrong.map(({ given, result }) => t.implies(given, result)));
    return wrong.map(({ given }) => given);
  }

  /** Makes the formulas known to the problem, with the instances that they call for. */
  complete(assumptions: readonly Term[]): void {
    this.problem.mention(assumptions);
    // Instances may bring new applications. Two rounds reach those that lie behind one call or loop more.
    for (let round = 0; round < 3; round++) this.problem.assert(this.instantiate(this.problem.applications));
  }

  private lemmas(model: Model, used: readonly Term[]): Term[] {
    const { t, hashes } = this.words;
    const isNew = ({ symbol, id }: Term): boolean =>
      symbol!.meaning!.define !== undefined && !this.done.has(String(id));
    const definitions = wrongIn(model, used)
      .filter(isNew)
      .slice(0, MOST_DEFINITIONS)
      .map((term) => {
        this.done.add(String(term.id));
        const definition = term.symbol!.meaning!.define!(term.args);
        const isValid = t.all([t.within(definition, term), ...term.args.map((arg) => t.within(arg, WORD))]);
        return t.implies(isValid, t.equal(term, definition));
      });
    return [...definitions, ...hashes.lemmas(model, used, this.done)];
  }
}

/** The applications that the truth of the formulas rests on in this model. */
function usedIn(model: Model, formulas: readonly Term[]): Term[] {
  const seen = new Set(formulas);
  for (const term of seen) {
    let { args } = term;
    if (term.kind === Kind.Choice) args = [args[0], args[model.holds(args[0]) ? 1 : 2]];
    else if (term.kind === Kind.And && !model.holds(term)) args = [args.find((arg) => !model.holds(arg))!];
    for (const arg of [...args, ...(term.axioms ?? [])]) seen.add(arg);
  }
  return [...seen].filter(({ kind }) => kind === Kind.Apply).sort((a, b) => a.id - b.id);
}
