/** Changes to a function's parameters and results, which need all its calls in view. */

import { countUses } from "../../analysis/uses";
import { applyReplacements, discard } from "../../ir/edit";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";

export interface CallSite {
  readonly caller: IrFunction;
  readonly call: Value;
}

export function callSitesIn(functions: readonly IrFunction[]): Map<IrFunction, CallSite[]> {
  const sites = new Map<IrFunction, CallSite[]>();
  for (const caller of functions) {
    for (const { instructions } of caller.blocks) {
      for (let i = 0; i < instructions.length; i++) {
        const call = instructions[i];
        if (call.op !== Op.Invoke) continue;
        const known = sites.get(calleeOf(call));
        if (known === undefined) sites.set(calleeOf(call), [{ caller, call }]);
        else known.push({ caller, call });
      }
    }
  }
  return sites;
}

/** Returns whether there were any; the callers may then have dead code. */
export function removeUnusedParams(fn: IrFunction, sites: readonly CallSite[]): boolean {
  if (fn.params.length === 0) return false;
  const uses = countUses(fn);
  const isUsed = fn.params.map(({ id }) => uses[id] > 0);
  if (!isUsed.includes(false)) return false;
  fn.params = fn.params.filter((_, i) => isUsed[i]);
  for (const { call } of sites) call.args = call.args.filter((_, i) => isUsed[i]);
  return true;
}

/** Returns whether there were any; the function may then have dead code. */
export function removeUnusedResults(
  fn: IrFunction,
  sites: readonly CallSite[],
  usesIn: (caller: IrFunction) => readonly number[],
): boolean {
  if (fn.resultCount === 0) return false;
  const resultsOf = (call: Value): Value[] =>
    fn.resultCount === 1
      ? [call]
      : call.block!.instructions.filter(({ op, args }) => op === Op.Result && args[0] === call);
  const indexOf = (result: Value): number => (result.op === Op.Result ? result.aux : 0);
  const isUsed = new Array<boolean>(fn.resultCount).fill(false);
  for (const { caller, call } of sites) {
    for (const result of resultsOf(call)) isUsed[indexOf(result)] ||= usesIn(caller)[result.id] > 0;
    if (!isUsed.includes(false)) return false;
  }

  const kept = isUsed.flatMap((used, i) => (used ? [i] : []));
  for (const { caller, call } of sites) {
    if (fn.resultCount === 1) break;
    for (const result of resultsOf(call)) {
      if (!isUsed[result.aux]) {
        discard(caller, result);
      } else if (kept.length === 1) {
        result.replacement = call;
        call.bits = result.bits;
      } else {
        result.aux = kept.indexOf(result.aux);
      }
    }
  }
  for (const caller of new Set(sites.map((site) => site.caller))) applyReplacements(caller);
  for (const { exit } of fn.blocks) if (exit.op === Op.Ret) exit.args = kept.map((i) => exit.args[i]);
  fn.resultBits = fn.resultBits.filter((_, i) => isUsed[i]);
  fn.resultCount = kept.length;
  return true;
}
