import { copyBlocks } from "../../ir/copy";
import { addEdge, applyReplacements, endWithJump, moveExit, sortBlocks } from "../../ir/edit";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";

/** Says whether to inline a call that runs `frequency` times in each run of the function. */
export type InlineChoice = (call: Value, frequency: number) => boolean;

/**
 * Replaces the chosen calls by copies of their callees. The copies' own calls are offered too, so the choice must
 * refuse recursive functions.
 *
 *   v = invoke @double, x   →   v = add x, x
 */
export function inlineCalls(
  fn: IrFunction,
  frequenciesOf: (fn: IrFunction) => readonly number[],
  choose: InlineChoice,
): boolean {
  let frequencies: number[] | undefined;
  const inlined: IrFunction[] = [];
  for (let index = 0; index < fn.blocks.length; index++) {
    const block = fn.blocks[index];
    const { instructions } = block;
    for (let position = 0; position < instructions.length; position++) {
      const call = instructions[position];
      if (call.op !== Op.Invoke) continue;
      frequencies ??= frequenciesOf(fn).slice();
      const frequency = frequencies[index];
      if (!choose(call, frequency)) continue;
      for (const inner of frequenciesOf(calleeOf(call))) frequencies.push(frequency * inner);
      frequencies.push(frequency);
      inlineCall(fn, block, position);
      inlined.push(calleeOf(call));
      break;
    }
  }
  if (inlined.length === 0) return false;
  fn.inlined = fn.inlined.concat(inlined);
  sortBlocks(fn);
  applyReplacements(fn);
  return true;
}

/** Adds the callee's blocks to the function, and then a block for what followed the call. */
function inlineCall(fn: IrFunction, block: Block, position: number): void {
  const call = block.instructions[position];
  const callee = calleeOf(call);
  const body = copyBlocks(callee, fn, call.args, call.span);
  const rest = fn.newBlock();
  const after = block.instructions.splice(position).slice(1);
  moveExit(block, rest);
  endWithJump(fn, block, call.span);
  addEdge(block, body[0]);

  const returned: Value[][] = [];
  for (const copy of body) {
    fn.blocks.push(copy);
    if (copy.exit.op !== Op.Ret) continue;
    returned.push(copy.exit.args);
    copy.exit.op = Op.Jump;
    copy.exit.args = [];
    addEdge(copy, rest);
  }
  fn.blocks.push(rest);

  const resultAt = (index: number): Value => {
    if (returned.length <= 1) return returned[0]?.[index] ?? fn.constants.zero;
    const phi = fn.newValue(
      Op.Phi,
      returned.map((results) => results[index]),
      rest,
      null,
    );
    rest.phis.push(phi);
    return phi;
  };
  if (callee.resultCount === 1) call.replacement = resultAt(0);
  for (const value of after) {
    if (value.op === Op.Result && value.args[0] === call) {
      value.replacement = resultAt(value.aux);
    } else {
      value.block = rest;
      rest.instructions.push(value);
    }
  }
}
