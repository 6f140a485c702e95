import type { Aliases } from "../analysis/aliases";
import type { Fork } from "../evm/forks";
import type { IrFunction, MemoryUse } from "../ir/function";

/** What a pass may know of the program around its function. */
export interface PassContext {
  readonly fork: Fork;
  readonly memoryUse: MemoryUse;
  readonly aliases: Aliases;
  /** What one unit of gas at the function's entry is worth, in bytes. */
  readonly gasWeight: number;
}

/** Takes valid IR and leaves valid IR. Returns whether it changed anything that other passes might build on. */
export type FunctionPass = (fn: IrFunction, context: PassContext) => boolean;
