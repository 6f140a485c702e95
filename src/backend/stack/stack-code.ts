import { callFrequencies } from "../../analysis/frequency";
import { bytesPerGas } from "../../evm/cost";
import type { LiteralForms } from "../../evm/literals";
import { STACK_LIMIT } from "../../evm/opcodes";
import type { CallGraph } from "../../ir/call-graph";
import { type IrFunction, MemoryUse } from "../../ir/function";
import type { Program } from "../../ir/program";
import type { Value } from "../../ir/value";
import { Diagnostic, FatalError } from "../../source/diagnostics";
import { withContext } from "../../support/errors";
import type { JoinState } from "../../validate/witness";
import { MachineBlock } from "../machine";
import { DeepAccessRoutines } from "./deep-access";
import { type Schedule, scheduleFunction } from "./function-scheduler";
import { type Surroundings, buildMachineBlocks } from "./machine-blocks";
import { poolLiterals, unpoolLiterals } from "./pool-literals";
import { Spiller } from "./spill";
import { DeepAccess, costOfMoves } from "./stack";
import { WorkingCopy } from "./working-copy";

export interface FunctionCode {
  readonly entry: MachineBlock;
  joins: readonly { readonly start: MachineBlock; readonly state: JoinState }[];
}

export interface StackCode {
  readonly entry: MachineBlock;
  readonly functions: ReadonlyMap<IrFunction, FunctionCode>;
  /** The first address above the reserved memory and the spill slots. */
  readonly memoryStart: number;
}

/** Each round of spilling can uncover more to spill. What is left after these is reached the slow way. */
const MOST_SPILL_ROUNDS = 8;
/** Even memory-safe libraries borrow the words just before an object, so none of those may be a spill slot. */
const GAP_BYTES = 0x80;

/** Gives every function of a program stack code, however many values it needs at once. */
export class StackCodeGenerator {
  private readonly code = new WeakMap<IrFunction, FunctionCode>();
  /** Unoptimised functions whose code is the same in every program, and stands ready at their entry. */
  private readonly reusable = new WeakSet<IrFunction>();

  constructor(private readonly literals: LiteralForms) {}

  generate(program: Program): StackCode {
    const { graph, runs, isOptimised } = program;
    const { functions } = graph;
    const { reservedMemory } = program.object;
    const hasReservedArea = program.memoryUse !== MemoryUse.Unsafe;
    const frequencies = isOptimised ? callFrequencies(graph) : null;
    const schedules: [IrFunction, WorkingCopy, Schedule][] = [];
    /** Where each function's spill slots end. They lie above those of all that it calls. */
    const ends = new Map<IrFunction, number>();
    let end = reservedMemory;

    for (const fn of functions) {
      const start = graph.recursive.has(fn) ? end : firstSlotFor(fn, graph, ends, reservedMemory);
      ends.set(fn, start);
      if (this.reusable.has(fn)) continue;
      try {
        const copy = new WorkingCopy(fn, isOptimised);
        const gasWeight = bytesPerGas(runs, frequencies?.get(fn) ?? 1);
        const pooled = isOptimised ? poolLiterals(copy.fn, gasWeight, this.literals) : [];
        const spiller = hasReservedArea && !graph.recursive.has(fn) ? new Spiller(copy, start) : null;
        const schedule = this.schedule(copy.fn, gasWeight, pooled, spiller, isOptimised);
        if (!isOptimised && !reachesDeep(schedule) && (spiller?.end ?? start) === start) this.reusable.add(fn);
        schedules.push([fn, copy, schedule]);
        ends.set(fn, spiller?.end ?? start);
        end = Math.max(end, ends.get(fn)!);
      } catch (error) {
        throw withContext(error, `function \`${fn.name}\``);
      }
    }

    const deepAccess = new DeepAccessRoutines(program.entry.constants, hasReservedArea ? end : null);
    const entryOf = (fn: IrFunction): MachineBlock => this.codeOf(fn).entry;
    const surroundings: Surroundings = { entryOf, deepAccess, tracesFailures: !isOptimised };
    for (const [fn, copy, schedule] of schedules) {
      const starts = buildMachineBlocks(copy.fn, entryOf(fn), schedule, surroundings);
      this.codeOf(fn).joins = copy.joinStates(schedule).map(([{ id }, state]) => ({ start: starts[id], state }));
    }
    end += deepAccess.areaSize;
    return {
      entry: entryOf(program.entry),
      functions: new Map(functions.map((fn) => [fn, this.codeOf(fn)])),
      memoryStart: end === reservedMemory ? end : end + GAP_BYTES,
    };
  }

  private schedule(
    fn: IrFunction,
    gasWeight: number,
    pooled: Value[],
    spiller: Spiller | null,
    searches: boolean,
  ): Schedule {
    const attempt = (keepsOrder: boolean): Schedule => scheduleFunction(fn, { gasWeight, searches, keepsOrder });
    let schedule = attempt(false);
    if (pooled.length > 0 && reachesDeep(schedule)) {
      unpoolLiterals(fn, pooled);
      schedule = attempt(false);
    }
    if (reachesDeep(schedule)) {
      const ordered = attempt(true);
      const keepsOrder = costOf(ordered) < costOf(schedule);
      if (keepsOrder) schedule = ordered;
      for (let round = 0; round < MOST_SPILL_ROUNDS && reachesDeep(schedule) && spiller?.relieve(schedule); round++) {
        schedule = attempt(keepsOrder);
      }
    }
    if (schedule.height >= STACK_LIMIT) {
      const message = `\`${fn.name}\` needs more than the ${STACK_LIMIT} words that the EVM's stack holds at once.`;
      const help = "pass fewer values at a time, and mark assembly as memory-safe so that values can go to memory.";
      throw new FatalError(new Diagnostic("CompilerError", 0, fn.span ?? undefined, message).help(help));
    }
    return schedule;
  }

  private codeOf(fn: IrFunction): FunctionCode {
    let code = this.code.get(fn);
    if (code === undefined) this.code.set(fn, (code = { entry: new MachineBlock(fn.span, 0), joins: [] }));
    return code;
  }
}

function firstSlotFor(fn: IrFunction, graph: CallGraph, ends: ReadonlyMap<IrFunction, number>, base: number): number {
  return graph.callees.get(fn)!.reduce((start, callee) => Math.max(start, ends.get(callee)!), base);
}

function reachesDeep({ blocks }: Schedule): boolean {
  return blocks.some(({ items }) => items.some((item) => item instanceof DeepAccess));
}

function costOf({ blocks }: Schedule): number {
  return blocks.reduce((sum, { items, gasWeight }) => sum + costOfMoves(items, gasWeight), 0);
}
