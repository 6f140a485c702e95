import { type Aliases, slotsMayCoincide } from "../../analysis/aliases";
import { effectsThatNeed } from "../../analysis/legality";
import { type Location, memoryReadBy, wordAccessedBy } from "../../analysis/locations";
import { StateWrites, haltsIfStatic } from "../../analysis/state-writes";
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
/** Joining two futures compares every place with every other, so it keeps far fewer than straight code does. */
const MOST_PLACES = 16;
const MOST_OVERWRITTEN = 128;

/**
 * Removes stores that nothing can see: another overwrites them first, or the call ends. With loads forwarded, this
 * is what merges the writes to a packed slot.
 *
 *   log0 …; sstore k, v1; fail_if c, @panic; sstore k, v2   →   log0 …; fail_if c, @panic; sstore k, v2
 *
 * Safe across a failed check because a revert undoes the store anyway; but the call's first write of state must
 * still stop a static call, so that one goes only if nothing can fail before the next write of any kind.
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
    const pastWrite = slotSpace(store, false);
    if (sweep(fn, slotSpace(store, true), () => true, pastWrite)) changed = true;
    // Only now, since a write that the first sweep removes cannot vouch for a later one.
    const writes = new StateWrites(fn);
    if (writes.hasLater && sweep(fn, pastWrite, (write) => !writes.mayBeFirst(write))) changed = true;
  }
  return changed;
}

function hasAny({ blocks }: IrFunction, store: Op): boolean {
  return blocks.some(({ instructions }) => instructions.some(({ op }) => op === store));
}

/** @param pastWrite How to judge what lies beyond another write of state, where a static call cannot get. */
function sweep(fn: IrFunction, space: Space, mayGo: (store: Value) => boolean, pastWrite?: Space): boolean {
  let changed = false;
  const views = (pastWrite ? [space, pastWrite] : [space]).map((each) => new View(each, fn.blocks.length));
  for (const block of fn.blocks.toReversed()) {
    for (const view of views) view.enter(block);
    for (let i = block.instructions.length - 1; i >= 0; i--) {
      const value = block.instructions[i];
      const place = value.op === space.store ? wordAccessedBy(value) : null;
      if (place !== null && isDead(place, views[0].future, space) && mayGo(value)) {
        discard(fn, value);
        changed = true;
        continue;
      }
      for (const view of views) view.pass(value, place);
      if (pastWrite && haltsIfStatic(value)) views[0].future = views[1].future;
    }
    for (const view of views) view.leave(block);
  }
  if (changed) applyReplacements(fn);
  return changed;
}

/** Follows what lies ahead, from the end of a function back to its start. */
class View {
  future = UNKNOWN;
  private readonly atEntry: (Future | undefined)[];

  constructor(
    private readonly space: Space,
    blockCount: number,
  ) {
    this.atEntry = new Array<Future | undefined>(blockCount);
  }

  enter(block: Block): void {
    this.future = beforeRead(afterBlock(block, this.atEntry, this.space), block.exit, this.space);
  }

  /** @param place What it stores to, if it is a store. */
  pass(value: Value, place: Location | null): void {
    const { overwritten, reads } = this.future;
    this.future =
      place === null
        ? beforeRead(this.future, value, this.space)
        : {
            overwritten: [place, ...overwritten.slice(0, MOST_OVERWRITTEN)],
            reads: reads?.filter((read) => !read.equals(place)) ?? null,
          };
  }

  leave({ id }: Block): void {
    this.atEntry[id] = this.future;
  }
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
  const nearestOf = ({ overwritten }: Future): Location[] => overwritten.slice(0, MOST_PLACES);
  const overwritten = nearestOf(a).filter((place) => isDead(place, b, space));
  for (const place of nearestOf(b)) if (a.reads !== null && isDead(place, a, space)) overwritten.push(place);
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
