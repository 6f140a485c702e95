import { slotsMayCoincide } from "../../analysis/aliases";
import { doomedBlocks } from "../../analysis/frequency";
import { wordAccessedBy } from "../../analysis/locations";
import { type Loop, Loops } from "../../analysis/loops";
import { Dominators } from "../../ir/dominators";
import { applyReplacements, discard, sortBlocks, splitEdge } from "../../ir/edit";
import { Effect } from "../../ir/effect";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, effectsOf, resolve } from "../../ir/value";
import { Variables } from "../../ir/variables";

const SEES_STORAGE = Effect.ReadsStorage | Effect.WritesStorage | Effect.MayFinish;

interface Edge {
  readonly from: Block;
  readonly to: Block;
}

/**
 * Keeps a storage slot on the stack through a loop that updates it each time round, and stores it once at the end.
 *
 *   loop: v = sload k; w = add v, x; sstore k, w …   →   v0 = sload k; loop: v = phi v0, w; w = add v, x …; sstore k, w
 *
 * Safe because nothing else in the loop can see the slot, a revert undoes the stores anyway, and the loop cannot be
 * left without one: a static call fails as it did.
 */
export function promoteSlots(fn: IrFunction): boolean {
  let changed = false;
  for (let again = true; again; changed ||= again) {
    const loops = new Loops(fn);
    again = loops.all.some((loop) => promoteOneSlot(fn, loop, loops));
  }
  return changed;
}

function promoteOneSlot(fn: IrFunction, loop: Loop, loops: Loops): boolean {
  const { header, blocks } = loop;
  const accesses = blocks.flatMap(({ instructions }) =>
    instructions.filter((value) => effectsOf(value) & SEES_STORAGE),
  );
  const isPlain = ({ op }: Value): boolean => op === Op.SLoad || op === Op.SStore;
  const ways = header.predecessors.filter((from) => from.id < header.id);
  if (ways.length > 1 || !accesses.every(isPlain) || !accesses.some(({ op }) => op === Op.SStore)) return false;

  const exits = exitsThatMatter(fn, loop, loops);
  const dominators = new Dominators(fn);
  for (const store of accesses) {
    const [slot] = store.args;
    if (store.op !== Op.SStore || (slot.block !== null && loops.contains(loop, slot.block))) continue;
    const place = wordAccessedBy(store);
    const own = accesses.filter((access) => slotsMayCoincide(wordAccessedBy(access), place));
    if (own.some((access) => access.args[0] !== slot)) continue;
    if (exits.length === 0 || !exits.every(({ from }) => dominators.dominates(store.block!, from))) continue;
    promote(fn, slot, own, { from: ways[0], to: header }, exits);
    return true;
  }
  return false;
}

/** All edges out of the loop, but for those that lead straight to a revert. */
function exitsThatMatter(fn: IrFunction, loop: Loop, loops: Loops): Edge[] {
  const doomed = doomedBlocks(fn);
  const onlyReverts = ({ id, successors, instructions }: Block): boolean =>
    doomed[id] && successors.length === 0 && !instructions.some((value) => effectsOf(value) & SEES_STORAGE);
  return loop.blocks.flatMap((from) =>
    from.successors.filter((to) => !loops.contains(loop, to) && !onlyReverts(to)).map((to) => ({ from, to })),
  );
}

function promote(fn: IrFunction, slot: Value, accesses: readonly Value[], entry: Edge, exits: readonly Edge[]): void {
  const [before, ...after] = [entry, ...exits].map(({ from, to }) => new Emitter(fn, splitEdge(fn, from, to)));
  const variables = new Variables(fn);
  before.span = accesses[0].span;
  const content = variables.declare(fn.constants.zero, before.block);
  variables.write(content, before.emit(Op.SLoad, slot), before.block);
  for (const access of accesses) {
    if (access.op === Op.SLoad) {
      access.replacement = variables.read(content, access.block!);
    } else {
      variables.write(content, resolve(access.args[1]), access.block!);
      discard(fn, access);
    }
  }
  for (const to of after) {
    to.span = accesses[accesses.length - 1].span;
    to.emit(Op.SStore, slot, variables.read(content, to.block));
  }
  variables.complete();
  applyReplacements(fn);
  sortBlocks(fn);
}
