import type { Block, IrFunction } from "./function";

/** The dominator tree of a function whose blocks are sorted, by the method of Cooper, Harvey and Kennedy. */
export class Dominators {
  /** By block id, the id of the immediate dominator; the entry has its own. */
  readonly parent: number[];
  /** The blocks in pre-order: each one is followed by all that it dominates. */
  readonly preorder: Block[];
  /** By block id, its index in `preorder`, and how many blocks it dominates, itself included. */
  private readonly position: number[];
  private readonly size: number[];

  constructor({ blocks }: IrFunction) {
    const count = blocks.length;
    const parent = (this.parent = new Array<number>(count).fill(0));
    // Solidity and Yul have no `goto`, so every loop has one entry, and back edges say nothing new: one round is enough.
    for (let id = 1; id < count; id++) {
      const { predecessors } = blocks[id];
      let common = -1;
      for (let i = 0; i < predecessors.length; i++) {
        const from = predecessors[i].id;
        if (from < id) common = common < 0 ? from : this.commonAncestor(common, from);
      }
      parent[id] = common;
    }

    const size = (this.size = new Array<number>(count).fill(1));
    for (let id = count - 1; id > 0; id--) size[parent[id]] += size[id];
    const position = (this.position = new Array<number>(count).fill(0));
    const nextChildPosition = new Array<number>(count).fill(1);
    this.preorder = blocks.slice();
    for (let id = 1; id < count; id++) {
      position[id] = nextChildPosition[parent[id]];
      nextChildPosition[parent[id]] += size[id];
      nextChildPosition[id] = position[id] + 1;
      this.preorder[position[id]] = blocks[id];
    }
  }

  /** Whether every path to `b` goes through `a`. A block dominates itself. */
  dominates(a: Block, b: Block): boolean {
    const distance = this.position[b.id] - this.position[a.id];
    return distance >= 0 && distance < this.size[a.id];
  }

  /** The id of the nearest block that dominates the blocks with both ids. */
  commonAncestor(a: number, b: number): number {
    while (a !== b) {
      if (a > b) a = this.parent[a];
      else b = this.parent[b];
    }
    return a;
  }
}
