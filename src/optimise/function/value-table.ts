import type { Dominators } from "../../ir/dominators";
import type { Block } from "../../ir/function";
import { type Op, mirrorOf } from "../../ir/op";
import { type Reference, type Value, resolve } from "../../ir/value";
import type { Horizon } from "./horizon";

/**
 * Finds an earlier instruction that computes the same thing. Blocks must come in the dominator tree's pre-order:
 * then an entry that does not dominate the current block never will again, and its place can be taken.
 */
export class ValueTable {
  private entries: (Value | undefined)[];
  private count = 0;
  /** Where the last unsuccessful `find` ended. */
  private vacancy = 0;

  constructor(
    private readonly dominators: Dominators,
    private readonly horizon: Horizon | null,
    expected: number,
  ) {
    this.entries = new Array<Value | undefined>(1 << (33 - Math.clz32(expected | 7)));
  }

  find(op: Op, args: readonly Value[], ref: Reference, block: Block): Value | null {
    const { entries } = this;
    const mask = entries.length - 1;
    for (let index = hashOf(op, args) & mask; ; index = (index + 1) & mask) {
      const entry = entries[index];
      if (entry !== undefined) {
        if (entry.op !== op || entry.ref !== ref || !haveSameArguments(entry, args)) continue;
        if (this.dominators.dominates(entry.block!, block) && (this.horizon?.mayKeep(resolve(entry)) ?? true))
          return entry;
      }
      this.vacancy = index;
      return null;
    }
  }

  /** Call it straight after the `find` that missed. */
  add(value: Value): void {
    this.entries[this.vacancy] = value;
    if (++this.count * 2 > this.entries.length) this.grow();
  }

  private grow(): void {
    const old = this.entries;
    const entries = (this.entries = new Array<Value | undefined>(old.length * 4));
    for (const value of old) {
      if (value === undefined) continue;
      let index = hashOf(value.op, value.args) & (entries.length - 1);
      while (entries[index] !== undefined) index = (index + 1) & (entries.length - 1);
      entries[index] = value;
    }
  }
}

/** The same for either order of the arguments. */
function hashOf(op: Op, args: readonly Value[]): number {
  let hash = Math.imul(op, 0x2c1b3c6d);
  for (let i = 0; i < args.length; i++) {
    const mixed = Math.imul(args[i].id, 0x297a2d39);
    hash = (hash + (mixed ^ (mixed >>> 13))) | 0;
  }
  return hash ^ (hash >>> 15);
}

function haveSameArguments({ op, args: own }: Value, args: readonly Value[]): boolean {
  if (own.length === 2 && own[0] === args[1] && own[1] === args[0] && mirrorOf(op) === op) return true;
  for (let i = 0; i < own.length; i++) if (own[i] !== args[i]) return false;
  return true;
}
