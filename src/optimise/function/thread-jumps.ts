import { isLoopHeader } from "../../analysis/loops";
import { countUses } from "../../analysis/uses";
import { addEdge, removePredecessor, sortBlocks, splitEdge } from "../../ir/edit";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";

/**
 * Lets each way into a join do the join's branch, or its return, itself. That is what is left of a condition that
 * was computed as a value, or by an inlined function.
 *
 *   b1: jump b3;  b2: jump b3;  b3: c = phi b1: 0, b2: x; branch c, b4, b5   →   b1: jump b5;  b2: branch x, b4, b5
 *
 * Safe because the join computes nothing, and its phis are used nowhere but in its exit and its successors' phis.
 */
export function threadJumps(fn: IrFunction): boolean {
  let uses: number[] | undefined;
  let changed = false;
  for (const join of fn.blocks.toReversed()) {
    if (join.predecessors.length < 2 || join.instructions.length > 0 || isLoopHeader(join)) continue;
    if (!isWorthCopying(join) || !phisAreLocal(join, (uses ??= countUses(fn)))) continue;
    for (const from of join.predecessors.slice())
      copyExit(fn, from.exit.op === Op.Jump ? from : splitEdge(fn, from, join), join);
    for (const next of join.successors) removePredecessor(next, join);
    join.successors = [];
    uses = undefined;
    changed = true;
  }
  if (changed) sortBlocks(fn);
  return changed;
}

function isWorthCopying({ exit, phis, successors }: Block): boolean {
  if (exit.op === Op.Ret || exit.op === Op.Stop) return true;
  if (exit.op === Op.Jump) return phis.length > 0 && !isLoopHeader(successors[0]);
  if (exit.op !== Op.Branch || successors.some(isLoopHeader)) return false;
  const [condition] = exit.args;
  return phis.includes(condition) && condition.args.some((argument) => argument.op === Op.Const);
}

function phisAreLocal(join: Block, uses: readonly number[]): boolean {
  const local = [...join.exit.args];
  for (const next of join.successors)
    for (const phi of next.phis) local.push(phi.args[next.predecessors.indexOf(join)]);
  return join.phis.every((phi) => local.filter((value) => value === phi).length === uses[phi.id]);
}

function copyExit(fn: IrFunction, from: Block, join: Block): void {
  const edge = join.predecessors.indexOf(from);
  const onEdge = (value: Value): Value => (value.op === Op.Phi && value.block === join ? value.args[edge] : value);
  let { op } = join.exit;
  let args = join.exit.args.map(onEdge);
  let targets = join.successors;
  if (op === Op.Branch && args[0].op === Op.Const) {
    targets = [targets[args[0].word === 0n ? 1 : 0]];
    [op, args] = [Op.Jump, []];
  }
  from.exit = fn.newValue(op, args, from, join.exit.span);
  from.successors = [];
  for (const target of targets) {
    const joinEdge = target.predecessors.indexOf(join);
    for (const phi of target.phis) phi.args.push(onEdge(phi.args[joinEdge]));
    addEdge(from, target);
  }
}
