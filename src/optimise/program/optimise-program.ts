import { countUses } from "../../analysis/uses";
import { CONFIDENCE, bytesPerGas } from "../../evm/cost";
import { callGraph, redirectCalls } from "../../ir/call-graph";
import { copyFunction } from "../../ir/copy";
import type { IrFunction } from "../../ir/function";
import { FINISH } from "../passes";
import type { BottomUp } from "./bottom-up";
import { settleFreePointer } from "./free-pointer";
import type { ProgramInput } from "./program-input";
import { shortenCycles } from "./shorten-cycles";
import { callSitesIn, removeUnusedParams, removeUnusedResults } from "./signatures";
import { spendGrowth } from "./spend-growth";
import { optimiseTopDown } from "./top-down";

/** Optimises one object's functions together, and returns the entry of copies that are the program's own. */
export function optimiseProgram(input: ProgramInput, bottomUp: BottomUp): IrFunction {
  const { runner, context, runs, surveys, restraints } = input;
  const first = bottomUp.run(input);
  const copies = new Map(
    callGraph(first.entry, (fn) => surveys.of(fn).callees).functions.map((fn) => [fn, copyFunction(fn)]),
  );
  const gasWeights = new Map<IrFunction, number>();
  const seeded = new Set<IrFunction>();
  for (const [shared, copy] of copies) {
    redirectCalls(copy, copies);
    gasWeights.set(copy, bytesPerGas(runs, first.frequencies.get(shared)!));
    if (first.seeded.has(shared)) seeded.add(copy);
  }
  const entry = copies.get(first.entry)!;
  shortenCycles(entry, input);
  optimiseTopDown(entry, spendGrowth(entry, input), input);

  const { functions, recursive } = callGraph(entry);
  const sites = callSitesIn(functions);
  const uses = new Map<IrFunction, number[]>();
  const usesIn = (fn: IrFunction): number[] => uses.get(fn) ?? uses.set(fn, countUses(fn)).get(fn)!;
  for (const fn of functions) if (sites.has(fn) && removeUnusedResults(fn, sites.get(fn)!, usesIn)) uses.clear();
  for (const fn of functions) {
    runner.runSteps(FINISH, fn, { ...restraints.contextFor(fn, context), gasWeight: gasWeights.get(fn)! });
    if (sites.has(fn) && !recursive.has(fn)) removeUnusedParams(fn, sites.get(fn)!);
  }
  settleFreePointer(functions, seeded, context.aliases, gasWeights.get(entry)! * CONFIDENCE);
  return entry;
}
