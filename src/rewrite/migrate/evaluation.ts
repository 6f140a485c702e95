/** When an expression may be repeated or moved. */
import { CallKind, ExpressionFlag } from "../../sema/model";
import { CallableKind } from "../../sema/types";
import { Token } from "../../syntax/token";
import {
  type Expression,
  type FunctionCall,
  type Node,
  NodeKind,
  type Statement,
  StateMutability,
} from "../../syntax/tree";
import type { Part } from "../edits";
import { spanOf } from "../layout";
import { separatorBefore, subtree } from "./code";
import type { Pass } from "./pass";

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
