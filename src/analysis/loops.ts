import type { Block, IrFunction } from "../ir/function";

export class Loop {
  parent: Loop | null = null;
  /** 1 for an outermost loop. */
  depth = 1;
  /** In the function's order, the header first, with those of inner loops. */
  readonly blocks: Block[] = [];

  constructor(readonly header: Block) {}
}

/** The natural loops of a function whose blocks are sorted. */
export class Loops {
  /** Inner loops before the loops around them. */
  readonly all: Loop[] = [];
  private readonly innermost: (Loop | null)[];

  constructor({ blocks }: IrFunction) {
    this.innermost = new Array<Loop | null>(blocks.length).fill(null);
    for (let id = blocks.length - 1; id > 0; id--) if (isLoopHeader(blocks[id])) this.discover(blocks[id]);
    if (this.all.length === 0) return;
    for (const loop of this.all.toReversed()) loop.depth += loop.parent?.depth ?? 0;
    for (const block of blocks) {
      for (let loop = this.innermost[block.id]; loop !== null; loop = loop.parent) loop.blocks.push(block);
    }
  }

  /** The innermost loop that the block is in. */
  of(block: Block): Loop | null {
    return this.innermost[block.id] ?? null;
  }

  contains(loop: Loop, block: Block): boolean {
    let around = this.of(block);
    while (around !== null && around !== loop) around = around.parent;
    return around !== null;
  }

  private discover(header: Block): void {
    const loop = new Loop(header);
    this.all.push(loop);
    this.innermost[header.id] = loop;
    const pending = header.predecessors.filter((latch) => latch.id >= header.id);
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      let inner = this.innermost[block.id];
      if (inner === null) {
        this.innermost[block.id] = loop;
        pending.push(...block.predecessors);
        continue;
      }
      while (inner.parent !== null) inner = inner.parent;
      if (inner === loop) continue;
      inner.parent = loop;
      pending.push(...inner.header.predecessors);
    }
  }
}

export function isLoopHeader({ id, predecessors }: Block): boolean {
  for (let i = 0; i < predecessors.length; i++) if (predecessors[i].id >= id) return true;
  return false;
}
