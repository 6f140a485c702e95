import { type Aliases, slotsMayCoincide } from "../../analysis/aliases";
import { effectsThatNeed } from "../../analysis/legality";
import { type Location, memoryReadBy, wordAccessedBy } from "../../analysis/locations";
import { StateWrites } from "../../analysis/state-writes";
import { applyReplacements, discard } from "../../ir/edit";
import type { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, effectsOf } from "../../ir/value";
import type { PassContext } from "../context";

/** Memory or storage, as this pass sees it. */
interface Space {
  readonly store: Op;
  /** The effects of an instruction that may need what was stored. */
  readonly seenBy: Effect;
  /** What such an instruction looks at; null if that may be anything. */
  placeReadBy(value: Value): Location | null;
  mayOverlap(a: Location, b: Location): boolean;
}

/** What lies ahead of a point in the code. */
interface Future {
  /** Places that are certain to be written before anything looks at them. */
  readonly overwritten: readonly Location[];
  /** All that anything will ever look at; null if that is not known. */
  readonly reads: readonly Location[] | null;
}

const UNKNOWN: Future = { overwritten: [], reads: null };
const THE_END: Future = { overwritten: [], reads: [] };
const MOST_PLACES = 16;

/**
 * Removes stores that nothing can see: another overwrites them first, or the call ends. With loads forwarded, this
 * is what merges the writes to a packed slot.
 *
 *   log0 …; sstore k, v1; fail_if c, @panic; sstore k, v2   →   log0 …; fail_if c, @panic; sstore k, v2
 *
 * Safe across a failed check because a revert undoes the store anyway; but the call's first write of state must
 * still stop a static call, so that one goes only if nothing can fail before the next.
 */
export function removeDeadStores(fn: IrFunction, { aliases }: PassContext): boolean {
  return removeFrom(fn, aliases, (store) => !aliases.reliesOn(store));
}

/** The same, where no later pass asks what a write may change. */
export function removeLastDeadStores(fn: IrFunction, { aliases }: PassContext): boolean {
  return removeFrom(fn, aliases, () => true);
}

function removeFrom(fn: IrFunction, aliases: Aliases, mayLeaveMemory: (store: Value) => boolean): boolean {
  let changed = hasAny(fn, Op.MStore) && sweep(fn, memorySpace(aliases), mayLeaveMemory);
  for (const store of [Op.SStore, Op.TStore]) {
    if (!hasAny(fn, store)) continue;
    if (sweep(fn, slotSpace(store, true), () => true)) changed = true;
    // Only now, since a write that the first sweep removes cannot vouch for a later one.
    const writes = new StateWrites(fn);
    if (writes.hasLater && sweep(fn, slotSpace(store, false), (write) => !writes.mayBeFirst(write))) changed = true;
  }
  return changed;
}

function hasAny({ blocks }: IrFunction, store: Op): boolean {
  return blocks.some(({ instructions }) => instructions.some(({ op }) => op === store));
}

function sweep(fn: IrFunction, space: Space, mayGo: (store: Value) => boolean): boolean {
  let changed = false;
  const futures = new Array<Future | undefined>(fn.blocks.length);
  for (const block of fn.blocks.toReversed()) {
    let future = beforeRead(afterBlock(block, futures, space), block.exit, space);
    for (let i = block.instructions.length - 1; i >= 0; i--) {
      const value = block.instructions[i];
      if (value.op !== space.store) {
        future = beforeRead(future, value, space);
        continue;
      }
      const place = wordAccessedBy(value);
      if (isDead(place, future, space) && mayGo(value)) {
        discard(fn, value);
        changed = true;
      } else {
        future = {
          overwritten: [place, ...future.overwritten.slice(0, MOST_PLACES)],
          reads: future.reads?.filter((read) => !read.equals(place)) ?? null,
        };
      }
    }
    futures[block.id] = future;
  }
  if (changed) applyReplacements(fn);
  return changed;
}

function memorySpace(aliases: Aliases): Space {
  return {
    store: Op.MStore,
    seenBy: effectsThatNeed(Op.MStore, false),
    placeReadBy: memoryReadBy,
    mayOverlap: (a, b) => aliases.mayOverlap(a, b),
  };
}

function slotSpace(store: Op, mayBeFirst: boolean): Space {
  const load = store === Op.SStore ? Op.SLoad : Op.TLoad;
  return {
    store,
    seenBy: effectsThatNeed(store, mayBeFirst),
    placeReadBy: (value) => (value.op === load ? wordAccessedBy(value) : null),
    mayOverlap: slotsMayCoincide,
  };
}

function afterBlock({ exit, successors }: Block, futures: readonly (Future | undefined)[], space: Space): Future {
  if (successors.length === 0) return exit.op === Op.Ret ? UNKNOWN : THE_END;
  // A loop's header has not been visited yet when its back edge is.
  return successors.map(({ id }) => futures[id] ?? UNKNOWN).reduce((a, b) => either(a, b, space));
}

function either(a: Future, b: Future, space: Space): Future {
  const reads = a.reads && b.reads && [...a.reads, ...b.reads];
  const overwritten = a.overwritten.filter((place) => isDead(place, b, space));
  for (const place of b.overwritten) if (a.reads !== null && isDead(place, a, space)) overwritten.push(place);
  return {
    overwritten: overwritten.slice(0, MOST_PLACES),
    reads: reads !== null && reads.length <= MOST_PLACES ? reads : null,
  };
}

function beforeRead(future: Future, value: Value, space: Space): Future {
  if (future === UNKNOWN || !(effectsOf(value) & space.seenBy)) return future;
  const place = space.placeReadBy(value);
  if (place === null) return UNKNOWN;
  return {
    overwritten: future.overwritten.filter((other) => !space.mayOverlap(other, place)),
    reads: future.reads !== null && future.reads.length < MOST_PLACES ? [place, ...future.reads] : null,
  };
}

function isDead(place: Location, { overwritten, reads }: Future, space: Space): boolean {
  return (
    overwritten.some((other) => other.equals(place)) || reads?.every((read) => !space.mayOverlap(read, place)) === true
  );
}
