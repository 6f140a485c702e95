import { applyReplacements, replaceTrivialPhis } from "./edit";
import type { Block, IrFunction } from "./function";
import { Op } from "./op";
import type { Value } from "./value";

/** A word that code may assign to. It exists only while a function is being built. */
export class Variable {
  reassigned = false;
  /** Its value at the end of blocks other than `block`, where that is known. */
  earlier: Map<Block, Value> | null = null;

  constructor(
    /** The latest value written. */
    public value: Value,
    /** Where that was written. */
    public block: Block,
    /** How many loops the function had begun when it was declared. */
    readonly loopsBefore: number,
  ) {}
}

/**
 * Turns reads and writes of variables into SSA values, after Braun et al., "Simple and Efficient Construction of
 * Static Single Assignment Form". A read that meets a join leaves an empty phi there; `complete` fills them all in
 * from a worklist, so that no function is too long for JavaScript's stack.
 */
export class Variables {
  private readonly emptyPhis: { phi: Value; variable: Variable }[] = [];
  /** The headers that may still gain back edges, outermost first, and each one's number among all loops. */
  private readonly openHeaders: Block[] = [];
  private readonly openLoops: number[] = [];
  private loopCount = 0;

  constructor(private readonly fn: IrFunction) {}

  declare(initial: Value, block: Block): Variable {
    return new Variable(initial, block, this.loopCount);
  }

  write(variable: Variable, value: Value, block: Block): void {
    if (variable.block !== block) (variable.earlier ??= new Map()).set(variable.block, variable.value);
    variable.block = block;
    variable.value = value;
    variable.reassigned = true;
  }

  read(variable: Variable, block: Block): Value {
    const { openLoops } = this;
    const mayChangeInLoop = openLoops.length > 0 && openLoops[openLoops.length - 1] >= variable.loopsBefore;
    return variable.reassigned || mayChangeInLoop ? this.search(variable, block) : variable.value;
  }

  openLoop(header: Block): void {
    this.openHeaders.push(header);
    this.openLoops.push(this.loopCount++);
  }

  closeLoop(): void {
    this.openHeaders.pop();
    this.openLoops.pop();
  }

  isOpenHeader(block: Block): boolean {
    return this.openHeaders.includes(block);
  }

  complete(): void {
    if (this.emptyPhis.length === 0) return;
    for (const { phi, variable } of this.emptyPhis) {
      if (!variable.reassigned) phi.replacement = variable.value;
      else phi.args = phi.block!.predecessors.map((predecessor) => this.search(variable, predecessor));
    }
    replaceTrivialPhis(this.fn);
    applyReplacements(this.fn);
  }

  private search(variable: Variable, start: Block): Value {
    let block = start;
    let value: Value | undefined;
    while ((value = variable.block === block ? variable.value : variable.earlier?.get(block)) === undefined) {
      if (block.predecessors.length === 0) return this.fn.constants.zero;
      if (block.predecessors.length === 1 && !this.isOpenHeader(block)) {
        block = block.predecessors[0];
        continue;
      }
      const phi = this.fn.newValue(Op.Phi, [], block, null);
      block.phis.push(phi);
      this.emptyPhis.push({ phi, variable });
      (variable.earlier ??= new Map()).set(block, phi);
    }
    if (block !== start) (variable.earlier ??= new Map()).set(start, value);
    return value;
  }
}
