import type { SourceFile } from "../source/source-file";
import type { NamedSource, Span } from "../source/span";
import { fail } from "../support/errors";

/** New text, or a piece of the old text with the edits inside it carried out. */
export type Part = string | Span;

/** Of edits with one span, wraps go around the replacement. */
const enum EditKind {
  Wrap,
  Replace,
}

interface Edit extends Span {
  readonly kind: EditKind;
  readonly parts: readonly Part[];
}

/**
 * Changes to source files, by spans of their original text. What no edit covers is kept byte for byte.
 *
 * Edits nest as syntax does, and may be made in any order. A replacement keeps the edits inside the spans it quotes:
 *
 *   edits.replace(sum, "add(", sum.left, ", ", sum.right, ")");
 *   edits.replace(sum.left, "x");                                  a + b   →   add(x, b)
 *
 * Each "\n" in new text becomes the file's own line ending.
 */
export class Edits {
  private readonly byFile = new Map<NamedSource, Edit[]>();
  private readonly unsorted = new Set<NamedSource>();

  replace(span: Span, ...parts: Part[]): void {
    this.add(span, EditKind.Replace, parts);
  }

  remove(span: Span): void {
    this.replace(span);
  }

  /** The text stays with the span wherever that is quoted. Of two wraps of one span, the first is the outer. */
  wrap(span: Span, before: string, after: string): void {
    this.add(span, EditKind.Wrap, [before, span, after]);
  }

  /** Adds text between the spans that end at the offset and those that start there, after any added there before. */
  insert(file: NamedSource, offset: number, ...parts: Part[]): void {
    this.add({ file, start: offset, end: offset }, EditKind.Replace, parts);
  }

  /** The new text of each file that has changed. */
  results(): Map<SourceFile, string> {
    const results = new Map<SourceFile, string>();
    for (const file of this.byFile.keys() as Iterable<SourceFile>) {
      // The range is wider than the file so that it holds insertions at either end.
      const text = this.render({ file, start: -1, end: file.bytes.length + 1 }, new Set());
      if (text !== file.content) results.set(file, text);
    }
    return results;
  }

  /** The text of a span, with the edits made so far. */
  textOf(span: Span): string {
    return this.render(span, new Set());
  }

  private add({ file, start, end }: Span, kind: EditKind, parts: readonly Part[]): void {
    const ending = lineEndingOf(file as SourceFile);
    const own = parts.map((part) => (typeof part === "string" ? part.replace(/\r?\n/g, ending) : part));
    if (!this.byFile.has(file)) this.byFile.set(file, []);
    this.byFile.get(file)!.push({ file, start, end, kind, parts: own });
    this.unsorted.add(file);
  }

  /** @param open The edits whose parts are being rendered. One that quotes its own span gets what lies under it. */
  private render(range: Span, open: Set<Edit>): string {
    const file = range.file as SourceFile;
    let text = "";
    let at = Math.max(0, range.start);
    let last: Edit | undefined;
    for (const edit of this.editsInside(range)) {
      if (open.has(edit)) continue;
      if (last && (edit.start < at || isRival(edit, last))) {
        if (edit.end > at || isRival(edit, last)) fail(`Two edits of ${file.name} collide at offset ${edit.start}.`);
        continue;
      }
      text += file.text(at, edit.start);
      open.add(edit);
      for (const part of edit.parts) text += typeof part === "string" ? part : this.render(part, open);
      open.delete(edit);
      at = edit.end;
      last = edit;
    }
    return text + file.text(at, range.end);
  }

  /** In the order of the text, each before those that it holds. An insertion at either end is outside. */
  private editsInside({ file, start, end }: Span): Edit[] {
    const edits = this.byFile.get(file) ?? [];
    if (this.unsorted.delete(file))
      edits.sort(
        (a, b) => a.start - b.start || Number(isEmpty(b)) - Number(isEmpty(a)) || b.end - a.end || a.kind - b.kind,
      );
    return edits.filter((edit) =>
      isEmpty(edit) ? edit.start > start && edit.end < end : edit.start >= start && edit.end <= end,
    );
  }
}

function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

/** Whether both replace the same text, so that one would be lost. */
function isRival(a: Edit, b: Edit): boolean {
  const bothReplace = a.kind === EditKind.Replace && b.kind === EditKind.Replace;
  return bothReplace && !isEmpty(a) && a.start === b.start && a.end === b.end;
}

function lineEndingOf({ bytes }: SourceFile): string {
  return bytes[bytes.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}
