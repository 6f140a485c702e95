/** The unknowns of a cut that invariants may speak of, and what each is at a site. */
import type { Machine } from "../execute/machine";
import { replacing, type Substitution, substitution } from "../smt/substitute";
import { type FreeSymbol, Kind, type Term } from "../smt/term";
import type { Forgotten } from "../state/log";
import { MODULUS } from "../words/ranges";
import type { Cut, Mode, Site, Snapshot } from "./cut";
import type { Family } from "./families";
import { Sum } from "./sums";

/** A formula over a cut's unknowns that may be an invariant. */
export interface Candidate {
  readonly vocabulary: Vocabulary;
  readonly formula: Term;
  /** It is that the claim holds in this mode, or in all. */
  readonly claim: Term;
  readonly mode?: Mode;
  /** If it speaks of all members of a family: that, and the index of the log. */
  readonly over?: { readonly family: Family; readonly log: number };
}

export class Vocabulary {
  readonly sums = new Map<Term, { readonly sum: Sum; readonly log: number }>();
  private readonly scalars = new Map<Term, number>();
  private readonly logs = new Map<FreeSymbol, number>();
  private readonly earlier: FreeSymbol;
  private readonly spoken = new Map<Term, boolean>();
  private readonly translations = new Map<Site, Substitution>();

  constructor(
    readonly machine: Machine,
    readonly cut: Cut,
  ) {
    const { head, since } = cut;
    head.scalars.forEach(
      (term, i) => term.kind === Kind.Apply && term.symbol!.birth >= since && this.scalars.set(term, i),
    );
    head.logs.forEach(
      (log, i) => log.kind === "forgotten" && log.symbol.birth >= since && this.logs.set(log.symbol, i),
    );
    this.earlier = machine.t.symbol("before", { lo: -(MODULUS ** 4n), hi: MODULUS ** 4n });
  }

  isScalar(term: Term): boolean {
    return this.scalars.has(term);
  }

  /** The index of the log that the term is a word of, if it is one. */
  logOf({ symbol }: Term): number | undefined {
    return symbol && this.logs.get(symbol);
  }

  headLog(index: number): Forgotten {
    return this.cut.head.logs[index] as Forgotten;
  }

  unknownsIn(terms: readonly Term[]): Term[] {
    const unknowns: Term[] = [];
    const seen = new Set(terms);
    for (const term of seen) {
      if (this.scalars.has(term) || this.logOf(term) !== undefined) unknowns.push(term);
      if (this.scalars.has(term)) continue;
      const args = this.logOf(term) === undefined ? term.args : term.args.slice(-1);
      for (const arg of args) if (arg.birth >= this.cut.since) seen.add(arg);
    }
    return unknowns;
  }

  /** Whether the term is made only of the cut's unknowns and of what is older. */
  speaks(term: Term): boolean {
    if (term.birth < this.cut.since || this.scalars.has(term) || this.sums.has(term)) return true;
    if (!this.spoken.has(term)) {
      const isWord = this.logOf(term) !== undefined;
      const isOld = (term.symbol?.birth ?? 0) < this.cut.since && meansOneThing(term);
      this.spoken.set(
        term,
        isWord ? this.speaks(term.args.at(-1)!) : isOld && term.args.every((arg) => this.speaks(arg)),
      );
    }
    return this.spoken.get(term)!;
  }

  /** For a cut of reentrancy: the term's value before the calls back. */
  before(term: Term): Term {
    const { t } = this.machine;
    const old = t.apply(this.earlier, [term.isFormula ? t.choice(term, 1, 0) : term]);
    return term.isFormula ? t.atLeast(old, 1) : old;
  }

  isBefore(term: Term): boolean {
    return term.symbol === this.earlier;
  }

  sumOf(family: Family, log: number, word: Term, field: Term): Term {
    const known = [...this.sums].find(([, each]) => each.sum.field === field);
    if (known) return known[0];
    const sum = new Sum(this.machine, family, word, field);
    const term = sum.in(this.headLog(log));
    this.sums.set(term, { sum, log });
    return term;
  }

  /** Gives a function that reads what is unknown after calls back as the cut's own unknowns, as a source of guesses. */
  asIfAtHead(): Substitution {
    const { head, assumed, since } = this.cut;
    const scalars = new Map<Term, Term>();
    const logs = new Map<FreeSymbol, Forgotten>();
    for (const { now } of assumed) {
      now.scalars.forEach((term, i) => term.symbol && term !== head.scalars[i] && scalars.set(term, head.scalars[i]));
      now.logs.forEach((log, i) => {
        if (log.kind === "forgotten" && log !== head.logs[i] && head.logs[i].kind === "forgotten")
          logs.set(log.symbol, this.headLog(i));
      });
    }
    return substitution(
      this.machine.t,
      scalars.size + logs.size === 0 ? Infinity : since,
      (term, rewrite) =>
        scalars.get(term) ?? (term.symbol && logs.get(term.symbol)?.unknownAt(rewrite(term.args.at(-1)!))),
    );
  }

  /** What a term over the unknowns is at a site. */
  at(site: Site, term: Term): Term {
    if (!this.translations.has(site)) this.translations.set(site, this.translation(site.now, site.before));
    return this.machine.t.paths.on(site.path, () => this.translations.get(site)!(term));
  }

  /** What a candidate over a family says at a site of the member with these keys. */
  instanceAt(site: Site, { formula, over }: Candidate, keys: readonly Term[]): Term {
    const { t } = this.machine;
    const { placeholders } = over!.family;
    const areValid = t.all(keys.map((key, i) => t.within(key, placeholders[i])));
    return t.implies(areValid, replacing(t, placeholders, keys)(this.at(site, formula)));
  }

  private translation(now: Snapshot, before?: Snapshot): Substitution {
    const { cut } = this;
    const earlier = before && this.translation(before);
    return substitution(this.machine.t, cut.since, (term, rewrite) => {
      if (this.isBefore(term)) return earlier!(term.args[0]);
      if (this.scalars.has(term)) return now.scalars[this.scalars.get(term)!];
      const summed = this.sums.get(term);
      if (summed) return summed.sum.in(now.logs[summed.log]);
      const log = this.logOf(term);
      if (log === undefined) return undefined;
      const space = cut.spaces[log];
      return space.read(now.logs[log], rewrite(term.args.at(-1)!), space.unit === "word" ? 1 : 32);
    });
  }
}

/** A candidate is simplified anew at each site, and must be the same function at all of them. */
function meansOneThing({ symbol, args }: Term): boolean {
  if (symbol?.meaning === undefined) return true;
  return args.every(({ lo, hi }) => lo >= 0n && hi < MODULUS) && (symbol.meaning.admits?.(args) ?? true);
}
