/**
 * The random decisions behind one generated program, kept as a tree. A generator makes a valid program from any tree,
 * so the shrinker edits the tree and needs to know nothing of the language.
 */
export interface Trace {
  /** Subtrees with the same label can stand in for each other. */
  label: string;
  draws: number[];
  children: Trace[];
}

/** The label of a node whose children can be removed one by one. */
export const LIST = "list";

export function emptyTrace(label: string): Trace {
  return { label, draws: [], children: [] };
}

/** Zero is always the simplest choice, and is what a replay gets once its trace runs out. */
export class Choices {
  readonly trace = emptyTrace("program");
  private current = this.trace;
  private replayed: Trace | undefined;
  private state = 0;
  private readonly isReplay: boolean;

  constructor(source: number | Trace) {
    this.isReplay = typeof source !== "number";
    if (typeof source === "number") this.state = scramble(scramble(source) + 1);
    else this.replayed = source;
  }

  below(limit: number): number {
    const draw = (this.isReplay ? (this.replayed?.draws[this.current.draws.length] ?? 0) : this.random()) % limit;
    this.current.draws.push(draw);
    return draw;
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(count: number): boolean {
    return this.below(count) === count - 1;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** Prefers the end of the list. */
  recent<T>(options: readonly T[]): T {
    const reach = this.oneIn(3) ? options.length : Math.min(options.length, 4);
    return options[options.length - 1 - this.below(reach)];
  }

  /** An option of weight zero is never taken; the next one that has a weight stands in for it. */
  weighted<T>(options: readonly (readonly [weight: number, option: T])[]): T {
    let index: number;
    if (this.isReplay) {
      index = this.below(options.length);
      while (options[index][0] === 0) index = (index + 1) % options.length;
    } else {
      let rest = this.random() % options.reduce((sum, [weight]) => sum + weight, 0);
      index = options.findIndex(([weight]) => (rest -= weight) < 0);
      this.current.draws.push(index);
    }
    return options[index][1];
  }

  /** A number of up to `count` bits, from one draw. */
  bits(count: number): bigint {
    let state = this.below(2 ** 31);
    if (state === 0) return 0n;
    let value = 0n;
    for (let made = 0; made < count; made += 32) value = (value << 32n) | BigInt((state = scramble(state + 1)));
    return BigInt.asUintN(count, value);
  }

  /** Keeps the decisions of `make` together, so that changing them leaves all others as they were. */
  group<T>(label: string, make: () => T): T {
    const { current, replayed } = this;
    this.replayed = replayed?.children[current.children.length];
    current.children.push((this.current = emptyTrace(label)));
    const made = make();
    this.current = current;
    this.replayed = replayed;
    return made;
  }

  /** Between `least` and `most` items, unless the shrinker has removed some. */
  list<T>(label: string, least: number, most: number, make: (index: number) => T): T[] {
    return this.group(LIST, () => {
      const count = this.isReplay
        ? Math.min(most, this.replayed?.children.length ?? 0)
        : least + (this.random() % (most - least + 1));
      return Array.from({ length: count }, (_, index) => this.group(label, () => make(index)));
    });
  }

  private random(): number {
    return scramble((this.state = (this.state + 0x9e3779b9) | 0));
  }
}

function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return (value ^ (value >>> 15)) >>> 0;
}
