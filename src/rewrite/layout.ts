/** Questions about the white space and comments around spans, so that edits can look as if the author made them. */
import type { SourceFile } from "../source/source-file";
import type { Span } from "../source/span";

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;

export function spanOf(near: Span, start: number, end: number): Span {
  return { file: near.file, start, end };
}

/** The text between two spans. */
export function between(first: Span, second: Span): Span {
  return spanOf(first, first.end, second.start);
}

export function originalText({ file, start, end }: Span): string {
  return (file as SourceFile).text(start, end);
}

/** The white space that starts the span's first line. */
export function indentationOf(span: Span): string {
  const file = span.file as SourceFile;
  const lineStart = file.lineStart(file.position(span.start).line);
  return /^[ \t]*/.exec(file.bytes.slice(lineStart, span.start))![0];
}

/** One level of indentation, as the span's file writes it. */
export function indentUnitOf({ file }: Span): string {
  return /\{[ \t]*\r?\n(?:\r?\n)*([ \t]+)[^\s*]/.exec((file as SourceFile).bytes)?.[1] ?? "    ";
}

/** The span with its whole lines if nothing else is on them: what to remove so as to leave no blank line. */
export function withOwnLines(span: Span): Span {
  const { bytes } = span.file as SourceFile;
  const start = span.start - indentationOf(span).length;
  const rest = /[ \t]*(\r?\n|$)/y;
  rest.lastIndex = span.end;
  const startsLine = start === 0 || bytes[start - 1] === "\n";
  return startsLine && rest.test(bytes) ? spanOf(span, start, rest.lastIndex) : span;
}

/** The comments in a span that holds no string literal, each followed by what must part it from further code. */
export function commentsIn(span: Span): string {
  const comments = originalText(span).match(COMMENT) ?? [];
  return comments.map((comment) => comment + (comment.startsWith("//") ? `\n${indentationOf(span)}` : " ")).join("");
}

/** The first match outside comments, in a span that holds no string literal. It finds tokens that have no node. */
export function findInCode(span: Span, pattern: RegExp): Span | undefined {
  const bytes = (span.file as SourceFile).bytes.slice(span.start, span.end);
  const match = pattern.exec(bytes.replace(COMMENT, (comment) => " ".repeat(comment.length)));
  return match ? spanOf(span, span.start + match.index, span.start + match.index + match[0].length) : undefined;
}
