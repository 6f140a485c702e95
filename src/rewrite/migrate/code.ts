/** Finding and placing pieces of code that the syntax tree has no nodes for. */
import type { SourceFile } from "../../source/source-file";
import type { Span } from "../../source/span";
import {
  type Expression,
  type FunctionCall,
  type FunctionDefinition,
  type ModifierDefinition,
  type Node,
  NodeKind,
  type Statement,
} from "../../syntax/tree";
import { forEachChild, forEachYulChild } from "../../syntax/walk";
import type { YulNode } from "../../syntax/yul-tree";
import type { Part } from "../edits";
import { findInCode, indentationOf, spanOf, withOwnLines } from "../layout";
import type { Pass } from "./pass";

export const VISIBILITY = /\b(public|external|internal|private)\b/;
export const MUTABILITY = /\b(pure|view|constant|payable)\b/;

/** Finds a keyword between a function's parameters and its results. */
export function findInHeader(node: FunctionDefinition, pattern: RegExp): Span | undefined {
  const results = node.returnParameters.parameters.length > 0 ? node.returnParameters : undefined;
  const ends = [...node.modifiers.map(({ start }) => start), (results ?? node.body)?.start ?? node.end];
  return [node.parameters, ...node.modifiers]
    .map(({ end }, i) => findInCode(spanOf(node, end, ends[i]), pattern))
    .find((found) => found !== undefined);
}

/** Adds a keyword after those that the header has, where the style guide puts `virtual` and `override`. */
export function addToHeader(pass: Pass, node: FunctionDefinition | ModifierDefinition, word: string): void {
  const keywords =
    node.kind === NodeKind.FunctionDefinition ? [VISIBILITY, MUTABILITY].map((p) => findInHeader(node, p)) : [];
  const hasParentheses = node.file.bytes[node.parameters.start] === "(";
  const end = Math.max(hasParentheses ? node.parameters.end : node.nameEnd, ...keywords.map((span) => span?.end ?? 0));
  const last = keywords.find((span) => span?.end === end);
  const hasOwnLine = last !== undefined && withOwnLines(last) !== last;
  pass.edits.insert(node.file, end, hasOwnLine ? `\n${indentationOf(last)}` : " ", word);
}

/** Removes a word or a statement, with its line if it is alone there, or else with the blanks before it. */
export function removeTidily(pass: Pass, span: Span): void {
  const lines = withOwnLines(span);
  const { bytes } = span.file as SourceFile;
  const startsLine = bytes[span.start - indentationOf(span).length - 1] === "\n";
  // It leaves no second blank line, and none after a brace.
  const blank = /(?<=(?:\{|\n)[ \t\r]*\n)/y;
  blank.lastIndex = lines.start;
  const extra = blank.test(bytes) ? (/^[ \t]*\r?\n/.exec(bytes.slice(lines.end))?.[0].length ?? 0) : 0;
  if (lines !== span) pass.edits.remove(spanOf(span, lines.start, lines.end + extra));
  else if (startsLine) pass.edits.remove(spanOf(span, span.start, span.end + Number(bytes[span.end] === " ")));
  else pass.edits.remove(spanOf(span, span.start - Number(bytes[span.start - 1] === " "), span.end));
}

/** The spans of some statements stop before their semicolon. */
export function withSemicolon(statement: Statement): Span {
  const semicolon = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*?;/y;
  let last = statement;
  while (
    last.kind === NodeKind.IfStatement ||
    last.kind === NodeKind.ForStatement ||
    last.kind === NodeKind.WhileStatement
  ) {
    if (last.kind === NodeKind.WhileStatement && last.isDoWhile) break;
    last = last.kind === NodeKind.IfStatement ? (last.falseBody ?? last.trueBody) : last.body;
  }
  const { bytes } = statement.file;
  const hasBraces = [NodeKind.Block, NodeKind.InlineAssembly, NodeKind.TryStatement].includes(last.kind);
  semicolon.lastIndex = statement.end;
  const isOpen = !hasBraces && bytes[statement.end - 1] !== ";" && semicolon.test(bytes);
  return spanOf(statement, statement.start, isOpen ? semicolon.lastIndex : statement.end);
}

/** The text between a call's parentheses. */
export function argumentText(call: FunctionCall): Span {
  const opening = findInCode(spanOf(call, call.expression.end, call.arguments[0]?.start ?? call.end), /\(/)!;
  return spanOf(call, opening.end, call.end - 1);
}

/** Replaces an expression by one with an operator, in parentheses if it is an operand itself. */
export function replaceOperand(pass: Pass, node: Expression, ...parts: Part[]): void {
  const parent = pass.parentOf(node);
  const isOperand =
    parent.kind === NodeKind.BinaryOperation ||
    parent.kind === NodeKind.UnaryOperation ||
    parent.kind === NodeKind.MemberAccess;
  pass.edits.replace(node, ...(isOperand ? ["(", ...parts, ")"] : parts));
}

/** The node and all inside it. */
export function subtree(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => nodes.push(child));
  return nodes;
}

export function yulSubtree(root: YulNode): YulNode[] {
  const nodes = [root];
  for (const node of nodes) forEachYulChild(node, (child) => nodes.push(child));
  return nodes;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** What parts new code from the span that follows it: a line break if the span starts its line. */
export function separatorBefore(span: Span & Pick<Node, "file">): string {
  const margin = indentationOf(span);
  return span.file.position(span.start).column === margin.length ? `\n${margin}` : " ";
}

/** Where a member's doc comment, or else the member, starts. */
export function memberSpan(node: Node): Span & Pick<Node, "file"> {
  const comment = "documentation" in node && typeof node.documentation === "object" ? node.documentation : node;
  return { file: node.file, start: comment.start, end: node.end };
}

/** The offset itself, unless only a comment follows it on its line. */
export function endOfLineComment(file: SourceFile, offset: number): number {
  const comment = /[ \t]*\/\/[^\r\n]*/y;
  comment.lastIndex = offset;
  return comment.test(file.bytes) ? comment.lastIndex : offset;
}
