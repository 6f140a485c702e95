import { Facts } from "../../analysis/facts";
import { Ranges, exactResult } from "../../analysis/ranges";
import { applyReplacements } from "../../ir/edit";
import type { Block, IrFunction } from "../../ir/function";
import { Op, isChecked } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { WORD_BITS, isLowMask } from "../../support/word";

const UNCHECKED = [Op.Add, Op.Sub, Op.Mul, Op.Add, Op.Sub, Op.Mul];

/**
 * Removes the overflow checks, comparisons and masks that value ranges prove make no difference.
 *
 *   v1 = lt v0, length; branch v1 …; v2 = checked_add v0, 1   →   v2 = add v0, 1
 *
 * Safe because a fact is used only where the branch or check that gave it dominates.
 */
export function removeChecks(fn: IrFunction): boolean {
  const facts = new Facts(fn);
  const ranges = new Ranges(facts);
  const proven: Value[] = [];
  let changed = false;
  facts.walk((value, block) => {
    if (isChecked(value.op)) {
      if (cannotOverflow(value, block, ranges)) proven.push(value);
      return;
    }
    const known = knownResult(value, block, ranges);
    if (known === undefined) return;
    value.replacement = typeof known === "boolean" ? fn.constants.of(Number(known)) : known;
    changed = true;
  });
  // Only now, since knowing that an operation is exact helps to prove the next.
  for (const value of proven) {
    value.op = UNCHECKED[value.op - Op.CheckedAdd];
    value.ref = null;
  }
  if (changed) applyReplacements(fn);
  return changed || proven.length > 0;
}

function cannotOverflow({ op, args: [a, b] }: Value, block: Block, ranges: Ranges): boolean {
  if (op === Op.CheckedSub) return ranges.compare(a, b, block) === false;
  const result = exactResult(op, ranges.of(a, block), ranges.of(b, block));
  return op >= Op.CheckedSAdd ? result.fitsSigned : result.fitsUnsigned;
}

function knownResult({ op, args }: Value, block: Block, ranges: Ranges): Value | boolean | undefined {
  const a = args[0];
  const b = args[1];
  switch (op) {
    case Op.Lt:
      return ranges.compare(a, b, block);
    case Op.SLt: {
      const [left, right] = [ranges.of(a, block).signed(), ranges.of(b, block).signed()];
      return left.high < right.low ? true : left.low >= right.high ? false : undefined;
    }
    case Op.Eq: {
      const [left, right] = [ranges.of(a, block).signed(), ranges.of(b, block).signed()];
      return left.high < right.low || right.high < left.low ? false : undefined;
    }
    case Op.IsZero:
      return a.bits > 1 && ranges.of(a, block).unsigned().low > 0n ? false : undefined;
    case Op.And:
      return b.op === Op.Const && isLowMask(b.word) && ranges.of(a, block).unsigned().high <= b.word ? a : undefined;
    case Op.Shr: {
      const shift = smallConstant(a);
      return shift > 0 && shift < WORD_BITS && ranges.of(b, block).unsigned().high >> a.word === 0n ? false : undefined;
    }
    case Op.SignExtend: {
      if (smallConstant(a) < 0 || a.aux > 30) return undefined;
      const { low, high } = ranges.of(b, block).signed();
      const limit = 1n << (a.word * 8n + 7n);
      return low >= -limit && high < limit ? b : undefined;
    }
    default:
      return undefined;
  }
}
