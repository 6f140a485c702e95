/** Reads code back into instructions, each with the source that it came from. */
import { immediateSize } from "../evm/opcodes";
import { SourceFile } from "../source/source-file";
import { fromHex } from "../support/bytes";
import type { Code, SourceText } from "./build";
import { link } from "./contracts";

export interface Instruction {
  readonly offset: number;
  readonly opcode: number;
  /** In hexadecimal; empty unless it is a push. */
  readonly operand: string;
  /** Absent from code that the compiler made up. */
  readonly range: SourceRange | undefined;
}

/** In indices of the source's string, unlike the compiler's byte offsets. */
export interface SourceRange {
  readonly source: SourceText;
  readonly from: number;
  readonly to: number;
}

/** A range for people to read. */
export interface Place {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
}

export function instructionsOf(code: Code, sources: readonly SourceText[]): Instruction[] {
  const bytes = fromHex(link(code));
  const ranges = new ByteRanges();
  let fields = [-1, -1, -1];
  let next = 0;
  return (code.sourceMap === "" ? [] : code.sourceMap.split(";")).map((entry) => {
    const changes = entry.split(":");
    fields = fields.map((previous, index) => (changes[index] ? Number(changes[index]) : previous));
    const [start, length, source] = fields;
    const offset = next;
    next += 1 + immediateSize(bytes[offset]);
    const range = sources[source] && ranges.convert(sources[source], start, start + length);
    return { offset, opcode: bytes[offset], operand: code.object.slice(2 * offset + 2, 2 * next), range };
  });
}

/** Turns the compiler's byte offsets into indices. */
export class ByteRanges {
  private readonly files = new Map<SourceText, { file: SourceFile; indices: number[] }>();

  convert(source: SourceText, start: number, end: number): SourceRange {
    if (!this.files.has(source))
      this.files.set(source, { file: new SourceFile(source.name, source.content), indices: [] });
    const { file, indices } = this.files.get(source)!;
    const indexOf = (offset: number): number => (indices[offset] ??= file.text(0, Math.max(offset, 0)).length);
    return { source, from: indexOf(start), to: indexOf(end) };
  }
}

export function placeOf({ source: { name, content }, from }: SourceRange): Place {
  const before = content.slice(0, from).split("\n");
  const start = before.at(-1)!;
  const lineText = start + /^[^\r\n]*/.exec(content.slice(from))![0];
  return { file: name, line: before.length, column: start.length + 1, lineText };
}
