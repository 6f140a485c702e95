import { possibleBits } from "../../analysis/known-bits";
import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { MAX_WORD, WORD_BITS, highMask, isLowMask, lowMask } from "../../support/word";
import { isConstant, isWithConstant, shiftOf, withoutMask } from "./patterns";

/** How far down a chain of `xor`s a term is looked for. */
const XOR_DEPTH = 4;

export function rewriteAnd(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return a;
  if (!isConstant(b)) return null;
  const mask = b.word;
  const possible = possibleBits(a);
  if ((possible & mask) === possible) return a;
  if ((possible & mask) === 0n) return to.value(0);
  if (isWithConstant(a, Op.And)) return to.and(a.args[0], a.args[1].word & mask);
  if (a.op === Op.Or || a.op === Op.Xor) {
    for (let i = 0; i < 2; i++) if ((possibleBits(a.args[i]) & mask) === 0n) return to.and(a.args[1 - i], b);
  }
  const byte = shiftOf(a, Op.SignExtend);
  if (byte >= 0 && b.bits <= byte * 8 + 8) return to.and(a.args[1], b);
  if ((a.op === Op.Add || a.op === Op.Sub || a.op === Op.Mul) && isLowMask(mask)) {
    // The low bits of a sum or product depend on the operands' low bits alone.
    const left = withoutMask(a.args[0], mask);
    const right = withoutMask(a.args[1], mask);
    if (left !== a.args[0] || right !== a.args[1]) return to.and(to.binary(a.op, left, right), b);
  }
  return null;
}

export function rewriteOr(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return a;
  if (!isConstant(b)) return null;
  if ((possibleBits(a) | b.word) === b.word) return b;
  return isWithConstant(a, Op.Or) ? to.or(a.args[0], a.args[1].word | b.word) : null;
}

export function rewriteXor(a: Value, b: Value, to: Emitter): Value | null {
  if (a === b) return to.value(0);
  const cancelled = withoutTerm(a, b, to, XOR_DEPTH) ?? withoutTerm(b, a, to, XOR_DEPTH);
  if (cancelled !== null) return cancelled;
  if (!isConstant(b)) return null;
  if (b.word === MAX_WORD) return to.not(a);
  if (b.aux === 1 && a.bits <= 1) return to.isZero(a);
  return isWithConstant(a, Op.Xor) ? to.binary(Op.Xor, a.args[0], a.args[1].word ^ b.word) : null;
}

/** A tree of `xor`s without one of its terms; null if it has no such term within `depth` levels. */
function withoutTerm(tree: Value, term: Value, to: Emitter, depth: number): Value | null {
  if (tree.op !== Op.Xor || depth === 0) return null;
  if (tree.args.includes(term)) return tree.args[tree.args[0] === term ? 1 : 0];
  for (let i = 0; i < 2; i++) {
    const rest = withoutTerm(tree.args[i], term, to, depth - 1);
    if (rest !== null) return to.binary(Op.Xor, rest, tree.args[1 - i]);
  }
  return null;
}

export function rewriteShift(op: Op, amount: Value, value: Value, to: Emitter): Value | null {
  if (op === Op.Sar) return value.bits < WORD_BITS ? to.shr(amount, value) : null;
  if (!isConstant(amount)) return null;
  const shift = amount.aux;
  const isLeft = op === Op.Shl;
  if (shift < 0 || shift >= (isLeft ? WORD_BITS : value.bits)) return to.value(0);

  const same = shiftOf(value, op);
  if (same >= 0) return to.binary(op, same + shift, value.args[1]);
  const opposite = shiftOf(value, isLeft ? Op.Shr : Op.Shl);
  if (opposite >= 0) {
    const inner = value.args[1];
    const lost = isLeft ? lowMask(opposite) : highMask(opposite);
    if ((possibleBits(inner) & lost) === 0n) {
      return shift >= opposite ? to.binary(op, shift - opposite, inner) : to.binary(value.op, opposite - shift, inner);
    }
  }
  const surviving = isLeft ? lowMask(WORD_BITS - shift) : highMask(WORD_BITS - shift);
  const bare = withoutMask(value, surviving);
  if (bare !== value) return to.binary(op, amount, bare);
  const byte = shiftOf(value, Op.SignExtend);
  return isLeft && byte >= 0 && byte * 8 + 8 + shift >= WORD_BITS ? to.shl(amount, value.args[1]) : null;
}

export function rewriteSignExtend(size: Value, value: Value, to: Emitter): Value | null {
  const byte = smallConstant(size);
  if (byte < 0) return null;
  const bits = byte * 8 + 8;
  const inner = shiftOf(value, Op.SignExtend);
  if (inner >= 0) return inner <= byte ? value : to.binary(Op.SignExtend, size, value.args[1]);
  if (shiftOf(value, Op.Sar) >= WORD_BITS - bits) return value;
  if (shiftOf(value, Op.Shr) === WORD_BITS - bits) return to.binary(Op.Sar, value.args[0], value.args[1]);
  const bare = withoutMask(value, lowMask(bits));
  return bare === value ? null : to.binary(Op.SignExtend, size, bare);
}
