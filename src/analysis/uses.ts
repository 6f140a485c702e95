import type { IrFunction } from "../ir/function";
import type { Value } from "../ir/value";

/** By value id, how many arguments name the value. */
export function countUses(fn: IrFunction): number[] {
  const uses = new Array<number>(fn.valueCount).fill(0);
  for (const { phis, instructions, exit } of fn.blocks) {
    for (let i = 0; i < phis.length; i++) countArguments(phis[i], uses);
    for (let i = 0; i < instructions.length; i++) countArguments(instructions[i], uses);
    countArguments(exit, uses);
  }
  return uses;
}

function countArguments({ args }: Value, uses: number[]): void {
  for (let i = 0; i < args.length; i++) if (args[i].id >= 0) uses[args[i].id]++;
}

/** Visits the phis, the instructions and the exit of every block. */
export function forEachValue(fn: IrFunction, visit: (value: Value) => void): void {
  for (const { phis, instructions, exit } of fn.blocks) {
    for (let i = 0; i < phis.length; i++) visit(phis[i]);
    for (let i = 0; i < instructions.length; i++) visit(instructions[i]);
    visit(exit);
  }
}
