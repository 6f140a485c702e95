import { isFreshPointer, loadsFreePointer } from "../../analysis/aliases";
import { MOST_GAS_AT_RISK, NEAR_MEMORY, Stretch, gasAtRisk, mayMoveUp } from "../../analysis/legality";
import type { Location } from "../../analysis/locations";
import { Emitter } from "../../ir/emitter";
import { boundBits } from "../../ir/fold";
import { type IrFunction, MemoryUse } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { PassContext } from "../context";

/** A pending condition takes a stack slot, so it does not wait for longer than this many instructions. */
const LONGEST_WAIT = 10;

/**
 * Makes one jump serve neighbouring checks that fail in the same way.
 *
 *   fail_if a, @panic; v = add x, y; fail_if b, @panic   →   v = add x, y; c = or a, b; fail_if c, @panic
 *
 * Safe because what runs in between on bad values can neither fail nor be seen.
 */
export function mergeChecks(fn: IrFunction, { memory }: PassContext): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    const { instructions } = block;
    const to = new Emitter(fn, block);
    let pending = -1;
    /** The gas that has gone by since the first of the checks that are now one. */
    let risked = 0;
    /** The loads of the free-memory pointer that came while a check was waiting, and so may give anything. */
    const suspects = new Set<Value>();
    const isNear = ({ base, offset }: Location): boolean =>
      offset >= 0 &&
      offset <= NEAR_MEMORY &&
      isFreshPointer(base!) &&
      !suspects.has(base!) &&
      (memory.use !== MemoryUse.Unsafe || !loadsFreePointer(base!));
    block.instructions = [];
    for (const value of instructions) {
      const earlier = pending < 0 ? undefined : block.instructions[pending];
      if (value.op === Op.FailIf && earlier?.ref === value.ref && block.instructions.length - pending <= LONGEST_WAIT) {
        block.instructions.splice(pending, 1);
        // Their bounds may have rested on the check that they now come before.
        for (const passed of block.instructions.slice(pending)) passed.bits = boundBits(passed);
        to.span = value.span;
        value.args[0] = either(earlier.args[0], value.args[0], to);
        changed = true;
      } else if (value.op === Op.FailIf) {
        risked = 0;
      }
      if (value.op === Op.FailIf) pending = block.instructions.length;
      else if ((risked += gasAtRisk(value)) > MOST_GAS_AT_RISK) pending = -1;
      else if (earlier && !mayMoveUp(value, new Stretch().add(earlier), memory, isNear)) pending = -1;
      if (pending >= 0 && loadsFreePointer(value)) suspects.add(value);
      block.instructions.push(value);
    }
  }
  return changed;
}

function either(a: Value, b: Value, to: Emitter): Value {
  const negatesTruth = (value: Value): boolean => value.op === Op.IsZero && value.args[0].bits <= 1;
  return negatesTruth(a) && negatesTruth(b) ? to.isZero(to.and(a.args[0], b.args[0])) : to.or(a, b);
}
