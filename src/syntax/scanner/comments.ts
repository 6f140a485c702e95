import { Feature, type Language } from "../../source/language";
import { Char, isLineBreak, skip, skipBlanks, skipNewline } from "./characters";
import type { Tokens } from "./tokens";

/** Steps over the `//` comment at `start`, or over a run of `///` lines, which it notes as one doc comment. */
export function scanLineComment(bytes: string, start: number, language: Language, tokens: Tokens): number {
  let end = lineEnd(bytes, start);
  if (!startsDocLine(bytes, start)) {
    checkDirectionality(bytes, start, end, language, tokens);
    return end;
  }
  for (;;) {
    const nextLine = skipNewline(bytes, end);
    const indented = skipBlanks(bytes, nextLine);
    if (nextLine > end && startsDocLine(bytes, indented)) {
      end = lineEnd(bytes, indented);
    } else {
      // As in solc, the range takes in the newline unless the next line is indented.
      tokens.addDocComment(start, indented === nextLine ? nextLine : end);
      return end;
    }
  }
}

export function scanBlockComment(bytes: string, start: number, language: Language, tokens: Tokens): number {
  const close = bytes.indexOf("*/", start + 2);
  if (close < 0) {
    tokens.addFault(start, bytes.length, "This comment is never closed with `*/`.");
    return bytes.length;
  }
  const fourth = bytes.charCodeAt(start + 3);
  if (bytes.charCodeAt(start + 2) === Char.Star && fourth !== Char.Star && fourth !== Char.Slash)
    tokens.addDocComment(start, close + 2);
  else checkDirectionality(bytes, start, close + 1, language, tokens);
  return close + 2;
}

function startsDocLine(bytes: string, at: number): boolean {
  return bytes.startsWith("///", at) && bytes.charCodeAt(at + 3) !== Char.Slash;
}

const ORDINARY_RUN = /[^\n-\r\xc2\xe2]*/y;

function lineEnd(bytes: string, at: number): number {
  for (; ; at++) {
    at = skip(ORDINARY_RUN, bytes, at);
    if (at >= bytes.length || isLineBreak(bytes, at)) return at;
  }
}

/**
 * An override of the text's direction that outlives its comment or string makes the code after it look different
 * from what it is. Adds an `Illegal` token and returns false if there is one.
 */
export function checkDirectionality(
  bytes: string,
  start: number,
  end: number,
  language: Language,
  tokens: Tokens,
): boolean {
  const text = bytes.slice(start, end);
  if (!text.includes("\xe2\x80") || !language.has(Feature.DirectionalityCheck)) return true;
  let depth = 0;
  for (const mark of text.matchAll(/\xe2\x80[\xaa-\xae]/g)) {
    depth += mark[0] === "\xe2\x80\xac" ? -1 : 1;
    if (depth >= 0) continue;
    tokens.addFault(start, start + mark.index, "U+202C here ends a change of text direction that never began.");
    return false;
  }
  if (depth > 0) tokens.addFault(start, end, "A change of text direction begins here and is not ended with U+202C.");
  return depth === 0;
}
