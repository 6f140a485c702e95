/** All the entries of a mapping or elements of an array, as one slot whose keys and indices are placeholders. */
import type { Machine } from "../execute/machine";
import { modulo } from "../smt/integers";
import type { Term } from "../smt/term";
import { EVERYWHERE, type Location, mayOverlap, type Region } from "../state/location";
import { COUNT, WORD } from "../words/ranges";

export interface Family {
  readonly slot: Term;
  readonly region: Region;
  readonly placeholders: readonly Term[];
  /** The values of the placeholders that give this slot, if it has the family's form. */
  match(at: Location): Term[] | undefined;
}

/** One step from a slot's parent to the slot. */
export interface Level {
  readonly keys: readonly Term[];
  readonly offset: Term;
  readonly region: Region;
}

export class Families {
  private readonly known = new Map<Term, Family>();

  constructor(private readonly machine: Machine) {}

  /**
   * The family of a slot of storage, if it has any.
   * @param rawLevel A level, counted from the root, at which it takes in all offsets.
   */
  of(at: Location, rawLevel = -1): Family | undefined {
    const { paths } = this.machine.t;
    const levels = this.levelsOf(at);
    return levels && paths.on(paths.root, () => this.withLevels(levels, rawLevel));
  }

  private withLevels(levels: readonly Level[], rawLevel: number): Family | undefined {
    const { t, words, storage } = this.machine;
    const placeholders: Term[] = [];
    const bindings: ((levels: readonly Level[]) => Term)[] = [];
    const add = (name: string, depth: number, hi: bigint, bind: (level: Level) => Term): Term => {
      const placeholder = this.machine.fixed(`${depth} ${placeholders.length} ${hi}`, name, { lo: 0n, hi });
      placeholders.push(placeholder);
      bindings.push((levels) => bind(levels[depth]));
      return placeholder;
    };
    const slot = levels.reduce((parent, { keys, offset, region }, depth) => {
      const hashed = [...keys.map((_, i) => add("key", depth, WORD.hi, (level) => level.keys[i])), parent];
      const base = depth === 0 ? t.zero : words.hashes.ofWords("keccak", hashed);
      if (depth === rawLevel)
        return t.add(
          base,
          add("index", depth, 256n * COUNT.hi, (level) => level.offset),
        );
      if (region.stride === 0n) return t.add(base, region.lo);
      const { stride } = region;
      const first = depth === 0 ? region.lo : modulo(region.lo, stride);
      const most = depth === 0 ? (region.hi - first) / stride : COUNT.hi;
      const index = add("index", depth, most, (level) => t.quotient(t.sub(level.offset, first), stride));
      return offset.isConstant ? t.add(base, offset) : t.linear([base, index], [1n, stride], first);
    }, t.zero);
    if (placeholders.length === 0) return undefined;

    if (!this.known.has(slot)) {
      const { region } = storage.locator.locate(slot);
      const match = (other: Location): Term[] | undefined => {
        const found = mayOverlap(region, other.region) ? this.levelsOf(other) : undefined;
        const isAlike =
          found?.length === levels.length && found.every((it, i) => it.keys.length === levels[i].keys.length);
        return isAlike ? bindings.map((bind) => bind(found)) : undefined;
      };
      this.known.set(slot, { slot, region, placeholders, match });
    }
    return this.known.get(slot);
  }

  /** From the root on. Only hashes of whole words count. */
  levelsOf({ hashed, offset, region }: Location): Level[] | undefined {
    if (region.isWild && region.stride === 1n) return undefined;
    if (hashed === undefined) return [{ keys: [], offset, region }];
    if (
      hashed.byte ||
      hashed.algorithm !== "keccak" ||
      hashed.size.value % 32n !== 0n ||
      region.parent === undefined ||
      region.parent === EVERYWHERE
    )
      return undefined;
    const above = this.levelsOf(this.machine.storage.locator.locate(hashed.words.at(-1)!));
    return above && [...above, { keys: hashed.words.slice(0, -1), offset, region }];
  }
}
