import { Opcode } from "../evm/opcodes";
import { Effect } from "../ir/effect";
import type { IrFunction } from "../ir/function";
import type { IrObject } from "../ir/object";
import { Op } from "../ir/op";
import { assert, fail } from "../support/errors";
import { WORD_BYTES } from "../support/word";
import type { FinishedCode, Reference, Target } from "./finished-code";
import { SegmentTable } from "./segments";
import type { Witness } from "./witness";
import { holdsAt } from "./words";

const ADDRESS_BYTES = 20;

/** What is known of an offset, as bit flags. */
export const enum Mark {
  Instruction = 1,
  /** A `PUSH` whose data is filled in later. */
  Hole = 2,
  /** The witness says that a function starts here. */
  Function = 4,
  /** The witness says that a join starts here. */
  Join = 8,
}

export interface Hole {
  readonly op: Op.Immutable | Op.LibraryAddress;
  readonly name: string;
}

/** Code that only computes or reads, and is that of one function or of several. */
export interface Reader {
  /** The first of them. Callees come first, so it is not one that only passes its arguments on. */
  readonly fn: IrFunction;
  /** Each function's summary is a bound on the same code, so this is what they have in common. */
  readonly effects: Effect;
}

/** One object's bytes, decoded as the EVM decodes them, and the places in them that matter. */
export class Image {
  readonly bytes: Uint8Array;
  readonly codeSize: number;
  /** By offset, up to and including `codeSize`. */
  readonly marks: Uint8Array;
  readonly segments: SegmentTable;
  /** By the offset of the `PUSH`. */
  readonly holes = new Map<number, Hole>();
  /** By offset. A call of any function that starts there counts as a call of the reader. */
  readonly readers = new Map<number, Reader>();
  private readonly verbatims: ReadonlySet<number>;
  private readonly names = new Map<string, number>();

  constructor(
    object: IrObject,
    code: FinishedCode,
    readonly witness: Witness,
    readonly target: Target,
  ) {
    this.bytes = code.bytes;
    this.codeSize = code.codeSize;
    this.verbatims = new Set(code.verbatimOffsets);
    this.marks = markInstructions(code);
    this.segments = new SegmentTable(object, code, target);
    this.segments.check();
    for (const hole of code.immutableReferences) this.addHole(hole, Op.Immutable, WORD_BYTES);
    for (const hole of code.linkReferences) {
      if (hole.offset < code.codeSize) this.addHole(hole, Op.LibraryAddress, ADDRESS_BYTES);
    }
    witness.functions.forEach(({ offset, joins }, fn) => {
      if (offset < 0) return;
      this.marks[offset] |= Mark.Function;
      if (fn.returns && !(fn.effects & Effect.Observable)) {
        const first = this.readers.get(offset) ?? { fn, effects: fn.effects };
        this.readers.set(offset, { fn: first.fn, effects: first.effects & fn.effects });
      }
      for (let i = 0; i < joins.length; i++) if (joins[i].offset >= 0) this.marks[joins[i].offset] |= Mark.Join;
    });
  }

  /** Where the entry function must start: at 0, or after the `PUSH20` that a library's constructor fills in. */
  entryOffset({ beginsWithOwnAddress }: IrObject): number {
    if (!beginsWithOwnAddress) return 0;
    assert(this.isBlankPush(0, ADDRESS_BYTES) && !this.holes.has(0), "the code has no room for its own address");
    return 1 + ADDRESS_BYTES;
  }

  /** -1 if the function has no code. */
  offsetOf(fn: IrFunction): number {
    return this.witness.functions.get(fn)?.offset ?? -1;
  }

  isJumpDestination(offset: number): boolean {
    if (offset < 0 || offset >= this.codeSize) return false;
    return (this.marks[offset] & Mark.Instruction) !== 0 && this.bytes[offset] === Opcode.JUMPDEST;
  }

  holdsVerbatim(offset: number, contents: Uint8Array): boolean {
    return this.verbatims.has(offset) && holdsAt(this.bytes, offset, contents);
  }

  /** A number for the name of a library or an immutable. */
  numberOf(name: string): number {
    if (!this.names.has(name)) this.names.set(name, this.names.size);
    return this.names.get(name)!;
  }

  private addHole({ name, offset }: Reference, op: Hole["op"], size: number): void {
    const push = offset - 1;
    if (!this.isBlankPush(push, size) || this.holes.has(push)) fail(`there is no hole for \`${name}\` at ${offset}`);
    this.marks[push] |= Mark.Hole;
    this.holes.set(push, { op, name });
  }

  private isBlankPush(offset: number, size: number): boolean {
    if (!(this.marks[offset] & Mark.Instruction) || this.bytes[offset] !== Opcode.PUSH0 + size) return false;
    for (let i = 1; i <= size; i++) if (this.bytes[offset + i] !== 0) return false;
    return true;
  }
}

function markInstructions({ bytes, codeSize }: FinishedCode): Uint8Array {
  const marks = new Uint8Array(codeSize + 1);
  for (let offset = 0; offset < codeSize; offset++) {
    marks[offset] = Mark.Instruction;
    const byte = bytes[offset];
    if (byte >= Opcode.PUSH1 && byte <= Opcode.PUSH32) offset += byte - Opcode.PUSH0;
  }
  return marks;
}
