/** `require`, `assert` and `revert`. */
import { Op } from "../../ir/op";
import { ExpressionFlag } from "../../sema/model";
import { MagicKind, TypeKind } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import { Room, encodeToBuffer } from "../abi/buffers";
import { branchOn } from "../expressions/conditions";
import { constantText, evaluateToRead } from "../expressions/constants";
import { evaluate } from "../expressions/evaluate";
import { ERROR_SELECTOR, Panic, panic, revert, revertWithText } from "../failures";
import type { Frame } from "../functions/frame";
import type { Item } from "../values/item";
import { outlineIfOptimising } from "../values/outline";
import { evaluateToEncode } from "./external";

/** What to revert with, once its arguments have been evaluated; nothing for no data. */
type Reason = { readonly selector: number; readonly args: Item[] } | undefined;

export function lowerRequire(f: Frame, node: FunctionCall): void {
  const [condition, argument] = node.arguments;
  if (argument === undefined || hasNoEffect(f, argument))
    return unless(f, condition, () => raise(f, argument && evaluateReason(f, argument)));
  // The reason is evaluated whether or not it is needed.
  const holds = evaluate(f, condition).word;
  const reason = evaluateReason(f, argument);
  f.ifThen(f.isZero(holds), () => raise(f, reason));
}

export function lowerAssert(f: Frame, node: FunctionCall): void {
  unless(f, node.arguments[0], () => panic(f, Panic.Assertion));
}

/** `revert()` and `revert(message)` */
export function lowerRevert(f: Frame, node: FunctionCall): void {
  raise(f, node.arguments.length === 0 ? undefined : evaluateReason(f, node.arguments[0]));
}

export function lowerRevertStatement(f: Frame, errorCall: FunctionCall): void {
  raise(f, evaluateReason(f, errorCall));
}

/** The failure comes first in the code, as in solc's, where coverage tools expect it. */
function unless(f: Frame, condition: Expression, fail: () => void): void {
  const failed = f.newBlock();
  const passed = f.newBlock();
  if (f.env.settings.marksStatements) f.sourceBranch(evaluate(f, condition).word, passed, failed);
  else branchOn(f, condition, passed, failed);
  f.enter(failed);
  if (f.reachable) fail();
  f.enter(passed);
}

function errorCallIn(f: Frame, expression: Expression): FunctionCall | undefined {
  const node = withoutParentheses(expression);
  const type = f.model.typeOf(node);
  return type.kind === TypeKind.Magic && type.magic === MagicKind.Error ? (node as FunctionCall) : undefined;
}

/** Whether a reason can wait until it is needed: evaluating it changes nothing and cannot fail. */
function hasNoEffect(f: Frame, reason: Expression): boolean {
  const isPlain = (node: Expression): boolean => {
    if (node.kind === NodeKind.Literal || constantText(f, node) !== undefined) return true;
    const declaration = node.kind === NodeKind.Identifier ? f.model.declarationOf(node) : undefined;
    return declaration?.kind === NodeKind.VariableDeclaration && f.locals.has(declaration);
  };
  return errorCallIn(f, reason)?.arguments.every(isPlain) ?? isPlain(reason);
}

function evaluateReason(f: Frame, node: Expression): Reason {
  const errorCall = errorCallIn(f, node);
  if (errorCall !== undefined) {
    const { declaration, parameters } = f.model.signatureOfCall(errorCall);
    return { selector: f.model.selectorOf(declaration!), args: evaluateToEncode(f, errorCall, parameters) };
  }
  if (f.env.settings.revertStrings !== "strip") return { selector: ERROR_SELECTOR, args: [evaluateToRead(f, node)] };
  if (!f.env.meaning.skipsConstantReasons || !f.model.hasFlag(node, ExpressionFlag.Pure)) evaluateToRead(f, node);
  return undefined;
}

function raise(f: Frame, reason: Reason): void {
  const { marksStatements } = f.env.settings;
  if (reason === undefined) return marksStatements ? f.exit(Op.Revert, 0, 0) : revert(f);
  const { selector, args } = reason;
  const message = selector === ERROR_SELECTOR && args.length === 1 ? args[0].type : undefined;
  if (message?.kind === TypeKind.StringLiteral && !marksStatements) {
    const text = message.value;
    return f.endWithHelper(`revert with text ${text}`, [], (b) => revertWithText(b, text));
  }
  const coderV1 = f.usesCoderV1();
  outlineIfOptimising(f, `revert ${selector.toString(16)}${coderV1 ? " v1" : ""}`, args, [], 0, (b, args) => {
    const { start, size } = encodeToBuffer(b, b.value(selector), args, Room.Reserved, coderV1);
    b.exit(Op.Revert, start, size);
  });
  f.exit(Op.Unreachable);
}
