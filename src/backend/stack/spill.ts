/**
 * Moves values from the stack to fixed words of memory. That is right only where no assembly may touch those words,
 * and where the function cannot be running twice at once.
 */

import { forEachLiveAcross, isFree, liveOnEntry } from "../../analysis/liveness";
import { forEachValue } from "../../analysis/uses";
import { STACK_REACH } from "../../evm/opcodes";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, resultCountOf } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";
import { fixedAddressesIn } from "./fixed-addresses";
import type { Schedule } from "./function-scheduler";
import { DeepAccess, type Slot } from "./stack";
import type { WorkingCopy } from "./working-copy";

/** Where the stack is short, more values than this at once all go to memory. */
const MOST_KEPT = 64;

export class Spiller {
  /** Values with an id from here on were made by spilling, and live too briefly to be worth spilling again. */
  private readonly firstOwnId: number;
  private readonly spilled = new Set<Value>();
  private taken: Set<number> | undefined = undefined;

  private readonly fn: IrFunction;

  constructor(
    private readonly copy: WorkingCopy,
    /** The first address that is still free. */
    public end: number,
  ) {
    this.fn = copy.fn;
    this.firstOwnId = copy.fn.valueCount;
  }

  /** Spills the cheapest values that would bring the schedule's deep accesses within reach; false if there are none. */
  relieve(schedule: Schedule): boolean {
    const prices = this.pricesOfSpilling(schedule);
    const chosen = new Set<Value>();
    const isCandidate = (slot: Slot): slot is Value => slot !== null && this.maySpill(slot) && prices[slot.id] > 0;
    for (const { items } of schedule.blocks) {
      for (const access of items) {
        if (!(access instanceof DeepAccess)) continue;
        const [wanted] = access.crowd;
        if (wanted !== null && chosen.has(wanted)) continue;
        const above = access.crowd.slice(1).filter(isCandidate);
        const others = above.filter((value) => !chosen.has(value)).sort((a, b) => prices[a.id] - prices[b.id]);
        const excess = access.depth - STACK_REACH - (above.length - others.length);
        if (excess <= 0) continue;
        const cheapest = others.slice(0, excess);
        const price = cheapest.length < excess ? Infinity : cheapest.reduce((sum, { id }) => sum + prices[id], 0);
        for (const value of isCandidate(wanted) && prices[wanted.id] <= price ? [wanted] : cheapest) chosen.add(value);
      }
    }
    this.rewrite(chosen);
    return chosen.size > 0;
  }

  /** Leaves nothing on the stack under a call, and little at any time. */
  lowerStack(): void {
    const chosen = new Set<Value>();
    forEachLiveAcross(this.fn, ({ op }, live) => {
      if (op !== Op.Invoke && live.size <= MOST_KEPT) return;
      for (const value of live) if (this.maySpill(value) && resultCountOf(value) === 1) chosen.add(value);
    });
    this.rewrite(chosen);
  }

  private maySpill(value: Value): boolean {
    return !isFree(value) && value.id < this.firstOwnId && !this.spilled.has(value);
  }

  /** By value id: a store where it is made and a load at each use, weighted by how often they run. */
  private pricesOfSpilling({ blocks }: Schedule): number[] {
    const prices = new Array<number>(this.fn.valueCount).fill(0);
    const weightAt = (block: Block): number => blocks[block.id].gasWeight + 0.5;
    forEachValue(this.fn, (user) => {
      const block = user.block!;
      user.args.forEach((argument, i) => {
        if (isFree(argument) || user.op === Op.Result) return;
        prices[argument.id] ||= 2 * weightAt(argument.block!);
        prices[argument.id] += weightAt(user.op === Op.Phi ? block.predecessors[i] : block);
      });
    });
    return prices;
  }

  private rewrite(values: ReadonlySet<Value>): void {
    const homes = new Map<Value, number>();
    /** A phi that feeds another phi of its block is written elsewhere first, since both change at once. */
    const arrivals = new Map<Value, number>();
    for (const value of values) {
      this.spilled.add(value);
      homes.set(value, this.reserve());
      if (value.op !== Op.Phi) continue;
      const feedsSibling = value.block!.phis.some((phi) => phi.args.includes(value));
      arrivals.set(value, feedsSibling ? this.reserve() : homes.get(value)!);
    }
    this.noteAtJoins(homes, arrivals);

    for (const block of this.fn.blocks) {
      const emitter = new Emitter(this.fn, block);
      const reload = (value: Value): Value => (homes.has(value) ? emitter.mload(homes.get(value)!) : value);
      /** Topmost first, so that each is consumed where it lies. */
      const storeAll = (made: readonly Value[]): void => {
        for (const value of made.toReversed()) if (homes.has(value)) emitter.mstore(homes.get(value)!, value);
      };
      const original = block.instructions;
      block.instructions = [];
      if (block.id === 0) storeAll(this.fn.params);
      for (const phi of block.phis) {
        if (arrivals.get(phi) !== homes.get(phi)) emitter.mstore(homes.get(phi)!, emitter.mload(arrivals.get(phi)!));
      }
      for (let i = 0; i < original.length;) {
        const made = [original[i++]];
        while (original[i]?.op === Op.Result) made.push(original[i++]);
        emitter.span = made[0].span;
        reloadArguments(made[0], reload);
        for (const value of made) block.instructions.push(value);
        storeAll(made);
      }
      emitter.span = block.exit.span;
      reloadArguments(block.exit, reload);
      for (const next of block.successors) {
        const edge = next.predecessors.indexOf(block);
        for (const phi of next.phis) {
          phi.args[edge] = reload(phi.args[edge]);
          if (arrivals.has(phi)) emitter.mstore(arrivals.get(phi)!, phi.args[edge]);
        }
      }
    }
    for (const block of this.fn.blocks) block.phis = block.phis.filter((phi) => !homes.has(phi));
  }

  private noteAtJoins(homes: ReadonlyMap<Value, number>, arrivals: ReadonlyMap<Value, number>): void {
    const { spilledAt } = this.copy;
    const live = liveOnEntry(this.fn);
    for (const join of this.fn.blocks) {
      if (join.predecessors.length < 2) continue;
      const spilled = spilledAt.get(join) ?? [];
      for (const value of live[join.id]) if (homes.has(value)) spilled.push({ address: homes.get(value)!, value });
      for (const value of join.phis) if (arrivals.has(value)) spilled.push({ address: arrivals.get(value)!, value });
      spilledAt.set(join, spilled);
    }
  }

  private reserve(): number {
    this.taken ??= fixedAddressesIn(this.copy.original);
    while (this.taken.has(this.end)) this.end += WORD_BYTES;
    return (this.end += WORD_BYTES) - WORD_BYTES;
  }
}

/** In the order they are pushed. */
function reloadArguments(user: Value, reload: (value: Value) => Value): void {
  const isFirstDeepest = user.op === Op.Invoke || user.op === Op.Ret;
  user.args = isFirstDeepest ? user.args.map(reload) : user.args.toReversed().map(reload).reverse();
}
