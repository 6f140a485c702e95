import { blockFrequencies } from "../../analysis/frequency";
import { estimateSize } from "../../analysis/size";
import { callGraph, directCallees } from "../../ir/call-graph";
import type { IrFunction } from "../../ir/function";
import { calleeOf } from "../../ir/value";
import { OPTIMISE } from "../passes";
import { inlineCalls } from "./inline";
import type { ProgramInput } from "./program-input";
import { callSitesIn } from "./signatures";

/** A function that has several callers is copied into them only up to this many bytes, and while they are this small. */
const GREATEST_COPY = 80;
const GREATEST_HOST = 1000;

/**
 * Inlines functions that call each other into one another, since each call in a cycle keeps a return address on the
 * stack at every level.
 *
 *   f: invoke @g;  g: invoke @f   →   f: invoke @f
 */
export function shortenCycles(entry: IrFunction, { runner, context, restraints }: ProgramInput): void {
  const { functions, recursive } = callGraph(entry);
  if (recursive.size < 2) return;
  const changed = new Set<IrFunction>();
  const sites = callSitesIn(functions);
  const callCounts = new Map([...recursive].map((fn) => [fn, sites.get(fn)?.length ?? 0]));
  const callees = new Map([...recursive].map((fn) => [fn, directCallees(fn)]));

  // Those that are called least come first, so that the one through which the cycle is entered stays.
  for (const callee of [...recursive].sort((a, b) => callCounts.get(a)! - callCounts.get(b)!)) {
    const isOnlyCall = callCounts.get(callee) === 1;
    if (callees.get(callee)!.includes(callee) || restraints.keepsApart(callee)) continue;
    if (!isOnlyCall && estimateSize(callee) > GREATEST_COPY) continue;
    const innerCallees = isOnlyCall ? [] : [...callSitesIn([callee])];
    if (isOnlyCall) changed.delete(callee);
    for (const [host, named] of callees) {
      if (!named.includes(callee) || (!isOnlyCall && estimateSize(host) > GREATEST_HOST)) continue;
      runner.run("inline", host, () => inlineCalls(host, blockFrequencies, (call) => calleeOf(call) === callee));
      for (const [inner, { length }] of innerCallees) callCounts.set(inner, (callCounts.get(inner) ?? 0) + length);
      callees.set(host, directCallees(host));
      changed.add(host);
    }
    if (isOnlyCall) callees.delete(callee);
  }
  for (const fn of changed) runner.runSteps(OPTIMISE, fn, restraints.contextFor(fn, context));
}
