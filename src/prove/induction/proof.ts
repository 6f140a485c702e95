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
import { type Effort, Invariants } from "./invariants";
import { Observations } from "./observations";
import { relevantTo } from "./relevance";
import type { System } from "./system";
import { type Candidate, Vocabulary } from "./vocabulary";

/** The most guesses that an attempt may have. With more, it guesses at fewer unknowns. */
const MOST_CANDIDATES: Record<Effort, number> = { none: 0, plain: 200, thorough: 900 };

/** The unknowns to guess at: all, those on the way to a failure, or those in the condition that fails. */
type Reach = "all" | "path" | "condition";

export class Proof {
  /** Those that a run may reach, for all that is known so far, each with the guards under which it would. */
  readonly open = new Map<Goal, Term[]>();
  /** The open ones on which the solver gave up. */
  readonly tooHard = new Set<Goal>();
  /** The open ones that a run reaches only if a call lacks gas, which no counterexample can bring about. */
  readonly needGas = new Set<Goal>();
  private readonly families: Families;
  private readonly vocabularies = new Map<Cut, Vocabulary>();
  /** For each attempt: the failures that it ruled out. */
  private readonly refuted = new Map<Invariants, Term[]>();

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
    const candidates = this.candidatesFor(wanted, effort);
    if (effort === "thorough" && candidates.length === 0) return;
    const invariants = new Invariants(machine, this.session, budget, candidates, effort);
    if (!invariants.settle()) return wanted.forEach((goal) => this.tooHard.add(goal));
    this.refuted.set(invariants, []);
    for (const goal of wanted) {
      t.paths.enter(t.paths.root);
      const isReached = t.any(this.open.get(goal)!);
      const answer = invariants.refute(isReached);
      const mayNeedGas = answer === "possible" && effort !== "none" && machine.gasConditions.length > 0;
      if (
        mayNeedGas &&
        isFailure(goal) &&
        invariants.refute(t.all([isReached, ...machine.gasConditions])) === "refuted"
      )
        this.needGas.add(goal);
      if (answer === "unknown") this.tooHard.add(goal);
      else this.tooHard.delete(goal);
      if (answer !== "refuted") continue;
      this.open.delete(goal);
      if (isFailure(goal)) this.refuted.get(invariants)!.push(isReached);
    }
  }

  invariantsUsed(budget: Budget): Invariant[] {
    const used = [...this.refuted].flatMap(([invariants, failures]) => [...invariants.explain(failures, budget)]);
    return describeInvariants(this.system, used);
  }

  private candidatesFor(goals: readonly Goal[], effort: Effort): Candidate[] {
    if (effort === "none") return [];
    const tries: [Reach, boolean][] = [
      ["all", true],
      ["path", true],
      ["path", false],
      ["condition", false],
    ];
    let candidates: Candidate[] = [];
    for (const [reach, isThorough] of tries.slice(effort === "plain" ? 2 : 0)) {
      candidates = this.guess(goals, reach, isThorough);
      if (candidates.length <= MOST_CANDIDATES[effort]) break;
    }
    return candidates;
  }

  private guess(goals: readonly Goal[], reach: Reach, isThorough: boolean): Candidate[] {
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
      const hits = within.flatMap(({ hits }) => hits.filter(({ goal }) => goals.includes(goal)));
      const withCopies = (terms: readonly Term[]): Term[] => [...new Set([...terms, ...terms.map(atHead)])];
      const failures = withCopies(hits.map(({ guard }) => guard));
      const causes = reach === "condition" ? withCopies(hits.map(({ condition }) => condition)) : failures;
      const roots = [...more, ...needs, ...this.rootsOf(cut)];
      const isSeen = (unknown: Term): boolean => !cut.unseen.includes(unknown);
      const matters = reach === "all" ? isSeen : relevantTo(vocabulary, [...causes, ...needs]);
      const seen = new Observations(vocabulary, this.families, withCopies(roots), failures, matters);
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
        const { source, path } = extent as Written;
        return [t.paths.guardOf(path), source.read(t.zero, 1)];
      });
    });
    const scalars = sites.flatMap(({ now }) => now.scalars.filter((scalar, i) => scalar !== head.scalars[i]));
    return [...sites.map(({ path }) => t.paths.guardOf(path)), ...scalars, ...words];
  }
}
