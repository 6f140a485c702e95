import { doomedBlocks } from "../../analysis/frequency";
import { countUses } from "../../analysis/uses";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { WORD_BITS, isLowMask, isPowerOfTwo, toWord } from "../../support/word";

/** A limit of more bits than this is longer than a shift. */
const SHORT_LIMIT_BITS = 16;

/**
 * Undoes the spellings that suit the rewrites but not the EVM. It comes last, as `simplify` would put them back.
 *
 *   v = add x, -32                            →   v = sub x, 32
 *   m = memory_start; v = add m, 64           →   v = memory_start.64
 *   e = eq a, b; c = iszero e; fail_if c, …   →   c = xor a, b; fail_if c, …
 *   c = lt 0xffffffff, x; fail_if c, …        →   c = shr 32, x; fail_if c, …
 *
 * The last two are safe because nothing but a test uses `c`, and it is zero just as often.
 */
export function selectInstructions(fn: IrFunction): boolean {
  const uses = countUses(fn);
  let doomed: boolean[] | undefined;
  const isDoomed = ({ id }: Block): boolean => (doomed ??= doomedBlocks(fn))[id];
  let changed = false;
  for (const block of fn.blocks) {
    for (const value of block.instructions) {
      if (value.op === Op.Add) changed = linkInstead(value) || subtractInstead(value, fn) || changed;
      else if (value.op === Op.FailIf) changed = selectTest(value.args[0], uses, fn) || changed;
    }
    const { exit, successors } = block;
    if (exit.op !== Op.Branch || uses[exit.args[0].id] !== 1 || exit.args[0].op !== Op.Lt) continue;
    // A shift cannot be inverted for free, so its jump must be the one that is not taken.
    const [condition] = exit.args;
    if (isShiftable(condition.args[1], isPowerOfTwo) && isDoomed(successors[1])) {
      shiftInstead(condition, condition.args[1].bits - 1, condition.args[0], fn);
      successors.reverse();
      changed = true;
    } else if (isShiftable(condition.args[0], isLowMask) && isDoomed(successors[0])) {
      changed = selectTest(condition, uses, fn) || changed;
    }
  }
  return changed;
}

function selectTest(condition: Value, uses: readonly number[], fn: IrFunction): boolean {
  if (condition.op !== Op.Lt) return testDifference(condition, uses);
  if (uses[condition.id] !== 1 || !isShiftable(condition.args[0], isLowMask)) return false;
  shiftInstead(condition, condition.args[0].bits, condition.args[1], fn);
  return true;
}

function isShiftable(limit: Value, hasShape: (word: bigint) => boolean): boolean {
  return limit.op === Op.Const && limit.bits > SHORT_LIMIT_BITS && hasShape(limit.word);
}

function shiftInstead(condition: Value, shift: number, operand: Value, fn: IrFunction): void {
  condition.op = Op.Shr;
  condition.args = [fn.constants.of(shift), operand];
  condition.bits = WORD_BITS;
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
