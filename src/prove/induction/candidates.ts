/** Guesses at invariants. A wrong one costs only time, since each is proved before it is used. */
import { abs } from "../../sema/types";
import { isLowMask, isPowerOfTwo } from "../../support/word";
import { hull } from "../smt/integers";
import { Kind, linearOf, type Range, type Term, walk } from "../smt/term";
import type { Terms } from "../smt/terms";
import { COUNT, ETHER } from "../words/ranges";
import { Mode } from "./cut";
import type { Families } from "./families";
import type { Observations, Over } from "./observations";
import type { Candidate, Vocabulary } from "./vocabulary";

/** What a counter may grow by in one step: any amount of ether, many times over. */
const GROWTH = (ETHER.hi + 1n) << 16n;
const [MOST_PAIRED, MOST_COMPARISONS, MOST_CONSTANTS, MOST_CONDITIONS] = [10, 60, 8, 8];

export class Guesser {
  private readonly found = new Map<Term, Over>();
  private readonly t: Terms;
  private readonly quantities: Map<Term, Over>;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly families: Families,
    private readonly seen: Observations,
  ) {
    this.t = vocabulary.machine.t;
    this.quantities = new Map(seen.quantities);
  }

  /** @param isThorough Whether to guess at relations among the unknowns, and at what holds only under a condition. */
  guess(isThorough: boolean, mindsOverflow: boolean): Candidate[] {
    const { t, vocabulary, found } = this;
    const { kind, mode } = vocabulary.cut;
    this.addSums();
    if (kind === "reentrancy") this.guessChanges(isThorough);
    else {
      for (const [defence, over] of this.seen.defences) this.add(defence, over);
      for (const [quantity, over] of this.quantities) this.guessBounds(quantity, over, mindsOverflow);
      for (const [atom, over] of [...this.seen.comparisons].slice(0, MOST_COMPARISONS)) this.guessNear(atom, over);
      this.guessEmptyElements();
      if (kind === "loop") this.guessPrefixes();
      if (isThorough) this.guessConditionals();
      this.guessPairs(isThorough);
    }
    const modes = kind === "contract" && !mode!.isConstant ? [Mode.Outermost, Mode.Reentered, Mode.ReadOnly] : [];
    if (modes.length > 0) found.set(t.false, undefined);
    return [...found].flatMap(([claim, over]) => {
      const inMode = (each: Mode): Candidate => ({
        vocabulary,
        formula: t.implies(t.equal(mode!, each), claim),
        claim,
        mode: each,
        over,
      });
      return modes.length === 0
        ? { vocabulary, formula: claim, claim, over }
        : modes.map(inMode).filter(({ formula }) => !formula.isConstant);
    });
  }

  private add(formula: Term, over: Over): void {
    if (!formula.isConstant) this.found.set(formula, over);
  }

  private addBoth(a: Term, b: Term, over: Over): void {
    this.add(this.t.atLeast(a, b), over);
    this.add(this.t.atMost(a, b), over);
  }

  private first(term: Term): Term {
    return this.vocabulary.at(this.vocabulary.cut.start, term);
  }

  private addSums(): void {
    const { vocabulary, seen } = this;
    for (const [field, over] of seen.quantities) {
      const word = seen.unknownIn(field)!;
      const isAdded = (): boolean =>
        vocabulary.cut.owed.some((site) => hasArithmetic(vocabulary.at(site, field), field));
      if (over && isField(field, word) && isAdded())
        this.quantities.set(vocabulary.sumOf(over.family, over.log, word, field), undefined);
    }
  }

  private guessBounds(quantity: Term, over: Over, mindsOverflow: boolean): void {
    const { t, vocabulary } = this;
    const { owed, steps } = vocabulary.cut;
    const first = this.first(quantity);
    this.addBoth(quantity, first, over);
    const constants = new Set<Term>();
    let range: Range | undefined;
    for (const site of owed) {
      for (const value of casesOf(vocabulary.at(site, quantity))) {
        if (value === quantity) continue;
        const own = t.paths.on(site.path, () => t.rangeOf(value));
        range = range ? hull(range, own) : own;
        if (value.isConstant) constants.add(value);
      }
    }
    for (const bound of range ? [range.lo, range.hi] : []) this.addBoth(quantity, t.of(bound), over);
    if (constants.size <= MOST_CONSTANTS) {
      for (const constant of constants) this.addBoth(quantity, constant, over);
      if (constants.size > 1) this.add(t.any([...constants].map((constant) => t.equal(quantity, constant))), over);
    }
    if (!mindsOverflow || quantity === steps) return;
    const allowance = t.mul(GROWTH, t.sub(steps, this.first(steps)));
    this.add(t.atMost(t.sub(quantity, first), allowance), over);
    this.add(t.atMost(t.sub(first, quantity), allowance), over);
  }

  private guessNear(atom: Term, over: Over): void {
    const { t } = this;
    const [core] = atom.args;
    this.add(atom, over);
    this.add(t.not(atom), over);
    // The limit of a type is no number that the program chose.
    if (abs(atom.value) > COUNT.hi && (isPowerOfTwo(abs(atom.value)) || isLowMask(abs(atom.value)))) return;
    for (const shift of atom.kind === Kind.Equal ? [0n] : [-1n, 0n]) this.addBoth(core, t.of(atom.value + shift), over);
    if (atom.kind === Kind.AtLeast) this.add(t.atMost(core, atom.value + 1n), over);
    if (core.kind !== Kind.Sum) return;
    this.addBoth(core, this.first(core), over);
    // What the code compares with one entry may be a bound on all of them together.
    const { atoms, factors } = linearOf(core);
    const sums = atoms.map((each) => [...this.vocabulary.sums].find(([, { sum }]) => sum.field === each)?.[0] ?? each);
    if (sums.some((each, i) => each !== atoms[i])) this.addBoth(t.linear(sums, factors), t.zero, over);
  }

  private guessPairs(isThorough: boolean): void {
    const { t, vocabulary } = this;
    const single = [...this.quantities].flatMap(([quantity, over]) => (over ? [] : quantity));
    const sums = single.filter((quantity) => vocabulary.sums.has(quantity));
    const others = single.filter((quantity) => !sums.includes(quantity));
    const relate = (a: Term, b: Term): void => {
      this.addBoth(a, b, undefined);
      for (const mix of [t.sub(a, b), t.add(a, b)]) this.addBoth(mix, this.first(mix), undefined);
    };
    sums.forEach((sum, i) =>
      [...others, ...sums.slice(0, i)].slice(0, 3 * MOST_PAIRED).forEach((it) => relate(sum, it)),
    );
    const { kind, steps } = vocabulary.cut;
    if (kind === "loop") for (const other of others) this.addBoth(t.sub(other, steps), this.first(other), undefined);
    if (!isThorough && others.length > 4) return;
    others.slice(0, MOST_PAIRED).forEach((a, i) => others.slice(0, i).forEach((b) => relate(a, b)));
    if (!isThorough) return;
    for (const [member, over] of this.quantities)
      if (over) for (const other of others.slice(0, MOST_PAIRED)) this.add(t.atMost(member, other), over);
  }

  /** Beyond the length of an array in storage, all is zero. */
  private guessEmptyElements(): void {
    const { t, vocabulary, families } = this;
    const { machine, cut } = vocabulary;
    const { locator } = machine.storage;
    for (const word of this.seen.words) {
      const log = vocabulary.logOf(word)!;
      if (cut.spaces[log] !== machine.storage) continue;
      const levels = machine.whereRead(word, machine.storage, (at) => families.levelsOf(at)) ?? [];
      const depth = levels.findLastIndex(({ keys }, depth) => depth > 0 && keys.length === 0);
      const family = depth > 0 ? machine.whereRead(word, machine.storage, (at) => families.of(at, depth)) : undefined;
      if (family === undefined) continue;
      let element = locator.locate(family.slot);
      for (let up = levels.length - 1; up > depth; up--) element = locator.locate(element.hashed!.words.at(-1)!);
      const read = (slot: Term): Term => machine.storage.read(vocabulary.headLog(log), slot);
      const end = t.mul(levels[depth].region.stride || 1n, read(element.hashed!.words[0]));
      this.add(t.implies(t.atLeast(element.offset, end), t.equal(read(family.slot), 0)), { family, log });
    }
  }

  /** What is asked of an element after a loop may hold of it once the loop has passed it. */
  private guessPrefixes(): void {
    const { t, vocabulary } = this;
    const { since, head, steps } = vocabulary.cut;
    const counters = head.scalars.filter((it) => it.kind === Kind.Sum && it.args.includes(steps)).slice(1);
    for (const [atom, over] of this.seen.comparisons) {
      const indices = new Set<Term>();
      const addresses = linearOf(atom.args[0]).atoms.flatMap(({ kind, args }) =>
        kind === Kind.Apply ? args.slice(-1) : [],
      );
      for (const address of addresses)
        for (const index of linearOf(address).atoms) if (index.birth < since && !index.mayPoint) indices.add(index);
      for (const index of indices) {
        for (const counter of new Set([steps, ...counters])) {
          const isPassed = t.less(index, counter);
          for (const claim of [atom, t.not(atom)]) this.add(t.implies(isPassed, claim), over);
        }
      }
    }
  }

  private guessConditionals(): void {
    const { t } = this;
    const claims = [...this.found].slice(0, 100);
    for (const condition of this.conditions())
      for (const [claim, over] of claims) this.add(t.implies(condition, claim), over);
  }

  /** Each of these is transitive. */
  private guessChanges(isThorough: boolean): void {
    const { t, vocabulary } = this;
    const conditions = this.conditions();
    for (const condition of conditions) this.add(t.implies(vocabulary.before(condition), condition), undefined);
    for (const [quantity, over] of this.quantities) {
      this.addBoth(quantity, vocabulary.before(quantity), over);
      const isKept = t.equal(quantity, vocabulary.before(quantity));
      for (const it of conditions) this.add(t.implies(vocabulary.before(it), t.and(it, isKept)), over);
    }
    const single = [...this.quantities].flatMap(([quantity, over]) => (over || !isThorough ? [] : quantity));
    single.slice(0, MOST_PAIRED).forEach((a, i) => {
      for (const b of single.slice(0, i)) this.addBoth(t.sub(a, b), vocabulary.before(t.sub(a, b)), undefined);
    });
  }

  /** Comparisons of one unknown with a constant, such as whether a lock is taken. */
  private conditions(): Term[] {
    const { t } = this;
    const isPlain = ([atom, over]: [Term, Over]): boolean => !over && this.quantities.has(atom.args[0]);
    const atoms = [...this.seen.comparisons].filter(isPlain).map(([atom]) => atom);
    atoms.sort((a, b) => Number(a.value > 255n) - Number(b.value > 255n));
    return atoms.slice(0, MOST_CONDITIONS).flatMap((atom) => [atom, t.not(atom)]);
  }
}

function casesOf(term: Term, depth = 6): Term[] {
  return term.kind === Kind.Choice && depth > 0 ? term.args.slice(1).flatMap((arg) => casesOf(arg, depth - 1)) : [term];
}

/** Whether it is bits of the word as they are, and so zero in an entry that was never written. */
function isField(term: Term, word: Term): boolean {
  return term === word || (term.kind !== Kind.Sum && isField(term.args[0], word));
}

/** Whether a new value is computed from an old one. */
function hasArithmetic(value: Term, old: Term): boolean {
  let found = false;
  if (value !== old)
    walk(
      casesOf(value),
      ({ kind, args }) => void (found ||= kind === Kind.Sum && args.some((arg) => arg.birth >= old.birth)),
    );
  return found;
}
