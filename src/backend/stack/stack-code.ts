import { callFrequencies } from "../../analysis/frequency";
import { bytesPerGas } from "../../evm/cost";
import type { LiteralForms } from "../../evm/literals";
import { STACK_LIMIT } from "../../evm/opcodes";
import type { CallGraph } from "../../ir/call-graph";
import { type IrFunction, MemoryUse } from "../../ir/function";
import type { Program } from "../../ir/program";
import { withContext } from "../../support/errors";
import { WORD_BYTES } from "../../support/word";
import type { JoinState } from "../../validate/witness";
import type { Overflow } from "../bytecode";
import { MachineBlock } from "../machine";
import { DeepAccessRoutines, GREATEST_AREA } from "./deep-access";
import { type Fitted, crowdingOf, fitFunction } from "./fit";
import { fixedAddressesIn } from "./fixed-addresses";
import { type Frame, type NeedOf, describeOverflow, greatestNeed, overflows } from "./heights";
import { type Surroundings, buildMachineBlocks } from "./machine-blocks";

export interface FunctionCode {
  readonly entry: MachineBlock;
  joins: readonly { readonly start: MachineBlock; readonly state: JoinState }[];
}

export interface StackCode {
  readonly entry: MachineBlock;
  readonly functions: ReadonlyMap<IrFunction, FunctionCode>;
  /** The first address above the reserved memory and the spill slots. */
  readonly memoryStart: number;
  /** For each function that reaches values the slow way: about how many words it parks in a call of the contract. */
  readonly crowding: ReadonlyMap<IrFunction, number>;
  readonly overflow: Overflow | null;
}

/**
 * Even memory-safe libraries borrow the words just before an object, and the one just after it. So there are gaps
 * between the spill slots and the first object above them, and the empty array below them.
 */
const GAP_ABOVE = 0x80;
const GAP_BELOW = WORD_BYTES;

/** Gives every function of a program stack code, however many values it needs at once. */
export class StackCodeGenerator {
  private readonly code = new WeakMap<IrFunction, FunctionCode>();
  private readonly frames = new WeakMap<IrFunction, Frame>();
  /** Unoptimised functions whose code is the same in every program, and stands ready at their entry. */
  private readonly reusable = new WeakSet<IrFunction>();

  constructor(private readonly literals: LiteralForms) {}

  generate(program: Program): StackCode {
    // Only the upper part of a tall chain of calls is thrifty, unless that is not enough.
    const code = this.generateWithin(program, STACK_LIMIT / 2);
    return code.overflow === null ? code : this.generateWithin(program, 0);
  }

  private generateWithin(program: Program, easyNeed: number): StackCode {
    const { graph, runs, isOptimised } = program;
    const { reservedMemory } = program.object;
    const hasReservedArea = program.memoryUse !== MemoryUse.Unsafe;
    const frequencies = isOptimised ? callFrequencies(graph) : null;
    const fitted = new Map<IrFunction, Fitted>();
    const crowding = new Map<IrFunction, number>();
    const needs = new Map<IrFunction, number>();
    const needOf: NeedOf = (fn) => needs.get(fn) ?? 0;
    /** Where each function's spill slots end. They lie above those of all that it calls. */
    const ends = new Map<IrFunction, number>();
    const firstSlot = reservedMemory + GAP_BELOW;
    let end = firstSlot;

    for (const fn of graph.functions) {
      const isRecursive = graph.recursive.has(fn);
      const start = isRecursive ? end : firstSlotFor(fn, graph, ends, firstSlot);
      ends.set(fn, start);
      const needAsItIs = this.reusable.has(fn) ? greatestNeed(this.frames.get(fn)!, needOf) : Infinity;
      if (needAsItIs <= easyNeed) {
        needs.set(fn, needAsItIs);
        continue;
      }
      const frequency = frequencies?.get(fn) ?? 1;
      try {
        const own = fitFunction(fn, {
          gasWeight: bytesPerGas(runs, frequency),
          isOptimised,
          // A debugger expects calls to return, but the dispatch of a function pointer must not cost depth.
          makesTailCalls: isOptimised || (isRecursive && fn.span === null),
          firstSlot: hasReservedArea && !isRecursive ? start : null,
          needOf,
          easyNeed,
          literals: this.literals,
        });
        fitted.set(fn, own);
        needs.set(fn, greatestNeed(own.frame, needOf));
        this.frames.set(fn, own.frame);
        if (!isOptimised && own.isRoomy) this.reusable.add(fn);
        else this.reusable.delete(fn);
        if (own.parks) crowding.set(fn, frequency * crowdingOf(own));
        ends.set(fn, own.slotsEnd ?? start);
        end = Math.max(end, ends.get(fn)!);
      } catch (error) {
        throw withContext(error, `function \`${fn.name}\``);
      }
    }

    const parkingArea = hasReservedArea ? parkingAreaFrom(end, crowding.keys()) : null;
    const parkedBytes = this.buildBlocks(program, fitted, parkingArea);
    if (parkedBytes > 0) end = parkingArea! + parkedBytes;
    return {
      entry: this.codeOf(program.entry).entry,
      functions: new Map(graph.functions.map((fn) => [fn, this.codeOf(fn)])),
      memoryStart: end === firstSlot ? reservedMemory : end + GAP_ABOVE,
      crowding,
      overflow: overflows(needOf(program.entry))
        ? describeOverflow(graph.functions, (fn) => this.frames.get(fn)!, needOf)
        : null,
    };
  }

  /** Returns how many bytes at `parkingArea` the code uses. */
  private buildBlocks(program: Program, fitted: ReadonlyMap<IrFunction, Fitted>, parkingArea: number | null): number {
    const deepAccess = new DeepAccessRoutines(program.entry.constants, parkingArea);
    const entryOf = (fn: IrFunction): MachineBlock => this.codeOf(fn).entry;
    const surroundings: Surroundings = { entryOf, deepAccess, tracesFailures: !program.isOptimised };
    for (const [fn, { copy, schedule }] of fitted) {
      const starts = buildMachineBlocks(copy.fn, entryOf(fn), schedule, surroundings);
      this.codeOf(fn).joins = copy.joinStates(schedule).map(([{ id }, state]) => ({ start: starts[id], state }));
    }
    return deepAccess.areaSize;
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

function parkingAreaFrom(start: number, users: Iterable<IrFunction>): number {
  const taken = [...users].flatMap((fn) => [...fixedAddressesIn(fn)]).sort((a, b) => a - b);
  for (const address of taken) {
    const distance = address - start;
    if (distance >= 0 && distance < GREATEST_AREA && distance % WORD_BYTES === 0) start = address + WORD_BYTES;
  }
  return start;
}
