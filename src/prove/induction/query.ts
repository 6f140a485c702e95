import type { Machine } from "../execute/machine";
import type { Answer, Problem } from "../smt/problem";
import { type FreeSymbol, Kind, type Term } from "../smt/term";
import type { Forgotten } from "../state/log";
import { Refiner } from "../words/refine";
import type { Assumption } from "./cut";
import type { Candidate, Vocabulary } from "./vocabulary";

/** A problem that assumes the living candidates wherever it meets a cut, for each member of a family that it reads. */
export class Query {
  private readonly refiner: Refiner;
  private readonly met: [Vocabulary, Assumption][] = [];
  private readonly words = new Map<FreeSymbol, Term[]>();
  private readonly applications = new Set<Term>();
  private readonly instances = new Set<string>();

  constructor(
    private readonly machine: Machine,
    readonly problem: Problem,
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

  check(formulas: readonly Term[], share: number, allows: (candidate: Candidate) => boolean = () => true): Answer {
    this.mention(formulas);
    const selectors = this.assumed()
      .filter(allows)
      .map((candidate) => this.selectors.get(candidate)!);
    return this.refiner.check([...formulas, ...selectors], share, this.isFirstLook ? 0 : undefined);
  }

  /**
   * Few and plain candidates under which the formulas cannot hold, for people to read.
   * @param chosen Those that cost nothing more.
   */
  fewestFor(formulas: readonly Term[], chosen: ReadonlySet<Candidate>): Candidate[] | undefined {
    const coreWith = (allows: (candidate: Candidate) => boolean): Candidate[] | undefined => {
      const answer = this.check(formulas, 1, allows);
      return answer.kind === "unsat" ? this.candidatesIn(answer.core) : undefined;
    };
    const isPlain = ({ claim }: Candidate): boolean =>
      (claim.kind === Kind.Not ? claim.args[0] : claim).kind !== Kind.And;
    let core =
      coreWith((it) => chosen.has(it)) ?? coreWith((it) => chosen.has(it) || isPlain(it)) ?? coreWith(() => true);
    for (const spare of core?.filter((it) => !chosen.has(it)).reverse() ?? []) {
      const rest = new Set([...chosen, ...core!.filter((it) => it !== spare)]);
      if (core!.includes(spare)) core = coreWith((it) => rest.has(it)) ?? core;
    }
    return core;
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
