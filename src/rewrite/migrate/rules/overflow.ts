/** Which operations Solidity 0.8 could make revert. */
import { CallKind, ExpressionFlag } from "../../../sema/model";
import { BuiltinMember, type IntegerType, Rational, TypeKind } from "../../../sema/types";
import { foldBinary } from "../../../sema/constants/arithmetic";
import { withoutParentheses } from "../../../syntax/queries";
import { binaryOperatorOf, Token } from "../../../syntax/token";
import type { Assignment, BinaryOperation, Expression, ForStatement, UnaryOperation } from "../../../syntax/tree";
import { NodeKind, type VariableDeclaration, VariableMutability, VariableRole } from "../../../syntax/tree";
import { subtree } from "../code";
import type { Pass } from "../pass";
import { operandsOf } from "./operators";

export type Operation = BinaryOperation | Assignment | UnaryOperation;

export function mayOverflow(pass: Pass, node: Operation): boolean {
  const type = pass.model.typeOf(node);
  if (type.kind !== TypeKind.Integer) return false;
  const operator = arithmeticOf(node);
  if (operator === Token.Div && node.kind !== NodeKind.UnaryOperation)
    return type.signed && (valueOf(pass, operandsOf(node)[1]) ?? -1n) === -1n;
  if (![Token.Add, Token.Sub, Token.Mul, Token.Exp].includes(operator)) return false;
  const exact = exactValueOf(pass, node);
  return exact === undefined ? !stepsBoundedCounter(pass, node) : exact < type.min || exact > type.max;
}

/** `Add` for `+=` and `++`, and so on. */
export function arithmeticOf({ kind, operator }: Operation): Token {
  if (kind === NodeKind.Assignment) return operator === Token.Assign ? operator : binaryOperatorOf(operator);
  return operator === Token.Increment ? Token.Add : operator === Token.Decrement ? Token.Sub : operator;
}

/** The value of a constant integer expression under wrapping arithmetic. Unlike the compiler's, it follows conversions. */
export function valueOf(pass: Pass, node: Expression): bigint | undefined {
  const type = pass.model.typeOf(node);
  if (type.kind === TypeKind.Rational) return type.value.isInteger ? type.value.numerator : undefined;
  const exact = type.kind === TypeKind.Integer ? exactValueOf(pass, withoutParentheses(node)) : undefined;
  if (exact === undefined) return undefined;
  const { bits, signed } = type as IntegerType;
  return signed ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact);
}

/** Before the last operation wraps. */
function exactValueOf(pass: Pass, node: Expression): bigint | undefined {
  const { model } = pass;
  switch (node.kind) {
    case NodeKind.Identifier:
    case NodeKind.MemberAccess: {
      const member = node.kind === NodeKind.MemberAccess ? model.builtinMemberOf(node) : undefined;
      if (member === BuiltinMember.TypeMax) return (model.typeOf(node) as IntegerType).max;
      if (member === BuiltinMember.TypeMin) return (model.typeOf(node) as IntegerType).min;
      const target = model.declarationOf(node);
      const isConstant =
        target?.kind === NodeKind.VariableDeclaration && target.mutability === VariableMutability.Constant;
      return isConstant && target.value && pass.errors.length === 0 ? valueOf(pass, target.value) : undefined;
    }
    case NodeKind.FunctionCall:
      return model.callKindOf(node) === CallKind.TypeConversion ? valueOf(pass, node.arguments[0]) : undefined;
    case NodeKind.UnaryOperation: {
      const operand = node.operator < Token.Increment ? valueOf(pass, node.subExpression) : undefined;
      return operand === undefined ? undefined : node.operator === Token.Sub ? -operand : ~operand;
    }
    case NodeKind.BinaryOperation: {
      const left = valueOf(pass, node.leftExpression);
      const right = left === undefined ? undefined : valueOf(pass, node.rightExpression);
      if (left === undefined || right === undefined) return undefined;
      return foldBinary(node.operator, Rational.integer(left), Rational.integer(right))?.truncated();
    }
    default:
      return undefined;
  }
}

/** Whether it is the `i++` of `for (…; i < n; i++)`, or the `i--` after `i > n`, where nothing else changes `i`. */
function stepsBoundedCounter(pass: Pass, node: Operation): boolean {
  const { model } = pass;
  const loop = pass.parentOf(pass.parentOf(node));
  if (loop?.kind !== NodeKind.ForStatement || loop.loopExpression?.expression !== node) return false;
  const isByOne =
    node.kind === NodeKind.UnaryOperation
      ? node.operator >= Token.Increment
      : node.kind === NodeKind.Assignment && valueOf(pass, node.rightHandSide) === 1n;
  const counter = node.kind === NodeKind.UnaryOperation ? node.subExpression : operandsOf(node)[0];
  const variable = counter.kind === NodeKind.Identifier ? model.declarationOf(counter) : undefined;
  const { condition } = loop;
  if (!isByOne || variable?.kind !== NodeKind.VariableDeclaration || variable.role < VariableRole.Local) return false;
  if (condition?.kind !== NodeKind.BinaryOperation || condition.leftExpression.kind !== NodeKind.Identifier)
    return false;
  const bound =
    arithmeticOf(node) === Token.Add ? Token.Less : arithmeticOf(node) === Token.Sub ? Token.Greater : undefined;
  return (
    condition.operator === bound &&
    model.declarationOf(condition.leftExpression) === variable &&
    model.commonTypeOf(condition) === model.typeOf(variable) &&
    !changes(pass, loop, variable)
  );
}

function changes({ model }: Pass, loop: ForStatement, variable: VariableDeclaration): boolean {
  return [...subtree(loop.body), ...subtree(loop.condition!)].some((node) =>
    node.kind === NodeKind.InlineAssembly
      ? [...model.assemblyOf(node).references.values()].some((use) => use.isAssigned && use.declaration === variable)
      : node.kind === NodeKind.Identifier &&
        model.declarationOf(node) === variable &&
        model.hasFlag(node, ExpressionFlag.Written),
  );
}
