import { Aliases } from "../analysis/aliases";
import type { MemoryModel } from "../analysis/legality";
import type { Fork } from "../evm/forks";
import type { IrFunction } from "../ir/function";

/** What a pass may know of the program around its function. */
export interface PassContext {
  readonly fork: Fork;
  readonly memory: MemoryModel;
  readonly aliases: Aliases;
  /** What one unit of gas at the function's entry is worth, in bytes. */
  readonly gasWeight: number;
  /** Whether the function is short of stack, so that no value should stay there for longer than the source keeps it. */
  readonly isFrugal: boolean;
}

export function contextFor(fork: Fork, memory: MemoryModel): PassContext {
  return { fork, memory, aliases: new Aliases(memory.use), gasWeight: 1, isFrugal: false };
}

/** Takes valid IR and leaves valid IR. Returns whether it changed anything that other passes might build on. */
export type FunctionPass = (fn: IrFunction, context: PassContext) => boolean;
