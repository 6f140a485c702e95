/**
 * The one rule for dropping, reusing and moving instructions. A pass decides what pays, and asks here what is allowed.
 *
 * What a program can observe, and so what is kept:
 *
 * - Calls, creations and logs, in order; and which failure comes first, with its data.
 * - Gas. Code may get cheaper, but a write of state, a first read of it, a call or a power stays on its side of `gas`.
 * - A static call. It halts at its first write of state, with no data, so that write stays ahead of every failure.
 * - Memory that is far away. Touching it takes all the gas, so an address is used early only if it is known to be near.
 * - The scratch space, which the hash of a slot overwrites.
 */

import { Effect, conflict } from "../ir/effect";
import { MemoryUse } from "../ir/function";
import { Op, isChecked } from "../ir/op";
import { OPS } from "../ir/op-table";
import { type Reference, type Value, effectsOf } from "../ir/value";
import { Area, type Location, memoryReadBy, memoryWrittenBy } from "./locations";

/** Memory this near to address 0, or to an address that is in use, costs next to nothing to touch. */
export const NEAR_MEMORY = 0x400;
/** The first read of a slot or an account costs thousands of gas. */
const READS_STATE = Effect.ReadsStorage | Effect.ReadsWorld;
/** A pass runs at most this much gas ahead of a test that may make it useless. */
export const MOST_GAS_AT_RISK = 150;
const HASH_GAS = 60;
/** About what it takes to bring an instruction its operands. */
const OPERAND_GAS = 4;
/** Stands for effects that no check may be moved in front of. */
const MIXED = "mixed";

/** What an object's code may do with memory. */
export interface MemoryModel {
  /** The worst of all its functions'. */
  readonly use: MemoryUse;
  /** Whether some code reads the scratch space without having just written it; see `readsOldScratch`. */
  readonly keepsScratch: boolean;
}

/** Whether the instruction may go if nothing uses its result. */
export function mayDrop(value: Value): boolean {
  return (effectsOf(value) & Effect.Observable) === 0;
}

/** Whether an earlier run of the same instruction, on the same arguments, does all that this one would. */
export function mayReuse(value: Value): boolean {
  return (effectsOf(value) & ~(Effect.MayFail | Effect.UsesScratch)) === 0;
}

/** Whether two instructions that both run, and do not use each other's result, may run in either order. */
export function mayReorder(a: Value, b: Value): boolean {
  const [first, second] = [effectsOf(a), effectsOf(b)];
  if ((first & Effect.SeesGas && isDear(b)) || (second & Effect.SeesGas && isDear(a))) return false;
  return !conflict(first, second);
}

/**
 * Whether it may be run at any time that its arguments are at hand: it has no effects, and no one sees what it costs.
 * @param around The effects of the code that it would move in, if they are known.
 */
export function mayFloat(value: Value, around: Effect = Effect.SeesGas): boolean {
  return effectsOf(value) === Effect.None && !(around & Effect.SeesGas && isDear(value));
}

function isDear({ op }: Value): boolean {
  return op === Op.Invoke || op === Op.Exp;
}

/**
 * The effects that make an instruction depend on a store before it, so that the store may not be put off past it,
 * nor be dropped in favour of a later one.
 *
 * @param mayBeFirst Whether the store may be the call's first write of state; see `StateWrites`.
 */
export function effectsThatNeed(store: Op, mayBeFirst: boolean): Effect {
  if (store === Op.MStore) return Effect.ReadsMemory;
  const reads = store === Op.SStore ? Effect.ReadsStorage : Effect.ReadsTransient;
  return reads | Effect.MayFinish | Effect.SeesGas | (mayBeFirst ? Effect.MayFail : Effect.None);
}

/** Whether a store of what the place holds already may go. One of state must repeat a store, not only a load. */
export function mayDropIdleStore(store: Op, repeatsStore: boolean): boolean {
  return store === Op.MStore || repeatsStore;
}

/** The code that an instruction would be moved in front of. */
export class Stretch {
  effects = Effect.None;
  /** Whether it has a branch that may lead past the instruction. */
  isConditional = false;
  /** How it may be observed: not at all, only by checks that all fail through this function, or in other ways. */
  failure: Reference = null;

  add(value: Value): this {
    this.effects |= effectsOf(value);
    if (!mayDrop(value)) this.failure = isCheck(value) && this.failsLike(value) ? value.ref : MIXED;
    return this;
  }

  failsLike(check: Value): boolean {
    return (this.failure ?? check.ref) === check.ref;
  }
}

/** Says whether an address that is computed from some value is near memory in use, where the instruction would go. */
type NearnessTest = (location: Location) => boolean;

/**
 * Whether the instruction may run before a stretch of code instead of after it. The caller sees to it that the
 * instruction's arguments are at hand there, and that the stretch does not change what it reads.
 */
export function mayMoveUp(value: Value, over: Stretch, memory: MemoryModel, isNear: NearnessTest): boolean {
  if (isCheck(value)) return !over.isConditional && over.failsLike(value);
  const effects = effectsOf(value);
  if (effects & Effect.Observable & ~Effect.WritesMemory) return false;
  if (effects & Effect.WritesMemory && (over.isConditional || over.effects & ~Effect.MayFail)) return false;
  if (over.effects & Effect.SeesGas && (effects & (READS_STATE | Effect.ReadsTransient) || isDear(value))) return false;
  if (effects & Effect.UsesScratch && !isScratchFreeBefore(over, memory)) return false;
  const isCertain = !over.isConditional && !(over.effects & (Effect.MayFail | Effect.MayFinish));
  return isCertain || maySpeculate(value, isNear);
}

/** Whether it is cheap and cannot fail on any arguments, even those that the code before it would have refused. */
function maySpeculate(value: Value, isNear: NearnessTest): boolean {
  if (isDear(value) || effectsOf(value) & READS_STATE) return false;
  const access = effectsOf(value) & (Effect.ReadsMemory | Effect.WritesMemory);
  if (access === Effect.None) return true;
  const staysNear = (place: Location | null): boolean =>
    place !== null &&
    place.size <= NEAR_MEMORY &&
    (place.base === null ? place.offset + place.size <= NEAR_MEMORY : place.area !== Area.Any && isNear(place));
  return (
    (!(access & Effect.ReadsMemory) || staysNear(memoryReadBy(value))) &&
    (!(access & Effect.WritesMemory) || staysNear(memoryWrittenBy(value)))
  );
}

/** What a speculated instruction counts for against `MOST_GAS_AT_RISK`. */
export function gasAtRisk({ op }: Value): number {
  return OPS[op].effects & Effect.UsesScratch ? HASH_GAS : OPS[op].gas + OPERAND_GAS;
}

function isScratchFreeBefore(stretch: Stretch, { use, keepsScratch }: MemoryModel): boolean {
  // Other assembly may reach the scratch space through any pointer.
  if (use === MemoryUse.Managed && !keepsScratch) return true;
  return !stretch.isConditional && !(stretch.effects & Effect.ReadsMemory);
}

function isCheck({ op }: Value): boolean {
  return op === Op.FailIf || isChecked(op);
}
