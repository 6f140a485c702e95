import { blockFrequencies } from "../../analysis/frequency";
import { MOST_GAS_AT_RISK, Stretch, gasAtRisk, mayMoveUp, mayReuse } from "../../analysis/legality";
import { isFree } from "../../analysis/liveness";
import { wordAccessedBy } from "../../analysis/locations";
import { type Loop, Loops } from "../../analysis/loops";
import { hasRecursion } from "../../analysis/recursion";
import { UsedMemory } from "../../analysis/used-memory";
import { Effect } from "../../ir/effect";
import { sortBlocks, splitEdge } from "../../ir/edit";
import { boundBits } from "../../ir/fold";
import type { Block, IrFunction } from "../../ir/function";
import { Op, Region } from "../../ir/op";
import { type Value, effectsOf, resultCountOf } from "../../ir/value";
import { WORD_BITS } from "../../support/word";
import type { PassContext } from "../context";

/** Hoisting stops once a loop keeps this many values on the stack; the rest of the reach is for its temporaries. */
const MOST_CARRIED = 10;

/**
 * Moves what a loop computes the same way each time to just before it.
 *
 *   loop: n = mload.length a; c = lt i, n …   →   n = mload.length a; loop: c = lt i, n …
 *
 * Safe because nothing in the loop may change what it reads, and `mayMoveUp` lets it pass all that would have run
 * before it in the first round.
 */
export function hoistInvariants(fn: IrFunction, context: PassContext): boolean {
  if (context.isFrugal) return false;
  let loops = new Loops(fn);
  if (loops.all.length === 0) return false;
  if (addPreheaders(fn, loops)) loops = new Loops(fn);
  const frequencies = blockFrequencies(fn, loops);
  let used: UsedMemory | undefined;
  const usedMemory = (): UsedMemory => (used ??= new UsedMemory(fn));
  let changed = false;
  for (const loop of loops.all) {
    const ways = waysInto(loop);
    // Each value that the loop carries would be on the stack at every level of a recursion.
    if (ways.length !== 1 || hasRecursion(loop.blocks)) continue;
    changed = new Hoister(fn, loop, loops, ways[0], context, usedMemory).run(frequencies) || changed;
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
  /** What may have run so far in the first round. */
  private readonly passed = new Stretch();
  /** The gas of what has been hoisted although the loop may never get to it. */
  private risked = 0;

  constructor(
    private readonly fn: IrFunction,
    private readonly loop: Loop,
    private readonly loops: Loops,
    private readonly preheader: Block,
    private readonly context: PassContext,
    private readonly usedMemory: () => UsedMemory,
  ) {
    for (const { instructions, exit } of loop.blocks) {
      for (const value of [...instructions, exit]) {
        if (effectsOf(value) & (Effect.Writes | Effect.UsesScratch)) this.writers.push(value);
        for (const argument of value.args) if (!isFree(argument) && this.isOutside(argument)) this.count(argument, 1);
      }
    }
  }

  run(frequencies: readonly number[]): boolean {
    const { preheader, passed } = this;
    const before = preheader.instructions.length;
    for (const block of this.loop.blocks) {
      const isFrequent = frequencies[block.id] >= frequencies[preheader.id];
      block.instructions = block.instructions.filter((value) => {
        const moves = isFrequent && this.isInvariant(value) && this.isWorthHoisting(value) && this.mayHoist(value);
        if (moves) this.hoist(value);
        else passed.add(value);
        return !moves;
      });
      passed.isConditional = true;
    }
    return preheader.instructions.length > before;
  }

  private isInvariant(value: Value): boolean {
    const { op } = value;
    if (!value.args.every((argument) => isFree(argument) || this.isOutside(argument))) return false;
    if (op !== Op.MLoad && op !== Op.SLoad && op !== Op.TLoad) return mayReuse(value);
    const location = wordAccessedBy(value);
    return !this.writers.some((writer) => this.context.aliases.mayChange(writer, op, location));
  }

  private mayHoist(value: Value): boolean {
    // `forge script` aborts on an `address` that the source would not have run.
    if (value.args.some((argument) => argument.op === Op.Address)) return false;
    return mayMoveUp(value, this.passed, this.context.memory, (place) =>
      this.usedMemory().isNear(place, this.preheader),
    );
  }

  private isWorthHoisting(value: Value): boolean {
    const { op } = value;
    if (op === Op.FailIf) return true;
    if (isFree(value) || op === Op.Result || resultCountOf(value) !== 1) return false;
    if (this.passed.isConditional && this.risked + gasAtRisk(value) > MOST_GAS_AT_RISK) return false;
    if (this.carried.size + this.loop.header.phis.length < MOST_CARRIED) return true;
    const freesSlot = value.args.some((argument) => this.carried.get(argument) === 1);
    return freesSlot || op === Op.SLoad || op === Op.MappingSlot;
  }

  private hoist(value: Value): void {
    if (this.passed.isConditional) this.risked += gasAtRisk(value);
    value.args = value.args.map((argument) =>
      isFree(argument) && argument.block !== null ? this.copyOfFree(argument) : argument,
    );
    for (const argument of value.args) if (this.carried.has(argument)) this.count(argument, -1);
    // Its bound may have rested on a test or a check that it now comes before.
    if (value.op !== Op.MLoad) value.bits = boundBits(value);
    else if (this.passed.isConditional && !this.usedMemory().confirms(wordAccessedBy(value), this.preheader)) {
      // Where the loop would not have made this load, the word may be of any kind.
      value.aux = Region.Any;
      value.bits = WORD_BITS;
    }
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
