import { applyReplacements, keepOnlySuccessor, sortBlocks } from "../../ir/edit";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";

/**
 * Computes a choice between two values that are already at hand, instead of branching.
 *
 *   branch c, b1, b2;  b1: jump b2;  b2: v = phi b1: 5, b0: 3   →   v = add (mul c, 2), 3
 *
 * Safe because both ways do nothing but lead to the join.
 */
export function convertBranches(fn: IrFunction): boolean {
  let changed = false;
  for (const join of fn.blocks) {
    if (join.phis.length !== 1 || join.predecessors.length !== 2) continue;
    const [first, second] = join.predecessors.map((from) => (isEmptyArm(from) ? from.predecessors[0] : from));
    if (first !== second || first.exit.op !== Op.Branch || first.id >= join.id) continue;
    const [phi] = join.phis;
    const trueEdge = join.predecessors.indexOf(first.successors[0] === join ? first : first.successors[0]);
    const to = new Emitter(fn, first);
    to.span = first.exit.span;
    phi.replacement = select(first.exit.args[0], phi.args[trueEdge], phi.args[1 - trueEdge], to);
    if (phi.replacement === null) continue;
    keepOnlySuccessor(first, first.successors[0]);
    changed = true;
  }
  if (!changed) return false;
  sortBlocks(fn);
  applyReplacements(fn);
  return true;
}

function isEmptyArm({ predecessors, phis, instructions, exit }: Block): boolean {
  return predecessors.length === 1 && phis.length === 0 && instructions.length === 0 && exit.op === Op.Jump;
}

/** Null where a branch is as cheap. */
function select(condition: Value, ifTrue: Value, ifFalse: Value, to: Emitter): Value | null {
  const { zero, one } = to.fn.constants;
  const truth = (): Value => (condition.bits <= 1 ? condition : to.isZero(to.isZero(condition)));
  if (ifFalse === zero) return ifTrue.bits <= 1 ? to.and(truth(), ifTrue) : to.mul(truth(), ifTrue);
  if (ifTrue === zero) return to.mul(to.isZero(condition), ifFalse);
  if (ifTrue === one && ifFalse.bits <= 1) return to.or(truth(), ifFalse);
  if (ifFalse === one && ifTrue.bits <= 1) return to.or(to.isZero(condition), ifTrue);
  if (ifTrue.op !== Op.Const || ifFalse.op !== Op.Const) return null;
  return ifTrue.word > ifFalse.word
    ? to.add(to.mul(truth(), ifTrue.word - ifFalse.word), ifFalse)
    : to.add(to.mul(to.isZero(condition), ifFalse.word - ifTrue.word), ifTrue);
}
