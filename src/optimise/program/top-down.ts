import { blockFrequencies } from "../../analysis/frequency";
import { callGraph, directCallees } from "../../ir/call-graph";
import type { IrFunction } from "../../ir/function";
import { calleeOf } from "../../ir/value";
import { OPTIMISE } from "../passes";
import { ArgumentFacts } from "./argument-facts";
import { inlineCalls } from "./inline";
import type { ProgramInput } from "./program-input";
import { callSitesIn } from "./signatures";

/**
 * The second round, callers first: inlines what has come to be called once, and tells the rest what their callers pass.
 *
 * @param grown The functions that have had calls inlined since they were optimised.
 */
export function optimiseTopDown(
  entry: IrFunction,
  grown: ReadonlySet<IrFunction>,
  { runner, context, restraints }: ProgramInput,
): void {
  const { functions, recursive } = callGraph(entry);
  const sites = callSitesIn(functions);
  const isAbsorbed = (fn: IrFunction): boolean =>
    sites.get(fn)?.length === 1 && !recursive.has(fn) && fn.returns && !restraints.keepsApart(fn);
  const argumentFacts = new ArgumentFacts(functions);
  for (const fn of functions.toReversed()) {
    if (isAbsorbed(fn)) continue;
    // In a longer cycle, some callers have yet to be seen.
    const allCallersSeen =
      !recursive.has(fn) || sites.get(fn)!.every(({ caller }) => caller === fn || !recursive.has(caller));
    if (allCallersSeen && recursive.has(fn)) argumentFacts.observeRecursion(fn, sites.get(fn)!);
    const specialised = allCallersSeen && runner.run("specialise", fn, () => argumentFacts.specialise(fn));
    const inlined =
      directCallees(fn).some(isAbsorbed) &&
      runner.run("inline", fn, () => inlineCalls(fn, blockFrequencies, (call) => isAbsorbed(calleeOf(call))));
    if (specialised || inlined || grown.has(fn)) runner.runSteps(OPTIMISE, fn, restraints.contextFor(fn, context));
    argumentFacts.observe(fn);
  }
}
