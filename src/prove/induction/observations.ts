/** What the code does with a cut's unknowns, which is where guesses at invariants come from. */
import { replacing, type Substitution } from "../smt/substitute";
import { conjunctsOf, Kind, linearOf, type Term, walk } from "../smt/term";
import type { Families, Family } from "./families";
import type { Vocabulary } from "./vocabulary";

export type Over = { readonly family: Family; readonly log: number } | undefined;

export class Observations {
  /** The numbers that the code works with: variables, and fields of words. */
  readonly quantities = new Map<Term, Over>();
  readonly comparisons = new Map<Term, Over>();
  /** For each way to fail: that what it needs of the unknowns is not so. */
  readonly defences = new Map<Term, Over>();
  /** Words whose address is, or lies under, an element of an array. */
  readonly words: Term[] = [];

  /** @param failures The guards of the goals that are still open. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly families: Families,
    roots: readonly Term[],
    failures: readonly Term[],
    private readonly matters: (unknown: Term) => boolean,
  ) {
    const { t } = vocabulary.machine;
    const { since } = vocabulary.cut;
    const terms: Term[] = [];
    walk([...failures, ...roots], (term) => term.birth >= since && terms.push(term));
    for (const term of terms) {
      if (vocabulary.logOf(term) !== undefined && matters(term)) this.words.push(term);
      if (term.kind === Kind.AtLeast || term.kind === Kind.Equal) this.addComparison(term);
      if (this.unknownIn(term) === undefined) for (const arg of term.args) this.addQuantity(arg);
    }
    for (const root of roots) this.addQuantity(root);
    for (const guard of failures) {
      const needs = conjunctsOf(guard).filter(({ birth }) => birth >= since);
      this.add(this.defences, t.not(t.all(needs.filter((need) => vocabulary.speaks(need)))));
      const word = needs
        .toSorted((a, b) => b.id - a.id)
        .reduce<Term | undefined>((found, need) => found ?? this.foreignWordIn(need, 6), undefined);
      const general = word && this.generalisation(word);
      if (general) {
        const spoken = needs.map(general.rewrite).filter((need) => vocabulary.speaks(need));
        this.defences.set(t.not(t.all(spoken)), general.over);
      }
    }
  }

  /** The one unknown that a term is a field of, or is. */
  unknownIn(term: Term): Term | undefined {
    const { kind, args } = term;
    if (this.vocabulary.isScalar(term) || this.vocabulary.logOf(term) !== undefined) return term;
    const isPart = (kind === Kind.Quotient || kind === Kind.Remainder) && args[1].isConstant;
    return isPart || (kind === Kind.Sum && args.length === 1) ? this.unknownIn(args[0]) : undefined;
  }

  private isRelevant(term: Term): boolean {
    const unknowns = this.vocabulary.unknownsIn([term]);
    return unknowns.length > 0 && unknowns.every((unknown) => this.matters(unknown));
  }

  private addQuantity(term: Term): void {
    const quantity = term.kind === Kind.Sum ? term.args[0] : term;
    if (this.unknownIn(term)) this.add(this.quantities, quantity);
  }

  private addComparison(atom: Term): void {
    const { t } = this.vocabulary.machine;
    if (this.add(this.comparisons, atom)) return;
    // A comparison with inputs in it may hold without them, as they are never negative.
    const { atoms, factors } = linearOf(atom.args[0]);
    const own = factors.map((factor, i) => (this.generalised(atoms[i]) ? factor : 0n));
    this.add(this.comparisons, t.atLeast(t.linear(atoms, own), atom.value));
  }

  private add(found: Map<Term, Over>, term: Term): boolean {
    const general = term.birth >= this.vocabulary.cut.since && this.generalised(term);
    if (general && found !== this.defences && !this.isRelevant(general[0])) return true;
    if (general) found.set(...general);
    return Boolean(general);
  }

  /** The term itself if the cut can speak of it; or else, if it is of one member of a family, the same of all. */
  private generalised(term: Term): [Term, Over] | undefined {
    const { vocabulary } = this;
    if (vocabulary.speaks(term)) return [term, undefined];
    const word = this.foreignWordIn(term, 6);
    const general = word && this.generalisation(word);
    const result = general?.rewrite(term);
    return result && vocabulary.speaks(result) && result.birth >= vocabulary.cut.since
      ? [result, general!.over]
      : undefined;
  }

  /** Puts a family's placeholders for the inputs in a word's slot. */
  private generalisation(word: Term): { rewrite: Substitution; over: Over } | undefined {
    const { vocabulary } = this;
    const { machine, cut } = vocabulary;
    const log = vocabulary.logOf(word)!;
    if (cut.spaces[log] !== machine.storage) return undefined;
    const family = machine.whereRead(word, machine.storage, (at) => this.families.of(at));
    const keys = family && machine.whereRead(word, machine.storage, family.match);
    if (!family || !keys) return undefined;
    const inputs = [...keys.keys()].filter((i) => !vocabulary.speaks(keys[i]));
    const from = [word, ...inputs.map((i) => keys[i])];
    const to = [vocabulary.headLog(log).unknownAt(family.slot), ...inputs.map((i) => family.placeholders[i])];
    return { rewrite: replacing(machine.t, from, to), over: { family, log } };
  }

  private foreignWordIn(term: Term, depth: number): Term | undefined {
    if (depth === 0 || this.vocabulary.speaks(term)) return undefined;
    if (this.vocabulary.logOf(term) !== undefined) return term;
    return term.args.reduce<Term | undefined>((found, arg) => found ?? this.foreignWordIn(arg, depth - 1), undefined);
  }
}
