import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { WORD_BITS } from "../../support/word";

export function isConstant(value: Value): boolean {
  return value.op === Op.Const;
}

/** Whether the value is `op x, constant`. */
export function isWithConstant(value: Value, op: Op): boolean {
  return value.op === op && value.args[1].op === Op.Const;
}

/** The n of `op n, x` if that is a constant below 256; otherwise -1. */
export function shiftOf(value: Value, op: Op): number {
  if (value.op !== op || value.args[0].op !== Op.Const) return -1;
  return value.args[0].aux < WORD_BITS ? value.args[0].aux : -1;
}

/** The value without a mask that keeps all the `needed` bits. */
export function withoutMask(value: Value, needed: bigint): Value {
  return isWithConstant(value, Op.And) && (value.args[1].word & needed) === needed ? value.args[0] : value;
}
