/** Lets the back end tell the optimiser where its work does not fit the stack, so that optimising never does harm. */

import type { Backend } from "../backend/backend";
import type { Bytecode, Overflow } from "../backend/bytecode";
import type { StackCode } from "../backend/stack/stack-code";
import { STACK_LIMIT } from "../evm/opcodes";
import type { IrFunction } from "../ir/function";
import type { Program } from "../ir/program";
import type { Optimiser } from "../optimise/optimiser";
import { Restraints } from "../optimise/program/restraints";
import { Diagnostic, type Diagnostics, FatalError } from "../source/diagnostics";

export interface Scheduled {
  readonly program: Program;
  readonly code: StackCode;
}

/** Each takes about as long as the first. Past the last, the best so far stands. */
const MOST_RETRIES = 3;
/** Parking fewer words than this in a call costs less than what holding back would. */
const HARMLESS_CROWDING = 1;
/** A restrained build loses other gains, so it must cut the crowding to this share. */
const WORTHWHILE_SHARE = 0.6;

/** Schedules the program, or a less optimised one of the same object if that suits the stack better. */
export function fitToStack(first: Program, optimiser: Optimiser, backend: Backend): Scheduled {
  const attempt = (program: Program): Scheduled => ({ program, code: backend.schedule(program) });
  let best = attempt(first);
  if (first.isOptimised) {
    const restraints = new Restraints();
    for (let retry = 0, last = best; retry < MOST_RETRIES; retry++) {
      if (culpritsOf(last).filter((fn) => restraints.tighten(fn)).length === 0) break;
      last = attempt(optimiser.programFor(first.object, first.runs, restraints));
      if (badness(last) < badness(best) * WORTHWHILE_SHARE) best = last;
    }
    if (best.code.overflow !== null) {
      const plain = attempt(optimiser.plainProgramFor(first.object));
      if (plain.code.overflow === null || (best.code.overflow.isCertain && !plain.code.overflow.isCertain))
        best = plain;
    }
  }
  const { overflow } = best.code;
  if (overflow?.isCertain) throw new FatalError(overflowDiagnostic(overflow));
  return best;
}

function culpritsOf({ program, code }: Scheduled): readonly IrFunction[] {
  if (code.overflow !== null) return program.graph.functions;
  return [...code.crowding].filter(([, words]) => words >= HARMLESS_CROWDING).map(([fn]) => fn);
}

function badness({ code }: Scheduled): number {
  return code.overflow !== null ? Infinity : [...code.crowding.values()].reduce((sum, words) => sum + words, 0);
}

/** Of these objects, and all that they embed. */
export function warnOfOverflow(objects: readonly (Bytecode | undefined)[], diagnostics: Diagnostics): void {
  const all = new Set(objects.filter((object) => object !== undefined));
  for (const { overflow, segments } of all) {
    if (overflow !== null) diagnostics.add(overflowDiagnostic(overflow));
    for (const { bytecode } of segments) if (bytecode !== null) all.add(bytecode);
  }
}

/** An error if the function can never succeed, and otherwise a warning. */
function overflowDiagnostic({ fn, words, isCertain }: Overflow): Diagnostic {
  const message =
    `\`${fn.name}\` and the functions that it calls ${isCertain ? "need" : "may need"} ${words} words of stack at once, ` +
    `and the EVM has ${STACK_LIMIT}.`;
  return new Diagnostic(isCertain ? "CompilerError" : "Warning", 0, fn.span ?? undefined, message).help(
    "pass fewer values at a time, and mark assembly as memory-safe so that values can go to memory.",
  );
}
