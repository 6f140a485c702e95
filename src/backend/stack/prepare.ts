import { countUses } from "../../analysis/uses";
import { sortBlocks, splitEdge } from "../../ir/edit";
import type { Effect } from "../../ir/effect";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf, effectsOf } from "../../ir/value";

/**
 * Spells out the calling convention, after which the function is no longer valid IR.
 *
 * `params` becomes the stack on entry, bottom first: the return address, then the arguments. A `ret`'s arguments
 * become the stack on leaving: the results, then the return address; or, if its `ref` names a function, that
 * function's stack on entry. Edges that may need a shuffle get a block of their own.
 */
export function prepare(fn: IrFunction, makesTailCalls: boolean): void {
  const returnAddress = fn.newValue(Op.Param, [], null, null);
  if (fn.returns) fn.params.unshift(returnAddress);
  for (const param of fn.params) param.block = fn.blocks[0];

  const { blocks } = fn;
  const count = blocks.length;
  let uses: number[] | undefined;
  for (let id = 0; id < count; id++) {
    const block = blocks[id];
    const { exit, successors } = block;
    if (exit.op === Op.Ret) {
      if (!makesTailCalls || !convertToTailCall(block, returnAddress)) exit.args.push(returnAddress);
    } else if (exit.op === Op.Branch) {
      while (
        exit.aux === 0 &&
        exit.args[0].op === Op.IsZero &&
        exit.args[0].block === block &&
        (uses ??= countUses(fn))[exit.args[0].id] === 1
      ) {
        block.instructions.splice(block.instructions.lastIndexOf(exit.args[0]), 1);
        exit.args[0] = exit.args[0].args[0];
        successors.reverse();
      }
      for (const next of successors) if (next.predecessors.length > 1) splitEdge(fn, block, next);
    }
  }
  sortBlocks(fn);
}

/** In a prepared function, where a `ret` may be a call. */
export function preparedEffectsOf(value: Value): Effect {
  return value.op === Op.Ret && value.ref !== null ? calleeOf(value).effects : effectsOf(value);
}

/** `v = invoke @f, x; ret v` becomes a jump that lets `f` return straight to our caller. */
function convertToTailCall({ instructions, exit }: Block, returnAddress: Value): boolean {
  const results = exit.args;
  const position = instructions.length - 1 - (results.length > 1 ? results.length : 0);
  const call = instructions[position];
  if (call?.op !== Op.Invoke || calleeOf(call).resultCount !== results.length || !calleeOf(call).returns) return false;
  const isPassedOn = (result: Value, i: number): boolean =>
    results.length === 1 ? result === call : result.op === Op.Result && result.args[0] === call && result.aux === i;
  if (!results.every(isPassedOn)) return false;
  instructions.length = position;
  exit.args = [returnAddress, ...call.args];
  exit.ref = call.ref;
  exit.span = call.span;
  return true;
}
