import { callFrequencies } from "../../analysis/frequency";
import { bytesPerGas } from "../../evm/cost";
import type { LiteralForms } from "../../evm/literals";
import { STACK_LIMIT } from "../../evm/opcodes";
import type { CallGraph } from "../../ir/call-graph";
import { copyFunction } from "../../ir/copy";
import { type IrFunction, MemoryUse } from "../../ir/function";
import type { Program } from "../../ir/program";
import type { Value } from "../../ir/value";
import { Diagnostic, FatalError } from "../../source/diagnostics";
import { withContext } from "../../support/errors";
import { MachineBlock } from "../machine";
import { DeepAccessRoutines } from "./deep-access";
import { type Schedule, scheduleFunction } from "./function-scheduler";
import { type Surroundings, buildMachineBlocks } from "./machine-blocks";
import { poolLiterals, unpoolLiterals } from "./pool-literals";
import { prepare } from "./prepare";
import { Spiller } from "./spill";
import { DeepAccess, costOfMoves } from "./stack";

export interface StackCode {
  readonly entry: MachineBlock;
  readonly functions: ReadonlyMap<IrFunction, MachineBlock>;
  /** The first address above the reserved memory and the spill slots. */
  readonly memoryStart: number;
}

/** Each round of spilling can uncover more to spill. What is left after these is reached the slow way. */
const MOST_SPILL_ROUNDS = 8;
/** Even memory-safe libraries borrow the words just before an object, so none of those may be a spill slot. */
const GAP_BYTES = 0x80;

/** Gives every function of a program stack code, however many values it needs at once. */
export class StackCodeGenerator {
  private readonly entries = new WeakMap<IrFunction, MachineBlock>();
  /** Unoptimised functions whose code is the same in every program, and stands ready at their entry. */
  private readonly reusable = new WeakSet<IrFunction>();

  constructor(private readonly literals: LiteralForms) {}

  generate(program: Program): StackCode {
    const { graph, runs, isOptimised } = program;
    const { functions } = graph;
    const { reservedMemory } = program.object;
    const hasReservedArea = program.memoryUse !== MemoryUse.Unsafe;
    const frequencies = isOptimised ? callFrequencies(graph) : null;
    const schedules: [IrFunction, IrFunction, Schedule][] = [];
    /** Where each function's spill slots end. They lie above those of all that it calls. */
    const ends = new Map<IrFunction, number>();
    let end = reservedMemory;

    for (const fn of functions) {
      const start = graph.recursive.has(fn) ? end : firstSlotFor(fn, graph, ends, reservedMemory);
      ends.set(fn, start);
      if (this.reusable.has(fn)) continue;
      try {
        // Optimised functions are this program's own; the others are shared, and spilling must not change them.
        const copy = isOptimised ? fn : copyFunction(fn);
        prepare(copy, isOptimised);
        const gasWeight = bytesPerGas(runs, frequencies?.get(fn) ?? 1);
        const pooled = isOptimised ? poolLiterals(copy, gasWeight, this.literals) : [];
        const spiller = hasReservedArea && !graph.recursive.has(fn) ? new Spiller(copy, start) : null;
        const schedule = this.schedule(copy, gasWeight, pooled, spiller, isOptimised);
        if (!isOptimised && !reachesDeep(schedule) && (spiller?.end ?? start) === start) this.reusable.add(fn);
        schedules.push([fn, copy, schedule]);
        ends.set(fn, spiller?.end ?? start);
        end = Math.max(end, ends.get(fn)!);
      } catch (error) {
        throw withContext(error, `function \`${fn.name}\``);
      }
    }

    const deepAccess = new DeepAccessRoutines(program.entry.constants, hasReservedArea ? end : null);
    const entryOf = (fn: IrFunction): MachineBlock => this.entryOf(fn);
    const surroundings: Surroundings = { entryOf, deepAccess, tracesFailures: !isOptimised };
    for (const [fn, copy, schedule] of schedules) buildMachineBlocks(copy, entryOf(fn), schedule, surroundings);
    end += deepAccess.areaSize;
    return {
      entry: entryOf(program.entry),
      functions: new Map(functions.map((fn) => [fn, entryOf(fn)])),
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

  private entryOf(fn: IrFunction): MachineBlock {
    let entry = this.entries.get(fn);
    if (entry === undefined) this.entries.set(fn, (entry = new MachineBlock(fn.span, 0)));
    return entry;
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
