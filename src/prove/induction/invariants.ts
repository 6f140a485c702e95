/**
 * Finds the greatest set of candidates that is inductive: each one holds wherever it is owed, if all hold wherever they
 * are assumed. A candidate that is seen to fail is dropped, and what rested on it is looked at again.
 */
import type { Machine } from "../execute/machine";
import { type Answer, type Budget, Problem, type Session } from "../smt/problem";
import type { FreeSymbol, Term } from "../smt/term";
import type { Forgotten } from "../state/log";
import { Refiner } from "../words/refine";
import type { Assumption, Site } from "./cut";
import type { Candidate, Vocabulary } from "./vocabulary";

/** Of a budget's work for one query: what a single candidate gets, once all together were too hard. */
const SHARE_OF_ONE = 0.1;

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
    private readonly budget: Budget,
    candidates: readonly Candidate[],
    /** Whether to give up at the solver's first answer, although that may misuse an opaque operation. */
    private readonly isFirstLook: boolean,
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
      debt.used = this.pay(debt.vocabulary, debt.site, [...this.alive.get(debt.vocabulary)!]);
      if (this.budget.isSpent) return false;
      for (const each of this.debts) if (each.used?.some((it) => !this.isAlive(it))) each.used = undefined;
    }
    // prettier-ignore
    /*DBG*/ if (process.env.DBG) for (const [v, all] of this.alive) console.log(v.cut.kind, [...this.selectors.keys()].filter(c=>c.vocabulary===v).length, [...(process.env.DBG=="2"?[...this.selectors.keys()].filter(c=>c.vocabulary===v):all)].map((c) => (all.has(c)?"":"X ")+require("../smt/spell").spell(c.formula).replace(/\d{30,}/g,(m:string)=>"#"+m.slice(-3)).slice(0,200)).filter(s=>s.includes(process.env.G??"")).join(" ;; ").slice(0,3000));
    return true;
  }

  /** The invariants that show that the formula never holds, if they do. */
  refute(formula: Term): readonly Candidate[] | "possible" | "unknown" {
    const query = this.newQuery();
    const answer = query.check([formula], 1);
    return answer.kind === "unsat" ? query.candidatesIn(answer.core) : answer.kind === "sat" ? "possible" : "unknown";
  }

  /** These invariants, and all that their own proofs use. */
  closureOf(used: Iterable<Candidate>): Set<Candidate> {
    const needed = new Set(used);
    for (const candidate of needed) {
      for (const { vocabulary, site } of this.debts)
        if (vocabulary === candidate.vocabulary)
          for (const each of this.pay(vocabulary, site, [candidate], false)) needed.add(each);
    }
    return needed;
  }

  /** Drops the candidates that may fail at a site, and gives those that the proof of the rest uses. */
  private pay(vocabulary: Vocabulary, site: Site, candidates: readonly Candidate[], mayDrop = true): Candidate[] {
    const { t } = this.machine;
    const { kind, start } = vocabulary.cut;
    const claims = new Map<Candidate, Term>();
    const used: Candidate[] = [];
    for (const candidate of candidates) {
      const claim = vocabulary.at(site, candidate.formula);
      if (claim === candidate.formula && site !== start && kind !== "reentrancy") continue;
      if (claim !== t.true) claims.set(candidate, claim);
    }
    t.paths.enter(t.paths.root);
    const guard = t.paths.guardOf(site.path);
    const query = this.newQuery();
    if (claims.size > 0) query.mention([guard, ...claims.values()]);
    const drop = (candidate: Candidate): unknown => mayDrop && this.alive.get(vocabulary)!.delete(candidate);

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

  private newQuery(): Query {
    const { machine, selectors, alive } = this;
    return new Query(machine, new Problem(this.session, this.budget), selectors, alive, this.flags, this.isFirstLook);
  }
}

/** A problem that assumes the living candidates wherever it meets a cut, for each member of a family that it reads. */
class Query {
  private readonly refiner: Refiner;
  private readonly met: [Vocabulary, Assumption][] = [];
  private readonly words = new Map<FreeSymbol, Term[]>();
  private readonly applications = new Set<Term>();
  private readonly instances = new Set<string>();

  constructor(
    private readonly machine: Machine,
    private readonly problem: Problem,
    private readonly selectors: ReadonlyMap<Candidate, Term>,
    private readonly alive: ReadonlyMap<Vocabulary, ReadonlySet<Candidate>>,
    private readonly flags: ReadonlyMap<Term, readonly [Vocabulary, Assumption][]>,
    private readonly isFirstLook: boolean,
  ) {
    this.refiner = new Refiner(machine.words, problem, (applications) => this.instantiate(applications));
  }

  mention(formulas: readonly Term[]): void {
    this.refiner.complete(formulas);
  }

  check(formulas: readonly Term[], share: number): Answer {
    this.mention(formulas);
    const selectors = this.assumed().map((candidate) => this.selectors.get(candidate)!);
    return this.refiner.check([...formulas, ...selectors], share, this.isFirstLook ? 0 : undefined);
  }

  candidatesIn(core: readonly Term[]): Candidate[] {
    return this.assumed().filter((candidate) => core.includes(this.selectors.get(candidate)!));
  }

  private assumed(): Candidate[] {
    return [...new Set(this.met.map(([vocabulary]) => vocabulary))].flatMap((each) => [...this.alive.get(each)!]);
  }

  private instantiate(applications: readonly Term[]): Term[] {
    const { t } = this.machine;
    const formulas: Term[] = [];
    const added = applications.slice(this.applications.size);
    if (added.length === 0) return [];
    const assume = (site: Assumption, candidate: Candidate, claim: Term): void => {
      t.paths.enter(t.paths.root);
      formulas.push(t.implies(t.and(t.paths.guardOf(site.path), this.selectors.get(candidate)!), claim));
    };
    for (const term of added) {
      this.applications.add(term);
      this.words.set(term.symbol!, [...(this.words.get(term.symbol!) ?? []), term]);
      for (const [vocabulary, site] of this.flags.get(term) ?? []) {
        this.met.push([vocabulary, site]);
        for (const each of this.alive.get(vocabulary)!)
          if (!each.over) assume(site, each, vocabulary.at(site, each.formula));
      }
    }
    this.met.forEach(([vocabulary, site], index) => {
      for (const candidate of this.alive.get(vocabulary)!) {
        if (!candidate.over) continue;
        const { family, log } = candidate.over;
        for (const word of this.wordsOf(site.now.logs[log] as Forgotten)) {
          if (!this.isNew(`${index} ${candidate.formula.id} ${word.id}`)) continue;
          const keys = this.machine.whereRead(word, this.machine.storage, family.match);
          if (keys) assume(site, candidate, vocabulary.instanceAt(site, candidate, keys));
        }
      }
    });
    return [...formulas, ...this.boundsOfSums()];
  }

  private boundsOfSums(): Term[] {
    return [...this.alive.keys()]
      .flatMap(({ sums }) => [...sums.values()])
      .flatMap(({ sum }) =>
        [...sum.unknowns].flatMap(([unknown, log]) => {
          const words = this.wordsOf(log);
          return this.applications.has(unknown) && this.isNew(`${unknown.id} ${words.length}`)
            ? sum.lowerBound(log, words)
            : [];
        }),
      );
  }

  /** Not those of a loop's other rounds. */
  private wordsOf({ symbol, rounds }: Forgotten): Term[] {
    return (this.words.get(symbol) ?? []).filter(({ args }) => rounds.every((round, i) => args[i] === round));
  }

  private isNew(key: string): boolean {
    return this.instances.size < this.instances.add(key).size;
  }
}
