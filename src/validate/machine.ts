import type { Fork } from "../evm/forks";
import { Opcode, opcodeInfo } from "../evm/opcodes";
import { Effect } from "../ir/effect";
import { Op, isArithmetic, isExit } from "../ir/op";
import { OPS, type OpInfo } from "../ir/op-table";
import { fail } from "../support/errors";
import type { Agenda } from "./agenda";
import { FRAME_CAPACITY, type Frame } from "./frame";
import { type Image, Mark } from "./image";
import type { MemoryEnd } from "./memory-end";
import type { SpillArea } from "./spill-area";
import { JUNK, NEGATED, type Terms } from "./terms";

/** Why `Machine.run` has stopped. */
export const enum Stop {
  /** At an offset with one of the marks that it was told to watch. */
  Mark,
  Jump,
  JumpIf,
  /** The call has ended, as the IR says it should. */
  Halt,
}

/** A `PUSH` of at most this many bytes always gives a small term. */
const SMALL_PUSH = 3;
const DUP16 = Opcode.DUP1 + 15;
const SWAP16 = Opcode.SWAP1 + 15;

/** Runs straight code on terms, and holds each effect against the agenda. */
export class Machine {
  offset = 0;
  image: Image = null!;
  spills: SpillArea = null!;
  /** Whether words may be parked at the end of memory. */
  mayPark = false;
  /** By opcode. Those that only the IR can ask for are its concern, so only arithmetic is held against the fork. */
  private readonly operations = new Array<OpInfo | null>(256).fill(null);
  private readonly hasPush0: boolean;

  constructor(
    fork: Fork,
    private readonly terms: Terms,
    private readonly agenda: Agenda,
    private readonly frame: Frame,
    private readonly memoryEnd: MemoryEnd,
  ) {
    this.hasPush0 = opcodeInfo(Opcode.PUSH0)!.since <= fork;
    for (const info of OPS) {
      if (info.opcode === undefined) continue;
      if (!isArithmetic(info.op) || opcodeInfo(info.opcode)!.since <= fork) this.operations[info.opcode] = info;
    }
  }

  /** Runs at least one instruction. It stops before a jump, and leaves its operands on the stack. */
  run(watched: Mark): Stop {
    const { frame } = this;
    const { stack } = frame;
    const { bytes, marks, codeSize } = this.image;
    const { tracksValues } = this.agenda;
    let { offset } = this;
    let { height } = frame;
    do {
      this.offset = offset;
      if (offset >= codeSize) return this.runOffEnd(height);
      if (height >= FRAME_CAPACITY) fail("the stack grows without end");
      const byte = bytes[offset++];
      if (byte >= Opcode.PUSH0 && byte <= Opcode.PUSH32) {
        const end = offset + byte - Opcode.PUSH0;
        let term = 0;
        if (byte > Opcode.PUSH0 + SMALL_PUSH) term = tracksValues ? this.longPush(end) : JUNK;
        else if (byte === Opcode.PUSH0 && !this.hasPush0) fail("the target has no `push0`");
        else while (offset < end) term = (term << 8) | bytes[offset++];
        stack[height++] = term;
        offset = end;
      } else if (byte >= Opcode.DUP1 && byte <= DUP16) {
        const index = height - 1 - (byte - Opcode.DUP1);
        if (index < 0) underflow();
        stack[height++] = stack[index];
      } else if (byte >= Opcode.SWAP1 && byte <= SWAP16) {
        const index = height - 2 - (byte - Opcode.SWAP1);
        if (index < 0) underflow();
        const moved = stack[index];
        stack[index] = stack[height - 1];
        stack[height - 1] = moved;
      } else if (byte === Opcode.POP) {
        if (height-- === 0) underflow();
      } else if (byte !== Opcode.JUMPDEST) {
        frame.height = height;
        if (byte === Opcode.JUMP || byte === Opcode.JUMPI) {
          if (height < (byte === Opcode.JUMP ? 1 : 2)) underflow();
          return byte === Opcode.JUMP ? Stop.Jump : Stop.JumpIf;
        }
        if (this.operate(byte)) return Stop.Halt;
        height = frame.height;
      }
    } while ((marks[offset] & watched) === 0);
    this.offset = offset;
    frame.height = height;
    return Stop.Mark;
  }

  /** The EVM stops at the end of the bytes; and the byte after the instructions may serve as an `INVALID`. */
  private runOffEnd(height: number): Stop {
    const { bytes, codeSize } = this.image;
    const byte = codeSize < bytes.length ? bytes[codeSize] : Opcode.STOP;
    this.frame.height = height;
    return this.offset === codeSize && this.operate(byte) ? Stop.Halt : fail("control runs off the end of the code");
  }

  private longPush(end: number): number {
    const { image, terms, offset } = this;
    if (end > image.codeSize) fail("a `push` runs off the end of the code");
    if (!(image.marks[offset] & Mark.Hole)) return terms.words.ofBytes(image.bytes, offset + 1, end);
    const { op, name } = image.holes.get(offset)!;
    return terms.node(op, image.numberOf(name), 0, 0);
  }

  /** Returns whether the instruction ends the call. */
  private operate(byte: number): boolean {
    const info = this.operations[byte] ?? fail(`the byte 0x${byte.toString(16)} is no instruction of the IR`);
    const { op, inputs, effects } = info;
    const { frame } = this;
    const { stack, height } = frame;
    if (height < inputs) underflow();
    if (!this.agenda.tracksValues && op < Op.Jump) {
      stack[height - inputs] = op === Op.IsZero && stack[height - 1] !== NEGATED ? NEGATED : JUNK;
      frame.height = height - inputs + info.outputs;
      return false;
    }
    if (effects & Effect.Observable) return this.act(info);
    const a = inputs > 0 ? stack[height - 1] : 0;
    const b = inputs > 1 ? stack[height - 2] : 0;
    stack[height - inputs] =
      effects === Effect.None ? this.terms.apply(op, a, b, inputs > 2 ? stack[height - 3] : 0) : this.read(op, a, b);
    frame.height = height - inputs + 1;
    return false;
  }

  private read(op: Op, a: number, b: number): number {
    const { memoryEnd } = this;
    const term = this.agenda.read(op, a, b);
    if (term === JUNK) return this.readOwn(op, a, b) ?? fail(`the IR has no such \`${OPS[op].name}\` at this point`);
    if (this.mayPark) {
      memoryEnd.release();
      // The back end's own load may look just like one of the IR's.
      if (op === Op.MLoad) memoryEnd.touch(a);
    }
    return term;
  }

  /** A read of memory that the back end makes for itself. */
  private readOwn(op: Op, address: number, length: number): number | undefined {
    const { memoryEnd } = this;
    if (op === Op.MLoad && this.spills.isSlot(address)) return this.frame.slots?.get(address) ?? JUNK;
    if (!this.mayPark) return undefined;
    if (op === Op.Keccak256) {
      const hash = memoryEnd.hash(address, length);
      return hash === JUNK ? undefined : hash;
    }
    if (op !== Op.MLoad) return undefined;
    if (!memoryEnd.touch(address)) return memoryEnd.load(address);
    memoryEnd.isBusy = true;
    return JUNK;
  }

  private act({ op, name, inputs, outputs }: OpInfo): boolean {
    const { agenda, frame, memoryEnd } = this;
    const { due } = agenda;
    if (due.op !== op || !agenda.isReady(frame) || (op === Op.MSize && memoryEnd.isBusy)) {
      if (this.actOwn(op)) return false;
      fail(due.op === op ? `\`${name}\` has the wrong operands` : `\`${name}\` is out of place`);
    }
    if (this.mayPark) memoryEnd.release();
    if (isExit(op)) return true;
    frame.height -= inputs;
    if (outputs > 0) frame.push(agenda.termOf(due.source));
    agenda.advance();
    return false;
  }

  /** Returns whether the instruction is one that the back end may run for itself. */
  private actOwn(op: Op): boolean {
    const { frame, memoryEnd } = this;
    if (op === Op.MSize && this.mayPark) {
      frame.push(memoryEnd.measure());
      return true;
    }
    if (op !== Op.MStore) return false;
    const address = frame.pop();
    const term = frame.pop();
    if (!this.spills.isSlot(address)) return this.mayPark && memoryEnd.store(address, term);
    this.spills.store(frame, address, term);
    return true;
  }
}

function underflow(): never {
  fail("the code reaches below its function's part of the stack");
}
