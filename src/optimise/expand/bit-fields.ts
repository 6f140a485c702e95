import type { Emitter } from "../../ir/emitter";
import { Op } from "../../ir/op";
import { type Value, resolve } from "../../ir/value";
import { MAX_WORD, WORD_BITS, lowMask } from "../../support/word";

export function expandGetBits(word: Value, offset: number, width: number, to: Emitter): Value {
  if (offset + width >= word.bits) return to.shr(offset, word);
  if (width === 8 && offset > 0 && offset % 8 === 0) return to.binary(Op.Byte, 31 - offset / 8, word);
  // Two shifts cost the gas of a shift and a mask, and are shorter.
  if (offset > 0 && width > 8) return to.shr(WORD_BITS - width, to.shl(WORD_BITS - width - offset, word));
  return to.and(to.shr(offset, word), lowMask(width));
}

/** A run of `set_bits` on one word clears all its fields with one mask. The inner ones then fall dead. */
export function expandSetBits(last: Value, to: Emitter): Value {
  const fields: Value[] = [];
  let cleared = 0n;
  let word = last;
  for (; word.op === Op.SetBits; word = word.args[0]) {
    const mask = lowMask(word.args[2].aux) << word.args[1].word;
    if ((mask & cleared) !== 0n) break;
    cleared |= mask;
    fields.push(word);
  }
  let constant = 0n;
  let result = to.and(resolve(word), cleared ^ MAX_WORD);
  for (const { args } of fields.reverse()) {
    const field = placed(resolve(args[3]), args[1].aux, args[2].aux, to);
    if (field.op === Op.Const) constant |= field.word;
    else result = to.or(result, field);
  }
  return to.or(result, constant);
}

function placed(value: Value, offset: number, width: number, to: Emitter): Value {
  const isClean = value.bits <= width || offset + width === WORD_BITS;
  if (isClean || offset === 0 || width <= 8) return to.shl(offset, isClean ? value : to.and(value, lowMask(width)));
  return to.shr(WORD_BITS - width - offset, to.shl(WORD_BITS - width, value));
}
