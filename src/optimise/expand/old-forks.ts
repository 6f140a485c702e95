import { Fork } from "../../evm/forks";
import type { Emitter } from "../../ir/emitter";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, resolve } from "../../ir/value";
import type { PassContext } from "../context";
import { replaceEach } from "./expand";

/**
 * Does without the instructions that the rest of the compiler takes for granted: shifts before Constantinople, and
 * `revert` before Byzantium.
 *
 *   v = shl 8, x   →   v = mul x, 256
 */
export function supportOldForks(fn: IrFunction, { fork }: PassContext): boolean {
  if (fork >= Fork.Constantinople) return false;
  for (const { exit } of fn.blocks) {
    if (fork >= Fork.Byzantium || exit.op !== Op.Revert) continue;
    exit.op = Op.Invalid;
    exit.args = [];
  }
  replaceEach(fn, (op) => op === Op.Shl || op === Op.Shr || op === Op.Sar, expandShift);
  return true;
}

/** A shift of 256 or more gives the power 0, and multiplying or dividing by that gives 0 too. */
function expandShift({ op, args }: Value, to: Emitter): Value {
  const [amount, value] = args.map(resolve);
  const power = to.binary(Op.Exp, 2, amount);
  if (op !== Op.Sar) return to.binary(op === Op.Shl ? Op.Mul : Op.Div, value, power);
  const sign = to.sub(0, to.binary(Op.SLt, value, 0));
  return to.binary(Op.Xor, to.binary(Op.Div, to.binary(Op.Xor, value, sign), power), sign);
}
