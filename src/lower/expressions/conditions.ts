/** Expressions that choose what to evaluate. */
import type { Block } from "../../ir/function";
import { BOOL, type Type, TypeKind } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { Token } from "../../syntax/token";
import { type BinaryOperation, type Conditional, type Expression, NodeKind } from "../../syntax/tree";
import type { Frame } from "../functions/frame";
import { convert } from "../values/convert";
import { Item, itemsFromWords, wordCount, wordsOfAll } from "../values/item";
import { evaluate } from "./evaluate";

/** Ends the current block. `!`, `&&` and `||` become branches, and yield no value. */
export function branchOn(f: Frame, condition: Expression, ifTrue: Block, ifFalse: Block): void {
  if (f.env.settings.probedConditions?.has(condition)) return f.branch(evaluate(f, condition).word, ifTrue, ifFalse);
  const node = withoutParentheses(condition);
  if (node.kind === NodeKind.UnaryOperation && node.operator === Token.Not && !f.model.operatorFunctionOf(node))
    return branchOn(f, node.subExpression, ifFalse, ifTrue);
  if (node.kind !== NodeKind.BinaryOperation || (node.operator !== Token.And && node.operator !== Token.Or))
    return f.branch(evaluate(f, node).word, ifTrue, ifFalse);
  const second = f.newBlock();
  if (node.operator === Token.And) branchOn(f, node.leftExpression, second, ifFalse);
  else branchOn(f, node.leftExpression, ifTrue, second);
  f.enter(second);
  branchOn(f, node.rightExpression, ifTrue, ifFalse);
}

/** `&&` and `||`. The result is one of the operands, dirty bits and all. */
export function evaluateLogical(f: Frame, node: BinaryOperation): Item {
  const left = evaluate(f, node.leftExpression).word;
  const result = f.variable(left);
  const second = f.newBlock();
  const end = f.newBlock();
  if (node.operator === Token.And) f.branch(left, second, end);
  else f.branch(left, end, second);
  f.enter(second);
  f.write(result, evaluate(f, node.rightExpression).word);
  f.enter(end);
  return new Item(BOOL, [f.read(result)]);
}

export function evaluateConditional(f: Frame, node: Conditional, type: Type): Item {
  const result = Array.from({ length: wordCount(type) }, () => f.variable(0));
  const ifTrue = f.newBlock();
  const ifFalse = f.newBlock();
  const end = f.newBlock();
  const arm = (block: Block, expression: Expression): void => {
    f.enter(block);
    wordsOfAll([convert(f, evaluate(f, expression), type)]).forEach((word, i) => f.write(result[i], word));
    f.jump(end);
  };
  branchOn(f, node.condition, ifTrue, ifFalse);
  // The false arm comes first, as in solc's code.
  arm(ifFalse, node.falseExpression);
  arm(ifTrue, node.trueExpression);
  f.enter(end);
  const words = result.map((variable) => f.read(variable));
  return type.kind < TypeKind.Function ? new Item(type, words) : itemsFromWords([type], words)[0];
}
