/** The length of an array can no longer be assigned, and `push` no longer returns it. */
import { ExpressionFlag } from "../../../sema/model";
import { type ArrayType, BuiltinMember, CallableKind, inMemory, isByteArray } from "../../../sema/types";
import { withoutParentheses } from "../../../syntax/queries";
import { binaryOperatorOf, Token, tokenText } from "../../../syntax/token";
import {
  type Assignment,
  type Expression,
  type FunctionCall,
  NodeKind,
  type UnaryOperation,
} from "../../../syntax/tree";
import type { Part } from "../../edits";
import { originalText } from "../../layout";
import { argumentText, replaceOperand } from "../code";
import { hoistCall, isDiscarded, isRepeatable, statementLedBy } from "../evaluation";
import type { Pass } from "../pass";
import { spell, spellLocated } from "../spelling";

export function resizeWithoutLength(pass: Pass): void {
  const { model } = pass;
  for (const node of pass.all(NodeKind.Assignment, NodeKind.UnaryOperation)) {
    const target = withoutParentheses(node.kind === NodeKind.Assignment ? node.leftHandSide : node.subExpression);
    if (target.kind !== NodeKind.MemberAccess || model.builtinMemberOf(target) !== BuiltinMember.Length) continue;
    if (model.hasFlag(target, ExpressionFlag.Written)) resize(pass, node, target.expression);
  }
  for (const call of pass.all(NodeKind.FunctionCall))
    if (pass.functionAt(call.expression)?.callable === CallableKind.ArrayPush && !isDiscarded(pass, call))
      pushThenMeasure(pass, call);
}

/** `a.length--` → `a.pop()`; `a.length++` → `a.push()`; `a.length = 0` → `delete a`; else a function that resizes. */
function resize(pass: Pass, node: Assignment | UnaryOperation, array: Expression): void {
  const { model, edits } = pass;
  const type = model.typeOf(array) as ArrayType;
  const amount = node.kind === NodeKind.Assignment ? node.rightHandSide : undefined;
  const constant = amount ? model.constantValueOf(amount)?.numerator : node.operator === Token.Delete ? 0n : 1n;
  const operator = operatorOf(node);
  if (isDiscarded(pass, node)) {
    const isOneLess =
      operator === Token.Assign &&
      amount &&
      originalText(amount).replace(/\s/g, "") === `${originalText(array)}.length-1`;
    if ((operator === Token.Sub && constant === 1n) || (isOneLess && isRepeatable(pass, array)))
      return edits.replace(node, array, ".pop()");
    if (operator === Token.Add && constant === 1n) return edits.replace(node, array, ".push()");
    if (operator === Token.Assign && constant === 0n && !type.isPointer) return edits.replace(node, "delete ", array);
  }
  if (operator !== Token.Assign && !isRepeatable(pass, array)) return;

  const operand: Part[] = amount
    ? amount.kind >= NodeKind.FunctionCall
      ? [amount]
      : ["(", amount, ")"]
    : [`${constant}`];
  const length = operator === Token.Assign ? [amount ?? "0"] : [array, `.length ${tokenText(operator)} `, ...operand];
  const call = [`${resizer(pass, node, type)}(`, array, ", ", ...length, ")"];
  if (node.kind === NodeKind.Assignment || node.prefix) edits.replace(node, ...call);
  else replaceOperand(pass, node, ...call, operator === Token.Add ? " - 1" : " + 1");
}

function operatorOf({ operator }: Assignment | UnaryOperation): Token {
  if (operator === Token.Assign || operator === Token.Delete) return Token.Assign;
  return operator === Token.Increment
    ? Token.Add
    : operator === Token.Decrement
      ? Token.Sub
      : binaryOperatorOf(operator);
}

/** Growing writes only the length, as it did, except in `bytes`, whose layout depends on it. */
function resizer(pass: Pass, near: Expression, type: ArrayType): string {
  const grow = isByteArray(type)
    ? "while (array.length < length) array.push();"
    : "assembly {\n\t\tsstore(array_slot, length)\n\t}";
  const header = `(${spell(pass, type, near)} storage array, uint256 length) private returns (uint256)`;
  return pass.helper(
    near,
    "resize",
    `${header} {\n\twhile (array.length > length) array.pop();\n\t${grow}\n\treturn length;\n}`,
  );
}

/** `id = a.push(x) - 1` → `a.push(x); id = a.length - 1`. */
function pushThenMeasure(pass: Pass, call: FunctionCall): void {
  if (call.expression.kind !== NodeKind.MemberAccess) return;
  const array = call.expression.expression;
  const statement = statementLedBy(pass, call);
  if (statement && isRepeatable(pass, array)) return hoistCall(pass, call, statement, "", [array, ".length"]);
  const type = pass.model.typeOf(array) as ArrayType;
  const header = `(${spell(pass, type, call)} storage array, ${spellLocated(pass, inMemory(type.base), call)} element) private returns (uint256)`;
  const helper = pass.helper(call, "pushAndCount", `${header} {\n\tarray.push(element);\n\treturn array.length;\n}`);
  pass.edits.replace(call, `${helper}(`, array, ", ", argumentText(call), ")");
}
