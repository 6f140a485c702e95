import { Feature } from "../../source/language";
import { isComparisonOperator, isShiftOperator, Token, tokenText } from "../../syntax/token";
import { type BinaryOperation, type Expression, NodeKind, type UnaryOperation } from "../../syntax/tree";
import { BOOL, CallableKind, isByteArray, type Type, TypeKind } from "../types";
import { checkTarget } from "./assignments";
import type { Checker } from "./checker";
import { checkExpression } from "./expressions";
import { binaryResult, unaryResult } from "./operator-rules";
import { describe, spell } from "./wording";

export function checkUnary(c: Checker, node: UnaryOperation): Type {
  const { operator, subExpression } = node;
  const modifies = operator >= Token.Increment;
  const operand = modifies ? checkTarget(c, subExpression, false) : checkExpression(c, subExpression);
  const builtin = unaryResult(operator, operand, c.language);
  if (builtin && !modifies) c.addFlags(node, c.purityOf(subExpression));
  const result = builtin ?? userDefinedResult(c, node, [subExpression]);
  if (result) return result;
  const message = `\`${tokenText(operator)}\` does not apply to ${describe(operand)}.`;
  if (modifies) c.fatal(9767, node, message);
  const isUnsigned = operator === Token.Sub && operand.kind === TypeKind.Integer;
  c.error(4907, node, message).help(
    isUnsigned
      ? c.language.explainAbsence(Feature.UnsignedNegation, "`0 - x` in an `unchecked` block, or use a signed type")
      : undefined,
  );
  return operand;
}

/** A chain such as `a + b + c` nests to the left without limit, so it is followed in a loop. */
export function checkBinary(c: Checker, node: BinaryOperation): Type {
  if (node.leftExpression.kind !== NodeKind.BinaryOperation)
    return checkOperation(c, node, checkExpression(c, node.leftExpression));
  const chain: BinaryOperation[] = [];
  let first: Expression = node;
  for (; first.kind === NodeKind.BinaryOperation; first = first.leftExpression) chain.push(first);
  let type = checkExpression(c, first);
  for (let i = chain.length - 1; i >= 0; i--) type = c.tables.types[chain[i].id] = checkOperation(c, chain[i], type);
  return type;
}

function checkOperation(c: Checker, node: BinaryOperation, left: Type): Type {
  const { operator, leftExpression, rightExpression } = node;
  const right = checkExpression(c, rightExpression);
  const common = binaryResult(operator, left, right, c.language);
  c.tables.operandTypes[node.id] = common ?? left;
  if (common) {
    c.addFlags(node, c.purityOf(leftExpression) & c.purityOf(rightExpression));
    warnOfSurprises(c, node, common, right);
  } else {
    const result = userDefinedResult(c, node, [leftExpression, rightExpression]);
    if (result) return result;
    c.error(2271, node, `\`${tokenText(operator)}\` does not apply to ${describe(left)} and ${describe(right)}.`).help(
      operatorHelp(operator, left, right),
    );
  }
  return isComparisonOperator(operator) ? BOOL : (common ?? left);
}

function userDefinedResult(
  c: Checker,
  node: UnaryOperation | BinaryOperation,
  operands: Expression[],
): Type | undefined {
  const first = c.typeOf(operands[0]);
  const [definition, rival] = c.attachments.operators(first, node.operator, operands.length, c.contract ?? c.unit);
  if (definition === undefined) return undefined;
  c.tables.links[node.id] = definition;
  c.uses.push(node);
  const { parameters, returns } = c.model.functionTypeOf(definition);
  const symbol = tokenText(node.operator);
  // Two bindings in one scope are reported where they are made; these can come from different scopes.
  if (rival && c.unit.hasExtensions)
    c.error(4705, node, `\`${symbol}\` has more than one definition for ${describe(first)}.`)
      .see(definition, "This is one.")
      .see(rival, "This is another.");
  if (node.kind === NodeKind.BinaryOperation) c.tables.operandTypes[node.id] = parameters[0];
  for (const operand of operands)
    if (!c.converts(c.typeOf(operand), parameters[0]))
      c.mismatch(5653, node, operand, c.typeOf(operand), parameters[0], `that this \`${symbol}\` takes`);
  return returns[0] ?? first;
}

function warnOfSurprises(c: Checker, node: BinaryOperation, common: Type, right: Type): void {
  const { operator } = node;
  if (common.kind === TypeKind.Integer) {
    if (
      (operator === Token.Exp || operator === Token.Shl) &&
      right.kind === TypeKind.Integer &&
      common.bits < right.bits
    )
      c.diagnostics
        .warning(
          3149,
          node,
          `The result has the type of the left operand, ${describe(common)}, not the wider right one's.`,
        )
        .help("convert the left operand if the result needs more bits.");
  } else if (common.kind === TypeKind.Function && common.callable === CallableKind.Internal)
    c.diagnostics.warning(
      3075,
      node,
      "An optimiser may merge functions, so comparing internal pointers is unreliable.",
    );
  else if (common.kind === TypeKind.Contract && c.has(Feature.Deprecations0831))
    c.diagnostics
      .warning(9170, node, "Comparing contracts is deprecated, and a later Solidity will remove it.")
      .help("compare their addresses: `address(a) == address(b)`.");
}

function operatorHelp(operator: Token, left: Type, right: Type): string | undefined {
  if (left.kind === TypeKind.UserDefinedValue)
    return `unwrap the operands, or define it: \`using {f as ${tokenText(operator)}} for ${spell(left, true)} global;\`.`;
  if (isByteArray(left) || left.kind === TypeKind.StringLiteral) {
    if (operator === Token.Add) return "join them with `string.concat` or `bytes.concat`.";
    return isComparisonOperator(operator) ? "compare their hashes: `keccak256(bytes(a))`." : undefined;
  }
  if (left.kind === TypeKind.Rational && right.kind === TypeKind.Rational) {
    if (right.value.isZero && (operator === Token.Div || operator === Token.Mod)) return "this divides by zero.";
    return "constants have at most 4096 bits, and exponents, shifts and bit operations need whole numbers.";
  }
  if (left.kind !== TypeKind.Integer && left.kind !== TypeKind.Rational) return undefined;
  if (operator === Token.Shr) return "write `>>`.";
  if (isShiftOperator(operator) || operator === Token.Exp) return "the right operand must be an unsigned integer.";
  return right.kind === TypeKind.Integer ? "convert one operand to the type of the other." : undefined;
}
