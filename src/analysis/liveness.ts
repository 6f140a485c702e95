import type { Block, IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import type { Value } from "../ir/value";

/** Whether making the value again is as cheap as copying it, so that it is never kept on the stack. */
export function isFree({ op }: Value): boolean {
  switch (op) {
    case Op.Const:
    case Op.Address:
    case Op.Caller:
    case Op.CallValue:
    case Op.CallDataSize:
    case Op.CodeSize:
    case Op.MemoryStart:
      return true;
    default:
      return false;
  }
}

/**
 * By block id, the values from other blocks that the block or a later one needs. The block's own phis are not
 * among them. Each value is traced back from its uses, so the cost is the size of the answer.
 */
export function liveOnEntry(fn: IrFunction): Value[][] {
  const live = fn.blocks.map((): Value[] => []);
  const travellers: Value[] = [];
  const neededIn = new Array<Block[] | undefined>(fn.valueCount);
  const note = (value: Value, block: Block): void => {
    if (value.block === block || isFree(value)) return;
    const blocks = neededIn[value.id];
    if (blocks === undefined) {
      neededIn[value.id] = [block];
      travellers.push(value);
    } else if (blocks[blocks.length - 1] !== block) {
      blocks.push(block);
    }
  };
  for (const block of fn.blocks) {
    const { phis, instructions, exit, predecessors } = block;
    for (const { args } of phis) for (let i = 0; i < args.length; i++) note(args[i], predecessors[i]);
    for (let i = 0; i <= instructions.length; i++) {
      const { args } = i < instructions.length ? instructions[i] : exit;
      for (let j = 0; j < args.length; j++) note(args[j], block);
    }
  }

  const lastAdded = new Array<number>(live.length).fill(-1);
  for (const value of travellers) {
    const pending = neededIn[value.id]!;
    while (pending.length > 0) {
      const block = pending.pop()!;
      if (block === value.block || lastAdded[block.id] === value.id) continue;
      lastAdded[block.id] = value.id;
      live[block.id].push(value);
      for (let i = 0; i < block.predecessors.length; i++) pending.push(block.predecessors[i]);
    }
  }
  return live;
}

/** Visits each instruction, last first in its block, with the values that must be kept while it runs. */
export function forEachLiveAcross(fn: IrFunction, visit: (instruction: Value, live: ReadonlySet<Value>) => void): void {
  const liveIn = liveOnEntry(fn);
  for (const block of fn.blocks) {
    const live = new Set<Value>();
    const need = (value: Value): unknown => isFree(value) || live.add(value);
    block.exit.args.forEach(need);
    for (const next of block.successors) {
      liveIn[next.id].forEach(need);
      for (const { args } of next.phis) need(args[next.predecessors.indexOf(block)]);
    }
    for (const instruction of block.instructions.toReversed()) {
      live.delete(instruction);
      visit(instruction, live);
      instruction.args.forEach(need);
    }
  }
}
