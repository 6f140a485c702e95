import { slotsMayCoincide } from "../../analysis/aliases";
import { doomedBlocks } from "../../analysis/frequency";
import { effectsThatNeed } from "../../analysis/legality";
import { wordAccessedBy } from "../../analysis/locations";
import { type Loop, Loops } from "../../analysis/loops";
import { StateWrites } from "../../analysis/state-writes";
import { Dominators } from "../../ir/dominators";
import { applyReplacements, discard, sortBlocks, splitEdge } from "../../ir/edit";
import { Effect } from "../../ir/effect";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, effectsOf, resolve } from "../../ir/value";
import { Variables } from "../../ir/variables";
import type { PassContext } from "../context";

const SEES_STORAGE = effectsThatNeed(Op.SStore, false) | Effect.WritesStorage;

/** Of one loop. Each takes a stack slot, and the search for them is quadratic in the accesses. */
const MOST_SLOTS = 4;
const MOST_ACCESSES = 64;

interface Edge {
  readonly from: Block;
  readonly to: Block;
}

interface Plan {
  readonly slot: Value;
  readonly accesses: readonly Value[];
  readonly entry: Edge;
  /** Where to store the slot; null if the stores stay in the loop. */
  readonly exits: readonly Edge[] | null;
}

/**
 * Keeps a storage slot on the stack through a loop that updates it each time round, and stores it once at the end.
 *
 *   loop: v = sload k; w = add v, x; sstore k, w …   →   v0 = sload k; loop: v = phi v0, w; w = add v, x …; sstore k, w
 *
 * Safe because nothing else in the loop can see the slot or the gas, a revert undoes the stores anyway, and the loop
 * cannot be left without one. If a static call could fail after the first store instead of at it, only the loads go.
 * The slot is read a little early, which costs gas only in a call that reverts before it would have got there.
 */
export function promoteSlots(fn: IrFunction, { isFrugal }: PassContext): boolean {
  if (isFrugal) return false;
  let round = 0;
  for (; round < MOST_SLOTS; round++) {
    const plans = plansFor(fn);
    if (plans.length === 0) break;
    const variables = new Variables(fn);
    // Two plans may want the same edge; the second then waits for the next round.
    for (const plan of plans) {
      if ([plan.entry, ...(plan.exits ?? [])].every(({ from, to }) => from.successors.includes(to)))
        promote(fn, plan, variables);
    }
    variables.complete();
    applyReplacements(fn);
    sortBlocks(fn);
  }
  return round > 0;
}

/** At most one for each loop, and none for a loop around one that has a plan. */
function plansFor(fn: IrFunction): Plan[] {
  const loops = new Loops(fn);
  const plans: Plan[] = [];
  const taken = new Set<Loop>();
  let dominators: Dominators | undefined;
  let doomed: boolean[] | undefined;
  let writes: StateWrites | undefined;
  for (const loop of loops.all) {
    const { header, blocks } = loop;
    const accesses = blocks.flatMap(({ instructions }) =>
      instructions.filter((value) => effectsOf(value) & SEES_STORAGE),
    );
    const ways = header.predecessors.filter((from) => from.id < header.id);
    const isPlain = ({ op }: Value): boolean => op === Op.SLoad || op === Op.SStore;
    if (taken.has(loop) || ways.length > 1 || accesses.length > MOST_ACCESSES || !accesses.every(isPlain)) continue;
    for (const store of accesses) {
      const [slot] = store.args;
      if (store.op !== Op.SStore || (slot.block !== null && loops.contains(loop, slot.block))) continue;
      const own = accesses.filter((access) => slotsMayCoincide(wordAccessedBy(access), wordAccessedBy(store)));
      if (own.some((access) => access.args[0] !== slot)) continue;
      const exits = exitsThatMatter(loop, loops, (doomed ??= doomedBlocks(fn)));
      const followsStore = ({ from }: Edge): boolean =>
        (dominators ??= new Dominators(fn)).dominates(store.block!, from);
      if (exits.length === 0 || !exits.every(followsStore)) continue;
      const mayBeFirst = own.some((access) => (writes ??= new StateWrites(fn)).mayBeFirst(access));
      const storesStay = mayBeFirst && mayFail(loop, loops, exits);
      if (storesStay && !own.some(({ op }) => op === Op.SLoad)) continue;
      plans.push({ slot, accesses: own, entry: { from: ways[0], to: header }, exits: storesStay ? null : exits });
      for (let around: Loop | null = loop; around !== null; around = around.parent) taken.add(around);
      break;
    }
  }
  return plans;
}

/** All edges out of the loop, but for those that lead straight to a revert. */
function exitsThatMatter(loop: Loop, loops: Loops, doomed: readonly boolean[]): Edge[] {
  const onlyReverts = ({ id, successors, instructions }: Block): boolean =>
    doomed[id] && successors.length === 0 && !instructions.some((value) => effectsOf(value) & SEES_STORAGE);
  return loop.blocks.flatMap((from) =>
    from.successors.filter((to) => !loops.contains(loop, to) && !onlyReverts(to)).map((to) => ({ from, to })),
  );
}

function mayFail(loop: Loop, loops: Loops, exits: readonly Edge[]): boolean {
  const needsFirstStore = effectsThatNeed(Op.SStore, true) & ~SEES_STORAGE;
  const waysOut = loop.blocks.flatMap(({ successors }) => successors.filter((to) => !loops.contains(loop, to)));
  return (
    waysOut.length > exits.length ||
    loop.blocks.some(({ instructions }) => instructions.some((value) => effectsOf(value) & needsFirstStore))
  );
}

function promote(fn: IrFunction, { slot, accesses, entry, exits }: Plan, variables: Variables): void {
  const [before, ...after] = [entry, ...(exits ?? [])].map(({ from, to }) => new Emitter(fn, splitEdge(fn, from, to)));
  before.span = accesses[0].span;
  const content = variables.declare(fn.constants.zero, before.block);
  variables.write(content, before.emit(Op.SLoad, slot), before.block);
  for (const access of accesses) {
    if (access.op === Op.SLoad) {
      access.replacement = variables.read(content, access.block!);
    } else {
      variables.write(content, resolve(access.args[1]), access.block!);
      if (exits !== null) discard(fn, access);
    }
  }
  for (const to of after) {
    to.span = accesses[accesses.length - 1].span;
    to.emit(Op.SStore, slot, variables.read(content, to.block));
  }
}
