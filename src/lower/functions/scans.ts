/** Questions about a body that a look at its syntax answers. */
import type { Model } from "../../sema/model";
import { isExpression } from "../../syntax/queries";
import { Token } from "../../syntax/token";
import { type Block, type Node, NodeKind, type Statement, type VariableDeclaration } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";

export function placeholderCount(node: Node): number {
  if (node.kind === NodeKind.PlaceholderStatement) return 1;
  let count = 0;
  if (!isExpression(node)) forEachChild(node, (child) => (count += placeholderCount(child)));
  return count;
}

export function localsOf(node: Node, found: VariableDeclaration[] = []): VariableDeclaration[] {
  if (node.kind === NodeKind.VariableDeclaration) found.push(node);
  else if (!isExpression(node)) forEachChild(node, (child) => localsOf(child, found));
  return found;
}

export const enum FirstUse {
  /** The body never names the variable. */
  None,
  /** Every path assigns to it before it reads or returns it. */
  Assignment,
  Other,
}

/** How a function's body first uses one of its results. */
export function firstUseOf(model: Model, result: VariableDeclaration, body: Block): FirstUse {
  if (result.name === "") return FirstUse.None;
  const names = (node: Node): boolean => node.kind === NodeKind.Identifier && model.declarationOf(node) === result;
  const mentions = (root: Node): boolean =>
    contains(root, (node) => {
      if (node.kind !== NodeKind.InlineAssembly) return names(node);
      return Array.from(model.assemblyOf(node).references.values()).some(({ declaration }) => declaration === result);
    });
  const returnsIt = (root: Node): boolean =>
    contains(root, (node) => node.kind === NodeKind.Return && !node.expression);

  /** Whether it is assigned, if it completes; undefined if it may read the variable first. */
  const assigns = (node: Statement): boolean | undefined => {
    if (node.kind === NodeKind.Block) {
      for (const statement of node.statements) {
        const outcome = assigns(statement);
        if (outcome !== false) return outcome;
      }
      return false;
    }
    if (node.kind === NodeKind.IfStatement && node.falseBody !== undefined && !mentions(node.condition)) {
      const [first, second] = [assigns(node.trueBody), assigns(node.falseBody)];
      return first === undefined || second === undefined ? undefined : first && second;
    }
    if (node.kind === NodeKind.ExpressionStatement && node.expression.kind === NodeKind.Assignment) {
      const { operator, leftHandSide: left, rightHandSide } = node.expression;
      const targets = left.kind === NodeKind.TupleExpression ? left.components : [left];
      const isTarget =
        targets.some((it) => it && names(it)) && targets.every((it) => !it || names(it) || !mentions(it));
      if (operator === Token.Assign && isTarget && !mentions(rightHandSide)) return true;
    }
    return mentions(node) || returnsIt(node) ? undefined : false;
  };
  if (!mentions(body)) return FirstUse.None;
  return assigns(body) === true ? FirstUse.Assignment : FirstUse.Other;
}

function contains(root: Node, test: (node: Node) => boolean): boolean {
  let found = test(root);
  if (!found) forEachChild(root, (child) => (found ||= contains(child, test)));
  return found;
}
