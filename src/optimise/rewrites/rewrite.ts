import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { rewriteAdd, rewriteDivision, rewriteExp, rewriteMul, rewriteSub } from "./arithmetic";
import { rewriteGetBits, rewriteSetBits } from "./bit-fields";
import { rewriteAnd, rewriteOr, rewriteShift, rewriteSignExtend, rewriteXor } from "./bitwise";
import { rewriteEq, rewriteIsZero, rewriteLt, rewriteSLt } from "./comparisons";

/**
 * A simpler value that always equals the operation's result, or null. New instructions are made through `to`,
 * which rewrites them in turn, so each rule must lead to something simpler.
 *
 * The rules expect and keep one spelling: a constant operand of a commutative operation is on the right, `gt` and
 * `sgt` are written as `lt` and `slt`, and subtracting a constant is adding its negative.
 */
export function rewrite(op: Op, args: readonly Value[], to: Emitter): Value | null {
  const a = args[0];
  const b = args[1];
  switch (op) {
    case Op.Add:
      return rewriteAdd(a, b, to);
    case Op.Sub:
      return rewriteSub(a, b, to);
    case Op.Mul:
      return rewriteMul(a, b, to);
    case Op.Div:
    case Op.Mod:
    case Op.SDiv:
    case Op.SMod:
      return rewriteDivision(op, a, b, to);
    case Op.Exp:
      return rewriteExp(a, b, to);
    case Op.And:
      return rewriteAnd(a, b, to);
    case Op.Or:
      return rewriteOr(a, b, to);
    case Op.Xor:
      return rewriteXor(a, b, to);
    case Op.Not:
      return a.op === Op.Not ? a.args[0] : null;
    case Op.Shl:
    case Op.Shr:
    case Op.Sar:
      return rewriteShift(op, a, b, to);
    case Op.SignExtend:
      return rewriteSignExtend(a, b, to);
    case Op.IsZero:
      return rewriteIsZero(a, to);
    case Op.Eq:
      return rewriteEq(a, b, to);
    case Op.Lt:
      return rewriteLt(a, b, to);
    case Op.SLt:
      return rewriteSLt(a, b, to);
    case Op.GetBits:
      return rewriteGetBits(a, b.aux, args[2].aux, to);
    case Op.SetBits:
      return rewriteSetBits(a, b.aux, args[2].aux, args[3], to);
    case Op.CheckedAdd:
      return a.bits < 256 && b.bits < 256 ? to.add(a, b) : null;
    case Op.CheckedMul:
      return a.bits + b.bits <= 256 ? to.mul(a, b) : null;
    case Op.CheckedSub:
    case Op.CheckedSSub:
      return a === b ? to.value(0) : null;
    default:
      return null;
  }
}
