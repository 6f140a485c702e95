/** Finds a schedule for one function in which values stay within reach, by ever dearer means. */

import { blockFrequencies } from "../../analysis/frequency";
import { hasRecursion } from "../../analysis/recursion";
import type { LiteralForms } from "../../evm/literals";
import { STACK_REACH } from "../../evm/opcodes";
import type { IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";
import { type Schedule, scheduleFunction } from "./function-scheduler";
import { type Frame, type NeedOf, frameOf, greatestNeed } from "./heights";
import { poolLiterals, unpoolLiterals } from "./pool-literals";
import { Recomputer } from "./recompute";
import { Spiller } from "./spill";
import { DeepAccess, costOfMoves } from "./stack";
import { type Style, USUAL } from "./style";
import { WorkingCopy } from "./working-copy";

export interface FitOptions {
  /** What one unit of gas at the function's entry is worth, in bytes. */
  readonly gasWeight: number;
  readonly isOptimised: boolean;
  readonly makesTailCalls: boolean;
  /** The first address for spill slots; null where values cannot be spilled. */
  readonly firstSlot: number | null;
  readonly needOf: NeedOf;
  /** If the function needs more words than this, with all that it calls, it keeps as few as it can. */
  readonly easyNeed: number;
  readonly literals: LiteralForms;
}

export interface Fitted {
  readonly copy: WorkingCopy;
  readonly schedule: Schedule;
  readonly frame: Frame;
  /** Where its spill slots end; null if it has none. */
  readonly slotsEnd: number | null;
  /** Whether the first schedule would do, so that nothing depends on the options that differ among programs. */
  readonly isRoomy: boolean;
  /** Whether some values are still reached the slow way. */
  readonly parks: boolean;
}

/** Each round of spilling can uncover more to spill. What is left after these is reached the slow way. */
const MOST_SPILL_ROUNDS = 8;

const CAUTIOUS: readonly Style[] = [
  { ...USUAL, keepsOrder: true },
  { ...USUAL, keepsTreesLow: true },
  { ...USUAL, keepsOrder: true, keepsTreesLow: true },
];
/** Their many swaps cost more than spilling, and much less than parking. */
const FARSIGHTED: readonly Style[] = [
  { ...USUAL, looksAhead: true },
  { ...USUAL, keepsOrder: true, keepsTreesLow: true, looksAhead: true },
];

export function fitFunction(fn: IrFunction, options: FitOptions): Fitted {
  return new Fitter(fn, options).run();
}

class Fitter {
  private copy: WorkingCopy;
  private style = USUAL;
  private schedule: Schedule = { blocks: [] };

  constructor(
    private readonly original: IrFunction,
    private readonly options: FitOptions,
  ) {
    this.copy = this.freshCopy();
  }

  run(): Fitted {
    const { isOptimised, gasWeight, literals, firstSlot, needOf, easyNeed } = this.options;
    const pools = isOptimised && !hasRecursion(this.copy.fn.blocks);
    const pooled = pools ? poolLiterals(this.copy.fn, gasWeight, literals) : [];
    this.reschedule();
    let isRoomy = !reachesDeep(this.schedule);
    if (!isRoomy) {
      unpoolLiterals(this.copy.fn, pooled);
      if (pooled.length > 0) this.reschedule();
      for (const style of firstSlot === null ? [...CAUTIOUS, ...FARSIGHTED] : CAUTIOUS)
        if (reachesDeep(this.schedule)) this.keepIfCheaper(this.copy, style);
      if (reachesDeep(this.schedule)) this.recomputeCrowds();
    }

    const spiller = firstSlot === null ? null : new Spiller(this.copy, firstSlot);
    this.spillCrowds(spiller);
    let frame = frameOf(this.copy.fn, this.schedule);
    if (greatestNeed(frame, needOf) > easyNeed) {
      isRoomy = false;
      unpoolLiterals(this.copy.fn, pooled);
      spiller?.lowerStack();
      this.style = { ...this.style, makesRoom: true };
      this.reschedule();
      frame = frameOf(this.copy.fn, this.schedule);
    }
    const slotsEnd = spiller === null || spiller.end === firstSlot ? null : spiller.end;
    return {
      copy: this.copy,
      schedule: this.schedule,
      frame,
      slotsEnd,
      isRoomy,
      parks: !isRoomy && reachesDeep(this.schedule),
    };
  }

  private freshCopy(): WorkingCopy {
    const copy = new WorkingCopy(this.original, this.options.makesTailCalls);
    if (this.options.isOptimised && hasRecursion(copy.fn.blocks)) {
      const recomputer = new Recomputer(copy);
      recomputer.chooseAcrossRecursion();
      recomputer.apply();
    }
    return copy;
  }

  private scheduleOf({ fn }: WorkingCopy, style: Style): Schedule {
    return scheduleFunction(fn, { gasWeight: this.options.gasWeight, searches: this.options.isOptimised, style });
  }

  private reschedule(): void {
    this.schedule = this.scheduleOf(this.copy, this.style);
  }

  private keepIfCheaper(copy: WorkingCopy, style: Style): void {
    const schedule = this.scheduleOf(copy, style);
    if (costOf(schedule) < costOf(this.schedule)) [this.copy, this.style, this.schedule] = [copy, style, schedule];
  }

  private recomputeCrowds(): void {
    const trial = this.freshCopy();
    const crowd = new Set<Value>();
    for (const access of deepAccessesIn(this.scheduleOf(trial, this.style)))
      for (const slot of access.crowd) if (slot !== null) crowd.add(slot);
    const recomputer = new Recomputer(trial);
    // Loading a spilled value is cheaper than computing it from another.
    recomputer.chooseAmong(crowd, this.options.firstSlot === null);
    if (recomputer.apply()) this.keepIfCheaper(trial, this.style);
  }

  private spillCrowds(spiller: Spiller | null): void {
    for (let round = 0; round < MOST_SPILL_ROUNDS; round++) {
      if (spiller === null || !reachesDeep(this.schedule) || !spiller.relieve(this.schedule)) return;
      this.reschedule();
    }
  }
}

/** A guess at how many words are parked in one call of the function, to reach those under them. */
export function crowdingOf({ copy, schedule }: Fitted): number {
  const frequencies = blockFrequencies(copy.fn);
  let words = 0;
  schedule.blocks.forEach(({ items }, id) => {
    for (const item of items) if (item instanceof DeepAccess) words += frequencies[id] * (item.depth - STACK_REACH + 1);
  });
  return words;
}

function deepAccessesIn({ blocks }: Schedule): DeepAccess[] {
  return blocks.flatMap(({ items }) => items.filter((item) => item instanceof DeepAccess));
}

function reachesDeep({ blocks }: Schedule): boolean {
  return blocks.some(({ items }) => items.some((item) => item instanceof DeepAccess));
}

function costOf({ blocks }: Schedule): number {
  return blocks.reduce((sum, { items, gasWeight }) => sum + costOfMoves(items, gasWeight), 0);
}
