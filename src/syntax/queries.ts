/** Questions that the syntax alone answers. */
import type { Span } from "../source/span";
import {
  type Expression,
  type FunctionDefinition,
  FunctionKind,
  type NamedNode,
  type Node,
  NodeKind,
  type Statement,
  type VariableDeclaration,
  Visibility,
} from "./tree";

export function isExpression(node: Node): node is Expression {
  return node.kind >= NodeKind.Conditional;
}

export function isStatement(node: Node): node is Statement {
  return node.kind >= NodeKind.Block && node.kind <= NodeKind.InlineAssembly;
}

/** The visibility that applies, whether or not one was written. */
export function visibilityOf(node: FunctionDefinition | VariableDeclaration): Visibility {
  if (node.visibility !== Visibility.Default) return node.visibility;
  const isMember = node.kind === NodeKind.FunctionDefinition && node.functionKind !== FunctionKind.Free;
  return isMember ? Visibility.Public : Visibility.Internal;
}

/** Where the name is written, or the whole node if it has none. */
export function nameSpan(node: NamedNode): Span {
  return node.nameStart < 0 ? node : { file: node.file, start: node.nameStart, end: node.nameEnd };
}

export function withoutParentheses(expression: Expression): Expression {
  while (expression.kind === NodeKind.TupleExpression && !expression.isInlineArray) {
    const only = expression.components.length === 1 ? expression.components[0] : undefined;
    if (only === undefined) break;
    expression = only;
  }
  return expression;
}
