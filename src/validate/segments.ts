import type { DataSegment, IrObject, Segment } from "../ir/object";
import { assert, fail } from "../support/errors";
import type { FinishedCode, Reference, Target } from "./finished-code";
import { holdsAt } from "./words";

/** What follows an object's instructions, and the numbers that the IR may ask about it. */
export class SegmentTable {
  constructor(
    private readonly object: IrObject,
    private readonly code: FinishedCode,
    private readonly target: Target,
  ) {}

  /** Confirms that each segment is where the table says, with its own holes for libraries and no others. */
  check(): void {
    const { bytes, codeSize, segments, linkReferences } = this.code;
    const { trailer, keptSegments } = this.object;
    const keyOf = ({ name, offset }: Reference, base: number): string => `${base + offset} ${name}`;
    const holes = new Set(linkReferences.filter(({ offset }) => offset >= codeSize).map((hole) => keyOf(hole, 0)));
    let end = codeSize;
    for (const { segment, offset } of segments) {
      assert(segment.kind !== "nested", "a nested segment is placed on its own");
      const contents = this.bytesOf(segment);
      if (offset < end || !holdsAt(bytes, offset, contents)) fail(`\`${segment.name}\` is not at offset ${offset}`);
      end = offset + contents.length;
      if (segment.kind !== "object") continue;
      for (const hole of this.target.codeOf(segment).linkReferences) {
        if (!holes.delete(keyOf(hole, offset))) fail(`a library's hole in \`${segment.name}\` is not listed`);
      }
    }
    assert(holes.size === 0, "a library's hole is listed where no segment has one");
    const trailerStart = bytes.length - trailer.length;
    assert(trailerStart >= end && holdsAt(bytes, trailerStart, trailer), "the code does not end in its trailer");
    for (const kept of keptSegments) if (this.offsetOf(kept) === undefined) fail(`\`${kept.name}\` is missing`);
  }

  /** Undefined if it was left out, as it may be if only unreachable code names it. */
  offsetOf(segment: Segment): number | undefined {
    return segment === this.object ? 0 : this.offsetIn(this.code, segment);
  }

  sizeOf(segment: Segment): number {
    if (segment === this.object) return this.code.bytes.length;
    return segment.kind === "nested" ? this.sizeOf(segment.inner) : this.bytesOf(segment).length;
  }

  /** Where the embedded object that uses an immutable has its holes for it. */
  holesFor(immutable: string): readonly Reference[] {
    for (const { segment } of this.code.segments) {
      if (segment.kind !== "object") continue;
      const holes = this.target.codeOf(segment).immutableReferences.filter(({ name }) => name === immutable);
      if (holes.length > 0) return holes;
    }
    return [];
  }

  private offsetIn(code: FinishedCode, segment: Segment): number | undefined {
    if (segment.kind !== "nested") return code.segments.find((placed) => placed.segment === segment)?.offset;
    const outer = this.offsetIn(code, segment.outer);
    const inner = this.offsetIn(this.target.codeOf(segment.outer), segment.inner);
    return outer === undefined || inner === undefined ? undefined : outer + inner;
  }

  private bytesOf(segment: IrObject | DataSegment): Uint8Array {
    return segment.kind === "object" ? this.target.codeOf(segment).bytes : segment.bytes;
  }
}
