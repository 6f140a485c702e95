import { isFree } from "../../analysis/liveness";
import { STACK_REACH } from "../../evm/opcodes";
import type { Slot, Stack } from "./stack";

const NOWHERE = -1;

/**
 * Rearranges the stack into `target`, where null accepts any word. A value may be wanted several times, and one
 * that is free to make need not be on the stack.
 *
 * Each slot first gets a destination, or none. Then the top slot is sent home or popped, again and again; when it
 * is home already, a missing word is pushed or a misplaced one is fetched.
 */
export function shuffle(stack: Stack, target: readonly Slot[]): void {
  const { slots } = stack;
  const provided = new Array<boolean>(target.length).fill(false);
  const destinations = assignDestinations(slots, target, provided);
  const swap = (index: number): void => {
    const top = slots.length - 1;
    const moved = destinations[index];
    destinations[index] = destinations[top];
    destinations[top] = moved;
    stack.swap(index);
  };

  for (;;) {
    const height = slots.length;
    const top = height - 1;
    if (height > 0 && destinations[top] === NOWHERE) {
      stack.pop();
      destinations.pop();
    } else if (height > 0 && destinations[top] < top) {
      // Dropping junk first may bring a far destination within reach.
      const junk = top - destinations[top] > STACK_REACH ? destinations.lastIndexOf(NOWHERE) : NOWHERE;
      swap(junk > destinations[top] ? junk : destinations[top]);
    } else {
      const missing = nextToPush(provided, height);
      if (missing !== NOWHERE) {
        pushCopy(stack, target[missing]);
        destinations.push(missing);
        provided[missing] = true;
        continue;
      }
      let misplaced = top;
      while (misplaced >= 0 && destinations[misplaced] === misplaced) misplaced--;
      if (misplaced < 0) break;
      swap(misplaced);
    }
  }
  for (let i = 0; i < target.length; i++) slots[i] = target[i];
}

function assignDestinations(slots: readonly Slot[], target: readonly Slot[], provided: boolean[]): number[] {
  const destinations = new Array<number>(slots.length).fill(NOWHERE);
  const assign = (from: number, to: number): void => {
    destinations[from] = to;
    provided[to] = true;
  };
  const shared = Math.min(slots.length, target.length);
  for (let i = 0; i < shared; i++) if (slots[i] === target[i]) assign(i, i);
  for (let to = 0; to < target.length; to++) {
    if (provided[to] || target[to] === null) continue;
    const from = slots.lastIndexOf(target[to]);
    if (from < 0 || destinations[from] !== NOWHERE) continue;
    // Where any word will do and the stack must grow anyway, a copy is cheaper than a move and a filler.
    const stays = from < shared && target[from] === null && to >= slots.length;
    assign(from, stays ? from : to);
  }
  for (let i = 0; i < shared; i++) if (target[i] === null && destinations[i] === NOWHERE) assign(i, i);
  let spare = 0;
  for (let to = 0; to < target.length; to++) {
    if (provided[to] || target[to] !== null) continue;
    while (spare < slots.length && destinations[spare] !== NOWHERE) spare++;
    if (spare < slots.length) assign(spare, to);
  }
  return destinations;
}

/** A place below the top that lacks its word, or else the place just above it. */
function nextToPush(provided: readonly boolean[], height: number): number {
  if (height < provided.length && !provided[height]) return height;
  for (let i = Math.min(height, provided.length) - 1; i >= 0; i--) if (!provided[i]) return i;
  return NOWHERE;
}

function pushCopy(stack: Stack, value: Slot): void {
  if (value === null) return stack.pad();
  if (isFree(value)) return stack.make(value);
  stack.dup(stack.slots.lastIndexOf(value));
  stack.slots[stack.slots.length - 1] = value;
}
