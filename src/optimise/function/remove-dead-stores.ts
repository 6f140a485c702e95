import { type Aliases, slotsMayCoincide } from "../../analysis/aliases";
import { type Location, memoryReadBy, wordAccessedBy } from "../../analysis/locations";
import { applyReplacements, discard } from "../../ir/edit";
import { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, effectsOf } from "../../ir/value";
import type { PassContext } from "../context";

/** Memory or storage, as this pass sees it. */
interface Space {
  readonly store: Op;
  /** The effects of an instruction that may look at it. */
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
 *   sstore k, v1; fail_if c, @panic; sstore k, v2   →   fail_if c, @panic; sstore k, v2
 *
 * Safe across a failed check because a revert undoes the store anyway.
 */
export function removeDeadStores(fn: IrFunction, { aliases }: PassContext): boolean {
  let changed = false;
  for (const space of spaces(aliases)) {
    if (!fn.blocks.some(({ instructions }) => instructions.some(({ op }) => op === space.store))) continue;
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
        if (isDead(place, future, space)) {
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
  }
  if (changed) applyReplacements(fn);
  return changed;
}

function spaces(aliases: Aliases): Space[] {
  const slots = (load: Op, store: Op, reads: Effect): Space => ({
    store,
    seenBy: reads | Effect.MayFinish,
    placeReadBy: (value) => (value.op === load ? wordAccessedBy(value) : null),
    mayOverlap: slotsMayCoincide,
  });
  return [
    {
      store: Op.MStore,
      seenBy: Effect.ReadsMemory,
      placeReadBy: memoryReadBy,
      mayOverlap: (a, b) => aliases.mayOverlap(a, b),
    },
    slots(Op.SLoad, Op.SStore, Effect.ReadsStorage),
    slots(Op.TLoad, Op.TStore, Effect.ReadsTransient),
  ];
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
