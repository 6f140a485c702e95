import { JUMP_COST, weigh } from "../../evm/cost";
import { Opcode } from "../../evm/opcodes";
import type { Constants } from "../../ir/constants";
import { JumpKind } from "../bytecode";
import { Item, type MachineBlock, Pseudo, destinationOf, pushLabel, reachableBlocks, sizeOfItem } from "../machine";
import { invertCondition, invertsForFree } from "./invert";

/** A way to save a jump: by placing `to` right after `from`. */
interface FallThrough {
  readonly from: MachineBlock;
  readonly to: MachineBlock;
  readonly saving: number;
}

const ISZERO_COST = { gas: 3, bytes: 1 };

/**
 * Puts the blocks in a row and adds the jumps that are still needed.
 *
 * Blocks are chained greedily, the dearest jump first. That also turns loops round: the jump back to the test is
 * dearer than the jump into the loop, so the test ends up last. When optimising, the chains that are named most
 * often for their size come first, where an address takes one byte.
 */
export function layOut(entry: MachineBlock, constants: Constants, optimises: boolean): Item[] {
  const blocks = reachableBlocks(entry);
  const references = countReferences(blocks);
  const follower = chainBlocks(blocks, references, optimises);
  const isFollower = new Array<boolean>(blocks.length).fill(false);
  for (const block of follower) if (block !== null) isFollower[block.index] = true;
  for (const block of blocks) if (isFollower[block.index]) references[block.index]--;

  const heads = blocks.filter((block) => block.index > 0 && !isFollower[block.index]);
  if (optimises) {
    const density = new Array<number>(blocks.length).fill(0);
    for (const head of heads) density[head.index] = referencesPerByte(head, follower, references);
    heads.sort((a, b) => density[b.index] - density[a.index]);
  }

  const code: Item[] = [];
  for (const head of [blocks[0], ...heads]) {
    for (let block: MachineBlock | null = head; block !== null; block = follower[block.index]) {
      if (references[block.index] > 0) code.push(new Item(Pseudo.Label, block.span, null, block));
      const start = code.length;
      for (let i = 0; i < block.items.length; i++) code.push(block.items[i]);
      if (block.next !== null) appendExit(code, start, block, follower[block.index], optimises ? constants : null);
    }
  }
  return code;
}

function countReferences(blocks: readonly MachineBlock[]): number[] {
  const references = new Array<number>(blocks.length).fill(0);
  for (const { items, next, ifNonZero } of blocks) {
    for (let i = 0; i < items.length; i++)
      if (items[i].target !== null) references[destinationOf(items[i].target!).index]++;
    if (next !== null) references[destinationOf(next).index]++;
    if (ifNonZero !== null) references[destinationOf(ifNonZero).index]++;
  }
  return references;
}

/** By block index, the block that stands right after it and is entered without a jump. */
function chainBlocks(
  blocks: readonly MachineBlock[],
  references: readonly number[],
  optimises: boolean,
): (MachineBlock | null)[] {
  const candidates: FallThrough[] = [];
  for (const block of blocks) {
    if (block.next !== null && block.jump === JumpKind.Plain) addCandidates(candidates, block, references, optimises);
  }
  candidates.sort((a, b) => b.saving - a.saving);

  const follower = new Array<MachineBlock | null>(blocks.length).fill(null);
  const hasLeader = new Array<boolean>(blocks.length).fill(false);
  hasLeader[0] = true;
  /** For the first and the last block of a chain, the index of its other end. */
  const otherEnd = blocks.map(({ index }) => index);
  for (const { from, to } of candidates) {
    if (follower[from.index] !== null || hasLeader[to.index] || otherEnd[from.index] === to.index) continue;
    follower[from.index] = to;
    hasLeader[to.index] = true;
    const first = otherEnd[from.index];
    const last = otherEnd[to.index];
    otherEnd[first] = last;
    otherEnd[last] = first;
  }
  return follower;
}

function addCandidates(
  candidates: FallThrough[],
  from: MachineBlock,
  references: readonly number[],
  optimises: boolean,
): void {
  const ifZero = destinationOf(from.next!);
  if (from.ifNonZero === null) {
    candidates.push({ from, to: ifZero, saving: weigh(JUMP_COST, from.gasWeight) });
    return;
  }
  // Coverage tools read a branch's polarity, so unoptimised code keeps it.
  const ifNonZero = destinationOf(from.ifNonZero);
  if (!optimises) {
    candidates.push({ from, to: ifZero, saving: weigh(JUMP_COST, from.gasWeight) });
    return;
  }
  const inversion = invertsForFree(from.items) ? 0 : weigh(ISZERO_COST, from.gasWeight);
  const zeroWeight = Math.min(from.gasWeight, ifZero.gasWeight);
  const nonZeroWeight = Math.min(from.gasWeight, ifNonZero.gasWeight);
  const jump = weigh(JUMP_COST, zeroWeight);
  // A block that is only ever fallen into needs no `JUMPDEST`.
  const zeroLabel = references[ifZero.index] === 1 ? zeroWeight + 1 : 0;
  const nonZeroLabel = references[ifNonZero.index] === 1 ? nonZeroWeight + 1 : 0;
  // Where the other side can follow instead, this side's place is better given to a plain jump.
  const zeroSaving = nonZeroLabel > 0 && zeroLabel === 0 ? Math.min(jump, inversion) : jump + zeroLabel;
  const nonZeroSaving = zeroLabel > 0 && nonZeroLabel === 0 ? 0 : jump + nonZeroLabel - inversion;
  candidates.push({ from, to: ifZero, saving: zeroSaving });
  if (jump + nonZeroLabel > inversion) candidates.push({ from, to: ifNonZero, saving: nonZeroSaving });
}

function referencesPerByte(
  head: MachineBlock,
  follower: readonly (MachineBlock | null)[],
  references: readonly number[],
): number {
  let count = 0;
  let bytes = 0;
  for (let block: MachineBlock | null = head; block !== null; block = follower[block.index]) {
    count += references[block.index];
    bytes += block.next === null ? 1 : 1 + JUMP_COST.bytes;
    for (let i = 0; i < block.items.length; i++) bytes += sizeOfItem(block.items[i]);
  }
  return count / bytes;
}

function appendExit(
  code: Item[],
  start: number,
  block: MachineBlock,
  follower: MachineBlock | null,
  constants: Constants | null,
): void {
  const span = block.exitSpan;
  let next = destinationOf(block.next!);
  if (block.ifNonZero !== null) {
    let taken = destinationOf(block.ifNonZero);
    const staysHot = follower === null && next.gasWeight > taken.gasWeight && invertsForFree(block.items);
    if (constants !== null && follower !== next && (follower === taken || staysHot)) {
      invertCondition(code, start, span, constants);
      [taken, next] = [next, taken];
    }
    code.push(pushLabel(taken, constants === null ? block.branchSpan : span), new Item(Opcode.JUMPI, span));
  }
  if (next !== follower) code.push(pushLabel(next, span), new Item(Opcode.JUMP, span, null, null, block.jump));
}
