/**
 * What a loop that fills or copies has written so far. Where each round writes places of its own, a place tells which
 * round wrote it, and its value is what that round left there.
 *
 *   for (i = 0; i < n; i++) a[i] = b[i];    →    a[x] is b[x] if x < rounds, and else what it was
 *
 * Every unknown that a round makes is a function of the round's number, so any round is this one with another number.
 */
import { abs } from "../../sema/types";
import type { Machine } from "../execute/machine";
import { max, min } from "../smt/integers";
import type { Path } from "../smt/path";
import { replacing, substitution } from "../smt/substitute";
import { factorIn, type Term } from "../smt/term";
import { type Location, mayOverlap, widened } from "../state/location";
import type { Extent, Forgotten, Log } from "../state/log";
import type { Space } from "../state/space";
import { COUNT } from "../words/ranges";

export interface Round {
  /** At its start and its end. */
  readonly log: Forgotten;
  readonly end: Log;
  readonly head: Path;
  readonly back: Path;
  readonly space: Space;
  readonly extents: readonly Extent[];
  /** Its number. */
  readonly round: Term;
  readonly since: number;
}

export function summarise(machine: Machine, loop: Round): void {
  const { t } = machine;
  const { log, extents } = loop;
  log.writes = extents;
  if (extents.some(({ region }) => region.isWild)) return;
  const summary = new Summary(machine, loop);
  log.summary = (at, count) => summary.read(at, count);

  // What the round itself has read is as much a part of the summary as what is read later.
  const count = loop.space.unit === "word" ? 1 : 32;
  for (const unknown of [...log.unknowns]) {
    const value = t.paths.on(loop.head, () => summary.read(loop.space.locator.locate(unknown.args.at(-1)!), count));
    t.paths.enter(t.paths.root);
    if (value)
      unknown.axioms = [
        t.implies(t.and(t.paths.guardOf(loop.head), t.within(value, unknown)), t.equal(unknown, value)),
      ];
  }
}

class Summary {
  private readonly until: number;
  private readonly depth: number;
  /** Stands for the current round in an address, while `round` stands for the one that wrote there. */
  private readonly current: Term;
  private isReading = false;

  constructor(
    private readonly machine: Machine,
    private readonly loop: Round,
  ) {
    this.until = machine.t.now;
    this.depth = machine.rounds.length;
    this.current = machine.fresh("current_round", COUNT);
  }

  read(at: Location, count: number): Term | undefined {
    const { t } = this.machine;
    const { log, space, round, since } = this.loop;
    if (this.isReading || at.region.isWild) return undefined;
    const symbol = at.base?.symbol;
    if (symbol?.pointsTo === "object" && symbol.birth >= since && symbol.birth < this.until) {
      const maker = at.base!.args[this.depth];
      const base = t.apply(
        symbol,
        at.base!.args.map((arg, i) => (i === this.depth ? round : this.renamed(arg))),
      );
      return maker === round ? undefined : this.afterRound(maker, t.add(base, this.renamed(at.offset)), count);
    }
    const writer = this.writerOf(at, count);
    if (writer === undefined) return undefined;
    const old = (): Term => space.readAt(log.before, at, count);
    const isWritten = t.and(t.atLeast(writer, 0), t.less(writer, round));
    return t.branch(isWritten, () => this.afterRound(writer, this.renamed(at.address), count, at.address, old), old);
  }

  /** @param old What was at `address` before the loop, and so before the one round that writes there. */
  private afterRound(number: Term, renamed: Term, count: number, address?: Term, old?: () => Term): Term {
    const { t } = this.machine;
    const { log, end, back, space, round, since } = this.loop;
    this.isReading = true;
    const value = t.paths.on(back, () => space.read(end, renamed, count));
    this.isReading = false;
    const isWhole = space.unit === "word" || count === 32;
    const rewrite = substitution(t, since, (term, rewrite) => {
      if (term === round || term === this.current) return term === round ? number : round;
      const isUntouched = old && isWhole && log.unknowns.has(term) && rewrite(term.args.at(-1)!) === address;
      return isUntouched ? old() : undefined;
    });
    return rewrite(value);
  }

  private renamed(term: Term): Term {
    return replacing(this.machine.t, [this.loop.round], [this.current])(term);
  }

  /** The only round that may write what is read. */
  private writerOf(at: Location, count: number): Term | undefined {
    const { t } = this.machine;
    const { extents, round, since } = this.loop;
    const near = extents.filter(({ region }) => mayOverlap(region, widened(at.region, BigInt(count))));
    if (near.length === 0 || near.some((extent) => extent.at === undefined)) return undefined;
    const parts = near.map((extent) => this.partsOf(extent.at!));
    const read = this.partsOf(at);
    if (parts.some(({ length }) => length !== read.length)) return undefined;

    for (const [level, part] of read.entries()) {
      const stride = factorIn(parts[0][level], round);
      const starts = parts.map((each) => t.sub(each[level], t.mul(stride, round)));
      const shifts = starts.map((start) => t.sub(start, starts[0]));
      const sizes = near.map(({ size }) => (level === 0 ? size! : t.one));
      if (stride === 0n || starts[0].birth >= since || ![...shifts, ...sizes].every((it) => it.isConstant)) continue;
      const low = shifts.map(({ value }) => value).reduce(min);
      const high = shifts.map(({ value }, i) => value + sizes[i].value).reduce(max);
      if (high - low > abs(stride)) continue;
      const from = t.sub(part, t.add(starts[0], low));
      const isInOneRound = level > 0 || t.knows(t.atMost(t.remainder(from, abs(stride)), abs(stride) - BigInt(count)));
      if (isInOneRound) return t.mul(stride < 0n ? -1 : 1, t.quotient(from, abs(stride)));
    }
    return undefined;
  }

  /** Its offset, then its keys, then the same of its parent. Equal locations have equal parts. */
  private partsOf({ offset, hashed, region }: Location): Term[] {
    if (hashed === undefined || hashed.byte || hashed.words.length === 0 || region.parent!.isWild) return [offset];
    const parent = this.loop.space.locator.locate(hashed.words.at(-1)!);
    return [offset, ...hashed.words.slice(0, -1), ...this.partsOf(parent)];
  }
}
