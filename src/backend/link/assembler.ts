import type { Fork } from "../../evm/forks";
import { pushSize } from "../../evm/literals";
import { Opcode, immediateSize } from "../../evm/opcodes";
import type { IrFunction } from "../../ir/function";
import type { DataSegment, IrObject, Segment } from "../../ir/object";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { Span } from "../../source/span";
import { bigIntToBytes } from "../../support/bytes";
import { fail } from "../../support/errors";
import { WORD_BYTES } from "../../support/word";
import { type Bytecode, type Hole, JumpKind, type Overflow } from "../bytecode";
import { Item, type MachineBlock, Pseudo, destinationOf, itemOfStep } from "../machine";
import { type Embedder, Segments } from "./segments";

const ADDRESS_BYTES = 20;

export interface Assembly {
  readonly object: IrObject;
  readonly code: readonly Item[];
  /** As `reachableBlocks` numbered them. */
  readonly blocks: readonly MachineBlock[];
  readonly functions: ReadonlyMap<IrFunction, { readonly entry: MachineBlock }>;
  readonly memoryStart: number;
  readonly overflow: Overflow | null;
  readonly fork: Fork;
  readonly libraries: ReadonlyMap<string, bigint>;
  readonly embed: Embedder;
}

export interface Assembled {
  readonly bytecode: Bytecode;
  /** Where control goes on that enters the block; -1 if none does. */
  offsetOf(block: MachineBlock): number;
}

/** Turns laid-out code into bytes. Every address is pushed in the fewest bytes that hold it. */
export function assemble(assembly: Assembly): Assembled {
  const assembler = new Assembler(assembly);
  return { bytecode: assembler.run(), offsetOf: (block) => assembler.offsetOf(block) };
}

class Assembler {
  private readonly segments: Segments;
  private readonly code: readonly Item[];
  /** By item; those that push an address only ever grow, so settling them comes to an end. */
  private readonly sizes: Int32Array;
  /** By block index, the offset of its `JUMPDEST`; -1 if it has none. */
  private readonly labels: Int32Array;
  /** By block index. */
  private readonly starts: Int32Array;
  private codeSize = 0;

  private bytes = new Uint8Array(0);
  private offset = 0;
  private readonly spans: (Span | null)[] = [];
  private readonly jumps: JumpKind[] = [];
  private readonly linkReferences: Hole[] = [];
  private readonly immutableReferences: Hole[] = [];
  private readonly labelPushes: number[] = [];
  private readonly verbatimOffsets: number[] = [];

  constructor(private readonly assembly: Assembly) {
    this.segments = new Segments(assembly.object, assembly.embed);
    let setsImmutables = false;
    for (let i = 0; i < assembly.code.length; i++) {
      const { code, value } = assembly.code[i];
      if (code !== Pseudo.Linked) continue;
      if (value!.op === Op.DataOffset) this.segments.include(value!.ref as Segment);
      setsImmutables ||= value!.op === Op.SetImmutable;
    }
    this.code = setsImmutables ? assembly.code.flatMap((item) => this.spellOutImmutable(item)) : assembly.code;
    this.sizes = new Int32Array(this.code.length);
    this.labels = new Int32Array(assembly.blocks.length).fill(-1);
    this.starts = new Int32Array(assembly.blocks.length);
  }

  run(): Bytecode {
    this.settleAddresses();
    const { object, functions } = this.assembly;
    this.bytes = new Uint8Array(this.segments.totalSize(this.codeSize));
    if (object.beginsWithOwnAddress) this.writePush(new Item(Pseudo.Push, object.entry.span), 0n, ADDRESS_BYTES);
    for (let i = 0; i < this.code.length; i++) this.write(this.code[i], this.sizes[i]);
    const segments = this.segments.write(this.bytes, this.codeSize, this.linkReferences);
    const placed = [...functions].map(([fn, { entry }]) => ({ fn, offset: this.lookUp(this.labels, entry) }));
    return {
      name: object.name,
      bytes: this.bytes,
      codeSize: this.codeSize,
      spans: this.spans,
      jumps: this.jumps,
      linkReferences: this.linkReferences,
      immutableReferences: this.immutableReferences,
      functions: placed.filter(({ offset }) => offset >= 0),
      labelPushes: this.labelPushes,
      verbatimOffsets: this.verbatimOffsets,
      segments,
      overflow: this.assembly.overflow,
    };
  }

  offsetOf(block: MachineBlock): number {
    return this.lookUp(this.starts, block);
  }

  private lookUp(offsets: Int32Array, target: MachineBlock): number {
    const block = destinationOf(target);
    return block.index >= 0 && this.assembly.blocks[block.index] === block ? offsets[block.index] : -1;
  }

  /** With the code's address on top of the value: one store for each place where the embedded code uses it. */
  private spellOutImmutable(item: Item): Item[] {
    if (item.code !== Pseudo.Linked || item.value!.op !== Op.SetImmutable) return [item];
    const offsets = this.segments.immutableOffsets(item.value!.ref as string);
    const steps = offsets.flatMap((offset, i) => [
      ...(i < offsets.length - 1 ? [Opcode.DUP1 + 1, Opcode.DUP1 + 1] : []),
      BigInt(offset),
      Opcode.ADD,
      Opcode.MSTORE,
    ]);
    const { constants } = this.assembly.object.entry;
    return (offsets.length > 0 ? steps : [Opcode.POP, Opcode.POP]).map((step) =>
      itemOfStep(step, item.span, constants),
    );
  }

  private settleAddresses(): void {
    const { code, sizes, labels } = this;
    /** The labels and the items of unknown size, and the bytes of fixed size that come before each. */
    const marks: number[] = [];
    const gaps: number[] = [];
    let gap = this.assembly.object.beginsWithOwnAddress ? 1 + ADDRESS_BYTES : 0;
    for (let i = 0; i < code.length; i++) {
      const size = code[i].code < Pseudo.Push ? 1 : this.fixedSize(code[i]);
      sizes[i] = size ?? 2;
      if (size !== undefined && code[i].code !== Pseudo.Label) {
        gap += size;
        continue;
      }
      marks.push(i);
      gaps.push(gap);
      gap = 0;
    }

    for (let grew = true; grew;) {
      let offset = 0;
      for (let mark = 0; mark < marks.length; offset += sizes[marks[mark++]]) {
        offset += gaps[mark];
        const item = code[marks[mark]];
        if (item.code === Pseudo.Label) labels[item.target!.index] = offset;
      }
      this.codeSize = offset + gap;
      grew = false;
      for (let mark = 0; mark < marks.length; mark++) {
        const i = marks[mark];
        const size = code[i].code === Pseudo.Label ? 1 : 1 + ((39 - Math.clz32(this.numberOf(code[i]))) >> 3);
        if (size <= sizes[i]) continue;
        sizes[i] = size;
        grew = true;
      }
    }
  }

  /** Undefined for an item that pushes an offset or a size. */
  private fixedSize({ code, value }: Item): number | undefined {
    if (code === Pseudo.Label) return 1;
    if (code === Pseudo.Start) return 0;
    if (code === Pseudo.Push) return pushSize((value!.bits + 7) >> 3, this.assembly.fork);
    if (code === Pseudo.PushLabel) return undefined;
    if (value!.op === Op.Verbatim) return (value!.ref as DataSegment).bytes.length;
    return value!.op === Op.Immutable
      ? 1 + WORD_BYTES
      : value!.op === Op.LibraryAddress
        ? 1 + ADDRESS_BYTES
        : undefined;
  }

  private numberOf({ target, value }: Item): number {
    if (target !== null) {
      const offset = this.lookUp(this.labels, target);
      return offset >= 0 ? offset : fail("a jump names a block that has no label");
    }
    if (value!.op === Op.MemoryStart) return this.assembly.memoryStart + value!.aux;
    const segment = value!.ref as Segment;
    return value!.op === Op.DataOffset
      ? this.segments.offsetOf(segment, this.codeSize)
      : this.segments.sizeOf(segment, this.codeSize);
  }

  private write(item: Item, size: number): void {
    const { code, value } = item;
    if (code < Pseudo.Push) {
      this.writeOpcode(item, code);
    } else if (code === Pseudo.Label || code === Pseudo.Start) {
      this.starts[item.target!.index] = this.offset;
      if (code === Pseudo.Label) this.writeOpcode(item, Opcode.JUMPDEST);
    } else if (code === Pseudo.Push) {
      this.writePush(item, value!.aux >= 0 ? value!.aux : value!.word, size - 1);
    } else if (code === Pseudo.PushLabel) {
      this.labelPushes.push(this.offset);
      this.writePush(item, this.numberOf(item), size - 1);
    } else {
      this.writeLinked(item, value!, size);
    }
  }

  private writeLinked(item: Item, { op, ref }: Value, size: number): void {
    const hole = { name: ref as string, offset: this.offset + 1 };
    if (op === Op.Verbatim) {
      this.writeVerbatim(item, (ref as DataSegment).bytes);
    } else if (op === Op.Immutable) {
      this.immutableReferences.push(hole);
      this.writePush(item, 0, WORD_BYTES);
    } else if (op === Op.LibraryAddress) {
      const address = this.assembly.libraries.get(hole.name);
      if (address === undefined) this.linkReferences.push(hole);
      this.writePush(item, address ?? 0, ADDRESS_BYTES);
    } else {
      this.writePush(item, this.numberOf(item), size - 1);
    }
  }

  private writeVerbatim({ span }: Item, bytes: Uint8Array): void {
    this.verbatimOffsets.push(this.offset);
    for (let i = 0; i < bytes.length; i += 1 + immediateSize(bytes[i])) {
      this.spans.push(span);
      this.jumps.push(JumpKind.Plain);
    }
    this.bytes.set(bytes, this.offset);
    this.offset += bytes.length;
  }

  private writeOpcode({ span, jump }: Item, opcode: number): void {
    this.spans.push(span);
    this.jumps.push(jump);
    this.bytes[this.offset++] = opcode;
  }

  private writePush(item: Item, number: number | bigint, length: number): void {
    this.writeOpcode(item, Opcode.PUSH0 + length);
    let at = (this.offset += length);
    if (typeof number === "number") {
      for (; number > 0; number >>>= 8) this.bytes[--at] = number;
    } else {
      this.bytes.set(bigIntToBytes(number, length), at - length);
    }
  }
}
