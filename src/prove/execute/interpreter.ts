/**
 * Runs the code of one frame along all its paths at once. Where paths meet, their states become one, so the work
 * follows the size of the code with its calls written out, and not the number of its paths.
 */
import type { Loop } from "../../analysis/loops";
import type { Block, IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { calleeOf, type Value } from "../../ir/value";
import type { Span } from "../../source/span";
import type { Path } from "../smt/path";
import type { Term } from "../smt/term";
import { BLANK } from "../state/log";
import type { Space } from "../state/space";
import { copyOf, type State } from "../state/state";
import { WORD } from "../words/ranges";
import { endCall, perform } from "./instructions";
import type { Edge, Frame, Machine, Outcome } from "./machine";
import type { Shape } from "./program";

/** One call of a function. */
export interface Activation extends Shape {
  readonly fn: IrFunction;
  readonly path: Path;
  /** The nearest span among its callers' instructions, for code that the compiler made up. */
  readonly site: Span | null;
  readonly returns: State[];
}

/** Runs a frame in the state's world. Each outcome has its own path and world, and nothing else of the state. */
export function runFrame(machine: Machine, frame: Frame, { path, world, gas }: State): Outcome[] {
  const { t, noBytes } = machine;
  const interpreter = new Interpreter(machine, frame);
  const values = frame.object.beginsWithOwnAddress ? [frame.owner.address] : [];
  t.paths.enter(path);
  interpreter.call(
    frame.object.entry,
    { path, world, gas, memory: BLANK, free: t.zero, returned: noBytes, values },
    null,
  );
  return [true, false].flatMap((succeeded) => {
    const ends = interpreter.outcomes.filter((outcome) => outcome.succeeded === succeeded);
    const bare = ends.map(({ state }) => ({ ...state, memory: BLANK, free: t.zero, values: [] }));
    const state = machine.join(succeeded ? bare : bare.map((state) => ({ ...state, world })));
    return state ? [{ state, succeeded }] : [];
  });
}

export class Interpreter {
  readonly memory: Space;
  readonly outcomes: Outcome[] = [];
  private readonly stack: Activation[] = [];

  constructor(
    readonly machine: Machine,
    readonly frame: Frame,
  ) {
    this.memory = machine.program.isManaged(frame.object) ? machine.objectMemory : machine.flatMemory;
  }

  get activation(): Activation {
    return this.stack.at(-1)!;
  }

  /** The state's values are the arguments, and then the results. */
  call(fn: IrFunction, state: State, site: Span | null): State | undefined {
    const { machine, frame, memory, stack } = this;
    const run = (start: State): State | undefined => {
      const activation = { ...machine.program.shapeOf(fn), fn, path: start.path, site, returns: [] };
      const values: Term[] = [];
      fn.params.forEach(({ id }, i) => (values[id] = start.values[i]));
      stack.push(activation);
      this.runBlocks(null, { ...start, values });
      stack.pop();
      return machine.join(activation.returns);
    };
    const running = stack.filter((each) => each.fn === fn).map(({ path }) => path);
    return machine.strategy.invoke({ fn, frame, memory, running, run }, state);
  }

  /** Calls the instruction's function, which never returns, where the condition holds. Says if anything is left. */
  failIf(condition: Term, instruction: Value, state: State): boolean {
    const failing = this.machine.fork(state, condition);
    if (failing) this.call(calleeOf(instruction), { ...failing, values: [] }, this.siteOf(instruction));
    return this.machine.assume(state, this.machine.t.not(condition));
  }

  /** Ends the call with no data where the condition holds. Says if anything is left. */
  haltIf(condition: Term, state: State): boolean {
    const failing = this.machine.fork(state, condition);
    if (failing) this.end({ ...failing, returned: this.machine.noBytes }, false);
    return this.machine.assume(state, this.machine.t.not(condition));
  }

  end(state: State, succeeded: boolean): void {
    // Nothing sees how a transaction fails.
    if (succeeded || this.frame.parent) this.outcomes.push({ state, succeeded });
  }

  siteOf({ span }: Value): Span | null {
    return span ?? this.activation.site;
  }

  /** Runs a function's blocks, or a loop's once. Gives the edges that leave them or go back to the loop's header. */
  private runBlocks(loop: Loop | null, start: State): Edge[] {
    const { fn, loops } = this.activation;
    const blocks = loop?.blocks ?? fn.blocks;
    const arrivals = new Map<Block, State[]>([[blocks[0], [start]]]);
    const leaving: Edge[] = [];
    for (const block of blocks) {
      const state = this.machine.join(arrivals.get(block) ?? []);
      if (state === undefined) continue;
      const inner = loops.of(block)!;
      for (const edge of inner === loop ? this.runBlock(block, state) : this.runLoop(inner, state)) {
        if (loop && (edge.to === loop.header || !loops.contains(loop, edge.to))) leaving.push(edge);
        else arrivals.set(edge.to, [...(arrivals.get(edge.to) ?? []), edge.state]);
      }
    }
    return leaving;
  }

  private runLoop(loop: Loop, entry: State): Edge[] {
    const { machine, memory, outcomes } = this;
    const { header } = loop;
    const round = (state: State): { back: State | undefined; exits: Edge[] } => {
      const edges = this.runBlocks(loop, copyOf(state));
      const back = machine.join(edges.filter(({ to }) => to === header).map(({ state }) => state));
      return { back, exits: edges.filter(({ to }) => to !== header) };
    };
    const checkpoint = (): (() => void) => {
      const [outcomeCount, hitCount] = [outcomes.length, machine.hits.length];
      return () => void ([outcomes.length, machine.hits.length] = [outcomeCount, hitCount]);
    };
    return machine.strategy.runLoop({ header, memory, round, checkpoint }, entry);
  }

  private runBlock(block: Block, state: State): Edge[] {
    const { machine } = this;
    const { t } = machine;
    t.paths.enter(state.path);
    for (const instruction of block.instructions) {
      t.addWork();
      if (instruction.op === Op.Result) continue;
      const results = perform(this, instruction, this.operandsOf(instruction, state), state);
      if (results === undefined) return [];
      t.paths.enter(state.path);
      // The results of a call that has several are the instructions that follow it.
      const receivers = results.length > 1 ? resultsOf(instruction) : [instruction];
      if (results.length > 0)
        for (const { id, op, aux } of receivers) state.values[id] = results[op === Op.Result ? aux : 0];
    }
    const { exit, successors } = block;
    const args = this.operandsOf(exit, state);
    if (exit.op === Op.Ret) this.activation.returns.push({ ...state, values: args });
    else if (successors.length === 0) endCall(this, exit, args, state);
    return this.conditionsOf(exit, args).flatMap((condition, i) => {
      const next = machine.fork(state, condition);
      return next ? this.traverse(block, successors[i], next) : [];
    });
  }

  private conditionsOf({ op }: Value, [subject, ...cases]: readonly Term[]): Term[] {
    const { t, words } = this.machine;
    if (op === Op.Jump) return [t.true];
    if (op !== Op.Branch && op !== Op.Switch) return [];
    const taken = op === Op.Branch ? [words.isTrue(subject)] : cases.map((each) => words.equal(subject, each));
    return [...taken, t.not(t.any(taken))];
  }

  private traverse(from: Block, to: Block, before: State): Edge {
    const state = from.successors.length > 1 || to.phis.length > 0 ? copyOf(before) : before;
    const index = to.predecessors.indexOf(from);
    for (const { id, args } of to.phis) state.values[id] = this.termOf(args[index], before);
    return { from, to, state };
  }

  private operandsOf({ args }: Value, state: State): Term[] {
    return args.map((arg) => this.termOf(arg, state));
  }

  private termOf(value: Value, { values }: State): Term {
    const { t } = this.machine;
    if (value.op === Op.Const) return t.of(value.word);
    const term = values[value.id];
    if (term.lo < WORD.lo || term.hi > WORD.hi) t.paths.learn(term, WORD);
    return t.settled(term);
  }
}

function resultsOf(call: Value): Value[] {
  return call.block!.instructions.filter(({ op, args }) => op === Op.Result && args[0] === call);
}
