import { Dominators } from "../ir/dominators";
import type { Block, IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import type { Value } from "../ir/value";
import { NEAR_MEMORY } from "./legality";
import { type Location, wordAccessedBy } from "./locations";

/**
 * Knows a pointer by its having been used. A region says nothing of a value where its access does not run: one word
 * may be a pointer on one path and any number on another, as the argument of a call through a function pointer is.
 */
export class UsedMemory {
  private readonly dominators: Dominators;
  private readonly accessesByBase = new Map<Value | null, Value[]>();

  constructor(fn: IrFunction) {
    this.dominators = new Dominators(fn);
    for (const { instructions } of fn.blocks) {
      for (const value of instructions) {
        if (value.op !== Op.MLoad && value.op !== Op.MStore) continue;
        const { base } = wordAccessedBy(value);
        const accesses = this.accessesByBase.get(base);
        if (accesses === undefined) this.accessesByBase.set(base, [value]);
        else accesses.push(value);
      }
    }
  }

  /** Whether the location is at or just above a word that has surely been touched by the end of the block. */
  isNear({ base, offset }: Location, block: Block): boolean {
    return this.hasUsed(base, block, (used) => offset >= used.offset && offset - used.offset <= NEAR_MEMORY);
  }

  /** Whether this very word has surely been touched by then, as the same kind of memory. */
  confirms(location: Location, block: Block): boolean {
    return this.hasUsed(location.base, block, (used) => used.equals(location) && used.area === location.area);
  }

  private hasUsed(base: Value | null, block: Block, matches: (used: Location) => boolean): boolean {
    const accesses = this.accessesByBase.get(base) ?? [];
    return accesses.some(
      (access) => this.dominators.dominates(access.block!, block) && matches(wordAccessedBy(access)),
    );
  }
}
