/** Edits that keep a function's edges, phis and uses consistent. */

import type { Span } from "../source/span";
import { Block, type IrFunction } from "./function";
import { Op } from "./op";
import { type Value, resolve } from "./value";

/** The caller gives each phi of `to` its new argument. */
export function addEdge(from: Block, to: Block): void {
  from.successors.push(to);
  to.predecessors.push(from);
}

/** Takes `predecessor` out of the block's predecessors and phis; the caller mends the other end. */
export function removePredecessor(block: Block, predecessor: Block): void {
  const index = block.predecessors.indexOf(predecessor);
  block.predecessors.splice(index, 1);
  for (const phi of block.phis) phi.args.splice(index, 1);
}

export function replaceIn(blocks: Block[], old: Block, replacement: Block): void {
  blocks[blocks.indexOf(old)] = replacement;
}

/** Makes the block leave by one of its present successors alone. */
export function keepOnlySuccessor(block: Block, kept: Block): void {
  for (const successor of block.successors) if (successor !== kept) removePredecessor(successor, block);
  block.successors = [kept];
  block.exit.op = Op.Jump;
  block.exit.args = [];
}

/** Ends the block, whatever followed it before, with `unreachable`. */
export function cutSuccessors(block: Block): void {
  for (const successor of block.successors) removePredecessor(successor, block);
  block.successors = [];
  block.exit.op = Op.Unreachable;
  block.exit.args = [];
}

export function endWithJump(fn: IrFunction, block: Block, span: Span | null): void {
  block.exit = fn.newValue(Op.Jump, [], block, span);
}

/** Puts an empty block on an edge, and last in the function. */
export function splitEdge(fn: IrFunction, from: Block, to: Block): Block {
  const middle = fn.newBlock();
  endWithJump(fn, middle, from.exit.span);
  middle.predecessors.push(from);
  middle.successors.push(to);
  replaceIn(from.successors, to, middle);
  replaceIn(to.predecessors, from, middle);
  fn.blocks.push(middle);
  return middle;
}

/** Gives `to` the exit and the outgoing edges of `from`. */
export function moveExit(from: Block, to: Block): void {
  to.exit = from.exit;
  to.exit.block = to;
  to.successors = from.successors;
  from.successors = [];
  for (const successor of to.successors) replaceIn(successor.predecessors, from, to);
}

/** Drops the blocks that the entry does not reach, and numbers the rest in reverse post-order. */
export function sortBlocks(fn: IrFunction): void {
  const { blocks } = fn;
  const visitedSuccessors = new Int32Array(fn.blockCount).fill(-1);
  const order: Block[] = [];
  const path = [blocks[0]];
  visitedSuccessors[blocks[0].id] = 0;
  while (path.length > 0) {
    const block = path[path.length - 1];
    // Last successor first, so that the first comes first in the result, as it does in the source.
    const next = block.successors.length - ++visitedSuccessors[block.id];
    if (next < 0) {
      order.push(path.pop()!);
    } else if (visitedSuccessors[block.successors[next].id] < 0) {
      visitedSuccessors[block.successors[next].id] = 0;
      path.push(block.successors[next]);
    }
  }
  if (order.length < blocks.length) {
    for (const block of blocks) {
      if (visitedSuccessors[block.id] >= 0) continue;
      for (const successor of block.successors) {
        if (visitedSuccessors[successor.id] >= 0) removePredecessor(successor, block);
      }
    }
  }
  order.reverse();
  for (let i = 0; i < order.length; i++) order[i].id = i;
  fn.blocks = order;
  fn.blockCount = order.length;
}

export function resolveArguments(value: Value): void {
  const { args } = value;
  for (let i = 0; i < args.length; i++) if (args[i].replacement !== null) args[i] = resolve(args[i]);
}

/** Points every use at its value's replacement, and drops the instructions that were replaced. */
export function applyReplacements(fn: IrFunction): void {
  for (const block of fn.blocks) {
    dropReplaced(block.phis);
    dropReplaced(block.instructions);
    resolveArguments(block.exit);
  }
}

function dropReplaced(values: Value[]): void {
  let kept = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value.replacement !== null) continue;
    resolveArguments(value);
    values[kept++] = value;
  }
  if (kept < values.length) values.length = kept;
}

/** Has `applyReplacements` drop an instruction that has no uses. */
export function discard(fn: IrFunction, value: Value): void {
  value.replacement = fn.constants.zero;
}

/** The one value that a phi can have, if its arguments are only that value and the phi itself. */
export function soleArgument(phi: Value): Value | null {
  let sole: Value | null = null;
  for (let i = 0; i < phi.args.length; i++) {
    const argument = resolve(phi.args[i]);
    if (argument === phi || argument === sole) continue;
    if (sole !== null) return null;
    sole = argument;
  }
  return sole;
}

/** Marks for replacement the phis that can have only one value. */
export function replaceTrivialPhis(fn: IrFunction): boolean {
  let found = false;
  for (let again = true; again;) {
    again = false;
    for (const block of fn.blocks) {
      for (const phi of block.phis) {
        if (phi.replacement === null && (phi.replacement = soleArgument(phi)) !== null) again = found = true;
      }
    }
  }
  return found;
}

export function removeTrivialPhis(fn: IrFunction): void {
  if (replaceTrivialPhis(fn)) applyReplacements(fn);
}
