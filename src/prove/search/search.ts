/** Looks for failures in ever longer histories, so that the first one found is a shortest. */
import type { Scenario } from "../../driver/checking";
import { Feature } from "../../source/language";
import type { Goal } from "../execute/targets";
import type { Model } from "../smt/model";
import { type Budget, Problem, type Session } from "../smt/problem";
import type { Term } from "../smt/term";
import { Refiner } from "../words/refine";
import { counterexampleOf } from "./counterexample";
import type { History } from "./history";
import type { Replayer } from "./replay";
import { signOf } from "./signs";

/** How often a goal is tried with other values after a run that did not replay. */
const MOST_ATTEMPTS = 5;

export class Search {
  /** The goals for which a run was found that the EVM did not confirm, with how often. */
  readonly unconfirmed = new Map<Goal, number>();

  constructor(
    readonly history: History,
    private readonly session: Session,
    private readonly replayer: () => Replayer,
  ) {}

  /** Tries histories one step longer than before. Says if there were any. */
  async deepen(
    goals: readonly Goal[],
    budget: Budget,
    found: (goal: Goal, scenario: Scenario) => void,
  ): Promise<boolean> {
    const { t, words } = this.history.machine;
    const hits = this.history.extend();
    t.paths.enter(t.paths.root);
    const guards = new Map<Goal, Term>();
    for (const goal of goals) {
      const guard = t.any(hits?.filter((hit) => hit.goal === goal).map(({ guard }) => guard) ?? []);
      if (guard !== t.false && (this.unconfirmed.get(goal) ?? 0) < MOST_ATTEMPTS) guards.set(goal, guard);
    }
    for (const [goal, guard] of guards) {
      const refiner = new Refiner(words, new Problem(this.session, budget));
      const scenario = await this.reach(goal, guard, refiner);
      if (scenario) found(goal, scenario);
    }
    return hits !== undefined;
  }

  private async reach(goal: Goal, guard: Term, refiner: Refiner): Promise<Scenario | undefined> {
    const { wishes } = this.history.messages;
    let pins: Term[] = [];
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      // What the solver makes up for an opaque operation seldom matters to the failure.
      const rounds = attempt === 0 ? 0 : undefined;
      const answer = refiner.check([guard, ...pins], 1, rounds);
      if (answer.kind === "unsat" && pins.length > 0) pins = [];
      else if (answer.kind !== "sat") break;
      else {
        const model = wishes.grant(refiner, [guard, ...pins], answer.model, rounds);
        const scenario = await this.confirm(goal, model);
        if (scenario) return scenario;
        // The solver may have made up a hash. Its input is kept, and the rest must fit the true value.
        if (attempt === 0 && refiner.correct(model, [guard])) continue;
        const more = refiner.pins(model, [guard]);
        if (more.length === 0 || attempt === MOST_ATTEMPTS - 1)
          this.unconfirmed.set(goal, (this.unconfirmed.get(goal) ?? 0) + 1);
        if (more.length === 0) break;
        pins = more;
      }
    }
    return undefined;
  }

  private async confirm(goal: Goal, model: Model): Promise<Scenario | undefined> {
    const { program } = this.history.machine;
    const wraps = !program.model.languageOf(goal.node).has(Feature.CheckedArithmetic);
    const sign = signOf(goal, wraps ? program.targets.arithmetic.get(goal.node) : undefined);
    let tried = "";
    // Only code that looks at the calldata itself can tell the two encodings apart.
    for (const isCompact of [true, false]) {
      const run = this.history.runIn(model, isCompact);
      const counterexample = counterexampleOf(run, program.fork);
      const text = JSON.stringify(counterexample);
      if (text === tried) break;
      tried = text;
      if (await this.replayer().fails(counterexample, sign)) return { counterexample, steps: run.steps };
    }
    return undefined;
  }
}
