import { callFrequencies } from "../../analysis/frequency";
import { summarise } from "../../analysis/summary";
import { bytesPerGas } from "../../evm/cost";
import { directCallees, redirectCalls } from "../../ir/call-graph";
import { copyFunction } from "../../ir/copy";
import type { IrFunction } from "../../ir/function";
import { calleeOf } from "../../ir/value";
import type { PassContext } from "../context";
import { OPTIMISE } from "../passes";
import { CodeNumbers } from "./code-numbers";
import { externalFunctionsOf, seedFreePointer } from "./free-pointer";
import { inlineCalls } from "./inline";
import { countConstants, isWorthInlining, priceInlining } from "./inline-cost";
import type { ProgramInput } from "./program-input";

/** Older versions of a function are forgotten, which bounds the search and the memory. */
const MOST_VERSIONS = 4;
/** This round inlines only what is cheap, so code stays linear in the source. The rest is left to `spendGrowth`. */
const CHEAP = { runs: 200, bytes: 30 };

/** A call that came up while a function was optimised, and what was done with it. */
interface Decision {
  /** As the call named it: a lowered function, or an optimised one if the call came from an inlined body. */
  readonly named: IrFunction;
  /** How many of its arguments are constants. */
  readonly constants: number;
  /** How often it runs in one run of its function; null if only a failed check calls it. */
  readonly frequency: number | null;
  readonly callee: IrFunction;
  readonly isInlined: boolean;
}

/** One way that a lowered function has been optimised, and all that this depended on. */
interface Version {
  readonly fn: IrFunction;
  readonly context: PassContext;
  readonly isSeeded: boolean;
  readonly decisions: readonly Decision[];
}

/** What one program's first round leaves. The functions are shared with other programs, and must not be changed. */
export interface FirstRound {
  readonly entry: IrFunction;
  readonly frequencies: ReadonlyMap<IrFunction, number>;
  /** The functions that set up the free-memory pointer for themselves. */
  readonly seeded: ReadonlySet<IrFunction>;
}

/**
 * The first round: each function is optimised after its callees, which are inlined into it where that pays. One that
 * is called from a single place is inlined before anything is done to it, so each instruction is optimised about once.
 *
 * The result depends on the program only through the decisions about calls. So a later contract that would decide
 * each of them alike takes the result over, and gets just what it would have made itself.
 */
export class BottomUp {
  private readonly versions = new Map<IrFunction, Version[]>();
  private readonly codeNumbers = new CodeNumbers();

  run(input: ProgramInput): FirstRound {
    const round = new Round(input);
    const { functions, recursive } = input.graph;
    const external = new Set(externalFunctionsOf(functions[functions.length - 1]));
    const representatives = new Map<number, IrFunction>();
    // Functions in a cycle name each other before they are optimised, so they are this program's alone.
    for (const fn of recursive) round.adopt(fn, copyFunction(fn), false);

    for (const fn of functions) {
      if (recursive.has(fn)) {
        round.optimise(fn, round.optimised.get(fn)!);
      } else if (!round.isAbsorbed(fn)) {
        const isSeeded = external.has(fn) && round.callCountOf(fn) === 1;
        const result = this.versionFor(fn, isSeeded, round);
        const code = this.codeNumbers.of(result);
        if (!representatives.has(code)) representatives.set(code, result);
        round.adopt(fn, representatives.get(code)!, isSeeded);
      }
    }
    return {
      entry: round.optimised.get(functions[functions.length - 1])!,
      frequencies: round.frequencies,
      seeded: round.seeded,
    };
  }

  private versionFor(lowered: IrFunction, isSeeded: boolean, round: Round): IrFunction {
    const context = round.input.restraints.contextFor(lowered, round.input.context);
    const versions = this.versions.get(lowered) ?? [];
    const fits = (version: Version): boolean =>
      areAlike(version.context, context) &&
      version.isSeeded === isSeeded &&
      round.agreesWith(lowered, version.decisions);
    const earlier = versions.find(fits);
    if (earlier !== undefined) return earlier.fn;

    const fn = copyFunction(lowered);
    if (isSeeded) seedFreePointer(fn);
    const decisions = round.optimise(lowered, fn);
    summarise(fn);
    this.versions.set(lowered, [{ fn, context, isSeeded, decisions }, ...versions.slice(0, MOST_VERSIONS - 1)]);
    return fn;
  }
}

function areAlike(a: PassContext, b: PassContext): boolean {
  return a.memory.use === b.memory.use && a.memory.keepsScratch === b.memory.keepsScratch && a.isFrugal === b.isFrugal;
}

/** What one program knows of its functions, lowered and optimised alike. */
class Round {
  readonly optimised = new Map<IrFunction, IrFunction>();
  readonly frequencies: Map<IrFunction, number>;
  readonly seeded = new Set<IrFunction>();
  private readonly callCounts = new Map<IrFunction, number>();
  private readonly recursive: Set<IrFunction>;

  constructor(readonly input: ProgramInput) {
    const { graph, surveys } = input;
    for (const fn of graph.functions) {
      for (const callee of surveys.of(fn).calls) this.callCounts.set(callee, this.callCountOf(callee) + 1);
    }
    this.frequencies = callFrequencies(graph, (fn) => surveys.of(fn).frequencies);
    this.recursive = new Set(graph.recursive);
  }

  callCountOf(fn: IrFunction): number {
    return this.callCounts.get(fn) ?? 0;
  }

  isAbsorbed(fn: IrFunction): boolean {
    return this.input.graph.callees.has(fn) && this.callCountOf(fn) === 1 && fn.returns && this.mayInline(fn);
  }

  /** Several lowered functions may come to one optimised function. */
  adopt(lowered: IrFunction, fn: IrFunction, isSeeded: boolean): void {
    this.optimised.set(lowered, fn);
    this.callCounts.set(fn, this.callCountOf(fn) + Math.max(1, this.callCountOf(lowered)));
    this.frequencies.set(fn, Math.max(this.frequencies.get(fn) ?? 0, this.frequencies.get(lowered)!));
    if (isSeeded) this.seeded.add(fn);
    if (this.recursive.has(lowered)) this.recursive.add(fn);
  }

  optimise(lowered: IrFunction, copy: IrFunction): Decision[] {
    const { runner, context, surveys, restraints } = this.input;
    const decisions: Decision[] = [];
    const frequenciesOf = (fn: IrFunction): readonly number[] => surveys.of(fn === copy ? lowered : fn).frequencies;
    runner.run("inline", copy, () =>
      inlineCalls(copy, frequenciesOf, (call, frequency) => {
        const decision = this.decide(lowered, calleeOf(call), countConstants(call), frequency);
        decisions.push(decision);
        call.ref = decision.callee;
        return decision.isInlined;
      }),
    );
    for (const named of directCallees(copy)) {
      const callee = this.optimised.get(named);
      if (callee !== undefined) decisions.push({ named, constants: 0, frequency: null, callee, isInlined: false });
    }
    redirectCalls(copy, this.optimised);
    runner.runSteps(OPTIMISE, copy, restraints.contextFor(copy, context));
    return decisions;
  }

  agreesWith(caller: IrFunction, decisions: readonly Decision[]): boolean {
    return decisions.every(({ named, constants, frequency, callee, isInlined }) => {
      if (frequency === null) return this.optimised.get(named) === callee;
      const own = this.decide(caller, named, constants, frequency);
      return own.callee === callee && own.isInlined === isInlined;
    });
  }

  private mayInline(fn: IrFunction): boolean {
    return !this.recursive.has(fn) && !this.input.restraints.keepsApart(fn);
  }

  private decide(caller: IrFunction, named: IrFunction, constants: number, frequency: number): Decision {
    const callee = this.optimised.get(named) ?? named;
    const isInlined =
      this.isAbsorbed(named) ||
      (this.mayInline(callee) &&
        !this.wouldCascade(named) &&
        this.isCheap(callee, constants, this.frequencies.get(caller)! * frequency));
    return { named, constants, frequency, callee, isInlined };
  }

  /**
   * A call in an optimised body was refused once, but constants or a loop may make it cheap in a copy of that body.
   * The same would go for its callee's calls, and so on down, until the whole tree of calls was copied out.
   */
  private wouldCascade(named: IrFunction): boolean {
    const { graph, surveys } = this.input;
    return !graph.callees.has(named) && surveys.of(named).calls.some(({ returns }) => returns);
  }

  private isCheap(callee: IrFunction, constants: number, frequency: number): boolean {
    const { runs, surveys } = this.input;
    const price = priceInlining(callee, surveys.of(callee).size, this.callCountOf(callee), constants);
    return (
      price.addedBytes <= CHEAP.bytes && isWorthInlining(price, bytesPerGas(Math.min(runs, CHEAP.runs), frequency))
    );
  }
}
