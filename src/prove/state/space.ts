/** Reads and writes logs. */
import type { Term } from "../smt/term";
import type { Terms } from "../smt/terms";
import { type Bytes, listedWords, type Source } from "../words/bytes";
import { power } from "../words/fields";
import type { Words } from "../words/words";
import { type Addressing, type Location, Locator, mayOverlap, widened } from "./location";
import { type Forgotten, type Joined, joinLogs, type Log, type Written } from "./log";

/** An address that is a deeper choice than this is taken for any. */
const MOST_SPLITS = 12;

export class Space {
  readonly locator: Locator;
  private readonly t: Terms;

  /** @param unit What lies at one address. */
  constructor(
    private readonly words: Words,
    addressing: Addressing,
    readonly unit: "byte" | "word",
  ) {
    this.t = words.t;
    this.locator = new Locator(words, addressing);
  }

  /** @param count Of units. */
  read(log: Log, address: Term, count = 1, splits = MOST_SPLITS): Term {
    const { t, locator } = this;
    const prepared = locator.prepare(address);
    const split = splits > 0 && locator.split(prepared);
    if (!split) return this.readAt(log, locator.locate(prepared), count);
    const side = (i: number) => (): Term => this.read(log, split[i], count, splits - 1);
    return t.branch(split[0], side(1), side(2));
  }

  write(before: Log, address: Term, { size, read }: Bytes, splits = MOST_SPLITS): Log {
    const { t, locator } = this;
    const most = t.rangeOf(size).hi;
    if (most <= 0n) return before;
    const prepared = locator.prepare(address);
    const split = splits > 0 && locator.split(prepared);
    if (split) {
      const side = (condition: Term, at: Term): Log | undefined =>
        t.paths.under(condition, () => this.write(before, at, { size, read }, splits - 1));
      const [first, second] = [side(split[0], split[1]), side(t.not(split[0]), split[2])];
      return first && second ? joinLogs(split[0], first, second) : (first ?? second ?? before);
    }
    const at = locator.locate(prepared);
    const region = widened(at.region, most);
    return { kind: "written", before, path: t.paths.current, at, size, region, source: { read } };
  }

  /** Writes one unit. */
  put(before: Log, address: Term, value: Term): Log {
    return this.write(before, address, { size: this.t.one, read: () => value });
  }

  /** Writes 32 bytes. */
  putWord(before: Log, address: Term, word: Term): Log {
    const { t } = this;
    return this.write(before, address, { size: t.of(32), ...listedWords(t, this.words.fields, [word]) });
  }

  sourceOf(log: Log): Source {
    return { read: (address, count) => this.read(log, address, count) };
  }

  readAt(from: Log, at: Location, count: number): Term {
    const region = widened(at.region, BigInt(count));
    for (let log = from; ;) {
      this.t.addWork();
      if (log.kind === "blank") return this.t.zero;
      if (log.kind === "joined") {
        const known = this.t.paths.truthOf(log.isFirst);
        if (known === undefined) return this.readJoined(log, at, count);
        log = known ? log.first : log.second;
        continue;
      }
      if (log.kind === "forgotten") {
        const value = log.summary?.(at, count);
        if (value) return value;
        if (region.isWild || log.regions.some((each) => mayOverlap(each, region))) return this.unknown(log, at, count);
      } else if (mayOverlap(log.region, region)) {
        const value = this.readWritten(log, at, count);
        if (value) return value;
      }
      log = log.before;
    }
  }

  private unknown({ unknownAt }: Forgotten, { address }: Location, count: number): Term {
    const word = unknownAt(address);
    return this.unit === "word" ? word : this.t.quotient(word, power(8 * (32 - count)));
  }

  private readJoined({ isFirst, first, second, reads }: Joined, at: Location, count: number): Term {
    const { t } = this;
    const key = `${at.address.id} ${count}`;
    const earlier = reads.get(key);
    if (earlier && t.paths.extends(earlier.path)) return earlier.value;
    const value = t.choice(isFirst, this.readAt(first, at, count), this.readAt(second, at, count));
    reads.set(key, { path: t.paths.current, value });
    return value;
  }

  /** Gives nothing if the write is seen to miss the location. */
  private readWritten(log: Written, at: Location, count: number): Term | undefined {
    const { t } = this;
    const { source } = log;
    const { haveOneBase, distance } = this.locator.compare(at, log.at);
    if (haveOneBase === t.false) return undefined;
    const size = t.refine(log.size);
    const rest = (): Term => this.readAt(log.before, at, count);
    const isInside =
      size.value === BigInt(count) && size.isConstant
        ? t.equal(distance, 0)
        : t.and(t.atLeast(distance, 0), t.atMost(t.add(distance, count), size));
    const hits = t.and(haveOneBase, isInside);
    const inside = t.paths.under(hits, () => source.read(t.settled(distance), count));
    if (hits === t.true) return inside;
    const isAligned = count === 1 || (count === 32 && distance.zeros >= 5 && size.zeros >= 5);
    const touches = t.all([haveOneBase, t.less(-count, distance), t.less(distance, size)]);
    if (isAligned || touches === t.false) return inside && t.choice(hits, inside, rest());

    const cut = distance.value < 0n ? t.of(-distance.value) : t.sub(size, distance);
    if (distance.isConstant && cut.isConstant && cut.value < count) {
      const head = Number(cut.value);
      const tail = this.locator.locate(t.add(at.address, head));
      const parts = [this.readAt(log, at, head), this.readAt(log, tail, count - head)];
      return t.linear(parts, [power(8 * (count - head)), 1n]);
    }
    const old = rest();
    const mixed = t.paths.under(t.and(touches, t.not(hits)), () => this.mix(source, size, distance, count, old));
    const otherwise = mixed ? t.choice(touches, mixed, old) : old;
    return inside ? t.choice(hits, inside, otherwise) : otherwise;
  }

  /** A read that takes some of its bytes from the source, at a distance that is not known. */
  private mix(source: Source, size: Term, distance: Term, count: number, old: Term): Term {
    const { t, words } = this;
    const taken = (bytes: Term): Term => words.fields.splice(bytes, old, t.sub(size, distance), count);
    return t.branch(
      t.atLeast(distance, 0),
      () => taken(source.read(distance, count)),
      () => {
        const shifted = words.openShift(t.mul(-8, distance), source.read(t.zero, count));
        return words.fields.splice(old, taken(shifted), t.sub(0, distance), count);
      },
    );
  }
}
