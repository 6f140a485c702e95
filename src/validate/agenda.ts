import { Effect } from "../ir/effect";
import type { Block, IrFunction } from "../ir/function";
import type { Segment } from "../ir/object";
import { Op } from "../ir/op";
import { OPS } from "../ir/op-table";
import { type Value, calleeOf } from "../ir/value";
import type { Frame } from "./frame";
import type { Image, Reader } from "./image";
import { JUNK, NEGATED, type Terms, UNDEFINED } from "./terms";
import { Versions } from "./versions";

/** Something that the code must do. The records are used again for each block. */
export class Step {
  op = Op.Jump;
  /** The instruction or exit that asks for it. */
  source: Value = null!;
  effects = Effect.None;
  /** Its part of `Agenda.operands`. */
  start = 0;
  end = 0;
}

/**
 * The IR's side of the comparison: a term for each value, and what the code must do before it leaves the current block.
 *
 * Observable instructions are steps, which must happen once each and in order; the last is the block's exit. All
 * other instructions only give terms, so the code may compute them whenever it gets the same result, or never.
 */
export class Agenda {
  /** The step that is due. */
  due = new Step();
  /** Where the last step leads, if it is a `Jump`. */
  join: Block = null!;
  /** Whether a `verbatim` has been seen, which may start at any instruction. */
  hasVerbatim = false;
  image: Image = null!;
  /** If not, the only steps are calls, checks and exits, and no operand is compared. */
  tracksValues = true;

  /** By value id. */
  private values = new Int32Array(0);
  private readonly steps: Step[] = [];
  private count = 0;
  private next = 0;
  /** The steps' operands, each step's deepest first. */
  private readonly operands: number[] = [];
  private operandCount = 0;
  private readonly inIr = new Versions();
  private readonly inCode = new Versions();
  /** The calls of `Image.readers` that the code has yet to make, and how often. */
  private readonly openCalls = new Map<number, number>();

  constructor(private readonly terms: Terms) {}

  startFunction({ valueCount }: IrFunction): void {
    if (this.values.length < valueCount) this.values = new Int32Array(valueCount * 2);
    if (this.tracksValues) this.values.fill(UNDEFINED, 0, valueCount);
    if (this.openCalls.size > 0) this.openCalls.clear();
  }

  /** Gives a parameter or a phi its term. */
  define(value: Value): number {
    return (this.values[value.id] = this.terms.atom());
  }

  termOf(value: Value): number {
    if (!this.tracksValues) return value.op === Op.IsZero && isNegation(value) ? NEGATED : JUNK;
    if (value.id >= 0) return this.values[value.id];
    return value.aux >= 0 ? value.aux : this.terms.words.ofConstant(value);
  }

  /** Takes in a block, and those that can only follow it, since nothing in the code marks where they begin. */
  startBlock(block: Block): void {
    this.reset();
    for (; ; block = block.successors[0]) {
      const { instructions, exit } = block;
      if (this.tracksValues) this.takeAll(instructions);
      else this.takeControl(instructions);
      if (exit.op !== Op.Jump || block.successors[0].predecessors.length > 1) break;
    }
    const { exit } = block;
    if (exit.op === Op.Jump) this.join = block.successors[0];
    this.addInstruction(exit.op === Op.Unreachable ? Op.Invalid : exit.op, exit, Effect.None);
    this.due = this.steps[0];
  }

  /** Takes in what follows one side of a branch. */
  startEdge(from: Block, to: Block): void {
    if (to.predecessors.length === 1) return this.startBlock(to);
    this.reset();
    this.join = to;
    this.addStep(Op.Jump, from.exit, Effect.None, 0);
    this.due = this.steps[0];
  }

  /** Whether the operands of the step that is due are on top of the stack. */
  isReady({ stack, height }: Frame): boolean {
    const { start, end } = this.due;
    if (height < end - start) return false;
    if (!this.tracksValues) return true;
    for (let i = start; i < end; i++) if (stack[height - end + i] !== this.operands[i]) return false;
    return true;
  }

  /** Of the `branch` or `fail_if` that is due. */
  condition(): number {
    return this.operands[this.due.start];
  }

  advance(): void {
    this.inCode.record(this.due.effects);
    this.due = this.steps[++this.next];
  }

  /** What an instruction that only reads gives now; `JUNK` unless the IR reads the same in the same state. */
  read(op: Op, a: number, b: number): number {
    return this.terms.find(op, a, b, this.inCode.seenBy(OPS[op].effects));
  }

  /** Likewise for a call of the reader at `offset`, whose arguments are on top of the stack. */
  callReader(reader: Reader, offset: number, { stack, height }: Frame): number {
    let list = 0;
    for (let i = height - reader.fn.params.length; i < height; i++) list = this.extend(list, stack[i]);
    const call = this.terms.find(Op.Invoke, offset, list, this.inCode.seenBy(reader.effects));
    const open = this.openCalls.get(call) ?? 0;
    if (open === 0) return JUNK;
    this.openCalls.set(call, open - 1);
    this.inCode.record(reader.effects);
    return call;
  }

  resultOf(call: number, index: number): number {
    return this.terms.node(Op.Result, call, index, 0);
  }

  private reset(): void {
    this.count = this.next = this.operandCount = 0;
    this.inCode.startBlock(this.inIr.now + 1);
    this.inIr.startBlock(this.inCode.now);
  }

  private takeAll(instructions: readonly Value[]): void {
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i];
      if (value.op <= Op.StaticCall) this.values[value.id] = this.takeNative(value);
      else if (value.op !== Op.Statement) this.values[value.id] = this.takeOwn(value);
    }
  }

  private takeControl(instructions: readonly Value[]): void {
    for (let i = 0; i < instructions.length; i++) {
      const { op } = instructions[i];
      if (op === Op.Invoke || op === Op.FailIf || op === Op.Verbatim) this.takeOwn(instructions[i]);
    }
  }

  /** Gives the term of one of the EVM's instructions. */
  private takeNative(value: Value): number {
    const { op, args } = value;
    const { effects } = OPS[op];
    if (effects & Effect.Observable) return this.addInstruction(op, value, effects);
    const a = args.length > 0 ? this.termOf(args[0]) : 0;
    const b = args.length > 1 ? this.termOf(args[1]) : 0;
    if (effects !== Effect.None) return this.terms.node(op, a, b, this.inIr.seenBy(effects));
    return this.terms.apply(op, a, b, args.length > 2 ? this.termOf(args[2]) : 0);
  }

  /** For an operation that is not one of the EVM's. */
  private takeOwn(value: Value): number {
    switch (value.op) {
      case Op.Invoke:
        return this.takeCall(value);
      case Op.Result:
        return this.resultOf(this.termOf(value.args[0]), value.aux);
      case Op.Literal:
        return this.termOf(value.args[0]);
      case Op.MemoryStart:
      case Op.DataOffset:
      case Op.DataSize:
      case Op.LibraryAddress:
      case Op.Immutable:
        return this.takeLinked(value);
      case Op.SetImmutable:
        return this.takeSetImmutable(value);
      default:
        // No code matches an operation that should have been expanded.
        this.hasVerbatim ||= value.op === Op.Verbatim;
        return this.addInstruction(value.op, value, OPS[value.op].effects);
    }
  }

  private takeCall(call: Value): number {
    const callee = calleeOf(call);
    const offset = this.image.offsetOf(callee);
    const reader = callee.returns ? this.image.readers.get(offset) : undefined;
    if (reader?.fn.params.length !== call.args.length || reader.fn.resultCount !== callee.resultCount) {
      return this.addInstruction(Op.Invoke, call, callee.effects);
    }
    let list = 0;
    for (let i = 0; i < call.args.length; i++) list = this.extend(list, this.termOf(call.args[i]));
    const term = this.terms.node(Op.Invoke, offset, list, this.inIr.seenBy(reader.effects));
    this.openCalls.set(term, (this.openCalls.get(term) ?? 0) + 1);
    this.inIr.record(reader.effects);
    return term;
  }

  /** A list of arguments is 0, or a node that holds a shorter list and the last argument. */
  private extend(list: number, argument: number): number {
    return this.tracksValues ? this.terms.node(Op.Phi, list, argument, 0) : 0;
  }

  private takeLinked({ op, ref, aux }: Value): number {
    const { image, terms } = this;
    if (op === Op.MemoryStart) return terms.words.termOf(BigInt(image.witness.memoryStart + aux));
    if (op === Op.DataOffset) return image.segments.offsetOf(ref as Segment) ?? UNDEFINED;
    if (op === Op.DataSize) return image.segments.sizeOf(ref as Segment);
    const address = op === Op.LibraryAddress ? image.target.libraries.get(ref as string) : undefined;
    return address === undefined ? terms.node(op, image.numberOf(ref as string), 0, 0) : terms.words.termOf(address);
  }

  private takeSetImmutable(value: Value): number {
    const [code, word] = value.args;
    for (const { offset } of this.image.segments.holesFor(value.ref as string)) {
      const start = this.operandCount;
      this.operands[this.operandCount++] = this.termOf(word);
      this.operands[this.operandCount++] = this.terms.apply(Op.Add, this.termOf(code), offset, 0);
      this.addStep(Op.MStore, value, Effect.WritesMemory, start);
    }
    return UNDEFINED;
  }

  private addInstruction(op: Op, source: Value, effects: Effect): number {
    const { args } = source;
    const start = this.operandCount;
    const isFirstDeepest = op === Op.Invoke || op === Op.Ret;
    for (let i = 0; i < args.length; i++) {
      this.operands[this.operandCount++] = this.termOf(args[isFirstDeepest ? i : args.length - 1 - i]);
    }
    this.addStep(op, source, effects, start);
    return OPS[op].outputs === 0 ? UNDEFINED : this.terms.atom();
  }

  private addStep(op: Op, source: Value, effects: Effect, start: number): void {
    if (this.count === this.steps.length) this.steps.push(new Step());
    const step = this.steps[this.count++];
    step.op = op;
    step.source = source;
    step.effects = effects;
    step.start = start;
    step.end = this.operandCount;
    if (effects !== Effect.None) this.inIr.record(effects);
  }
}

function isNegation(value: Value): boolean {
  let isOdd = false;
  for (; value.op === Op.IsZero; value = value.args[0]) isOdd = !isOdd;
  return isOdd;
}
