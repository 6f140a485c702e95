import { blockFrequencies } from "../../analysis/frequency";
import { isFree } from "../../analysis/liveness";
import { wordAccessedBy } from "../../analysis/locations";
import { type Loop, Loops } from "../../analysis/loops";
import { Effect } from "../../ir/effect";
import { sortBlocks, splitEdge } from "../../ir/edit";
import { boundBits } from "../../ir/fold";
import { type Block, type IrFunction, MemoryUse } from "../../ir/function";
import { Op, Region, isChecked } from "../../ir/op";
import { type Reference, type Value, effectsOf, resultCountOf } from "../../ir/value";
import type { PassContext } from "../context";

/** Hoisting stops once a loop keeps this many values on the stack; the rest of the reach is for its temporaries. */
const MOST_CARRIED = 10;
/** Stands for effects that no check may be moved in front of. */
const MIXED = "mixed";

/**
 * Moves what a loop computes the same way each time to just before it.
 *
 *   loop: n = mload.length a; c = lt i, n …   →   n = mload.length a; loop: c = lt i, n …
 *
 * Pure instructions may always move. A load moves if nothing in the loop may change what it reads. A check, or a load
 * that could be costly or stray, moves only from the header, which is certain to run, and only past checks
 * that fail in the same way.
 */
export function hoistInvariants(fn: IrFunction, context: PassContext): boolean {
  let loops = new Loops(fn);
  if (loops.all.length === 0) return false;
  if (addPreheaders(fn, loops)) loops = new Loops(fn);
  const frequencies = blockFrequencies(fn, loops);
  let changed = false;
  for (const loop of loops.all) {
    const ways = waysInto(loop);
    if (ways.length === 1) changed = new Hoister(fn, loop, loops, ways[0], context).run(frequencies) || changed;
  }
  return changed;
}

function waysInto({ header }: Loop): Block[] {
  return header.predecessors.filter((from) => from.id < header.id);
}

function addPreheaders(fn: IrFunction, loops: Loops): boolean {
  const edges = loops.all.flatMap((loop) => waysInto(loop).map((from) => ({ from, to: loop.header })));
  const shared = edges.filter(({ from }) => from.successors.length > 1);
  for (const { from, to } of shared) splitEdge(fn, from, to);
  if (shared.length > 0) sortBlocks(fn);
  return shared.length > 0;
}

class Hoister {
  /** For each value from outside the loop, how many uses it has inside. */
  private readonly carried = new Map<Value, number>();
  private readonly writers: Value[] = [];
  /** How the instructions so far in the first round may fail: not at all, all by one function, or in other ways. */
  private failure: Reference = null;

  constructor(
    private readonly fn: IrFunction,
    private readonly loop: Loop,
    private readonly loops: Loops,
    private readonly preheader: Block,
    private readonly context: PassContext,
  ) {
    for (const { instructions, exit } of loop.blocks) {
      for (const value of [...instructions, exit]) {
        if (effectsOf(value) & (Effect.Writes | Effect.UsesScratch)) this.writers.push(value);
        for (const argument of value.args) if (!isFree(argument) && this.isOutside(argument)) this.count(argument, 1);
      }
    }
  }

  run(frequencies: readonly number[]): boolean {
    const { preheader } = this;
    const before = preheader.instructions.length;
    for (const block of this.loop.blocks) {
      if (frequencies[block.id] < frequencies[preheader.id]) continue;
      block.instructions = block.instructions.filter((value) => {
        if (this.mayHoist(value, block === this.loop.header) && this.isWorthHoisting(value)) {
          this.hoist(value);
          return false;
        }
        if (effectsOf(value) & Effect.Observable) {
          const isCheck = value.op === Op.FailIf || isChecked(value.op);
          this.failure = isCheck && (this.failure ?? value.ref) === value.ref ? value.ref : MIXED;
        }
        return true;
      });
    }
    return preheader.instructions.length > before;
  }

  private mayHoist(value: Value, isCertain: boolean): boolean {
    const { op } = value;
    if (!value.args.every((argument) => isFree(argument) || this.isOutside(argument))) return false;
    if (op === Op.FailIf || isChecked(op)) return isCertain && (this.failure ?? value.ref) === value.ref;
    if (op === Op.MLoad || op === Op.SLoad || op === Op.TLoad) {
      // An array's length can be read wherever its address is known; other addresses may rely on a check.
      const isHarmless =
        op === Op.MLoad
          ? (isCertain && this.failure === null) ||
            (value.aux === Region.Length && this.context.memoryUse === MemoryUse.Managed)
          : isCertain;
      const location = wordAccessedBy(value);
      return isHarmless && !this.writers.some((writer) => this.context.aliases.mayChange(writer, op, location));
    }
    // `forge script` aborts on an `address` that the source would not have run.
    if (isFree(value) || value.args.some((argument) => argument.op === Op.Address)) return false;
    if (op === Op.Result || resultCountOf(value) !== 1) return false;
    const effects = effectsOf(value);
    return (
      effects === Effect.None ||
      (effects === Effect.UsesScratch && (isCertain || this.context.memoryUse === MemoryUse.Managed))
    );
  }

  private isWorthHoisting(value: Value): boolean {
    if (value.op === Op.FailIf || this.carried.size + this.loop.header.phis.length < MOST_CARRIED) return true;
    const freesSlot = value.args.some((argument) => this.carried.get(argument) === 1);
    return freesSlot || value.op === Op.SLoad || value.op === Op.MappingSlot;
  }

  private hoist(value: Value): void {
    value.args = value.args.map((argument) =>
      isFree(argument) && argument.block !== null ? this.copyOfFree(argument) : argument,
    );
    for (const argument of value.args) if (this.carried.has(argument)) this.count(argument, -1);
    // Its bound may have rested on a test or a check that it now comes before.
    if (value.op !== Op.MLoad) value.bits = boundBits(value);
    value.block = this.preheader;
    this.preheader.instructions.push(value);
    let uses = 0;
    for (const { instructions, exit } of this.loop.blocks) {
      for (const user of instructions) if (user.args.includes(value)) uses++;
      if (exit.args.includes(value)) uses++;
    }
    this.count(value, uses);
  }

  private copyOfFree(value: Value): Value {
    if (this.isOutside(value)) return value;
    const copy = this.fn.newValue(value.op, [], this.preheader, value.span);
    copy.bits = value.bits;
    this.preheader.instructions.push(copy);
    return copy;
  }

  private count(value: Value, step: number): void {
    const uses = (this.carried.get(value) ?? 0) + step;
    if (uses > 0) this.carried.set(value, uses);
    else this.carried.delete(value);
  }

  private isOutside({ block }: Value): boolean {
    return block === null || !this.loops.contains(this.loop, block);
  }
}
