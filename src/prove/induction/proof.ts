/** Tries to show that no run reaches a goal: first with no invariants, then with ever more guesses at them. */
import type { Invariant } from "../../driver/checking";
import { type Goal, isFailure } from "../execute/targets";
import type { Budget, Session } from "../smt/problem";
import type { Term } from "../smt/term";
import { type Written, writesSince } from "../state/log";
import { Guesser } from "./candidates";
import type { Cut, Scope } from "./cut";
import { describeInvariants } from "./describe";
import { Families } from "./families";
import { Invariants } from "./invariants";
import { Observations } from "./observations";
import { relevantTo } from "./relevance";
import type { System } from "./system";
import { type Candidate, Vocabulary } from "./vocabulary";

export type Effort = "none" | "plain" | "thorough";

export class Proof {
  /** Those that a run may reach, for all that is known so far, each with the guards under which it would. */
  readonly open = new Map<Goal, Term[]>();
  /** The open ones on which the solver gave up. */
  readonly tooHard = new Set<Goal>();
  /** The open ones that a run reaches only if a call lacks gas, which no counterexample can bring about. */
  readonly needGas = new Set<Goal>();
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
      const isReached = t.any(this.open.get(goal)!);
      const answer = invariants.refute(isReached);
      const { gasConditions } = machine;
      if (answer === "possible" && effort !== "none" && gasConditions.length > 0 && isFailure(goal))
        if (typeof invariants.refute(t.all([isReached, ...gasConditions])) !== "string") this.needGas.add(goal);
      if (answer === "unknown") this.tooHard.add(goal);
      else this.tooHard.delete(goal);
      if (typeof answer === "string") continue;
      this.open.delete(goal);
      if (isFailure(goal)) this.used.get(invariants)!.push(...answer);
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
    const guess = (
      cut: Cut,
      within: readonly Scope[],
      more: readonly Term[],
      needs: readonly Term[] = [],
    ): Candidate[] => {
      t.paths.enter(t.paths.root);
      if (!this.vocabularies.has(cut)) this.vocabularies.set(cut, new Vocabulary(machine, cut));
      const vocabulary = this.vocabularies.get(cut)!;
      const atHead = vocabulary.asIfAtHead();
      const guards = within.flatMap(({ hits }) =>
        hits.filter(({ goal }) => goals.includes(goal)).map((hit) => hit.guard),
      );
      const failures = [...new Set([...guards, ...guards.map(atHead)])];
      const roots = [...more, ...needs, ...this.rootsOf(cut)];
      const isSeen = (unknown: Term): boolean => !cut.unseen.includes(unknown);
      const matters = isThorough ? isSeen : relevantTo(vocabulary, [...failures, ...needs]);
      const seen = new Observations(vocabulary, this.families, [...roots, ...roots.map(atHead)], failures, matters);
      return new Guesser(vocabulary, this.families, seen).guess(isThorough, mindsOverflow);
    };
    const outer = cuts.flatMap((cut) => guess(cut, scopes, this.rootsOf(cuts[0])));
    const inner = scopes.flatMap((scope) => {
      // What a loop must keep may show only in what comes after it: in other loops, and in the contract's invariants.
      const later = scope.loops.flatMap((loop) => loop.owed.map(({ path }) => t.paths.guardOf(path)));
      const sites = scope.loops.length === 0 ? [] : scope.owed;
      const claims = outer.filter(({ vocabulary, mode }) => vocabulary.cut === cuts[0] && !mode);
      const needs = sites.flatMap((site) => claims.map(({ vocabulary, claim }) => vocabulary.at(site, claim)));
      return scope.loops.flatMap((loop) => guess(loop, [scope], later, needs));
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
        const { at, source, path } = extent as Written;
        return [t.paths.guardOf(path), source.read(t.zero, 1), t.paths.on(path, () => log.unknownAt(at.address))];
      });
    });
    const scalars = sites.flatMap(({ now }) => now.scalars.filter((scalar, i) => scalar !== head.scalars[i]));
    return [...sites.map(({ path }) => t.paths.guardOf(path)), ...scalars, ...words];
  }
}
