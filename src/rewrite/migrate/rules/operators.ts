/** Operators whose meaning changed without an error. */
import { INT256, type IntegerType, mobileType, type Type, TypeKind, UINT256 } from "../../../sema/types";
import { Feature } from "../../../source/language";
import { isShiftOperator, Token } from "../../../syntax/token";
import { type Assignment, type BinaryOperation, type Expression, NodeKind } from "../../../syntax/tree";
import { spanOf } from "../../layout";
import { replaceOperand } from "../code";
import { isRepeatable } from "../evaluation";
import type { Pass } from "../pass";
import { spell } from "../spelling";

/** `a ** b ** c` → `(a ** b) ** c`. */
export function keepPowerGrouping(pass: Pass): void {
  for (const { operator, leftExpression: left } of pass.all(NodeKind.BinaryOperation))
    if (operator === Token.Exp && left.kind === NodeKind.BinaryOperation && left.operator === Token.Exp)
      pass.edits.wrap(left, "(", ")");
}

/** `**` and the shifts of literals worked in the common type of their operands: `1 << small` → `uint8(1) << small`. */
export function keepOperandTypes(pass: Pass): void {
  const { model, edits } = pass;
  for (const node of pass.all(NodeKind.BinaryOperation)) {
    if (node.operator !== Token.Exp && !isShiftOperator(node.operator)) continue;
    const [left, common] = [model.typeOf(node.leftExpression), model.commonTypeOf(node)];
    if (common.kind !== TypeKind.Integer) continue;
    if (node.operator === Token.Exp) noteWideExponent(pass, node.rightExpression, common);
    let after: Type = left;
    if (left.kind === TypeKind.Rational)
      after = !pass.to.has(Feature.WideLiteralBases) ? common : left.value.isNegative ? INT256 : UINT256;
    if (after === common) continue;
    edits.wrap(node.leftExpression, `${spell(pass, common, node)}(`, ")");
    if (left.kind === TypeKind.Rational && common.bits < 256)
      pass.note(
        node,
        `This was computed in ${common.bits} bits, and still is; newer Solidity would use 256.`,
        "delete the conversion of the left operand, unless the result is meant to be cut.",
      );
  }
  if (!pass.crosses(Feature.SignedShiftAmounts)) return;
  for (const node of pass.all(NodeKind.BinaryOperation, NodeKind.Assignment)) {
    const isShift =
      isShiftOperator(node.operator) || node.operator === Token.AssignShl || node.operator === Token.AssignSar;
    const [, amount] = operandsOf(node);
    if (!isShift || !isSigned(model.typeOf(amount))) continue;
    const rest =
      "(int256 amount) private pure returns (uint256) {\n\tassert(amount >= 0);\n\treturn uint256(amount);\n}";
    edits.wrap(amount, `${pass.helper(node, "shiftAmount", rest)}(`, ")");
  }
}

function noteWideExponent(pass: Pass, exponent: Expression, base: IntegerType): void {
  const own = pass.model.typeOf(exponent);
  const type = own.kind === TypeKind.Rational ? mobileType(own) : own;
  if (pass.crosses(Feature.ExponentsInTypeOfBase) && type?.kind === TypeKind.Integer && type.bits > base.bits)
    pass.note(
      exponent,
      `Only the low ${base.bits} bits of this exponent counted, and now all of them do.`,
      "convert it to the type of the base, if it can be that large.",
    );
}

/** In Solidity 0.4, `>>` of a negative number rounded toward zero, as division does. */
export function keepShiftRounding(pass: Pass): void {
  const { model, edits } = pass;
  for (const node of pass.all(NodeKind.BinaryOperation, NodeKind.Assignment)) {
    if (node.operator !== Token.Sar && node.operator !== Token.AssignSar) continue;
    const type = model.commonTypeOf(node);
    const [value, amount] = operandsOf(node);
    if (!isSigned(type)) continue;
    if (node.kind === NodeKind.Assignment && !isRepeatable(pass, value)) {
      pass.note(node, "This rounded toward zero, and now rounds down.", "divide, if the value can be negative.");
      continue;
    }
    const amountType = isSigned(model.typeOf(amount)) ? "int256" : "uint256";
    const body = "return amount < 256 ? value / (int256(1) << amount) : int256(0);";
    const rest = `(int256 value, ${amountType} amount) private pure returns (int256) {\n\t${body}\n}`;
    const call = [`${pass.helper(node, "shiftTowardZero", rest)}(`, value, ", ", amount, ")"];
    const result = type === INT256 ? call : [`${spell(pass, type, node)}(`, ...call, ")"];
    edits.replace(node, ...(node.kind === NodeKind.Assignment ? [value, " = ", ...result] : result));
  }
}

/** `+x` → `x`; for an unsigned `x`, `-x` → `0 - x`, which `keepWrapping` always lets wrap. */
export function replaceUnarySigns(pass: Pass): void {
  for (const node of pass.all(NodeKind.UnaryOperation)) {
    const type = pass.model.typeOf(node);
    if (node.operator === Token.Add) pass.edits.remove(spanOf(node, node.start, node.start + 1));
    else if (
      node.operator === Token.Sub &&
      type.kind === TypeKind.Integer &&
      !type.signed &&
      pass.crosses(Feature.UnsignedNegation)
    )
      replaceOperand(pass, node, "0 - ", node.subExpression);
  }
}

export function operandsOf(node: BinaryOperation | Assignment): [Expression, Expression] {
  return node.kind === NodeKind.Assignment
    ? [node.leftHandSide, node.rightHandSide]
    : [node.leftExpression, node.rightExpression];
}

function isSigned(type: Type): type is IntegerType {
  return type.kind === TypeKind.Integer && type.signed;
}
