import { CALL_BYTES, estimateSize } from "../../analysis/size";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";

/** The two pushes, two jumps and two `JUMPDEST`s. */
const CALL_GAS = 24;
/** What lining up one argument or result costs, on average. */
const OPERAND_GAS = 3;
/** What knowing one argument is taken to save, as a share of the callee's size. */
const CONSTANT_SHARE = 0.1;
/** Frequencies are guesses, and bytes are certain: gas counts for this much of its price. */
export const CONFIDENCE = 0.35;

/** Prices inlining by the cost model: the gas that a call takes, against the bytes that a copy adds. */
export class InlineCosts {
  private readonly sizes = new Map<IrFunction, number>();

  /** `callCount` says how many calls of a function the program has. */
  constructor(private readonly callCount: (fn: IrFunction) => number) {}

  isWorthInlining(call: Value, gasWeight: number): boolean {
    const callee = calleeOf(call);
    let size = this.sizes.get(callee);
    if (size === undefined) this.sizes.set(callee, (size = estimateSize(callee)));
    const operands = call.args.length + callee.resultCount;
    const constants = call.args.filter(({ op }) => op === Op.Const).length;
    const allKnown = constants === call.args.length && constants > 0;
    const copyBytes = size * Math.max(0.3, 1 - constants * CONSTANT_SHARE * (allKnown ? 3 : 1));
    if (!callee.returns) return copyBytes <= CALL_BYTES / 2;
    // If every call is inlined the function itself goes, and each call gets a share of that.
    const savedBytes = CALL_BYTES + operands * 0.6 + (size + 3) / this.callCount(callee) / 2;
    return copyBytes - savedBytes < (CALL_GAS + operands * OPERAND_GAS) * gasWeight * CONFIDENCE;
  }
}
