/** What the code does with a cut's unknowns, which is where guesses at invariants come from. */
import { replacing } from "../smt/substitute";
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
  ) {
    const { t } = vocabulary.machine;
    const { since } = vocabulary.cut;
    const terms: Term[] = [];
    walk([...failures, ...roots], (term) => term.birth >= since && terms.push(term));
    for (const term of terms) {
      if (vocabulary.logOf(term) !== undefined) this.words.push(term);
      if (term.kind === Kind.AtLeast || term.kind === Kind.Equal) this.addComparison(term);
      if (this.unknownIn(term) === undefined) for (const arg of term.args) this.addQuantity(arg);
    }
    for (const root of roots) this.addQuantity(root);
    for (const guard of failures) {
      const needs = conjunctsOf(guard).filter(({ birth }) => birth >= since);
      this.add(this.defences, t.not(t.all(needs.filter((need) => vocabulary.speaks(need)))));
      this.add(this.defences, t.not(t.all(needs.filter((need) => this.generalised(need)))));
    }
  }

  /** The one unknown that a term is a field of, or is. */
  unknownIn(term: Term): Term | undefined {
    const { kind, args } = term;
    if (this.vocabulary.isScalar(term) || this.vocabulary.logOf(term) !== undefined) return term;
    const isPart = (kind === Kind.Quotient || kind === Kind.Remainder) && args[1].isConstant;
    return isPart || (kind === Kind.Sum && args.length === 1) ? this.unknownIn(args[0]) : undefined;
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
    if (general) found.set(...general);
    return Boolean(general);
  }

  /** The term itself if the cut can speak of it; or else, if it is of one member of a family, the same of all. */
  private generalised(term: Term): [Term, Over] | undefined {
    const { vocabulary } = this;
    const { machine, cut } = vocabulary;
    if (vocabulary.speaks(term)) return [term, undefined];
    const word = this.foreignWordIn(term, 6);
    const log = word && vocabulary.logOf(word)!;
    if (log === undefined || cut.spaces[log] !== machine.storage) return undefined;
    const at = machine.storage.locator.locate(word!.args.at(-1)!);
    const family = this.families.of(at);
    if (family === undefined) return undefined;
    const keys = family.match(at)!;
    const inputs = [...keys.keys()].filter((i) => !vocabulary.speaks(keys[i]));
    const from = [word!, ...inputs.map((i) => keys[i])];
    const to = [vocabulary.headLog(log).unknownAt(family.slot), ...inputs.map((i) => family.placeholders[i])];
    const general = replacing(machine.t, from, to)(term);
    return vocabulary.speaks(general) && general.birth >= cut.since ? [general, { family, log }] : undefined;
  }

  private foreignWordIn(term: Term, depth: number): Term | undefined {
    if (depth === 0 || this.vocabulary.speaks(term)) return undefined;
    if (this.vocabulary.logOf(term) !== undefined) return term;
    return term.args.reduce<Term | undefined>((found, arg) => found ?? this.foreignWordIn(arg, depth - 1), undefined);
  }
}
