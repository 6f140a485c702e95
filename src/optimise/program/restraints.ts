import { estimateSize } from "../../analysis/size";
import type { IrFunction } from "../../ir/function";
import type { PassContext } from "../context";

/** A function of at most this many bytes has too few values to crowd its caller. */
const SMALL_BYTES = 24;

/** What the optimiser must do without in one object, because the stack turned out too small for the result. */
export class Restraints {
  /** Lowered functions that stay calls. */
  private readonly apart = new Set<IrFunction>();
  /** Lowered functions that are optimised with `PassContext.isFrugal`. */
  private readonly frugal = new Set<IrFunction>();

  keepsApart(fn: IrFunction): boolean {
    return this.apart.has(fn.origin);
  }

  contextFor(fn: IrFunction, context: PassContext): PassContext {
    return this.frugal.has(fn.origin) ? { ...context, isFrugal: true } : context;
  }

  /**
   * Holds back one step more in an optimised function: first from inlining into it, then from keeping its values.
   * Returns false if there is nothing left to give up.
   */
  tighten(fn: IrFunction): boolean {
    const before = this.apart.size + this.frugal.size;
    const parts = new Set(fn.inlined);
    for (const { origin, inlined } of parts) {
      if (estimateSize(origin) > SMALL_BYTES) this.apart.add(origin);
      for (const inner of inlined) parts.add(inner);
    }
    if (this.apart.size + this.frugal.size === before) this.frugal.add(fn.origin);
    return this.apart.size + this.frugal.size > before;
  }
}
