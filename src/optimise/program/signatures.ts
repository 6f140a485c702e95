/** Changes to a function's parameters and results, which need all its calls in view. */

import { Facts } from "../../analysis/facts";
import { Ranges } from "../../analysis/ranges";
import { countUses } from "../../analysis/uses";
import { applyReplacements, discard } from "../../ir/edit";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";
import { WORD_BITS, bitLength } from "../../support/word";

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

/**
 * Tells a function what all its callers pass: a parameter that is always one constant becomes that constant, and one
 * that is always narrow needs no mask. Callers must be shown to `observe` before their callees are specialised.
 */
export class ArgumentFacts {
  /** For each parameter: the constant it always is, or null, and the most bits it has. */
  private readonly known = new Map<IrFunction, { constant: Value | null; bits: number }[]>();
  private readonly maskedParams = new Map<IrFunction, boolean[]>();

  observe(caller: IrFunction): void {
    const calls = caller.blocks.flatMap(({ instructions }) =>
      instructions.filter(({ op, args }) => op === Op.Invoke && args.length > 0),
    );
    const needsRanges = calls.some((call) =>
      call.args.some((argument, i) => argument.bits === WORD_BITS && this.masks(calleeOf(call), i)),
    );
    if (!needsRanges) return calls.forEach((call) => this.note(call, (argument) => argument.bits));
    const facts = new Facts(caller);
    const ranges = new Ranges(facts);
    facts.walk((call, block) => {
      if (call.op === Op.Invoke)
        this.note(call, (argument) => bitLength(ranges.of(argument, block, 2).unsigned().high));
    });
  }

  /** For a function that calls itself: what it hands on unchanged is still what its other callers pass. */
  observeRecursion(fn: IrFunction, sites: readonly CallSite[]): void {
    for (const { caller, call } of sites) {
      if (caller !== fn) continue;
      for (const [i, facts] of (this.known.get(fn) ?? []).entries()) {
        if (call.args[i] !== fn.params[i]) Object.assign(facts, { constant: null, bits: WORD_BITS });
      }
    }
  }

  /** Returns whether the function has something to gain from being optimised again. */
  specialise(fn: IrFunction): boolean {
    let gained = false;
    for (const [i, { constant, bits }] of (this.known.get(fn) ?? []).entries()) {
      const param = fn.params[i];
      gained ||= constant !== null || (bits < param.bits && this.masks(fn, i));
      param.bits = Math.min(param.bits, bits);
      param.replacement = constant;
    }
    if (gained) applyReplacements(fn);
    for (const param of fn.params) param.replacement = null;
    return gained;
  }

  private note(call: Value, bitsOf: (argument: Value) => number): void {
    const callee = calleeOf(call);
    const known = this.known.get(callee);
    const facts = call.args.map((argument, i) => ({
      constant: argument.op === Op.Const && (known === undefined || known[i].constant === argument) ? argument : null,
      bits: known?.[i].bits === WORD_BITS ? WORD_BITS : Math.max(known?.[i].bits ?? 0, bitsOf(argument)),
    }));
    this.known.set(callee, facts);
  }

  /** Whether the function masks or checks the parameter, or hands it to one that does. */
  private masks(fn: IrFunction, index: number): boolean {
    return this.maskedParams.get(fn)?.[index] ?? false;
  }

  /** Call it for every function first, callees before callers. */
  survey(fn: IrFunction): void {
    if (fn.params.length === 0) return;
    const masked = fn.params.map(() => false);
    for (const { instructions } of fn.blocks) {
      for (const user of instructions) {
        const { op, args } = user;
        const cares =
          op === Op.And ||
          op === Op.SetBits ||
          op === Op.Shr ||
          op === Op.IsZero ||
          op === Op.CheckedAdd ||
          op === Op.CheckedMul;
        if (!cares && op !== Op.Invoke) continue;
        args.forEach((argument, i) => {
          if (argument.op === Op.Param && (cares || this.masks(calleeOf(user), i)))
            masked[fn.params.indexOf(argument)] = true;
        });
      }
    }
    this.maskedParams.set(fn, masked);
  }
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
      if (!isUsed[result.aux]) discard(caller, result);
      else if (kept.length === 1) result.replacement = call;
      else result.aux = kept.indexOf(result.aux);
    }
  }
  for (const caller of new Set(sites.map((site) => site.caller))) applyReplacements(caller);
  for (const { exit } of fn.blocks) if (exit.op === Op.Ret) exit.args = kept.map((i) => exit.args[i]);
  fn.resultBits = fn.resultBits.filter((_, i) => isUsed[i]);
  fn.resultCount = kept.length;
  return true;
}
