/** Finding and writing pieces of code that the syntax tree has no nodes for. */
import { CallKind, ExpressionFlag } from "../../sema/model";
import { ArrayKind, CallableKind, DataLocation, isReferenceType, type Type, TypeKind } from "../../sema/types";
import { typeString } from "../../sema/types";
import { Feature } from "../../source/language";
import type { SourceFile } from "../../source/source-file";
import type { Span } from "../../source/span";
import { Token } from "../../syntax/token";
import type { Expression, FunctionCall, FunctionDefinition, ModifierDefinition, Node } from "../../syntax/tree";
import { NodeKind, STATE_MUTABILITY_NAMES, StateMutability, type Statement } from "../../syntax/tree";
import { forEachChild, forEachYulChild } from "../../syntax/walk";
import type { YulNode } from "../../syntax/yul-tree";
import type { Part } from "../edits";
import { findInCode, indentationOf, spanOf, withOwnLines } from "../layout";
import type { Pass } from "./pass";

export const VISIBILITY = /\b(public|external|internal|private)\b/;
export const MUTABILITY = /\b(pure|view|constant|payable)\b/;

const LOCATION_NAMES = {
  [DataLocation.Storage]: "storage",
  [DataLocation.Memory]: "memory",
  [DataLocation.Calldata]: "calldata",
};

/** A type's name, as code at `near` writes it. */
export function spell(pass: Pass, type: Type, near: Node): string {
  const { model } = pass;
  switch (type.kind) {
    case TypeKind.Address:
      return model.language.has(Feature.AddressPayable) ? typeString(type) : "address";
    case TypeKind.Contract:
      return type.definition.name;
    case TypeKind.Struct:
    case TypeKind.Enum: {
      const [owner, contract] = [model.ownerOf(type.definition), pass.contractOf(near)];
      const isInherited = owner && contract && model.contract(contract).linearisation.includes(owner);
      return isInherited ? type.definition.name : type.canonicalName;
    }
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return typeString(type, true);
      return `${spell(pass, type.base, near)}[${type.length ?? ""}]`;
    case TypeKind.Mapping:
      return `mapping(${spell(pass, type.key, near)} => ${spell(pass, type.value, near)})`;
    case TypeKind.Function: {
      const list = (types: readonly Type[]): string => types.map((part) => spellLocated(pass, part, near)).join(", ");
      const visibility = type.callable === CallableKind.External ? "external" : "internal";
      const results = type.returns.length > 0 ? ` returns (${list(type.returns)})` : "";
      return `function (${list(type.parameters)}) ${visibility}${spellMutability(type.mutability)}${results}`;
    }
    default:
      return typeString(type, true);
  }
}

/** With its data location, as a parameter or a local variable has it. */
export function spellLocated(pass: Pass, type: Type, near: Node): string {
  return spell(pass, type, near) + (isReferenceType(type) ? ` ${locationName(type.location)}` : "");
}

export function locationName(location: DataLocation): string {
  return LOCATION_NAMES[location];
}

/** With a space before it, or empty. */
export function spellMutability(mutability: StateMutability): string {
  return mutability === StateMutability.NonPayable ? "" : ` ${STATE_MUTABILITY_NAMES[mutability]}`;
}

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

/** Whether evaluating it twice is the same as once. */
export function isRepeatable({ model }: Pass, expression: Expression): boolean {
  return subtree(expression).every((node) => {
    if (node.kind === NodeKind.UnaryOperation) return node.operator < Token.Increment;
    if (node.kind !== NodeKind.FunctionCall) return node.kind !== NodeKind.Assignment;
    return (
      model.callKindOf(node) !== CallKind.FunctionCall || model.signatureOfCall(node).mutability <= StateMutability.View
    );
  });
}

/** Whether the expression's value is thrown away. */
export function isDiscarded(pass: Pass, node: Expression): boolean {
  return pass.parentOf(node).kind === NodeKind.ExpressionStatement;
}

/** The statement that evaluates `node` first and exactly once, if another statement can go before it. */
export function statementLedBy(pass: Pass, node: Node): Statement | undefined {
  const { model } = pass;
  const parent = pass.parentOf(node);
  const isInert = (other: Expression): boolean => other === node || model.hasFlag(other, ExpressionFlag.Pure);
  let leads: boolean;
  switch (parent.kind) {
    case NodeKind.ExpressionStatement:
    case NodeKind.VariableDeclarationStatement:
    case NodeKind.Return:
    case NodeKind.IfStatement:
      return pass.parentOf(parent).kind === NodeKind.Block ? parent : undefined;
    case NodeKind.UnaryOperation:
      leads = true;
      break;
    case NodeKind.TupleExpression:
      leads = parent.components.length === 1;
      break;
    case NodeKind.Conditional:
      leads = parent.condition === node;
      break;
    case NodeKind.Assignment:
      leads = parent.rightHandSide === node;
      break;
    case NodeKind.BinaryOperation:
      if (parent.operator === Token.And || parent.operator === Token.Or) leads = parent.leftExpression === node;
      else leads = isInert(parent.leftExpression) && isInert(parent.rightExpression);
      break;
    case NodeKind.FunctionCall: {
      const callable = pass.functionAt(parent.expression)?.callable;
      const isPlain = callable === undefined || callable === CallableKind.Require || callable === CallableKind.Assert;
      leads = isPlain && parent.expression !== node && parent.arguments.every(isInert);
      break;
    }
    default:
      leads = false;
  }
  return leads ? statementLedBy(pass, parent) : undefined;
}

/** Moves a call into a statement of its own, before `statement`, and leaves `standIn` in its place. */
export function hoistCall(pass: Pass, call: FunctionCall, statement: Statement, prefix: string, standIn: Part[]): void {
  // In two pieces, neither of which holds the replacement of the whole.
  const pieces = [call.expression, spanOf(call, call.expression.end, call.end)];
  pass.edits.insert(call.file, statement.start, prefix, ...pieces, ";", separatorBefore(statement));
  pass.edits.replace(call, ...standIn);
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
