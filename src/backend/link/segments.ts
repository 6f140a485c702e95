import { Opcode } from "../../evm/opcodes";
import type { DataSegment, IrObject, Segment } from "../../ir/object";
import type { Bytecode, Hole, PlacedSegment } from "../bytecode";

/** Gives the bytecode of another object. */
export type Embedder = (object: IrObject) => Bytecode;

/** What follows an object's code: an `INVALID`, the segments whose offset the code asks for, and the trailer. */
export class Segments {
  /** Each one's offset from the first. */
  private readonly offsets = new Map<IrObject | DataSegment, number>();
  private size = 0;

  constructor(
    private readonly object: IrObject,
    private readonly embed: Embedder,
  ) {
    for (const segment of object.keptSegments) this.include(segment);
  }

  include(segment: Segment): void {
    const outer = segment.kind === "nested" ? segment.outer : segment;
    if (outer === this.object || this.offsets.has(outer)) return;
    this.offsets.set(outer, this.size);
    this.size += this.bytesOf(outer).length;
  }

  totalSize(codeSize: number): number {
    const { length } = this.object.trailer;
    return this.offsets.size === 0 && length === 0 ? codeSize : codeSize + 1 + this.size + length;
  }

  offsetOf(segment: Segment, codeSize: number): number {
    if (segment === this.object) return 0;
    if (segment.kind !== "nested") return codeSize + 1 + this.offsets.get(segment)!;
    return this.offsetOf(segment.outer, codeSize) + offsetWithin(this.embed(segment.outer), segment.inner);
  }

  sizeOf(segment: Segment, codeSize: number): number {
    if (segment === this.object) return this.totalSize(codeSize);
    return segment.kind === "nested" ? this.sizeOf(segment.inner, codeSize) : this.bytesOf(segment).length;
  }

  /** Where the embedded object that uses an immutable has its holes for it. */
  immutableOffsets(key: string): number[] {
    for (const segment of this.offsets.keys()) {
      const holes = segment.kind === "object" ? this.embed(segment).immutableReferences : [];
      const offsets = holes.filter(({ name }) => name === key).map(({ offset }) => offset);
      if (offsets.length > 0) return offsets;
    }
    return [];
  }

  /** Adds the holes of embedded objects to `linkReferences`. */
  write(bytes: Uint8Array, codeSize: number, linkReferences: Hole[]): PlacedSegment[] {
    if (bytes.length > codeSize) bytes[codeSize] = Opcode.INVALID;
    bytes.set(this.object.trailer, bytes.length - this.object.trailer.length);
    return [...this.offsets.keys()].map((segment) => {
      const offset = this.offsetOf(segment, codeSize);
      const contents = this.bytesOf(segment);
      const bytecode = segment.kind === "object" ? this.embed(segment) : null;
      bytes.set(contents, offset);
      for (const hole of bytecode?.linkReferences ?? [])
        linkReferences.push({ name: hole.name, offset: offset + hole.offset });
      return { segment, offset, size: contents.length, bytecode };
    });
  }

  private bytesOf(segment: IrObject | DataSegment): Uint8Array {
    return segment.kind === "object" ? this.embed(segment).bytes : segment.bytes;
  }
}

function offsetWithin({ segments }: Bytecode, segment: Segment): number {
  const outer = segment.kind === "nested" ? segment.outer : segment;
  const { offset, bytecode } = segments.find((placed) => placed.segment === outer)!;
  return segment.kind === "nested" ? offset + offsetWithin(bytecode!, segment.inner) : offset;
}
