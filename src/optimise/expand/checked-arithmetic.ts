import { CONFIDENCE } from "../../evm/cost";
import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";
import { MAX_WORD, SIGN_BIT, WORD_BITS, WORD_BYTES, isPowerOfTwo } from "../../support/word";

/** What testing a product by division costs beyond comparing with a limit. */
const DIVISION_GAS = 11;

/** Emits the operation and its overflow test, and returns the result. */
export function expandChecked(value: Value, first: Value, second: Value, to: Emitter, gasWeight: () => number): Value {
  const failIf = (condition: Value): void => to.failIf(condition, calleeOf(value));
  const commutes = value.op !== Op.CheckedSub && value.op !== Op.CheckedSSub;
  // Most is gained from what is known of `b`.
  const [a, b] = commutes && first.bits < second.bits && second.op !== Op.Const ? [second, first] : [first, second];
  const isNegative = (operand: Value): Value =>
    operand.bits < WORD_BITS ? to.value(0) : to.binary(Op.SLt, operand, 0);

  switch (value.op) {
    case Op.CheckedAdd: {
      const sum = to.add(a, b);
      failIf(b.aux === 1 && b.op === Op.Const ? to.isZero(sum) : to.lt(sum, b.op === Op.Const && b.bits <= 16 ? b : a));
      return sum;
    }
    case Op.CheckedSub:
      failIf(to.lt(a, b));
      return to.sub(a, b);
    case Op.CheckedMul:
      return checkedProduct(a, b, to, failIf, gasWeight);
    case Op.CheckedSAdd: {
      const sum = to.add(a, b);
      failIf(to.binary(Op.Xor, to.binary(Op.SLt, sum, a), isNegative(b)));
      return sum;
    }
    case Op.CheckedSSub: {
      if (a.op === Op.Const && a.word === 0n) {
        failIf(to.eq(b, SIGN_BIT));
        return to.sub(a, b);
      }
      const difference = to.sub(a, b);
      failIf(to.binary(Op.Xor, to.binary(Op.SLt, a, difference), isNegative(b)));
      return difference;
    }
    default: {
      const product = to.mul(a, b);
      const differs = to.binary(Op.Xor, to.binary(Op.SDiv, product, b), a);
      failIf(b.op === Op.Const && b.word !== 0n ? differs : to.mul(to.isZero(to.isZero(differs)), b));
      // The least number times -1 is the one overflow that dividing back does not show.
      if (b.bits === WORD_BITS && (b.op !== Op.Const || b.word === MAX_WORD))
        failIf(to.and(isNegative(b), to.eq(a, SIGN_BIT)));
      return product;
    }
  }
}

function checkedProduct(
  a: Value,
  b: Value,
  to: Emitter,
  failIf: (condition: Value) => void,
  gasWeight: () => number,
): Value {
  if (b.op !== Op.Const || b.word === 0n) {
    // After an overflow the quotient is too small; so it is when `b` is zero, which the last factor rules out.
    const product = to.mul(a, b);
    failIf(to.mul(to.lt(to.binary(Op.Div, product, b), a), b));
    return product;
  }
  const limitBytes = WORD_BYTES - 2 * (b.bits >> 3);
  if (isPowerOfTwo(b.word) || DIVISION_GAS * gasWeight() * CONFIDENCE > limitBytes) {
    failIf(isPowerOfTwo(b.word) ? to.shr(WORD_BITS + 1 - b.bits, a) : to.lt(MAX_WORD / b.word, a));
    return to.mul(a, b);
  }
  const product = to.mul(a, b);
  failIf(to.binary(Op.Xor, to.binary(Op.Div, product, b), a));
  return product;
}
