/**
 * The sum of a field over all entries of a mapping. No code computes it, but a write changes it by what the write
 * changes, and it is at least the sum of any distinct entries. That is why a balance is at most the supply.
 */
import type { Machine } from "../execute/machine";
import { replacing } from "../smt/substitute";
import type { Term } from "../smt/term";
import { covers, type Location, mayOverlap } from "../state/location";
import type { Forgotten, Log, Written } from "../state/log";
import { MODULUS } from "../words/ranges";
import type { Family } from "./families";

const SUM = { lo: 0n, hi: MODULUS ** 3n };

export class Sum {
  /** The sum in each log whose entries are unknown. */
  readonly unknowns = new Map<Term, Forgotten>();
  private readonly sums = new Map<Log, Term>();

  /** @param field A part of `word`, and zero where that is. */
  constructor(
    private readonly machine: Machine,
    readonly family: Family,
    readonly word: Term,
    readonly field: Term,
  ) {}

  in(log: Log): Term {
    const { paths } = this.machine.t;
    if (!this.sums.has(log))
      this.sums.set(
        log,
        paths.on(paths.root, () => this.compute(log)),
      );
    return this.sums.get(log)!;
  }

  /** That the sum in a log is at least that of these of its words. */
  lowerBound(log: Forgotten, words: readonly Term[]): Term {
    const { t, storage } = this.machine;
    const entries = words
      .map((word) => ({ word, at: storage.locator.locate(word.args.at(-1)!) }))
      .filter(({ at }) => this.includes(at));
    const counted = entries.map(({ word, at }, i) => {
      const isRepeated = t.any(entries.slice(0, i).map((earlier) => storage.locator.areSame(at, earlier.at)));
      return t.choice(isRepeated, 0, this.fieldOf(word));
    });
    const each = entries.map(({ word }) => t.atLeast(this.in(log), this.fieldOf(word)));
    return t.all([
      ...each,
      t.atLeast(
        this.in(log),
        t.linear(
          counted,
          counted.map(() => 1n),
        ),
      ),
    ]);
  }

  private compute(log: Log): Term {
    const { t } = this.machine;
    const { region } = this.family;
    if (log.kind === "blank") return t.zero;
    if (log.kind === "joined") return t.choice(log.isFirst, this.in(log.first), this.in(log.second));
    if (!(log.kind === "written" ? [log.region] : log.regions).some((each) => mayOverlap(each, region)))
      return this.in(log.before);
    if (log.kind === "written" && this.includes(log.at)) return t.add(this.in(log.before), this.changeBy(log));
    // In a loop it is the sum in the round that the log stands for.
    const unknown = t.apply(t.symbol("sum", SUM), log.kind === "forgotten" ? log.rounds : []);
    if (log.kind === "forgotten") this.unknowns.set(unknown, log);
    return unknown;
  }

  private changeBy({ path, before, at, source }: Written): Term {
    const { t, storage } = this.machine;
    return t.paths.on(path, () =>
      t.sub(this.fieldOf(source.read(t.zero, 1)), this.fieldOf(storage.readAt(before, at, 1))),
    );
  }

  private includes(at: Location): boolean {
    return covers(this.family.region, at.region) && this.family.match(at) !== undefined;
  }

  private fieldOf(word: Term): Term {
    return replacing(this.machine.t, [this.word], [word])(this.field);
  }
}
