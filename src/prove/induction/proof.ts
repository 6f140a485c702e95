/** Tries to show that no run reaches a goal: first with no invariants, then with ever more guesses at them. */
import type { Invariant } from "../../driver/checking";
import type { Goal } from "../execute/targets";
import type { Budget, Session } from "../smt/problem";
import type { Term } from "../smt/term";
import { type Written, writesSince } from "../state/log";
import { Guesser } from "./candidates";
import type { Cut, Scope } from "./cut";
import { describeInvariants } from "./describe";
import { Families } from "./families";
import { Invariants } from "./invariants";
import { Observations } from "./observations";
import type { System } from "./system";
import { type Candidate, Vocabulary } from "./vocabulary";

export type Effort = "none" | "plain" | "thorough";

export class Proof {
  /** Those that a run may reach, for all that is known so far, each with the guards under which it would. */
  readonly open = new Map<Goal, Term[]>();
  /** The open ones on which the solver gave up. */
  readonly tooHard = new Set<Goal>();
  private readonly families: Families;
  private readonly vocabularies = new Map<Cut, Vocabulary>();
  private readonly used = new Map<Invariants, Candidate[]>();

  constructor(
    private readonly system: System,
    private readonly session: Session,
  ) {
    this.families = new Families(system.machine);
    for (const { goal, guard } of system.scopes.flatMap(({ hits }) => hits))
      this.open.set(goal, [...(this.open.get(goal) ?? []), guard]);
  }

  attempt(goals: readonly Goal[], effort: Effort, budget: Budget): void {
    const { machine } = this.system;
    const { t } = machine;
    const wanted = goals.filter((goal) => this.open.has(goal));
    if (wanted.length === 0) return;
    const candidates = effort === "none" ? [] : this.guess(wanted, effort === "thorough");
    if (effort === "thorough" && candidates.length === 0) return;
    const invariants = new Invariants(machine, this.session, budget, candidates, effort === "none");
    if (!invariants.settle()) return wanted.forEach((goal) => this.tooHard.add(goal));
    this.used.set(invariants, []);
    for (const goal of wanted) {
      t.paths.enter(t.paths.root);
      const answer = invariants.refute(t.any(this.open.get(goal)!));
      if (answer === "unknown") this.tooHard.add(goal);
      else this.tooHard.delete(goal);
      if (typeof answer === "string") continue;
      this.open.delete(goal);
      if (goal.kind !== "true" && goal.kind !== "false") this.used.get(invariants)!.push(...answer);
    }
  }

  invariantsUsed(): Invariant[] {
    const used = [...this.used].flatMap(([invariants, candidates]) => [...invariants.closureOf(candidates)]);
    return describeInvariants(this.system, used);
  }

  private guess(goals: readonly Goal[], isThorough: boolean): Candidate[] {
    const { scopes, cuts, machine } = this.system;
    const { t } = machine;
    const mindsOverflow = goals.some(({ kind }) => kind === "overflow" || kind === "underflow");
    const guess = (cut: Cut, within: readonly Scope[], more: readonly Term[]): Candidate[] => {
      t.paths.enter(t.paths.root);
      if (!this.vocabularies.has(cut)) this.vocabularies.set(cut, new Vocabulary(machine, cut));
      const vocabulary = this.vocabularies.get(cut)!;
      const failures = within.flatMap(({ hits }) =>
        hits.filter(({ goal }) => goals.includes(goal)).map((hit) => hit.guard),
      );
      const seen = new Observations(vocabulary, this.families, [...more, ...this.rootsOf(cut)], failures);
      return new Guesser(vocabulary, this.families, seen).guess(isThorough, mindsOverflow);
    };
    const outer = cuts.flatMap((cut) => guess(cut, scopes, this.rootsOf(cuts[0])));
    const inner = scopes.flatMap((scope) => {
      // What a loop must keep may show only in what comes after it.
      const later = scope.loops.flatMap((loop) => loop.owed.map(({ path }) => t.paths.guardOf(path)));
      return scope.loops.flatMap((loop) => guess(loop, [scope], later));
    });
    return [...outer, ...inner];
  }

  /** All that the code has worked out on its way to the sites where the cut is owed. */
  private rootsOf({ head, owed, start, spaces }: Cut): Term[] {
    const { t } = this.system.machine;
    const sites = owed.filter((site) => site !== start);
    const words = head.logs.flatMap((log, i) => {
      if (log.kind !== "forgotten") return [];
      const ends = sites.map(({ now }) => now.logs[i]);
      return writesSince(log, ends).flatMap((extent) => {
        if (!("source" in extent) || spaces[i].unit !== "word") return [];
        const { at, source } = extent as Written;
        return [source.read(t.zero, 1), log.unknownAt(at.address)];
      });
    });
    const scalars = sites.flatMap(({ now }) => now.scalars.filter((scalar, i) => scalar !== head.scalars[i]));
    return [...sites.map(({ path }) => t.paths.guardOf(path)), ...scalars, ...words];
  }
}
