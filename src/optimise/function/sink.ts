import { blockFrequencies } from "../../analysis/frequency";
import { isFree } from "../../analysis/liveness";
import { Loops } from "../../analysis/loops";
import { Dominators } from "../../ir/dominators";
import { Effect } from "../../ir/effect";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, effectsOf, resultCountOf } from "../../ir/value";

/**
 * Moves a pure instruction down to the branch that needs it, so that the other branches do not pay for it.
 *
 *   v = mul a, b; branch c, b1, b2;  b1: revert v …   →   branch c, b1, b2;  b1: v = mul a, b; revert v …
 */
export function sink(fn: IrFunction): boolean {
  const { blocks } = fn;
  if (blocks.length === 1) return false;
  const dominators = new Dominators(fn);
  const loops = new Loops(fn);
  const frequencies = blockFrequencies(fn, loops);
  /** By value id: the id of the nearest block that dominates all its uses. */
  const neededIn = new Array<number>(fn.valueCount).fill(-1);
  const noteUse = ({ id }: Value, block: number): void => {
    if (id >= 0) neededIn[id] = neededIn[id] < 0 ? block : dominators.commonAncestor(neededIn[id], block);
  };
  for (const { phis, predecessors } of blocks) {
    for (const { args } of phis) args.forEach((argument, i) => noteUse(argument, predecessors[i].id));
  }

  let changed = false;
  for (let id = blocks.length - 1; id >= 0; id--) {
    const block = blocks[id];
    const { instructions } = block;
    for (const argument of block.exit.args) noteUse(argument, id);
    let moved = false;
    for (let i = instructions.length - 1; i >= 0; i--) {
      const value = instructions[i];
      let target = neededIn[value.id];
      if (target > id && maySink(value)) {
        const loop = loops.of(block);
        while (loops.of(blocks[target]) !== loop && loops.of(blocks[target]) !== null)
          target = dominators.parent[target];
        // Two operands would have to be kept instead of one result.
        const keepsMore =
          value.args.filter((argument) => !isFree(argument) && neededIn[argument.id] < target).length > 1;
        if (target > id && frequencies[target] < frequencies[id] * (keepsMore ? 0.3 : 1.01)) {
          value.block = blocks[target];
          value.block.instructions.unshift(value);
          moved = true;
        }
      }
      for (const argument of value.args) noteUse(argument, value.block!.id);
    }
    if (moved) block.instructions = instructions.filter((value) => value.block === block);
    changed ||= moved;
  }
  return changed;
}

function maySink(value: Value): boolean {
  return effectsOf(value) === Effect.None && value.op !== Op.Result && resultCountOf(value) === 1;
}
