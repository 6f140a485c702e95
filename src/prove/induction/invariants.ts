/**
 * Finds the greatest set of candidates that is inductive: each one holds wherever it is owed, if all hold wherever they
 * are assumed. A candidate that is seen to fail is dropped, and what rested on it is looked at again.
 */
import type { Machine } from "../execute/machine";
import { type Budget, Problem, type Session } from "../smt/problem";
import type { Term } from "../smt/term";
import type { Assumption, Site } from "./cut";
import { Query } from "./query";
import type { Candidate, Vocabulary } from "./vocabulary";

/** Of a budget's work for one query: what a single candidate gets, once all together were too hard. */
const SHARE_OF_ONE = 0.1;

/**
 * With "none" the solver's first answer stands, although it may misuse an opaque operation. With "plain" invariants are
 * proved without the laws of multiplication.
 */
export type Effort = "none" | "plain" | "thorough";

interface Debt {
  readonly vocabulary: Vocabulary;
  readonly site: Site;
  /** The candidates that the last proof of it used; absent if it is still to be proved. */
  used: readonly Candidate[] | undefined;
}

export class Invariants {
  /** Each with the condition by which a query assumes it. */
  private readonly selectors = new Map<Candidate, Term>();
  private readonly alive = new Map<Vocabulary, Set<Candidate>>();
  private readonly flags = new Map<Term, [Vocabulary, Assumption][]>();
  private readonly debts: Debt[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly session: Session,
    private budget: Budget,
    candidates: readonly Candidate[],
    private readonly effort: Effort,
  ) {
    for (const candidate of candidates) {
      this.selectors.set(candidate, machine.freshTruth("holds"));
      const { vocabulary } = candidate;
      this.alive.set(vocabulary, (this.alive.get(vocabulary) ?? new Set<Candidate>()).add(candidate));
    }
    for (const vocabulary of this.alive.keys()) {
      for (const site of vocabulary.cut.owed) this.debts.push({ vocabulary, site, used: undefined });
      for (const site of vocabulary.cut.assumed) {
        const [unknown] = site.flag.args;
        this.flags.set(unknown, [...(this.flags.get(unknown) ?? []), [vocabulary, site]]);
      }
    }
  }

  /** Says whether it finished within the budget. If not, nothing may be asked of it. */
  settle(): boolean {
    for (let debt; (debt = this.debts.find(({ used }) => used === undefined));) {
      this.machine.checkWork();
      debt.used = this.pay(debt.vocabulary, debt.site);
      if (this.budget.isSpent) return false;
      for (const each of this.debts) if (each.used?.some((it) => !this.isAlive(it))) each.used = undefined;
    }
    return true;
  }

  /** Whether the invariants show that the formula never holds. */
  refute(formula: Term): "refuted" | "possible" | "unknown" {
    const query = this.newQuery(true);
    let answer = query.check([formula], 1);
    if (answer.kind !== "unsat" && query.problem.hasNonlinear && this.effort !== "none")
      answer = this.newQuery(false).check([formula], this.effort === "plain" ? SHARE_OF_ONE : 1);
    return answer.kind === "unsat" ? "refuted" : answer.kind === "sat" ? "possible" : "unknown";
  }

  /** The invariants that refute these formulas, and those that their own proofs use, as far as the budget goes. */
  explain(refuted: readonly Term[], budget: Budget): Set<Candidate> {
    const { t } = this.machine;
    // That a mode never occurs goes without saying.
    const needed = new Set([...this.alive.values()].flatMap((all) => [...all].filter(({ claim }) => claim.isConstant)));
    const add = (formulas: Term[]): void => {
      const found = this.newQuery(true).fewestFor(formulas, needed) ?? this.newQuery(false).fewestFor(formulas, needed);
      for (const candidate of found ?? []) needed.add(candidate);
    };
    this.budget = budget;
    if (this.alive.size > 0) for (const formula of refuted) add([formula]);
    for (const candidate of needed) {
      for (const { vocabulary, site } of this.debts) {
        const claim = vocabulary === candidate.vocabulary && this.claimAt(site, candidate);
        if (claim) add([t.paths.guardOf(site.path), t.not(claim)]);
      }
    }
    return needed;
  }

  /** What is to be shown of a candidate at a site; nothing if that is plain, or the site has changed nothing of it. */
  private claimAt(site: Site, { vocabulary, formula }: Candidate): Term | undefined {
    const { t } = this.machine;
    const { kind, start } = vocabulary.cut;
    t.paths.enter(t.paths.root);
    const claim = vocabulary.at(site, formula);
    return claim === t.true || (claim === formula && site !== start && kind !== "reentrancy") ? undefined : claim;
  }

  /** Drops the candidates that may fail at a site, and gives those that the proof of the rest uses. */
  private pay(vocabulary: Vocabulary, site: Site): Candidate[] {
    const { t } = this.machine;
    const alive = this.alive.get(vocabulary)!;
    const claims = new Map<Candidate, Term>();
    const used: Candidate[] = [];
    for (const candidate of alive) {
      const claim = this.claimAt(site, candidate);
      if (claim) claims.set(candidate, claim);
    }
    const guard = t.paths.guardOf(site.path);
    const query = this.newQuery(this.effort !== "thorough");
    if (claims.size > 0) query.mention([guard, ...claims.values()]);
    const drop = (candidate: Candidate): unknown => alive.delete(candidate);

    const prove = (group: Candidate[], share: number): void => {
      while (group.length > 0 && !this.budget.isSpent) {
        const answer = query.check([guard, t.not(t.all(group.map((each) => claims.get(each)!)))], share);
        if (answer.kind === "unsat") return void used.push(...query.candidatesIn(answer.core));
        const failing = answer.kind === "sat" ? group.filter((each) => !answer.model.holds(claims.get(each)!)) : [];
        if (failing.length === 0) break;
        failing.forEach(drop);
        group = group.filter((each) => !failing.includes(each));
      }
      if (group.length <= 1 || this.budget.isSpent) return group.forEach(drop);
      const middle = group.length >> 1;
      for (const half of [group.slice(0, middle), group.slice(middle)]) prove(half, SHARE_OF_ONE);
    };
    prove([...claims.keys()], 0.5);
    return used;
  }

  private isAlive(candidate: Candidate): boolean {
    return this.alive.get(candidate.vocabulary)!.has(candidate);
  }

  private newQuery(isLinear: boolean): Query {
    const { machine, selectors, alive } = this;
    return new Query(
      machine,
      new Problem(this.session, this.budget, isLinear),
      selectors,
      alive,
      this.flags,
      this.effort === "none",
    );
  }
}
