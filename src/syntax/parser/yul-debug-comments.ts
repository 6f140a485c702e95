/**
 * Checks the comments with which generated Yul points back at its sources:
 *
 *   /// @use-src 0:"Till.sol"
 *   object "Till" { code { /// @src 0:25:61 "contract Till {..." @ast-id 7
 *
 * `@src` and `@ast-id` mean something only in the code of an object that has a `@use-src`.
 */
import type { Span } from "../../source/span";
import { docCommentText } from "../doc-comment";
import type { Parser } from "./parser";

const MAX_INT = 2 ** 31 - 1;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const SOURCE = String.raw`(0|[1-9]\d*)\s*:\s*(?:${QUOTED})`;

/** The source indices that the comment before the current token declares, if it has a `@use-src`. */
export function parseUsedSources(p: Parser): ReadonlySet<number> | undefined {
  const comment = commentBefore(p, p.index);
  const list = comment && /(?:^|\s)@use-src\b([^]*)/.exec(comment.text)?.[1];
  if (comment === undefined || list === undefined) return undefined;
  const indices = Array.from(list.matchAll(new RegExp(SOURCE, "g")), (match) => Number(match[1]));
  const isList = new RegExp(String.raw`^\s*(?:${SOURCE}(?:\s*,\s*${SOURCE})*\s*)?$`).test(list);
  if (isList && indices.every((index) => index < 2 ** 32)) return new Set(indices);
  p.diagnostics.syntaxError(9804, comment, '`@use-src` takes a list such as `0:"A.sol", 1:"B.sol"`.');
  return undefined;
}

/** Checks the comments before each token from the index `first` to the current one. */
export function checkDebugComments(p: Parser, first: number, sources: ReadonlySet<number>): void {
  for (let index = first; index <= p.index; index++) {
    const comment = commentBefore(p, index);
    if (comment === undefined) continue;
    const fault = findFault(comment.text, sources);
    if (fault) p.diagnostics.syntaxError(fault[0], comment, fault[1]);
  }
}

function commentBefore({ file, tokens }: Parser, index: number): (Span & { readonly text: string }) | undefined {
  const start = tokens.docStarts[index];
  const end = tokens.docEnds[index];
  return end === 0 ? undefined : { file, start, end, text: docCommentText(file, start, end) };
}

function findFault(text: string, sources: ReadonlySet<number>): readonly [code: number, message: string] | undefined {
  const tags = /(?<!\S)@(src|ast-id)(?:\s+|$)/g;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const rest = text.slice(tags.lastIndex);
    if (tag[1] === "ast-id") {
      if (!(Number(/^\d+(?!\S)/.exec(rest)?.[0]) <= MAX_INT)) return [1749, "`@ast-id` takes the id of a node."];
      continue;
    }
    const place = /^(-?\d+)\s*:\s*(-?\d+)\s*:\s*(-?\d+)(?:\s+|$|(?="))(?:("(?:[^"\\]|\\.)*)("?))?/.exec(rest);
    if (place === null) return [8387, "`@src` takes a source index, a start and an end, as in `0:25:61`."];
    if (place[5] === "") return [1544, "The excerpt after `@src` has no closing quote."];
    const numbers = place.slice(1, 4).map(Number);
    if (numbers.some((number) => number < -1 || number > MAX_INT))
      return [6367, "Each number after `@src` is an index or an offset, or -1 for none."];
    if (numbers[0] !== -1 && !sources.has(numbers[0])) return [2674, `\`@use-src\` names no source ${numbers[0]}.`];
    tags.lastIndex += place[0].length;
  }
  return undefined;
}
