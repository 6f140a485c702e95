import { Facts } from "../../analysis/facts";
import { Ranges } from "../../analysis/ranges";
import { applyReplacements } from "../../ir/edit";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, calleeOf } from "../../ir/value";
import { WORD_BITS, bitLength } from "../../support/word";
import type { CallSite } from "./signatures";

const GAINS_FROM_NARROW_OPERANDS = new Set([Op.And, Op.SetBits, Op.Shr, Op.IsZero, Op.CheckedAdd, Op.CheckedMul]);

/**
 * Tells a function what all its callers pass: a parameter that is always one constant becomes that constant, and one
 * that is always narrow needs no mask. Callers must be shown to `observe` before their callees are specialised.
 */
export class ArgumentFacts {
  /** For each parameter: the constant it always is, or null, and the most bits it has. */
  private readonly known = new Map<IrFunction, { constant: Value | null; bits: number }[]>();
  private readonly maskedParams = new Map<IrFunction, boolean[]>();

  /** Takes the program's functions, callees first. */
  constructor(functions: readonly IrFunction[]) {
    for (const fn of functions) this.findMaskedParams(fn);
  }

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

  private findMaskedParams(fn: IrFunction): void {
    if (fn.params.length === 0) return;
    const masked = fn.params.map(() => false);
    for (const { instructions } of fn.blocks) {
      for (const user of instructions) {
        const { op, args } = user;
        const cares = GAINS_FROM_NARROW_OPERANDS.has(op);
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
