import { blockFrequencies } from "../../analysis/frequency";
import { isFree, liveOnEntry } from "../../analysis/liveness";
import { type Loop, Loops, isLoopHeader } from "../../analysis/loops";
import { countUses } from "../../analysis/uses";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, resultCountOf } from "../../ir/value";
import type { Item } from "../machine";
import { type Goal, scheduleBlock } from "./block-scheduler";
import { type Arrival, cheapestTarget, chooseLayout, layoutOnEdge, loopLayout } from "./layouts";
import { NextUses } from "./next-uses";
import { shuffle } from "./shuffle";
import type { Slot } from "./stack";
import { type Style, needsRoom } from "./style";
import { TreeEmitter } from "./tree-emitter";
import { Trees } from "./trees";

export interface ScheduleOptions {
  /** What one unit of gas at the function's entry is worth, in bytes. */
  readonly gasWeight: number;
  /** Whether to spend time on finding cheaper code. */
  readonly searches: boolean;
  readonly style: Style;
}

/** One block's stack code, without its jump. */
export interface ScheduledBlock {
  items: Item[];
  readonly gasWeight: number;
  entry: readonly Slot[];
  /** Whether it is a join whose predecessors may leave junk below `entry`. */
  floats: boolean;
  /** At most this many junk slots lie below `entry`, left by floating joins. */
  hidden: number;
}

export interface Schedule {
  /** By block id. */
  readonly blocks: readonly ScheduledBlock[];
}

interface BlockState extends ScheduledBlock {
  readonly roots: readonly Value[];
  exit: readonly Slot[];
}

const NO_GOAL: Goal = { target: null, loopEntry: [], loopNext: [] };
/** Joins stop floating once this much junk may have gathered under them. */
const MOST_HIDDEN = 32;
/** A block where gas is worth at least this many bytes gets the deeper search. */
const HOT = 2;

/**
 * Gives a function stack code, block by block in order. A block with one predecessor takes over its stack as it is.
 * A join gets the layout that is cheapest for its predecessors, and a loop keeps its header's layout all the way round.
 *
 * The function must have been through `prepare`.
 */
export function scheduleFunction(fn: IrFunction, options: ScheduleOptions): Schedule {
  return new FunctionScheduler(fn, options).run();
}

class FunctionScheduler {
  private readonly loops: Loops;
  private readonly live: Value[][];
  private readonly emitter: TreeEmitter;
  private readonly states: BlockState[];
  private readonly needsTidyStack: boolean[];
  private readonly loopGoals = new Map<Loop, Goal>();

  constructor(
    private readonly fn: IrFunction,
    private readonly options: ScheduleOptions,
  ) {
    this.loops = new Loops(fn);
    this.live = liveOnEntry(fn);
    this.needsTidyStack = blocksThatNeedTidyStack(fn, options.style);
    const trees = new Trees(fn, countUses(fn), options.style);
    const frequencies = blockFrequencies(fn, this.loops);
    this.states = fn.blocks.map((block) => ({
      items: [],
      gasWeight: options.gasWeight * frequencies[block.id],
      roots: trees.rootsOf(block),
      entry: [],
      floats: false,
      exit: [],
      hidden: 0,
    }));
    this.emitter = new TreeEmitter(fn.valueCount, trees, options.style, resultsByCall(fn));
    if (options.style.looksAhead)
      this.emitter.nextUses = new NextUses(
        fn,
        this.loops,
        trees,
        this.states.map(({ roots }) => roots),
      );
  }

  run(): Schedule {
    for (const block of this.fn.blocks) {
      const state = this.states[block.id];
      const { predecessors, successors, exit } = block;
      if (predecessors.length === 0) {
        state.entry = this.fn.params;
      } else if (predecessors.length === 1) {
        ({ exit: state.entry, hidden: state.hidden } = this.states[predecessors[0].id]);
      } else {
        this.enterJoin(block);
      }

      if (exit.op === Op.Ret) {
        this.schedule(block, exit.args);
      } else if (exit.op === Op.Jump && successors[0].id <= block.id) {
        const header = successors[0];
        this.schedule(block, layoutOnEdge(this.states[header.id].entry, header, header.predecessors.indexOf(block)));
      } else {
        this.schedule(block, null);
      }
    }
    return { blocks: this.states };
  }

  private enterJoin(join: Block): void {
    const state = this.states[join.id];
    const live = this.live[join.id];
    const arrivals: Arrival[] = [];
    join.predecessors.forEach((from, edge) => {
      if (from.id >= join.id) return;
      const { exit, gasWeight, items, hidden } = this.states[from.id];
      const isBareEdge = items.length === 0 && from.predecessors[0]?.successors.length > 1;
      arrivals.push({ edge, slots: exit, gasWeight, isBareEdge });
      state.hidden = Math.max(state.hidden, hidden);
    });

    const floats = (state.floats = !this.mustClean(join) && state.hidden < MOST_HIDDEN);
    if (isLoopHeader(join)) {
      const loop = this.loops.of(join)!;
      state.entry = loopLayout(join, live, arrivals[0], () => valuesUsedIn(loop));
      const backEdge = join.predecessors.findIndex((from) => from.id >= join.id);
      this.loopGoals.set(loop, {
        target: null,
        loopEntry: state.entry,
        loopNext: layoutOnEdge(state.entry, join, backEdge),
      });
    } else {
      state.entry = chooseLayout(join, live, arrivals, floats);
    }

    let junkBelow = 0;
    for (const arrival of arrivals) {
      const wanted = layoutOnEdge(state.entry, join, arrival.edge);
      const target = floats ? cheapestTarget(wanted, arrival, true).target : wanted;
      junkBelow = Math.max(junkBelow, target.length - wanted.length);
      this.finishEdge(join.predecessors[arrival.edge], target);
    }
    state.hidden += junkBelow;
  }

  /** Now that the block's target is known, a hot block is worth scheduling again. */
  private finishEdge(block: Block, target: readonly Slot[]): void {
    const state = this.states[block.id];
    if (state.roots.length > 0 && this.lookahead(state) > 1) return this.schedule(block, target);
    const { emitter } = this;
    emitter.slots = state.exit.slice();
    emitter.items = state.items;
    emitter.span = block.exit.span;
    shuffle(emitter, target);
  }

  private schedule(block: Block, target: readonly Slot[] | null): void {
    const { emitter } = this;
    const state = this.states[block.id];
    const { remaining } = emitter;
    const checkpoint = emitter.checkpoint();
    this.countUsesFrom(block, 1);
    emitter.slots = state.entry.map((slot) => (slot !== null && remaining[slot.id] > 0 ? slot : null));
    emitter.mustClean = this.mustClean(block);

    const loop = this.loops.of(block);
    const around = loop === null ? NO_GOAL : this.loopGoals.get(loop)!;
    const goal = target === null ? around : { target, loopEntry: around.loopEntry, loopNext: around.loopNext };
    state.items = scheduleBlock(emitter, state.roots, goal, state.gasWeight, this.lookahead(state));
    emitter.span = block.exit.span;
    if (target !== null) shuffle(emitter, target);
    state.exit = emitter.slots;

    emitter.undoUses(checkpoint);
    this.countUsesFrom(block, -1);
  }

  /** Adds the uses in and after the block to the emitter's counts, or takes them off again. */
  private countUsesFrom(block: Block, step: number): void {
    const { remaining } = this.emitter;
    const count = (values: readonly Value[]): void => {
      for (let i = 0; i < values.length; i++) if (!isFree(values[i])) remaining[values[i].id] += step;
    };
    const { instructions, successors } = block;
    for (let i = 0; i < instructions.length; i++) count(instructions[i].args);
    count(block.exit.args);
    for (const next of successors) {
      count(this.live[next.id]);
      if (next.phis.length === 0) continue;
      const edge = next.predecessors.indexOf(block);
      count(next.phis.map((phi) => phi.args[edge]));
    }
  }

  private mustClean(block: Block): boolean {
    return this.needsTidyStack[block.id] || this.loops.of(block) !== null;
  }

  private lookahead({ gasWeight }: BlockState): number {
    return !this.options.searches ? 0 : gasWeight >= HOT ? 4 : 1;
  }
}

/** Those that lead to a return, or to a call that needs all the room it can get. */
function blocksThatNeedTidyStack({ blocks }: IrFunction, style: Style): boolean[] {
  const needs = new Array<boolean>(blocks.length).fill(false);
  const pending = blocks.filter(
    ({ exit, instructions }) => exit.op === Op.Ret || instructions.some((value) => needsRoom(value, style)),
  );
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    if (needs[block.id]) continue;
    needs[block.id] = true;
    for (const from of block.predecessors) pending.push(from);
  }
  return needs;
}

function resultsByCall({ blocks }: IrFunction): Map<number, Slot[]> {
  const results = new Map<number, Slot[]>();
  for (const { instructions } of blocks) {
    for (let i = 0; i < instructions.length; i++) {
      const result = instructions[i];
      if (result.op !== Op.Result) continue;
      const [call] = result.args;
      if (!results.has(call.id)) results.set(call.id, new Array<Slot>(resultCountOf(call)).fill(null));
      results.get(call.id)![result.aux] = result;
    }
  }
  return results;
}

function valuesUsedIn(loop: Loop): Set<Value> {
  const used = new Set<Value>();
  for (const { instructions, exit } of loop.blocks) {
    for (const { args } of [...instructions, exit]) for (const argument of args) used.add(argument);
  }
  return used;
}
