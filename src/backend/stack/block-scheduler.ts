import type { Value } from "../../ir/value";
import type { Item } from "../machine";
import { shuffle } from "./shuffle";
import { type Slot, costOfMoves } from "./stack";
import type { TreeEmitter } from "./tree-emitter";

/** What is known of the stack that a block should leave behind. */
export interface Goal {
  /** The very layout, if it has been fixed. */
  readonly target: readonly Slot[] | null;
  /** The layout at the top of the loop that the block is in, and the same slots as the back edge will need them. */
  readonly loopEntry: readonly Slot[];
  readonly loopNext: readonly Slot[];
}

/**
 * Emits a block's trees, starting from the emitter's stack. With a `lookahead`, each choice in a tree is tried both
 * ways, that many trees are played out from there, and the cheaper way is kept.
 */
export function scheduleBlock(
  emitter: TreeEmitter,
  roots: readonly Value[],
  goal: Goal,
  gasWeight: number,
  lookahead: number,
): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < roots.length; index++) {
    const reversals = lookahead === 0 ? 0 : bestReversals(emitter, roots, index, goal, gasWeight, lookahead);
    emitter.items = items;
    emitter.emitRoot(roots[index], reversals);
  }
  emitter.items = items;
  return items;
}

function bestReversals(
  emitter: TreeEmitter,
  roots: readonly Value[],
  index: number,
  goal: Goal,
  gasWeight: number,
  lookahead: number,
): number {
  const { slots } = emitter;
  const checkpoint = emitter.checkpoint();
  const end = Math.min(roots.length, index + lookahead);
  let choices = 0;
  const trial = (reversals: number): number => {
    emitter.slots = slots.slice();
    emitter.items = [];
    emitter.emitRoot(roots[index], reversals);
    choices = emitter.choiceCount;
    let cost = 0;
    if (choices > 0) {
      for (let i = index + 1; i < end; i++) emitter.emitRoot(roots[i], 0);
      if (end === roots.length && goal.target !== null) shuffle(emitter, goal.target);
      else cost = disorder(emitter, goal, gasWeight);
      cost += costOfMoves(emitter.items, gasWeight);
    }
    emitter.undoUses(checkpoint);
    return cost;
  };

  let best = 0;
  let bestCost = trial(0);
  for (let choice = 0, count = choices; choice < count; choice++) {
    const cost = trial(best | (1 << choice));
    if (cost >= bestCost) continue;
    best |= 1 << choice;
    bestCost = cost;
    count = choices;
  }
  emitter.slots = slots;
  return best;
}

/** A guess at what it will cost to tidy the stack later. */
function disorder({ slots, mustClean }: TreeEmitter, { loopEntry, loopNext }: Goal, gasWeight: number): number {
  const pop = 2 * gasWeight + 1;
  const swap = 3 * gasWeight + 1;
  let cost = 0;
  let isBuried = false;
  for (let i = slots.length - 1; i >= 0; i--) {
    const value = slots[i];
    if (value === null) {
      cost += mustClean ? pop + (isBuried ? swap / 2 : 0) : pop / 8;
      continue;
    }
    isBuried = true;
    if (loopEntry.length > 0 && loopEntry[i] !== value && loopNext[i] !== value && loopNext.includes(value))
      cost += swap;
  }
  return cost;
}
