import type { CallGraph } from "./call-graph";
import type { IrFunction, MemoryUse } from "./function";
import type { IrObject, Segment } from "./object";

/**
 * An object's code on its way from the optimiser to the back end. Only the EVM's operations are left in it, and each
 * phi chooses among at least two values.
 */
export interface Program {
  readonly object: IrObject;
  readonly entry: IrFunction;
  readonly graph: CallGraph;
  /** All that its code may name. */
  readonly segments: readonly Segment[];
  /** The worst of all its functions'. */
  readonly memoryUse: MemoryUse;
  /** How often the code is expected to run; see `bytesPerGas`. */
  readonly runs: number;
  /** Optimised functions belong to one program; the others are shared with other programs. */
  readonly isOptimised: boolean;
}
