import { Feature } from "../../source/language";
import { binaryOperatorOf, Token, tokenText } from "../../syntax/token";
import { type Assignment, type Expression, NodeKind, type TupleExpression, VariableRole } from "../../syntax/tree";
import { ExpressionFlag } from "../annotations";
import {
  containsMapping,
  DataLocation,
  EMPTY_TUPLE,
  isStoredIn,
  sameType,
  TupleType,
  type Type,
  TypeKind,
} from "../types";
import type { Checker } from "./checker";
import { checkExpression, expectType } from "./expressions";
import { binaryResult } from "./operator-rules";
import { describe } from "./wording";

const REPOINTABLE = [VariableRole.Local, VariableRole.ReturnParameter];

export function checkAssignment(c: Checker, node: Assignment): Type {
  const { operator, leftHandSide, rightHandSide } = node;
  const isPlain = operator === Token.Assign;
  const target = checkTarget(c, leftHandSide, isPlain);
  checkCopiedMappings(c, leftHandSide);
  if (target.kind === TypeKind.Tuple) {
    if (!isPlain) c.error(4289, node, `A tuple can be assigned only with \`=\`, not \`${tokenText(operator)}\`.`);
    expectType(c, rightHandSide, target);
    return EMPTY_TUPLE;
  }
  if (isPlain) expectType(c, rightHandSide, target);
  else {
    const operand = checkExpression(c, rightHandSide);
    const result = binaryResult(binaryOperatorOf(operator), target, operand, c.language);
    if (result === undefined || !sameType(result, target))
      c.error(
        7366,
        node,
        `\`${tokenText(operator)}\` does not apply to ${describe(target)} and ${describe(operand)}.`,
      ).help(result && `the result would be ${describe(result)}; convert the right side first.`);
    c.tables.operandTypes[node.id] = target;
  }
  return target;
}

/** Checks an expression that is assigned, incremented or deleted. */
export function checkTarget(c: Checker, node: Expression, isOverwritten: boolean): Type {
  c.addFlags(node, ExpressionFlag.Written | (isOverwritten ? ExpressionFlag.Overwritten : ExpressionFlag.None));
  const type = checkExpression(c, node);
  if (!c.model.hasFlag(node, ExpressionFlag.LValue)) reportNotAssignable(c, node);
  return type;
}

export function checkWrittenTuple(c: Checker, node: TupleExpression): Type {
  if (node.isInlineArray)
    c.fatal(3025, node, "An array literal cannot be assigned to.", "use parentheses to assign several variables.");
  const isOverwritten = c.model.hasFlag(node, ExpressionFlag.Overwritten);
  const types = node.components.map((component) => component && checkTarget(c, component, isOverwritten));
  c.addFlags(node, ExpressionFlag.LValue);
  return (types.length === 1 ? types[0] : undefined) ?? new TupleType(types);
}

function reportNotAssignable(c: Checker, node: Expression): void {
  const isMember = node.kind === NodeKind.MemberAccess;
  const owner = isMember ? c.typeOf(node.expression) : undefined;
  const indexed = node.kind === NodeKind.IndexAccess ? c.typeOf(node.baseExpression) : undefined;
  const copyHelp = "copy it to a `memory` variable first.";
  if (c.model.hasFlag(node, ExpressionFlag.Constant)) c.error(6520, node, "A constant cannot be changed.");
  else if (indexed?.kind === TypeKind.FixedBytes)
    c.error(4360, node, `The bytes of ${describe(indexed)} cannot be changed one by one.`).help(
      "use masks and shifts.",
    );
  else if (indexed?.kind === TypeKind.Array && isStoredIn(indexed, DataLocation.Calldata))
    c.error(6182, node, "An array in calldata cannot be changed.").help(copyHelp);
  else if (owner?.kind === TypeKind.Struct)
    c.error(4156, node, "A struct in calldata cannot be changed.").help(copyHelp);
  else if (isMember && owner?.kind === TypeKind.Array && node.memberName === "length")
    c.error(7567, node, "The length of an array cannot be assigned.").help(
      c.has(Feature.WritableLength)
        ? undefined
        : c.language.explainAbsence(Feature.WritableLength, "`push()`, `pop()` or `delete`"),
    );
  else c.error(4247, node, "This is not a variable, element or member, so it cannot be changed.");
}

/** A mapping cannot be copied. Assigning to a local variable only moves a pointer. */
function checkCopiedMappings(c: Checker, target: Expression): void {
  if (target.kind === NodeKind.TupleExpression) {
    if (target.components.length === 0) c.error(5547, target, "An empty tuple cannot be assigned to.");
    for (const component of target.components) if (component) checkCopiedMappings(c, component);
    return;
  }
  const type = c.typeOf(target);
  if (c.has(Feature.MappingsInMemory) ? type.kind !== TypeKind.Mapping : !containsMapping(type)) return;
  const variable = target.kind === NodeKind.Identifier ? c.model.targetOf(target) : undefined;
  const isPointer = variable?.kind === NodeKind.VariableDeclaration && REPOINTABLE.includes(variable.role);
  if (isPointer && c.has(Feature.MappingPointers)) return;
  c.error(9214, target, "This contains a mapping, so it cannot be assigned as a whole.").help(
    "assign its members or elements one by one.",
  );
}
