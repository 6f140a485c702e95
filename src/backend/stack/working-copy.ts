import { copyFunction } from "../../ir/copy";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type Claim, type JoinState, RETURN_ADDRESS } from "../../validate/witness";
import type { Schedule } from "./function-scheduler";
import { prepare } from "./prepare";
import type { Slot } from "./stack";

/** A value that is in memory, not on the stack, when a join is entered. */
export interface SpilledAtJoin {
  readonly address: number;
  readonly value: Value;
}

/**
 * A function that the back end may change, prepared for scheduling. The original stays as it is, since contracts
 * share it and the finished code is checked against it.
 */
export class WorkingCopy {
  readonly fn: IrFunction;
  readonly spilledAt = new Map<Block, SpilledAtJoin[]>();
  /** By the copy's value id. */
  private readonly originals: Value[];
  private readonly joins: [copy: Block, original: Block][] = [];

  constructor(
    readonly original: IrFunction,
    makesTailCalls: boolean,
  ) {
    const fn = (this.fn = copyFunction(original));
    this.originals = new Array<Value>(fn.valueCount);
    this.pair(fn.params, original.params);
    for (const block of original.blocks) {
      const copy = fn.blocks[block.id];
      this.pair(copy.phis, block.phis);
      this.pair(copy.instructions, block.instructions);
      if (block.predecessors.length > 1) this.joins.push([copy, block]);
    }
    prepare(fn, makesTailCalls);
  }

  /** Says that a new value is the same word as an older one. */
  noteRepeat(repeat: Value, value: Value): void {
    this.originals[repeat.id] = this.originals[value.id];
  }

  /** Each join, and where the schedule has the original's values when it is entered. */
  joinStates(schedule: Schedule): [Block, JoinState][] {
    const claimOf = (slot: Slot): Claim => this.claimOf(slot);
    return this.joins.map(([copy, block]) => {
      const { entry, floats } = schedule.blocks[copy.id];
      const spilled = (this.spilledAt.get(copy) ?? []).map(({ address, value }) => ({
        address,
        claim: claimOf(value),
      }));
      return [copy, { block, stack: entry.map(claimOf), floats, spilled }];
    });
  }

  private claimOf(slot: Slot): Claim {
    if (slot === null) return null;
    if (slot.op === Op.Literal) return slot.args[0];
    return this.originals[slot.id] ?? (slot.op === Op.Param ? RETURN_ADDRESS : null);
  }

  private pair(copies: readonly Value[], originals: readonly Value[]): void {
    for (let i = 0; i < copies.length; i++) this.originals[copies[i].id] = originals[i];
  }
}
