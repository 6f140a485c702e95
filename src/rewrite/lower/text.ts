/** Lays out new code. */
import type { Span } from "../../source/span";
import { indentUnitOf } from "../layout";

/** A line break, unless it continues a string literal, whose value indentation would change. */
const LINE_BREAK = /(?<!\\\r?)\n/;

/** Indents all lines but the first, which goes where the indentation is already. */
export function indented(text: string, indentation: string): string {
  return mapLaterLines(text, (line) => (line.trim() === "" ? line : indentation + line));
}

export function unindented(text: string, indentation: string): string {
  return mapLaterLines(text, (line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
}

/** @param near Its file says how wide a level of indentation is. */
export function block(near: Span, header: string, statements: readonly string[]): string {
  return `${header} {\n${statements.map((statement) => `${indentUnitOf(near)}${statement}\n`).join("")}}`;
}

/** Joins those that are there with spaces. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** One value as it is, and several in parentheses. */
export function tuple(values: readonly string[]): string {
  return values.length === 1 ? values[0] : `(${values.join(", ")})`;
}

function mapLaterLines(text: string, change: (line: string) => string): string {
  return text
    .split(LINE_BREAK)
    .map((line, i) => (i === 0 ? line : change(line)))
    .join("\n");
}
