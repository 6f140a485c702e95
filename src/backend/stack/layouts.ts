/** Chooses the stack layout at a join, and prices getting there from each predecessor. */

import { JUMP_COST, weigh } from "../../evm/cost";
import { STACK_REACH } from "../../evm/opcodes";
import type { Block } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { shuffle } from "./shuffle";
import { type Slot, Stack, costOfMoves } from "./stack";

/** The state in which one predecessor arrives. */
export interface Arrival {
  /** Its index among the join's predecessors. */
  readonly edge: number;
  readonly slots: readonly Slot[];
  readonly gasWeight: number;
  /** An edge with no code of its own needs a jump as soon as it needs a shuffle. */
  readonly isBareEdge: boolean;
}

/** Each candidate is priced on every edge, so a join of many edges tries only its busiest. */
const MOST_CANDIDATES = 3;
/** Values that a loop uses should start no deeper than this, to leave room for its temporaries. */
const DEEPEST_IN_LOOP = STACK_REACH - 5;

/** The layout as one predecessor must provide it: each phi replaced by its argument on that edge. */
export function layoutOnEdge(layout: readonly Slot[], join: Block, edge: number): Slot[] {
  return layout.map((slot) => (slot !== null && slot.op === Op.Phi && slot.block === join ? slot.args[edge] : slot));
}

/**
 * The cheapest of the layouts that suit one predecessor or another.
 * With `floats`, only the top of the stack is fixed, and each predecessor may leave any junk below it.
 */
export function chooseLayout(
  join: Block,
  live: readonly Value[],
  arrivals: readonly Arrival[],
  floats: boolean,
): Slot[] {
  const busiest = arrivals.toSorted((a, b) => b.gasWeight - a.gasWeight).slice(0, MOST_CANDIDATES);
  let best: Slot[] = [];
  let bestCost = Infinity;
  for (const arrival of busiest) {
    const natural = naturalLayout(join, live, arrival);
    const base = Math.max(
      0,
      natural.findIndex((slot) => slot !== null),
    );
    const candidates = floats ? [natural.slice(natural[base] ? base : natural.length)] : [natural];
    if (candidates[0].includes(null)) candidates.push(withoutJunk(candidates[0], 0));
    for (const layout of candidates) {
      // Junk that a layout keeps is paid for later.
      let cost = layout.filter((slot) => slot === null).length * (floats ? 0.2 : 1.1) * (2 * arrival.gasWeight + 1);
      for (const each of arrivals) cost += cheapestTarget(layoutOnEdge(layout, join, each.edge), each, floats).cost;
      if (cost < bestCost) [best, bestCost] = [layout, cost];
    }
  }
  return best;
}

/** The whole stack that a predecessor should shuffle to, and what that costs. */
export function cheapestTarget(wanted: Slot[], arrival: Arrival, floats: boolean): { target: Slot[]; cost: number } {
  let best = { target: wanted, cost: priceShuffle(arrival, wanted) };
  if (!floats) return best;
  const { slots } = arrival;
  const lowestWanted = slots.findIndex((slot) => slot !== null && wanted.includes(slot));
  for (const base of new Set([lowestWanted, slots.length - wanted.length, slots.length])) {
    if (base <= 0) continue;
    const target = new Array<Slot>(base).fill(null).concat(wanted);
    const cost = priceShuffle(arrival, target);
    if (cost < best.cost) best = { target, cost };
  }
  return best;
}

function priceShuffle({ slots, gasWeight, isBareEdge }: Arrival, target: readonly Slot[]): number {
  const stack = new Stack(slots.slice());
  shuffle(stack, target);
  const needsJump = isBareEdge && stack.items.length > 0;
  return costOfMoves(stack.items, gasWeight) + (needsJump ? weigh(JUMP_COST, gasWeight) : 0);
}

/** A loop's layout has no junk among its values, and what the loop uses lies within reach. */
export function loopLayout(
  header: Block,
  live: readonly Value[],
  arrival: Arrival,
  usedInLoop: () => Set<Value>,
): Slot[] {
  const natural = naturalLayout(header, live, arrival);
  const base = natural.findIndex((slot) => slot !== null);
  if (base < 0) return natural;
  if (natural.length - base <= DEEPEST_IN_LOOP / 2 && natural[natural.length - 1] !== null) return natural;
  const layout = withoutJunk(natural, base);
  if (layout.length <= DEEPEST_IN_LOOP) return layout;

  const used = usedInLoop();
  const isUsed = (slot: Slot): boolean => slot !== null && (used.has(slot) || slot.block === header);
  const lowestReachable = Math.max(0, layout.length - 1 - STACK_REACH);
  for (let low = lowestReachable, high = layout.length - 1; low < layout.length - DEEPEST_IN_LOOP; low++) {
    if (!isUsed(layout[low])) continue;
    while (high > low && isUsed(layout[high])) high--;
    [layout[low], layout[high]] = [layout[high], layout[low]];
  }
  return layout;
}

/** The layout that is closest to what the predecessor has: a phi takes over its argument's slot, or a new one. */
function naturalLayout(join: Block, live: readonly Value[], { slots, edge }: Arrival): Slot[] {
  const layout = slots.map((slot) => (slot !== null && live.includes(slot) ? slot : null));
  const homeless: Value[] = [];
  for (const phi of join.phis) {
    const index = slots.lastIndexOf(phi.args[edge]);
    if (index >= 0 && layout[index] === null) layout[index] = phi;
    else homeless.push(phi);
  }
  if (homeless.length > 0) while (layout.length > 0 && layout[layout.length - 1] === null) layout.pop();
  return layout.concat(homeless);
}

/** Fills the holes at and above `base` from the top. */
function withoutJunk(layout: readonly Slot[], base: number): Slot[] {
  const compact = layout.slice();
  for (let hole = compact.lastIndexOf(null); hole >= base; hole = compact.lastIndexOf(null)) {
    compact[hole] = compact[compact.length - 1];
    compact.pop();
  }
  return compact;
}
