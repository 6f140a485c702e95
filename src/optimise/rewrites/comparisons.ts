import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { MAX_WORD, SIGN_BIT, WORD_BITS, lowMask, toWord } from "../../support/word";
import { isConstant, isWithConstant, shiftOf } from "./patterns";

export function rewriteIsZero(value: Value, to: Emitter): Value | null {
  const [a, b] = value.args;
  switch (value.op) {
    case Op.IsZero:
      return a.bits <= 1 ? a : null;
    case Op.Sub:
    case Op.Xor:
      return to.eq(a, b);
    case Op.Lt:
      // A comparison with zero or with the greatest word has been rewritten already.
      if (isConstant(b)) return to.lt(b.word - 1n, a);
      return isConstant(a) ? to.lt(b, a.word + 1n) : null;
    case Op.SLt:
      if (isConstant(b) && b.word !== 0n) return to.binary(Op.SLt, b.word - 1n, a);
      return isConstant(a) ? to.binary(Op.SLt, b, toWord(a.word + 1n)) : null;
    default:
      return null;
  }
}

export function rewriteEq(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return to.value(1);
  if (!isConstant(b)) {
    const shift = shiftOf(a, Op.Shl);
    const losesNothing =
      shift >= 0 && shift === shiftOf(b, Op.Shl) && Math.max(a.args[1].bits, b.args[1].bits) + shift <= WORD_BITS;
    return losesNothing ? to.eq(a.args[1], b.args[1]) : null;
  }
  if (b.word === 0n) return to.isZero(a);
  if (b.bits > a.bits) return to.value(0);
  if (a.bits === 1) return a;
  if (isWithConstant(a, Op.Add) && b.aux >= 0 && a.args[1].aux >= 0 && b.aux >= a.args[1].aux) {
    return to.eq(a.args[0], b.aux - a.args[1].aux);
  }
  const shift = shiftOf(a, Op.Shl);
  if (shift < 0 || a.args[1].bits + shift > WORD_BITS) return null;
  return (b.word & lowMask(shift)) === 0n ? to.eq(a.args[1], b.word >> BigInt(shift)) : to.value(0);
}

export function rewriteLt(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return to.value(0);
  if (isConstant(b)) {
    if (b.word <= 1n) return b.word === 0n ? b : to.isZero(a);
    return a.bits < b.bits ? to.value(1) : null;
  }
  if (!isConstant(a)) return null;
  if (a.word === 0n) return to.isZero(to.isZero(b));
  return a.word === MAX_WORD || (a.bits >= b.bits && a.word >= lowMask(b.bits)) ? to.value(0) : null;
}

export function rewriteSLt(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b || (isConstant(b) && b.word === SIGN_BIT) || (isConstant(a) && a.word === SIGN_BIT - 1n))
    return to.value(0);
  if (a.bits < WORD_BITS && b.bits < WORD_BITS) return to.lt(a, b);
  if (isConstant(a) && b.bits < WORD_BITS) return to.value(1);
  return isConstant(b) && a.bits < WORD_BITS ? to.value(0) : null;
}
