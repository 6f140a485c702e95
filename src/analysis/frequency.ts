import type { CallGraph } from "../ir/call-graph";
import { Effect } from "../ir/effect";
import type { Block, IrFunction } from "../ir/function";
import { Op } from "../ir/op";
import { calleeOf, effectsOf } from "../ir/value";
import { type Loop, Loops, isLoopHeader } from "./loops";

/** The guess for how often a loop goes round. */
const TRIPS = 8;
/** Loops that lie deeper than this count as going round once, so that every frequency and cost stays finite. */
const DEEPEST_COUNTED = 12;
/** The chance of taking a path that can only revert. */
const FAILURE_CHANCE = 1 / 1024;
/** However many tests lie before a block that may succeed, it is taken to run this often each time round its loop. */
const LEAST_CHANCE = 1 / 16;
/** Guesses compound; beyond this they would buy any amount of code for a little gas. */
const MOST_FREQUENT = 256;

/** Gives what `blockFrequencies` does, perhaps from a cache. */
export type BlockFrequencies = (fn: IrFunction) => readonly number[];

/** By block id, an estimate of how often each block runs in one call of the function. */
export function blockFrequencies(fn: IrFunction, loops = new Loops(fn)): number[] {
  const { blocks } = fn;
  const frequency = new Array<number>(blocks.length).fill(0);
  frequency[0] = 1;
  if (blocks.length === 1) return frequency;
  const doomed = doomedBlocks(fn);
  const exitCounts = countExits(loops, doomed);

  for (const block of blocks) {
    const loop = loops.of(block);
    if (isLoopHeader(block)) frequency[block.id] *= tripsOf(loop!);
    const own = frequency[block.id];
    const { successors } = block;
    let usual = 0;
    for (const successor of successors) {
      if (doomed[successor.id] === doomed[block.id] && (loop === null || loops.contains(loop, successor))) usual++;
    }
    for (const successor of successors) {
      if (successor.id <= block.id) continue;
      let share: number;
      if (doomed[successor.id] !== doomed[block.id]) share = own * FAILURE_CHANCE;
      else if (loop === null || loops.contains(loop, successor)) share = own / usual;
      else share = frequency[loop.header.id] / tripsOf(loop) / (exitCounts.get(loop) ?? 1);
      frequency[successor.id] += share;
    }
  }
  for (const block of blocks) {
    if (doomed[block.id] !== doomed[0]) continue;
    const least = LEAST_CHANCE * TRIPS ** Math.min(loops.of(block)?.depth ?? 0, DEEPEST_COUNTED);
    frequency[block.id] = Math.max(frequency[block.id], least);
  }
  return frequency;
}

function tripsOf({ depth }: Loop): number {
  return depth <= DEEPEST_COUNTED ? TRIPS : 1;
}

/** By block id, whether every path from the block ends in a revert. */
export function doomedBlocks({ blocks }: IrFunction): boolean[] {
  const doomed = new Array<boolean>(blocks.length).fill(false);
  for (let id = blocks.length - 1; id >= 0; id--) {
    const { successors } = blocks[id];
    doomed[id] = successors.length === 0 ? endsInFailure(blocks[id]) : successors.every((next) => doomed[next.id]);
  }
  return doomed;
}

function endsInFailure({ exit, instructions }: Block): boolean {
  if (exit.op !== Op.Unreachable) return exit.op === Op.Revert || exit.op === Op.Invalid;
  return instructions.length === 0 || !(effectsOf(instructions[instructions.length - 1]) & Effect.MayFinish);
}

function countExits(loops: Loops, doomed: readonly boolean[]): Map<Loop, number> {
  const counts = new Map<Loop, number>();
  for (const loop of loops.all) {
    let count = 0;
    for (const block of loop.blocks) {
      for (const next of block.successors) if (!doomed[next.id] && !loops.contains(loop, next)) count++;
    }
    counts.set(loop, Math.max(1, count));
  }
  return counts;
}

/**
 * How often each function runs in one call of the contract. Every external function counts as the one that is
 * called, since `runs` says how often each will be; so a function runs as often as its busiest caller runs it.
 */
export function callFrequencies(
  { functions, recursive }: CallGraph,
  frequenciesOf: BlockFrequencies = blockFrequencies,
): Map<IrFunction, number> {
  const frequencies = new Map<IrFunction, number>();
  for (let i = functions.length - 1; i >= 0; i--) {
    const fn = functions[i];
    let own = frequencies.get(fn) ?? 0;
    if (i === functions.length - 1 || (!fn.returns && fn.effects & Effect.MayFinish)) own = 1;
    own = Math.min(MOST_FREQUENT, recursive.has(fn) ? own * TRIPS : own);
    frequencies.set(fn, own);
    for (const [callee, calls] of callsPerRun(fn, frequenciesOf)) {
      if (callee !== fn) frequencies.set(callee, Math.max(frequencies.get(callee) ?? 0, own * calls));
    }
  }
  return frequencies;
}

function callsPerRun(fn: IrFunction, frequenciesOf: BlockFrequencies): Map<IrFunction, number> {
  const calls = new Map<IrFunction, number>();
  let frequency: readonly number[] | undefined;
  for (const { id, instructions } of fn.blocks) {
    for (let i = 0; i < instructions.length; i++) {
      if (instructions[i].op !== Op.Invoke) continue;
      frequency ??= frequenciesOf(fn);
      const callee = calleeOf(instructions[i]);
      calls.set(callee, (calls.get(callee) ?? 0) + frequency[id]);
    }
  }
  return calls;
}
