import type { Diagnostic } from "./diagnostics";
import { SourceFile } from "./source-file";
import type { Span } from "./span";

export interface FormatOptions {
  /** Whether to use a terminal's escape codes. */
  readonly colour?: boolean;
}

type Paint = (style: string, text: string) => string;

const STYLES = { error: "1;31", warning: "1;33", info: "1;36", message: "1", frame: "1;34" };

/** How much of a long line is shown before and inside the range, in bytes. */
const CONTEXT = 80;

/**
 * A diagnostic as people read it, ending in a blank line:
 *
 *   TypeError: `amount` does not fit.
 *     --> src/Pool.sol:41:19:
 *      |
 *   41 |         reserve = amount;
 *      |                   ^^^^^^
 *   Help: convert it.
 */
export function formatDiagnostic(diagnostic: Diagnostic, { colour = false }: FormatOptions = {}): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const style = STYLES[diagnostic.severity];
  let text = paint(style, diagnostic.type) + paint(STYLES.message, `: ${diagnostic.message}`) + "\n";
  if (diagnostic.span) text += excerpt(diagnostic.span, style, paint);
  for (const { span, message } of diagnostic.related)
    text += `${paint(STYLES.info, "Note")}: ${message}\n${excerpt(span, STYLES.info, paint)}`;
  if (diagnostic.helpText) text += `${paint(STYLES.info, "Help")}: ${diagnostic.helpText}\n`;
  return text + "\n";
}

function excerpt({ file, start, end }: Span, style: string, paint: Paint): string {
  if (start < 0 || !(file instanceof SourceFile)) return `${paint(STYLES.frame, "-->")} ${file.name}\n`;
  const { line, column } = file.position(start);
  const lineStart = file.lineStart(line);
  const lineEnd = Math.max(file.lineEnd(line), start);
  const from = characterStart(file, Math.max(lineStart, start - CONTEXT));
  const markEnd = characterStart(file, Math.min(end, lineEnd, start + 2 * CONTEXT));
  const to = characterStart(file, Math.min(lineEnd, markEnd + CONTEXT));

  const before = (from > lineStart ? "…" : "") + visible(file.text(from, start));
  const marked = visible(file.text(start, markEnd));
  const after = visible(file.text(markEnd, to)) + (to < lineEnd ? "…" : "");
  // Tabs are kept so that the marks line up whatever their width.
  const indent = before.replace(/[^\t]/gu, " ");
  const marks = "^".repeat(Math.max(1, [...marked].length)) + (end > markEnd ? "…" : "");

  const number = String(line + 1);
  const margin = " ".repeat(number.length);
  const bar = paint(STYLES.frame, `${margin} |`);
  return (
    `${margin}${paint(STYLES.frame, "-->")} ${file.name}:${number}:${column + 1}:\n${bar}\n` +
    `${paint(STYLES.frame, `${number} |`)} ${before}${marked}${after}\n` +
    `${bar} ${indent}${paint(style, marks)}\n`
  );
}

/** The first offset from `offset` that is not inside a character. */
function characterStart(file: SourceFile, offset: number): number {
  while ((file.bytes.charCodeAt(offset) & 0xc0) === 0x80) offset++;
  return offset;
}

/** Keeps source text from steering the terminal or reordering the line. */
function visible(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\ufdd0]/gu, "\ufffd");
}
