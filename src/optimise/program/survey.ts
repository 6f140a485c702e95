import { blockFrequencies } from "../../analysis/frequency";
import { summarise } from "../../analysis/summary";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { calleeOf } from "../../ir/value";

/** What the optimiser wants to know of a lowered function before it copies it; found once for all programs. */
export class Survey {
  /** The callee of each `invoke`. */
  readonly calls: IrFunction[] = [];
  measuresMemory = false;
  private knownFrequencies: number[] | undefined;

  constructor(private readonly fn: IrFunction) {}

  get frequencies(): readonly number[] {
    return (this.knownFrequencies ??= blockFrequencies(this.fn));
  }
}

/** Also gives the function its summary; but not in a cycle, where that would depend on who asked first. */
export function survey(fn: IrFunction, isRecursive: boolean): Survey {
  const found = new Survey(fn);
  for (const { instructions } of fn.blocks) {
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i];
      if (value.op === Op.Invoke) found.calls.push(calleeOf(value));
      else if (value.op === Op.MSize || value.op === Op.Verbatim) found.measuresMemory = true;
    }
  }
  if (!isRecursive) summarise(fn);
  return found;
}
