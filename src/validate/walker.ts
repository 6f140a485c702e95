import type { Fork } from "../evm/forks";
import { Opcode } from "../evm/opcodes";
import { type Block, type IrFunction, MemoryUse } from "../ir/function";
import type { DataSegment } from "../ir/object";
import { Op } from "../ir/op";
import { OPS } from "../ir/op-table";
import type { Program } from "../ir/program";
import { calleeOf } from "../ir/value";
import { InternalError, assert, fail } from "../support/errors";
import { Agenda } from "./agenda";
import { Agreement, compareConditions, compareNegations } from "./conditions";
import { Frame, NO_FLOOR, type SavedFrame } from "./frame";
import { type Image, Mark } from "./image";
import { Joins } from "./joins";
import { Machine, Stop } from "./machine";
import { MemoryEnd } from "./memory-end";
import { SpillArea } from "./spill-area";
import { JUNK, RETURN_TARGET, Terms } from "./terms";

/** Instead of an offset to go on at: the path has been followed to its end. */
const ENDED = -1;
/** Instead of an offset to go on at: nothing of the IR happens here. */
const NOTHING = -2;

/** Between two branches only subroutines run twice, and none makes more jumps than this for each byte of its call. */
const MOST_JUMPS_PER_BYTE = 1024;
/** A failed check reaches its function in a few instructions. */
const LONGEST_FAILURE_PATH = 16;

/** The side of a branch that waits its turn. */
interface Side {
  readonly from: Block;
  readonly to: Block;
  readonly offset: number;
  readonly frame: SavedFrame;
}

/**
 * Follows every path through a function's code, in step with its IR.
 *
 * A plain jump means nothing to it, so it walks through shared tails and subroutines like any other code. Control has
 * entered a function or a join when it is at that offset, the IR is ready to go there, and the stack is right.
 */
export class Walker {
  private readonly terms = new Terms();
  private readonly frame = new Frame();
  private readonly agenda = new Agenda(this.terms);
  private readonly joins = new Joins(this.agenda, this.frame);
  private readonly memoryEnd = new MemoryEnd(this.terms);
  private readonly machine: Machine;
  private readonly sides: Side[] = [];
  private image: Image = null!;
  private fn: IrFunction = null!;
  private jumpsLeft = 0;
  /** Why control last passed an offset where it might have entered something; for the report. */
  private doubt: string | null = null;
  /** The function or join that the path starts at, until it has run an instruction. */
  private idleSince: IrFunction | Block | null = null;
  /** Which functions and joins lead to another without any code. */
  private readonly aliases = new Map<IrFunction | Block, IrFunction | Block>();

  constructor(fork: Fork) {
    this.machine = new Machine(fork, this.terms, this.agenda, this.frame, this.memoryEnd);
  }

  checkProgram(program: Program, image: Image, tracksValues: boolean): void {
    const { machine } = this;
    this.agenda.tracksValues = tracksValues;
    this.image = this.agenda.image = machine.image = image;
    machine.spills = new SpillArea(program, image);
    machine.mayPark = program.memoryUse === MemoryUse.Unsafe;
    this.aliases.clear();
    for (const fn of program.graph.functions) {
      try {
        if (image.offsetOf(fn) >= 0) this.checkFunction(fn, fn.returns && fn !== program.entry);
      } catch (error) {
        throw error instanceof InternalError ? this.located(error) : error;
      }
      machine.spills.finishFunction(fn);
    }
  }

  private located({ message }: InternalError): InternalError {
    const { op, source } = this.agenda.due;
    const place = `function \`${this.fn.name}\`, block b${source?.block?.id ?? 0}, offset ${this.machine.offset}`;
    const doubt = this.doubt === null ? "" : ` (before that, ${this.doubt})`;
    return new InternalError(`${place}, where \`${OPS[op].name}\` is due: ${message}${doubt}`);
  }

  private checkFunction(fn: IrFunction, hasReturnAddress: boolean): void {
    const { agenda, frame, joins } = this;
    const { blocks, params } = (this.fn = fn);
    const witness = this.image.witness.functions.get(fn)!;
    this.terms.clear();
    agenda.startFunction(fn);
    joins.startFunction(witness.joins, blocks.length);
    frame.clear(NO_FLOOR);
    if (hasReturnAddress) frame.push(RETURN_TARGET);
    for (let i = 0; i < params.length; i++) frame.push(agenda.define(params[i]));
    this.walkFrom(fn, blocks[0], witness.offset);
    for (let id = 1; id < blocks.length; id++) {
      const block = blocks[id];
      if (!joins.isReached(block)) continue;
      joins.enter(block);
      this.walkFrom(block, block, joins.offsetOf(block));
    }
  }

  /** Walks all that the block reaches without passing a join. */
  private walkFrom(origin: IrFunction | Block, block: Block, offset: number): void {
    this.idleSince = origin;
    this.agenda.startBlock(block);
    this.walk(offset);
    for (let side = this.sides.pop(); side !== undefined; side = this.sides.pop()) {
      this.frame.restore(side.frame);
      this.agenda.startEdge(side.from, side.to);
      this.walk(side.offset);
    }
  }

  private walk(offset: number): void {
    const { machine, agenda, frame } = this;
    const { marks, codeSize } = this.image;
    this.jumpsLeft = codeSize * MOST_JUMPS_PER_BYTE;
    this.doubt = null;
    while (offset !== ENDED) {
      machine.offset = offset;
      const watched = Mark.Function | Mark.Join | (agenda.hasVerbatim ? Mark.Instruction : 0);
      offset = marks[offset] & watched ? this.arrive(offset) : NOTHING;
      this.idleSince = null;
      if (offset !== NOTHING) continue;
      const stop = machine.run(watched);
      if (stop === Stop.Jump) offset = this.jump(frame.pop());
      else if (stop === Stop.JumpIf) offset = this.jumpIf();
      else offset = stop === Stop.Mark ? machine.offset : ENDED;
    }
  }

  private arrive(offset: number): number {
    const { agenda, image } = this;
    const { op, source } = agenda.due;
    let next = NOTHING;
    if (op === Op.Jump && this.joins.offsetOf(agenda.join) === offset) next = this.enterJoin(source.block!);
    else if (op === Op.Invoke && image.offsetOf(calleeOf(source)) === offset) next = this.call(calleeOf(source));
    else if (op === Op.Verbatim) next = this.runVerbatim(offset);
    return next === NOTHING && image.marks[offset] & Mark.Function ? this.callReader(offset) : next;
  }

  private enterJoin(from: Block): number {
    const { join } = this.agenda;
    const obstacle = this.joins.obstacle(from, join);
    if (obstacle !== null) {
      this.doubt ??= `at the start of b${join.id} ${obstacle}`;
      return NOTHING;
    }
    if (!this.mayEnter(join)) return NOTHING;
    this.memoryEnd.release();
    this.joins.noteArrival(join);
    return ENDED;
  }

  private call(callee: IrFunction): number {
    const { agenda, frame } = this;
    if (!agenda.isReady(frame) || (callee.returns && !this.hasReturnAddressFor(callee))) {
      this.doubt ??= `at the start of \`${callee.name}\` the stack is wrong`;
      return NOTHING;
    }
    if (!this.mayEnter(callee)) return NOTHING;
    this.memoryEnd.release();
    if (!callee.returns) return ENDED;
    const call = agenda.termOf(agenda.due.source);
    agenda.advance();
    return this.returnFrom(callee, call);
  }

  private callReader(offset: number): number {
    const reader = this.image.readers.get(offset);
    if (reader === undefined || !this.hasReturnAddressFor(reader.fn)) return NOTHING;
    const call = this.agenda.callReader(reader, offset, this.frame);
    if (call === JUNK || !this.mayEnter(reader.fn)) return NOTHING;
    this.memoryEnd.release();
    return this.returnFrom(reader.fn, call);
  }

  /** Claims that prove each other in a circle, with no instruction in it, would prove nothing. */
  private mayEnter(target: IrFunction | Block): boolean {
    const { idleSince, aliases } = this;
    if (idleSince === null) return true;
    for (let next: typeof target | undefined = target; next !== undefined; next = aliases.get(next)) {
      if (next === idleSince) return false;
    }
    aliases.set(idleSince, target);
    return true;
  }

  private hasReturnAddressFor({ params }: IrFunction): boolean {
    const index = this.frame.height - params.length - 1;
    if (index < 0) return false;
    const address = this.frame.stack[index];
    return address === RETURN_TARGET || this.image.isJumpDestination(address);
  }

  /** The callee ends in a jump to its return address, which in a tail call is the caller's own. */
  private returnFrom(callee: IrFunction, call: number): number {
    const { frame } = this;
    frame.height -= callee.params.length;
    const address = frame.pop();
    this.machine.spills.call(frame, this.fn, callee);
    this.pushResults(call, callee.resultCount);
    return this.jump(address);
  }

  private runVerbatim(offset: number): number {
    const { agenda, frame } = this;
    const { source } = agenda.due;
    const { bytes } = source.ref as DataSegment;
    if (!this.image.holdsVerbatim(offset, bytes) || !agenda.isReady(frame)) return NOTHING;
    this.memoryEnd.release();
    frame.height -= source.args.length;
    this.pushResults(agenda.termOf(source), source.aux);
    agenda.advance();
    return offset + bytes.length;
  }

  private pushResults(call: number, count: number): void {
    for (let i = 0; i < count; i++) this.frame.push(count === 1 ? call : this.agenda.resultOf(call, i));
  }

  private jump(target: number): number {
    if (target !== RETURN_TARGET) {
      assert(this.jumpsLeft-- > 0, "the code goes round a loop that the IR does not have");
      return this.destination(target);
    }
    const { agenda, frame } = this;
    assert(agenda.due.op === Op.Ret, "the function returns too soon");
    assert(
      frame.floor === NO_FLOOR && frame.height === this.fn.resultCount,
      "the function returns at the wrong height",
    );
    assert(agenda.isReady(frame), "the function returns the wrong results");
    this.memoryEnd.release();
    return ENDED;
  }

  private destination(target: number): number {
    if (this.image.isJumpDestination(target)) return target;
    return fail(
      target < 0 ? "a jump has no known target" : `a jump to ${this.terms.words.wordOf(target)} finds no label`,
    );
  }

  private jumpIf(): number {
    const { agenda, frame } = this;
    const { op, source } = agenda.due;
    assert(op === Op.Branch || op === Op.FailIf, "`jumpi` is out of place");
    const taken = this.destination(frame.pop());
    const agreement = agenda.tracksValues
      ? compareConditions(this.terms, frame.pop(), agenda.condition())
      : compareNegations(frame.pop(), agenda.condition());
    assert(agreement !== Agreement.Unrelated, "`jumpi` has the wrong condition");
    const ifTrue = agreement === Agreement.Same ? taken : this.machine.offset + 1;
    const ifFalse = agreement === Agreement.Same ? this.machine.offset + 1 : taken;
    this.memoryEnd.release();
    if (op === Op.FailIf) {
      this.checkFailurePath(ifTrue, calleeOf(source));
      agenda.advance();
    } else {
      const from = source.block!;
      this.sides.push({ from, to: from.successors[0], offset: ifTrue, frame: frame.save() });
      agenda.startEdge(from, from.successors[1]);
      this.jumpsLeft = this.image.codeSize * MOST_JUMPS_PER_BYTE;
    }
    return ifFalse;
  }

  /** Only labels and jumps may lie on the way to the function that a failed check calls. */
  private checkFailurePath(offset: number, failure: IrFunction): void {
    const { bytes } = this.image;
    const entry = this.image.offsetOf(failure);
    for (let steps = 0; offset !== entry; steps++) {
      const end = offset + 1 + bytes[offset] - Opcode.PUSH0;
      const isJump = bytes[offset] >= Opcode.PUSH1 && bytes[offset] <= Opcode.PUSH1 + 2 && bytes[end] === Opcode.JUMP;
      if (steps === LONGEST_FAILURE_PATH || !(isJump || bytes[offset] === Opcode.JUMPDEST)) {
        fail(`a failed check does not lead to \`${failure.name}\``);
      }
      offset = isJump ? this.destination(this.terms.words.ofBytes(bytes, offset + 1, end)) : offset + 1;
    }
  }
}
