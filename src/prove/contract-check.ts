/** Decides the goals of one contract, trying what is cheap before what is dear. */
import type { CheckSettings, Invariant, Scenario } from "../driver/checking";
import type { ContractDefinition } from "../syntax/tree";
import type { Program, Survey } from "./execute/program";
import { type Goal, isFailure } from "./execute/targets";
import type { Effort } from "./induction/invariants";
import { Proof } from "./induction/proof";
import { System } from "./induction/system";
import type { Bounds } from "./search/explorer";
import { History } from "./search/history";
import type { Replayer } from "./search/replay";
import { Search } from "./search/search";
import { Budget, type Session } from "./smt/problem";
import { Undecided } from "./smt/terms";

export interface Surroundings {
  readonly program: Program;
  readonly settings: CheckSettings;
  readonly session: Session;
  /** Absent if no failure is to be searched for. */
  readonly replayer: (() => Replayer) | undefined;
  progress(activity: string): void;
  fails(goal: Goal, scenario: Scenario): void;
}

/** The solver's work at an effort of 1: for one query, and for a stage, besides what each open goal adds to that. */
const [QUERY_WORK, STAGE_WORK, GOAL_WORK] = [1_000_000, 3_000_000, 100_000];
/** A contract gets the work of so many stages in all. */
const STAGES = 4;
/** The work of making terms: for a proof, and for a search. */
const [PROOF_TERMS, SEARCH_TERMS] = [30_000_000, 3_000_000];
const MOST_STEPS = 24;

export class ContractCheck {
  /** Why each goal that is neither proved nor refuted is so. */
  readonly undecided = new Map<Goal, Undecided>();
  private readonly effort: number;
  private budget: Budget | undefined = undefined;
  private proof: Proof | undefined = undefined;
  private readonly searches = new Map<string, Search | undefined>();
  private readonly unconfirmed = new Set<Goal>();

  constructor(
    private readonly around: Surroundings,
    private readonly contract: ContractDefinition,
    private readonly survey: Survey,
  ) {
    this.effort = around.settings.effort ?? 1;
  }

  async run(goals: readonly Goal[]): Promise<void> {
    const { progress, settings } = this.around;
    const unproved = new Undecided("no invariant was found that proves it, and no run that fails");
    for (const goal of goals) if (this.survey.spans.has(goal.node)) this.undecided.set(goal, unproved);
    if (this.undecided.size === 0) return;
    const rounds = settings.loopRounds ?? 3;

    progress("reading the code");
    this.attempt(() => this.encode());
    this.prove("none");
    await this.search({ rounds, callbacks: 0, isAligned: true }, 2);
    progress("looking for invariants");
    this.prove("plain");
    progress("looking for failures");
    await this.search({ rounds, callbacks: 0, isAligned: true }, 5);
    if (this.anyHistory((it) => it.explorer.mayCallBack))
      await this.search({ rounds, callbacks: 1, isAligned: true }, 5);
    progress("looking for more invariants");
    this.prove("thorough");
    progress("looking for longer failures");
    await this.search({ rounds, callbacks: 0, isAligned: true }, MOST_STEPS);
    const mayLoopLonger = settings.loopRounds === undefined && this.anyHistory((it) => it.explorer.wasCut);
    if (mayLoopLonger) await this.search({ rounds: 12, callbacks: 0, isAligned: true }, 4);
    if (mayLoopLonger) await this.search({ rounds: 110, callbacks: 0, isAligned: false }, 2);
    if (this.anyHistory((it) => it.explorer.mayCallBack))
      await this.search({ rounds, callbacks: 3, isAligned: true }, 5);

    for (const [goal, reason] of this.undecided) {
      const better = reason === unproved && this.reasonFor(goal);
      if (better) this.undecided.set(goal, new Undecided(better));
    }
  }

  invariantsUsed(): Invariant[] {
    const budget = new Budget(this.effort * STAGE_WORK, this.effort * QUERY_WORK, this.around.settings.timeout);
    let invariants: Invariant[] = [];
    this.attempt(() => (invariants = this.proof?.invariantsUsed(budget) ?? []));
    return invariants;
  }

  private reasonFor(goal: Goal): string | undefined {
    if (this.proof?.needGas.has(goal)) return "it can fail only if a call runs out of gas";
    if (this.unconfirmed.has(goal)) return "a run that seems to fail did not fail on the EVM";
    return this.proof?.tooHard.has(goal) ? "the solver reached its limit" : undefined;
  }

  /** The failures that a further proof or search may decide. */
  private openFailures(): Goal[] {
    return [...this.undecided.keys()].filter((goal) => isFailure(goal) && !this.proof?.needGas.has(goal));
  }

  private encode(): void {
    const { program, settings, session } = this.around;
    const system = new System(program, this.survey, settings.trustsCallees, PROOF_TERMS * this.effort);
    system.encode(this.contract);
    this.proof = new Proof(system, session);
  }

  private prove(effort: Effort): void {
    const { proof, undecided } = this;
    // Whether a condition is constant is not worth a thorough search.
    const goals = effort === "thorough" ? this.openFailures() : [...undecided.keys()];
    this.attempt(() => proof?.attempt(goals, effort, this.newBudget()));
    for (const goal of goals) if (proof && !proof.open.has(goal)) undecided.delete(goal);
  }

  private async search(bounds: Bounds, steps: number): Promise<void> {
    const { program, settings, session, replayer, fails } = this.around;
    const open = (): Goal[] => this.openFailures();
    if (replayer === undefined || open().length === 0) return;
    const key = JSON.stringify(bounds);
    if (!this.searches.has(key)) {
      const limits = { trustsCallees: settings.trustsCallees, mostWork: SEARCH_TERMS * this.effort };
      this.searches.set(
        key,
        new Search(new History(program, this.survey, this.contract, bounds, limits), session, replayer),
      );
    }
    const search = this.searches.get(key);
    const budget = this.newBudget();
    const found = (goal: Goal, scenario: Scenario): void => void [this.undecided.delete(goal), fails(goal, scenario)];
    try {
      while (search && search.history.length < steps && open().length > 0 && !budget.isSpent)
        if (!(await search.deepen(open(), budget, found))) break;
    } catch (thrown) {
      if (!(thrown instanceof Undecided)) throw thrown;
      this.searches.set(key, undefined);
    }
    for (const goal of search?.unconfirmed.keys() ?? []) this.unconfirmed.add(goal);
  }

  private anyHistory(test: (history: History) => boolean): boolean {
    return [...this.searches.values()].some((search) => search && test(search.history));
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof Undecided)) throw thrown;
      for (const goal of this.undecided.keys()) this.undecided.set(goal, thrown);
    }
  }

  private newBudget(): Budget {
    const work = this.effort * (STAGE_WORK + GOAL_WORK * this.undecided.size);
    this.budget ??= new Budget(STAGES * work, QUERY_WORK * this.effort, this.around.settings.timeout);
    return this.budget.part(work);
  }
}
