import { isFree } from "../../analysis/liveness";
import type { Loops } from "../../analysis/loops";
import { hasRecursion, recurses } from "../../analysis/recursion";
import type { Block, IrFunction } from "../../ir/function";
import type { Value } from "../../ir/value";

/** Where the stack is short of room, a value is kept for at most this many instructions after its last use. */
const FRUGAL_DISTANCE = 12;

/**
 * Prices the stack for a pass that reuses values: using one again keeps it on the stack until then. That is never
 * done across a call that may recurse, where each word would be paid for at every level.
 *
 * Blocks must come in a topological order.
 */
export class Horizon {
  private now = 1;
  /** What was last seen before this time would have to be kept across such a call. */
  private limit = 0;
  private readonly limitAtExit: number[] = [];
  /** By value id: when it was made or last used. */
  private readonly lastSeen: number[];

  /** Null if the function can afford to keep any value. */
  static of(fn: IrFunction, loops: Loops, isFrugal: boolean): Horizon | null {
    return isFrugal || hasRecursion(fn.blocks) ? new Horizon(fn, loops, isFrugal) : null;
  }

  private constructor(
    fn: IrFunction,
    private readonly loops: Loops,
    private readonly isFrugal: boolean,
  ) {
    this.lastSeen = new Array<number>(fn.valueCount).fill(0);
  }

  enter(block: Block): void {
    const forward = block.predecessors.filter((from) => from.id < block.id);
    const limits = forward.map(({ id }) => this.limitAtExit[id] ?? this.now);
    const isHeader = forward.length < block.predecessors.length;
    const crossesCall = isHeader && (this.isFrugal || hasRecursion(this.loops.of(block)!.blocks));
    this.limit = crossesCall || limits.some((limit) => limit !== limits[0]) ? ++this.now : (limits[0] ?? 0);
    for (const { id } of block.phis) this.lastSeen[id] = this.now;
  }

  leave(block: Block): void {
    this.limitAtExit[block.id] = this.limit;
  }

  pass(instruction: Value): void {
    this.noteUseOf(instruction.args);
    this.lastSeen[instruction.id] = ++this.now;
    if (recurses(instruction)) this.limit = this.now;
  }

  noteUseOf(values: readonly Value[]): void {
    for (const { id } of values) if (id >= 0) this.lastSeen[id] = this.now;
  }

  mayKeep(value: Value): boolean {
    if (isFree(value)) return true;
    const lastSeen = this.lastSeen[value.id] ?? 0;
    return lastSeen >= this.limit && (!this.isFrugal || this.now - lastSeen <= FRUGAL_DISTANCE);
  }
}
