import { JUMP_COST, weigh } from "../../evm/cost";
import { Opcode } from "../../evm/opcodes";
import type { Constants } from "../../ir/constants";
import { JumpKind } from "../bytecode";
import { Item, type MachineBlock, Pseudo, destinationOf, pushLabel, sizeOfItem } from "../machine";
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
export function layOut(blocks: readonly MachineBlock[], constants: Constants, optimises: boolean): Item[] {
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
      code.push(new Item(references[block.index] > 0 ? Pseudo.Label : Pseudo.Start, block.span, null, block));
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
  // Coverage tools read a branch's polarity, so unoptimised code keeps it.
  if (from.ifNonZero === null || !optimises) {
    candidates.push({ from, to: ifZero, saving: weigh(JUMP_COST, from.gasWeight) });
    return;
  }
  const ifNonZero = destinationOf(from.ifNonZero);
  const { inversion, plain, inverted } = branchCosts(from);
  const withNeither = Math.min(plain, inverted);
  // A block that is only ever fallen into needs no `JUMPDEST`.
  const label = (to: MachineBlock): number =>
    references[to.index] === 1 ? Math.min(from.gasWeight, to.gasWeight) + 1 : 0;
  const zeroSaving = withNeither + label(ifZero);
  const nonZeroSaving = withNeither - inversion + label(ifNonZero);
  // Nothing competes for a block with one way in, so the other side is worth only what it saves beyond that.
  const zeroFallback = label(ifZero) === 0 && label(ifNonZero) > 0 ? Math.max(0, nonZeroSaving) : 0;
  const nonZeroFallback = label(ifNonZero) === 0 && label(ifZero) > 0 ? zeroSaving : 0;
  candidates.push({ from, to: ifZero, saving: zeroSaving - zeroFallback });
  if (nonZeroSaving > 0) candidates.push({ from, to: ifNonZero, saving: nonZeroSaving - nonZeroFallback });
}

/** What it costs to invert a branch, and to end it with a second jump, as it is or inverted. */
function branchCosts({ items, gasWeight, next, ifNonZero }: MachineBlock): {
  inversion: number;
  plain: number;
  inverted: number;
} {
  const inversion = invertsForFree(items) ? 0 : weigh(ISZERO_COST, gasWeight);
  const jumpTo = (target: MachineBlock): number => weigh(JUMP_COST, Math.min(gasWeight, target.gasWeight));
  return { inversion, plain: jumpTo(next!), inverted: inversion + jumpTo(ifNonZero!) };
}

function isCheaperInverted(block: MachineBlock): boolean {
  const { plain, inverted } = branchCosts(block);
  return inverted < plain;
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
    if (constants !== null && follower !== next && (follower === taken || isCheaperInverted(block))) {
      invertCondition(code, start, span, constants);
      [taken, next] = [next, taken];
    }
    code.push(pushLabel(taken, constants === null ? block.branchSpan : span), new Item(Opcode.JUMPI, span));
  }
  if (next !== follower) code.push(pushLabel(next, span), new Item(Opcode.JUMP, span, null, null, block.jump));
}
