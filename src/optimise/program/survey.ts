import { blockFrequencies } from "../../analysis/frequency";
import { readsOldScratch } from "../../analysis/scratch";
import { estimateSize } from "../../analysis/size";
import type { IrFunction } from "../../ir/function";
import type { Segment } from "../../ir/object";
import { Op } from "../../ir/op";
import { calleeOf, hasCallee } from "../../ir/value";

/** What is known of a function that will not change any more. */
export class Survey {
  /** The callee of each `invoke`. */
  readonly calls: IrFunction[] = [];
  /** As `directCallees` gives them. */
  readonly callees: IrFunction[];
  /** Those whose offset or size it asks for. */
  readonly segments: Segment[] = [];
  measuresMemory = false;
  private knownFrequencies: number[] | undefined = undefined;
  private knownToReadScratch: boolean | undefined = undefined;
  private knownSize: number | undefined = undefined;

  constructor(private readonly fn: IrFunction) {
    const callees = new Set<IrFunction>();
    for (const { instructions } of fn.blocks) {
      for (let i = 0; i < instructions.length; i++) {
        const value = instructions[i];
        if (value.op === Op.MSize || value.op === Op.Verbatim) this.measuresMemory = true;
        if (value.op === Op.DataOffset || value.op === Op.DataSize) this.segments.push(value.ref as Segment);
        if (value.op === Op.Invoke) this.calls.push(calleeOf(value));
        if (hasCallee(value.op)) callees.add(calleeOf(value));
      }
    }
    this.callees = [...callees];
  }

  get frequencies(): readonly number[] {
    return (this.knownFrequencies ??= blockFrequencies(this.fn));
  }

  get readsOldScratch(): boolean {
    return (this.knownToReadScratch ??= readsOldScratch(this.fn));
  }

  get size(): number {
    return (this.knownSize ??= estimateSize(this.fn));
  }
}

/** Surveys each function once, for all the programs that share it. */
export class Surveys {
  private readonly known = new WeakMap<IrFunction, Survey>();

  of(fn: IrFunction): Survey {
    let survey = this.known.get(fn);
    if (survey === undefined) this.known.set(fn, (survey = new Survey(fn)));
    return survey;
  }
}
