import type { NamedSource } from "./span";
import { fromUtf8, toUtf8 } from "./utf8";

/** Both count from 0; the column counts bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The text of one source, addressed by UTF-8 byte offsets. */
export class SourceFile implements NamedSource {
  /** Set by the driver once all files are known. */
  index = -1;
  /** The content as UTF-8, one character a byte, so that an index into it is a byte offset. */
  readonly bytes: string;
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly name: string,
    readonly content: string,
  ) {
    this.bytes = toUtf8(content);
  }

  /** The text between two byte offsets. */
  text(start: number, end: number): string {
    const bytes = this.bytes.slice(start, end);
    return this.bytes === this.content ? bytes : fromUtf8(bytes);
  }

  position(offset: number): Position {
    const starts = this.lines();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - starts[low] };
  }

  lineStart(line: number): number {
    return this.lines()[line];
  }

  /** The offset of the line's terminator. */
  lineEnd(line: number): number {
    const end = (this.lines()[line + 1] ?? this.bytes.length + 1) - 1;
    return end > this.lineStart(line) && this.bytes[end - 1] === "\r" ? end - 1 : end;
  }

  private lines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.bytes.indexOf("\n"); at >= 0; at = this.bytes.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}
