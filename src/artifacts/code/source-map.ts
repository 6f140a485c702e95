import type { Bytecode } from "../../backend/bytecode";
import type { Span } from "../../source/span";

/** Indexed by `JumpKind`. */
const JUMP_MARKS = ["-", "i", "o"];

/**
 * `start:length:source:jump:modifierDepth` for each instruction, separated by semicolons. A field that repeats the
 * previous entry's is left empty. Code with no source has -1 in the first three.
 */
export function sourceMap({ spans, jumps }: Bytecode): string {
  if (spans.length === 0) return "";
  let text = `${startOf(spans[0])}:${lengthOf(spans[0])}:${sourceOf(spans[0])}:${JUMP_MARKS[jumps[0]]}:0`;
  for (let i = 1; i < spans.length; i++) {
    const span = spans[i];
    const previous = spans[i - 1];
    let entry = jumps[i] === jumps[i - 1] ? "" : `:${JUMP_MARKS[jumps[i]]}`;
    if (span === previous) {
      text += entry === "" ? ";" : `;::${entry}`;
      continue;
    }
    entry = prepend(sourceOf(span), sourceOf(previous), entry);
    entry = prepend(lengthOf(span), lengthOf(previous), entry);
    text += startOf(span) === startOf(previous) ? `;${entry}` : `;${startOf(span)}${entry}`;
  }
  return text;
}

/** Empty fields at the end of an entry lose their colons too. */
function prepend(field: number, previous: number, rest: string): string {
  if (field !== previous) return `:${field}${rest}`;
  return rest === "" ? "" : `:${rest}`;
}

function startOf(span: Span | null): number {
  return span ? span.start : -1;
}

function lengthOf(span: Span | null): number {
  return span ? span.end - span.start : -1;
}

function sourceOf(span: Span | null): number {
  return span ? span.file.index : -1;
}
