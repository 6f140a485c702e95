import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { MAX_WORD, WORD_BITS, isPowerOfTwo, toWord } from "../../support/word";
import { isConstant, isWithConstant } from "./patterns";

export function rewriteAdd(a: Value, b: Value, to: Emitter): Value | null {
  if (isConstant(b)) {
    if (isWithConstant(a, Op.Add)) return to.add(a.args[0], toWord(a.args[1].word + b.word));
    if (a.op === Op.Sub && isConstant(a.args[0])) return to.sub(toWord(a.args[0].word + b.word), a.args[1]);
    return null;
  }
  if (a.op === Op.Sub && a.args[1] === b) return a.args[0];
  if (b.op === Op.Sub && b.args[1] === a) return b.args[0];
  return null;
}

export function rewriteSub(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return to.value(0);
  if (isConstant(b)) return to.add(a, toWord(-b.word));
  if (isConstant(a)) {
    if (a.word === MAX_WORD) return to.not(b);
    return isWithConstant(b, Op.Add) ? to.sub(toWord(a.word - b.args[1].word), b.args[0]) : null;
  }
  if (b.op === Op.Sub && b.args[0] === a) return b.args[1];
  return differenceOfSums(a, b, to);
}

/** `(p + x + c) - (p + d)` is `x + (c - d)`: how the size of what was just encoded is worked out. */
function differenceOfSums(a: Value, b: Value, to: Emitter): Value | null {
  const [end, endOffset] = splitConstant(a);
  const [start, startOffset] = splitConstant(b);
  const offset = endOffset - startOffset;
  if (end === start) return to.value(toWord(offset));
  if (end.op !== Op.Add) return null;
  for (let i = 0; i < 2; i++) {
    const [part, partOffset] = splitConstant(end.args[i]);
    if (part === start) return to.add(end.args[1 - i], toWord(offset + partOffset));
  }
  return null;
}

function splitConstant(value: Value): [Value, bigint] {
  return isWithConstant(value, Op.Add) ? [value.args[0], value.args[1].word] : [value, 0n];
}

export function rewriteMul(a: Value, b: Value, to: Emitter): Value | null {
  if (!isConstant(b)) return isShiftedOne(b) ? to.shl(b.args[0], a) : isShiftedOne(a) ? to.shl(a.args[0], b) : null;
  if (isPowerOfTwo(b.word)) return to.shl(b.bits - 1, a);
  if (b.word === MAX_WORD) return to.sub(0, a);
  return isWithConstant(a, Op.Mul) ? to.mul(a.args[0], toWord(a.args[1].word * b.word)) : null;
}

export function rewriteDivision(op: Op, a: Value, b: Value, to: Emitter): Value | null {
  if (op === Op.SDiv || op === Op.SMod) {
    return a.bits < WORD_BITS && b.bits < WORD_BITS ? to.binary(op === Op.SDiv ? Op.Div : Op.Mod, a, b) : null;
  }
  if (!isConstant(b)) return op === Op.Div && isShiftedOne(b) ? to.shr(b.args[0], a) : null;
  if (a.bits < b.bits) return op === Op.Div ? to.value(0) : a;
  if (!isPowerOfTwo(b.word)) return null;
  return op === Op.Div ? to.shr(b.bits - 1, a) : to.and(a, b.word - 1n);
}

export function rewriteExp(base: Value, exponent: Value, to: Emitter): Value | null {
  if (isConstant(exponent)) {
    if (exponent.aux === 0 || exponent.aux === 1) return exponent.aux === 0 ? to.value(1) : base;
    return exponent.aux === 2 ? to.mul(base, base) : null;
  }
  if (!isConstant(base)) return null;
  if (base.word <= 1n) return base.word === 0n ? to.isZero(exponent) : base;
  const fits = base.word === 2n || exponent.bits <= WORD_BITS - 8;
  return fits && isPowerOfTwo(base.word) ? to.shl(to.mul(exponent, base.bits - 1), 1) : null;
}

function isShiftedOne(value: Value): boolean {
  return isWithConstant(value, Op.Shl) && value.args[1].aux === 1;
}
