import { mayDrop } from "../../analysis/legality";
import { countUses } from "../../analysis/uses";
import {
  applyReplacements,
  keepOnlySuccessor,
  moveExit,
  removePredecessor,
  replaceIn,
  sortBlocks,
} from "../../ir/edit";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { resolve } from "../../ir/value";

/**
 * Joins a block to its only predecessor, bypasses blocks that only jump, and drops branches that make no difference.
 *
 *   b0: branch c, b1, b2;  b1: jump b2;  b2: stop   →   b0: stop
 */
export function cleanControlFlow(fn: IrFunction): boolean {
  if (fn.blocks.length === 1) return false;
  let changed = false;
  let uses: number[] | undefined;
  const dropTest = (block: Block): void => dropTestOf(block, (uses ??= countUses(fn)));
  // Last block first, so that each sees its successors already cleaned.
  for (let id = fn.blocks.length - 1; id > 0; id--) changed = bypass(fn.blocks[id], dropTest) || changed;
  for (const block of fn.blocks) {
    while (block.exit.op === Op.Jump && block.successors[0]?.predecessors.length === 1) {
      absorb(block, block.successors[0]);
      changed = true;
    }
  }
  if (!changed) return false;
  sortBlocks(fn);
  applyReplacements(fn);
  return true;
}

/** Removes what only the block's branch needs, so that a whole chain of empty arms goes in one walk. */
function dropTestOf({ instructions, exit }: Block, uses: number[]): void {
  for (let user = exit; ; user = instructions.pop()!) {
    for (const { id } of user.args) if (id >= 0) uses[id]--;
    const last = instructions.at(-1);
    if (last === undefined || uses[last.id] > 0 || !mayDrop(last)) return;
  }
}

function bypass(block: Block, dropTest: (block: Block) => void): boolean {
  if (block.exit.op !== Op.Jump || block.instructions.length > 0 || block.phis.length > 0) return false;
  const [target] = block.successors;
  // A loop keeps one way in and, for the passes that hoist code there, the block that leads to it.
  if (
    target.predecessors.some((from) => from.id >= target.id) ||
    block.predecessors.some((from) => from.id >= block.id)
  )
    return false;

  const edge = target.predecessors.indexOf(block);
  const before = block.predecessors.length;
  block.predecessors = block.predecessors.filter((from) => {
    const direct = from.successors.includes(target) ? target.predecessors.indexOf(from) : -1;
    if (direct < 0) {
      replaceIn(from.successors, block, target);
      target.predecessors.push(from);
      for (const phi of target.phis) phi.args.push(phi.args[edge]);
      return false;
    }
    if (from.exit.op !== Op.Branch || target.phis.some(({ args }) => args[direct] !== args[edge])) return true;
    dropTest(from);
    from.successors = [target];
    keepOnlySuccessor(from, target);
    return false;
  });
  if (block.predecessors.length === 0) {
    removePredecessor(target, block);
    block.successors = [];
  }
  return block.predecessors.length < before;
}

function absorb(block: Block, next: Block): void {
  for (const phi of next.phis) phi.replacement = resolve(phi.args[0]);
  for (const instruction of next.instructions) {
    instruction.block = block;
    block.instructions.push(instruction);
  }
  moveExit(next, block);
  next.predecessors = [];
}
