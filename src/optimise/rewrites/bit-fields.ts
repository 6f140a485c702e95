import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { lowMask } from "../../support/word";
import { shiftOf, withoutMask } from "./patterns";

export function rewriteGetBits(word: Value, offset: number, width: number, to: Emitter): Value | null {
  if (word.op !== Op.SetBits) return null;
  const [before, setOffset, setWidth, value] = word.args;
  if (setOffset.aux === offset && setWidth.aux === width) return to.and(value, lowMask(width));
  return isApart(word, offset, width) ? to.emit(Op.GetBits, before, offset, width) : null;
}

export function rewriteSetBits(word: Value, offset: number, width: number, value: Value, to: Emitter): Value | null {
  if (value.op === Op.GetBits && value.args[0] === word && isField(value, offset, width)) return word;
  if (word.op === Op.SetBits && isField(word, offset, width))
    return to.emit(Op.SetBits, word.args[0], offset, width, value);
  const isExtended = shiftOf(value, Op.SignExtend) * 8 + 8 >= width && width > 0;
  const bare = isExtended ? value.args[1] : withoutMask(value, lowMask(width));
  return bare === value ? null : to.emit(Op.SetBits, word, offset, width, bare);
}

function isField({ args }: Value, offset: number, width: number): boolean {
  return args[1].aux === offset && args[2].aux === width;
}

function isApart({ args }: Value, offset: number, width: number): boolean {
  return args[1].aux + args[2].aux <= offset || offset + width <= args[1].aux;
}
