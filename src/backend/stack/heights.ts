/** Counts the words that calls need on the EVM's stack, which holds 1,024. */

import { doomedBlocks } from "../../analysis/frequency";
import { STACK_LIMIT, opcodeInfo } from "../../evm/opcodes";
import { Effect } from "../../ir/effect";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { calleeOf, resultCountOf } from "../../ir/value";
import type { Overflow } from "../bytecode";
import { type Item, Pseudo } from "../machine";
import type { Schedule } from "./function-scheduler";
import { type DeepAccess, Draft } from "./stack";

/** What later stages push for a moment: a jump's target, the steps of a constant, or those of a routine. */
const PASSING_WORDS = 6;

/** How a function uses the stack, counted from its own return address. */
export interface Frame {
  /** As it was scheduled. */
  readonly fn: IrFunction;
  /** By block id, the most that it holds itself. */
  readonly peaks: readonly number[];
  readonly calls: readonly FrameCall[];
}

interface FrameCall {
  readonly blockId: number;
  readonly callee: IrFunction;
  /** How many words stay under the callee's. */
  readonly kept: number;
}

/** The words that a call of a function needs, with all that it calls; for a cycle, in its first round. */
export type NeedOf = (fn: IrFunction) => number;

export function frameOf(fn: IrFunction, { blocks }: Schedule): Frame {
  const calls: FrameCall[] = [];
  const peaks = blocks.map(({ items, entry, hidden }, blockId) => {
    let height = hidden + entry.length;
    let peak = height;
    for (let i = 0; i < items.length; i++) {
      const { code, value } = items[i];
      height += growthBy(items[i]);
      if (height > peak) peak = height;
      if ((code as number) !== Draft.Control || value!.ref === null) continue;
      calls.push({ blockId, callee: calleeOf(value!), kept: height - resultCountOf(value!) });
    }
    const { exit } = fn.blocks[blockId];
    if (exit.ref !== null) calls.push({ blockId, callee: calleeOf(exit), kept: 0 });
    return peak + PASSING_WORDS;
  });
  return { fn, peaks, calls };
}

function growthBy(item: Item): number {
  const code: number = item.code;
  if (code < Pseudo.Push) return opcodeInfo(code)!.outputs - opcodeInfo(code)!.inputs;
  if (code === Draft.Deep) return (item as DeepAccess).isSwap ? 0 : 1;
  if (code !== Pseudo.Linked && code !== Draft.Control) return 1;
  const value = item.value!;
  return resultCountOf(value) - value.args.length - Number(value.op === Op.Invoke && calleeOf(value).returns);
}

/** On the path that needs most. */
export function greatestNeed({ peaks, calls }: Frame, needOf: NeedOf): number {
  let need = 0;
  for (let i = 0; i < peaks.length; i++) need = Math.max(need, peaks[i]);
  for (let i = 0; i < calls.length; i++) need = Math.max(need, calls[i].kept + needOf(calls[i].callee));
  return need;
}

/** On the path that needs least, of those that do not revert; 0 if all do. */
function leastNeed({ fn, peaks, calls }: Frame, needOf: NeedOf): number {
  const needs = peaks.slice();
  const before: number[] = [];
  for (const { blockId, callee, kept } of calls) needs[blockId] = Math.max(needs[blockId], kept + needOf(callee));
  const doomed = doomedBlocks(fn);
  let least = Infinity;
  for (const { id, predecessors, successors } of fn.blocks) {
    before[id] = id === 0 ? 0 : Infinity;
    for (const from of predecessors) if (from.id < id) before[id] = Math.min(before[id], needs[from.id]);
    needs[id] = Math.max(needs[id], before[id]);
    if (successors.length === 0 && !doomed[id]) least = Math.min(least, needs[id]);
  }
  // A path may also end in a callee.
  for (const { blockId, callee, kept } of calls) {
    if (callee.effects & Effect.MayFinish) least = Math.min(least, Math.max(before[blockId], kept + needOf(callee)));
  }
  return least === Infinity ? 0 : least;
}

export function overflows(need: number): boolean {
  return need > STACK_LIMIT;
}

/** @param functions Callees first, and last the entry, which overflows. */
export function describeOverflow(
  functions: readonly IrFunction[],
  frameFor: (fn: IrFunction) => Frame,
  needOf: NeedOf,
): Overflow {
  const least = new Map<IrFunction, number>();
  const leastNeedOf: NeedOf = (fn) => least.get(fn) ?? 0;
  for (const fn of functions) least.set(fn, leastNeed(frameFor(fn), leastNeedOf));
  const innermost = (need: NeedOf): IrFunction | undefined =>
    functions.find((fn) => fn.span !== null && overflows(need(fn)));
  const certain = innermost(leastNeedOf);
  if (certain !== undefined) return { fn: certain, words: leastNeedOf(certain), isCertain: true };
  const fn = innermost(needOf) ?? functions[functions.length - 1];
  return { fn, words: needOf(fn), isCertain: false };
}
