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
  const sites = callSitesIn(functions);
  const callCountOf = (fn: IrFunction): number => sites.get(fn)?.length ?? 0;
  const isAbsorbed = (fn: IrFunction): boolean =>
    recursive.has(fn) && callCountOf(fn) === 1 && !restraints.keepsApart(fn);
  const changed = new Set<IrFunction>();
  const callees = new Map<IrFunction, IrFunction[]>();
  const inline = (host: IrFunction, isChosen: (callee: IrFunction) => boolean): void => {
    if (runner.run("inline", host, () => inlineCalls(host, blockFrequencies, (call) => isChosen(calleeOf(call)))))
      changed.add(host);
    callees.set(host, directCallees(host));
  };
  for (const fn of recursive) if (!isAbsorbed(fn)) inline(fn, isAbsorbed);

  // Those that are called least come first, so that the one through which the cycle is entered stays.
  for (const callee of [...callees.keys()].sort((a, b) => callCountOf(a) - callCountOf(b))) {
    if (callees.get(callee)!.includes(callee) || restraints.keepsApart(callee) || estimateSize(callee) > GREATEST_COPY)
      continue;
    for (const [host, named] of callees) {
      if (named.includes(callee) && estimateSize(host) <= GREATEST_HOST) inline(host, (fn) => fn === callee);
    }
  }
  for (const fn of changed) runner.runSteps(OPTIMISE, fn, restraints.contextFor(fn, context));
}
