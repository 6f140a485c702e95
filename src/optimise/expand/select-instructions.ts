import { countUses } from "../../analysis/uses";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { toWord } from "../../support/word";

/**
 * Undoes the spellings that suit the rewrites but not the EVM. It comes last, as `simplify` would put them back.
 *
 *   v = add x, -32                            →   v = sub x, 32
 *   m = memory_start; v = add m, 64           →   v = memory_start.64
 *   e = eq a, b; c = iszero e; fail_if c, …   →   c = xor a, b; fail_if c, …
 */
export function selectInstructions(fn: IrFunction): boolean {
  const uses = countUses(fn);
  let changed = false;
  for (const block of fn.blocks) {
    for (const value of block.instructions) {
      if (value.op === Op.Add) changed = linkInstead(value) || subtractInstead(value, fn) || changed;
      else if (value.op === Op.FailIf) changed = testDifference(value.args[0], uses) || changed;
    }
  }
  return changed;
}

function linkInstead(sum: Value): boolean {
  const [base, offset] = sum.args;
  if (base.op !== Op.MemoryStart || smallConstant(offset) < 0 || offset.bits > 24) return false;
  sum.op = Op.MemoryStart;
  sum.aux = base.aux + offset.aux;
  sum.args = [];
  return true;
}

function subtractInstead(sum: Value, fn: IrFunction): boolean {
  const addend = sum.args[1];
  if (addend.op !== Op.Const || addend.bits < 256 || toWord(-addend.word) >> 248n !== 0n) return false;
  sum.op = Op.Sub;
  sum.args[1] = fn.constants.of(toWord(-addend.word));
  return true;
}

function testDifference(condition: Value, uses: readonly number[]): boolean {
  if (condition.op !== Op.IsZero || condition.args[0].op !== Op.Eq) return false;
  if (uses[condition.id] !== 1 || uses[condition.args[0].id] !== 1) return false;
  condition.op = Op.Xor;
  condition.args = condition.args[0].args.slice();
  condition.bits = 256;
  return true;
}
