import { blockFrequencies, callFrequencies } from "../../analysis/frequency";
import { summarise } from "../../analysis/summary";
import { countUses } from "../../analysis/uses";
import { bytesPerGas } from "../../evm/cost";
import { type CallGraph, callGraph, directCallees, redirectCalls } from "../../ir/call-graph";
import { copyFunction } from "../../ir/copy";
import type { IrFunction } from "../../ir/function";
import { calleeOf } from "../../ir/value";
import type { PassContext } from "../context";
import type { PassRunner } from "../pass-runner";
import { FINISH, OPTIMISE, type Step } from "../passes";
import { EqualFunctions } from "./equal-functions";
import { FreePointerSetUp } from "./free-pointer";
import { type InlineChoice, inlineCalls } from "./inline";
import { CONFIDENCE, InlineCosts } from "./inline-cost";
import { ArgumentFacts, callSitesIn, removeUnusedParams, removeUnusedResults } from "./signatures";
import type { Survey } from "./survey";

export interface ProgramInput {
  /** Of the lowered functions, which are left as they are. */
  readonly graph: CallGraph;
  readonly surveys: ReadonlyMap<IrFunction, Survey>;
  readonly runs: number;
  readonly context: PassContext;
  readonly runner: PassRunner;
}

/**
 * Optimises one object's functions together, and returns the new entry.
 *
 * A function that is called from one place is inlined before anything else is done to it, so that each instruction
 * is optimised about once. The others are optimised callees first, and inlined where the cost model says so.
 */
export function optimiseProgram(input: ProgramInput): IrFunction {
  const optimiser = new ProgramOptimiser(input);
  optimiser.copyAndInline();
  optimiser.specialise();
  optimiser.finish();
  return optimiser.entry;
}

class ProgramOptimiser {
  entry: IrFunction = null!;
  private readonly frequencies = new Map<IrFunction, number>();

  private readonly freePointer: FreePointerSetUp;

  constructor(private readonly input: ProgramInput) {
    this.freePointer = new FreePointerSetUp(input.context.aliases);
  }

  copyAndInline(): void {
    const { graph, surveys } = this.input;
    const callCounts = new Map<IrFunction, number>();
    for (const fn of graph.functions) {
      for (const callee of surveys.get(fn)!.calls) callCounts.set(callee, (callCounts.get(callee) ?? 0) + 1);
    }
    const isAbsorbed = (fn: IrFunction): boolean => callCounts.get(fn) === 1 && !graph.recursive.has(fn) && fn.returns;
    const frequencies = callFrequencies(graph, (fn) => surveys.get(fn)!.frequencies);
    const copies = new Map<IrFunction, IrFunction>();
    const recursive = new Set<IrFunction>();
    const external = new Set(FreePointerSetUp.externalFunctions(graph.functions[graph.functions.length - 1]));
    for (const fn of graph.functions) {
      if (isAbsorbed(fn)) continue;
      const copy = copyFunction(fn);
      copies.set(fn, copy);
      if (external.has(fn) && callCounts.get(fn) === 1) this.freePointer.seed(copy);
      this.frequencies.set(copy, frequencies.get(fn)!);
      callCounts.set(copy, callCounts.get(fn) ?? 1);
      if (graph.recursive.has(fn)) recursive.add(copy);
    }

    const costs = new InlineCosts((fn) => callCounts.get(fn)!);
    const equal = new EqualFunctions();
    for (const [fn, copy] of copies) {
      const frequenciesOf = (each: IrFunction): readonly number[] =>
        surveys.get(each === copy ? fn : each)?.frequencies ?? blockFrequencies(each);
      this.inline(copy, frequenciesOf, (call, frequency) => {
        if (isAbsorbed(calleeOf(call)) && surveys.has(calleeOf(call))) return true;
        const callee = (call.ref = copies.get(calleeOf(call)) ?? calleeOf(call));
        return !recursive.has(callee) && costs.isWorthInlining(call, this.gasWeightOf(copy) * frequency);
      });
      redirectCalls(copy, copies);
      this.run(OPTIMISE, copy);
      if (recursive.has(copy)) continue;
      summarise(copy);
      const representative = equal.representativeOf(copy);
      if (representative === copy) continue;
      copies.set(fn, representative);
      callCounts.set(representative, callCounts.get(representative)! + callCounts.get(copy)!);
      this.frequencies.set(representative, Math.max(this.frequencies.get(representative)!, frequencies.get(fn)!));
    }
    this.entry = copies.get(graph.functions[graph.functions.length - 1])!;
  }

  /** Callers first: inlines what has come to be called once, and tells the rest what their callers pass. */
  specialise(): void {
    const { functions, recursive } = callGraph(this.entry);
    const sites = callSitesIn(functions);
    const isAbsorbed = (fn: IrFunction): boolean => sites.get(fn)?.length === 1 && !recursive.has(fn) && fn.returns;
    const argumentFacts = new ArgumentFacts();
    for (const fn of functions) argumentFacts.survey(fn);
    for (const fn of functions.toReversed()) {
      if (isAbsorbed(fn)) continue;
      const isOnlyOwnCycle =
        recursive.has(fn) && sites.get(fn)!.every(({ caller }) => caller === fn || !recursive.has(caller));
      if (isOnlyOwnCycle) argumentFacts.observeRecursion(fn, sites.get(fn)!);
      const specialised = (isOnlyOwnCycle || !recursive.has(fn)) && argumentFacts.specialise(fn);
      const inlined =
        directCallees(fn).some(isAbsorbed) && this.inline(fn, blockFrequencies, (call) => isAbsorbed(calleeOf(call)));
      if (specialised || inlined) this.run(OPTIMISE, fn);
      argumentFacts.observe(fn);
    }
  }

  finish(): void {
    const { functions, recursive } = callGraph(this.entry);
    const sites = callSitesIn(functions);
    const uses = new Map<IrFunction, number[]>();
    const usesIn = (fn: IrFunction): number[] => uses.get(fn) ?? uses.set(fn, countUses(fn)).get(fn)!;
    for (const fn of functions) if (sites.has(fn) && removeUnusedResults(fn, sites.get(fn)!, usesIn)) uses.clear();
    for (const fn of functions) {
      this.run(FINISH, fn);
      if (sites.has(fn) && !recursive.has(fn)) removeUnusedParams(fn, sites.get(fn)!);
    }
    this.freePointer.settle(functions, this.gasWeightOf(this.entry) * CONFIDENCE);
  }

  private inline(fn: IrFunction, frequenciesOf: (fn: IrFunction) => readonly number[], choose: InlineChoice): boolean {
    return this.input.runner.run("inline", fn, () => inlineCalls(fn, frequenciesOf, choose));
  }

  private run(steps: readonly Step[], fn: IrFunction): void {
    const { runner, context } = this.input;
    runner.runSteps(steps, fn, { ...context, gasWeight: this.gasWeightOf(fn) });
  }

  private gasWeightOf(fn: IrFunction): number {
    return bytesPerGas(this.input.runs, this.frequencies.get(fn)!);
  }
}
