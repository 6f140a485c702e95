import { type ChangeObject, diffLines, diffWordsWithSpace } from "diff";
import { Diagnostic } from "../../source/diagnostics";
import type { SourceFile } from "../../source/source-file";
import type { Span } from "../../source/span";

type Differ = (before: string, after: string) => ChangeObject<string>[];

/** A diagnostic about one stage of a file, moved to the same code in another stage, which the user can see. */
export function relocate(diagnostic: Diagnostic, files: ReadonlyMap<string, SourceFile>): Diagnostic {
  const move = (span: Span): Span => {
    const file = files.get(span.file.name)!;
    const follow = (offset: number): number =>
      followOffset((span.file as SourceFile).bytes, file.bytes, offset, [diffLines, diffWordsWithSpace]);
    const start = follow(span.start);
    return { file, start, end: Math.min(file.bytes.length, Math.max(start, follow(span.end - 1)) + 1) };
  };
  const { type, code, span, message, related, helpText } = diagnostic;
  const moved = new Diagnostic(type, code, span && move(span), message).help(helpText);
  for (const place of related) moved.see(move(place.span), place.message);
  return moved;
}

/** Each differ looks only into the stretch that the one before found changed. */
function followOffset(before: string, after: string, offset: number, [differ, ...finer]: Differ[]): number {
  if (before === after) return offset;
  if (differ === undefined) return Math.min(offset, Math.max(0, after.length - 1));
  const changes = differ(before, after);
  let from = 0;
  let to = 0;
  for (const [i, { added, removed, value }] of changes.entries()) {
    if (!added && offset < from + value.length) {
      if (!removed) return to + offset - from;
      return to + followOffset(value, changes[i + 1]?.added ? changes[i + 1].value : "", offset - from, finer);
    }
    if (!added) from += value.length;
    if (!removed) to += value.length;
  }
  return to;
}
