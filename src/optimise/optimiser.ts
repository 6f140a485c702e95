import { summarise } from "../analysis/summary";
import { GREATEST_RUNS } from "../evm/cost";
import type { Fork } from "../evm/forks";
import { type CallGraph, callGraph, mapGraph, redirectCalls } from "../ir/call-graph";
import { copyFunction } from "../ir/copy";
import { removeTrivialPhis } from "../ir/edit";
import { type IrFunction, MemoryUse } from "../ir/function";
import type { IrObject } from "../ir/object";
import type { Program } from "../ir/program";
import { type PassContext, contextFor } from "./context";
import type { PassRunner } from "./pass-runner";
import { PLAIN } from "./passes";
import { BottomUp } from "./program/bottom-up";
import { optimiseProgram } from "./program/optimise-program";
import { Restraints } from "./program/restraints";
import { Surveys } from "./program/survey";

export interface OptimiserSettings {
  readonly fork: Fork;
  readonly optimise: boolean;
  readonly runs: number;
}

/** Makes the programs that the back end takes, from copies of the lowered functions, which contracts share. */
export class Optimiser {
  private readonly surveys = new Surveys();
  private readonly summarised = new Set<IrFunction>();
  private readonly bottomUp = new BottomUp();
  /** Unoptimised functions do not depend on the program, so each is made once. */
  private readonly plainCopies = new Map<IrFunction, IrFunction>();

  constructor(
    private readonly settings: OptimiserSettings,
    private readonly runner: PassRunner,
  ) {}

  /** @param mostRuns A lower `runs` than the settings', to make the code smaller. */
  programFor(object: IrObject, mostRuns = GREATEST_RUNS, restraints = new Restraints()): Program {
    return this.build(object, this.settings.optimise, mostRuns, restraints);
  }

  plainProgramFor(object: IrObject): Program {
    return this.build(object, false, GREATEST_RUNS, new Restraints());
  }

  /** Tells observers that this is the program that the object's code was made from. */
  announce({ object, entry, isOptimised }: Program): void {
    this.runner.show(object.name, isOptimised ? "optimised" : "expanded", entry);
  }

  private build(object: IrObject, mayOptimise: boolean, mostRuns: number, restraints: Restraints): Program {
    const { runner, settings, surveys } = this;
    runner.show(object.name, "lowered", object.entry);
    const graph = callGraph(object.entry, (fn) => surveys.of(fn).callees);
    for (const fn of graph.functions) {
      // Within a cycle the summary would depend on where the cycle was entered.
      if (this.summarised.has(fn) || graph.recursive.has(fn)) continue;
      runner.run("summarise", fn, () => summarise(fn));
      this.summarised.add(fn);
    }
    const memoryUse = graph.functions.reduce((worst, fn) => Math.max(worst, fn.memoryUse), MemoryUse.Managed);
    // Code that measures memory sees every load that is dropped.
    const optimises = mayOptimise && !graph.functions.some((fn) => surveys.of(fn).measuresMemory);
    // Unoptimised functions are shared by creation and deployed code, so they must be weighed alike in both.
    const runs = object.runsOnce && optimises ? 1 : Math.min(settings.runs, mostRuns);
    const keepsScratch = optimises && graph.functions.some((fn) => surveys.of(fn).readsOldScratch);
    const context = contextFor(settings.fork, {
      use: object.hasSolidityLayout ? memoryUse : MemoryUse.Unsafe,
      keepsScratch,
    });
    const entry = optimises
      ? optimiseProgram({ graph, surveys, runs, context, restraints, runner }, this.bottomUp)
      : this.plainCopyOf(graph, context);
    const segments = graph.functions.flatMap((fn) => surveys.of(fn).segments);
    const finalGraph = optimises ? callGraph(entry) : mapGraph(graph, (fn) => this.plainCopies.get(fn)!);
    if (optimises) finalGraph.functions.forEach(removeTrivialPhis);
    return { object, entry, graph: finalGraph, segments, memoryUse, runs, isOptimised: optimises };
  }

  private plainCopyOf({ functions }: CallGraph, context: PassContext): IrFunction {
    const copies = this.plainCopies;
    const fresh = functions.filter((fn) => !copies.has(fn));
    for (const fn of fresh) copies.set(fn, copyFunction(fn));
    for (const fn of fresh) {
      const copy = copies.get(fn)!;
      redirectCalls(copy, copies);
      this.runner.runSteps(PLAIN, copy, context);
      removeTrivialPhis(copy);
    }
    return copies.get(functions[functions.length - 1])!;
  }
}
