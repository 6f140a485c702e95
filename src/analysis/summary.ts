import { Effect } from "../ir/effect";
import type { IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import { effectsOf } from "../ir/value";
import { areasWrittenBy } from "./locations";

/**
 * Records on the function what its callers may assume: its effects, whether it returns, and how wide its results
 * are. Callees should have been summarised first; one that has not, as in a cycle, counts as doing anything.
 */
export function summarise(fn: IrFunction): void {
  let effects = Effect.None;
  let writtenAreas = 0;
  let returns = false;
  const resultBits = new Array<number>(fn.resultCount).fill(0);
  for (const block of fn.blocks) {
    const { instructions, exit, successors } = block;
    // What a block writes just before it reverts is seen by nobody.
    const reverts = exit.op === Op.Revert || exit.op === Op.Invalid;
    let own = effectsOf(exit);
    for (let i = 0; i < instructions.length; i++) own |= effectsOf(instructions[i]);
    if (reverts || exit.op === Op.Unreachable) own = visibleBeforeEnd(own);
    effects |= own;
    if (own & (Effect.WritesMemory | Effect.UsesScratch))
      for (const each of instructions) writtenAreas |= areasWrittenBy(each);
    // A loop may never end, and running out of gas is a failure like any other.
    for (let i = 0; i < successors.length; i++) if (successors[i].id <= block.id) effects |= Effect.MayFail;
    if (exit.op === Op.Ret) {
      returns = true;
      for (let i = 0; i < resultBits.length; i++) resultBits[i] = Math.max(resultBits[i], exit.args[i].bits);
    }
  }
  fn.effects = returns ? effects : effects | Effect.MayFail;
  fn.writtenAreas = writtenAreas;
  fn.returns = returns;
  fn.resultBits = resultBits;
}

function visibleBeforeEnd(effects: Effect): Effect {
  return effects & Effect.MayFinish ? effects : effects & ~(Effect.Writes | Effect.UsesScratch | Effect.HaltsIfStatic);
}
