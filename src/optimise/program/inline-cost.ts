import { CALL_BYTES } from "../../analysis/size";
import { CONFIDENCE } from "../../evm/cost";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";

/** The two pushes, two jumps and two `JUMPDEST`s. */
const CALL_GAS = 24;
/** What lining up one argument or result costs, on average. */
const OPERAND_GAS = 3;
/** What knowing one argument is taken to save, as a share of the callee's size. */
const CONSTANT_SHARE = 0.05;

/** What inlining one call is expected to do: the gas that it saves each time, and the bytes that it adds. */
export interface InliningPrice {
  readonly savedGas: number;
  readonly addedBytes: number;
}

/**
 * @param callCount How many calls of the function the program has.
 * @param constants How many of this call's arguments are constants.
 */
export function priceInlining(callee: IrFunction, size: number, callCount: number, constants: number): InliningPrice {
  const operands = callee.params.length + callee.resultCount;
  const allKnown = constants === callee.params.length;
  const copyBytes = size * Math.max(0.3, 1 - constants * CONSTANT_SHARE * (allKnown ? 3 : 1));
  if (!callee.returns) return { savedGas: 0, addedBytes: copyBytes - CALL_BYTES / 2 };
  // If every call is inlined the function itself goes, and each call gets a share of that.
  const savedBytes = CALL_BYTES + operands * 0.6 + (size + 3) / callCount / 2;
  return { savedGas: CALL_GAS + operands * OPERAND_GAS, addedBytes: copyBytes - savedBytes };
}

export function isWorthInlining({ savedGas, addedBytes }: InliningPrice, gasWeight: number): boolean {
  return addedBytes <= savedGas * gasWeight * CONFIDENCE;
}

export function countConstants({ args }: Value): number {
  return args.filter(({ op }) => op === Op.Const).length;
}
