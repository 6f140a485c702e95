import { Op } from "../../ir/op";
import { alignedIndex } from "../../sema/types";
import { Feature } from "../../source/language";
import type {
  Block,
  VariableDeclaration,
  Expression,
  ForStatement,
  IfStatement,
  Return,
  Statement,
} from "../../syntax/tree";
import { NodeKind, type VariableDeclarationStatement, type WhileStatement } from "../../syntax/tree";
import { evaluateFirstOnly } from "../calls/bare";
import { lowerRevertStatement } from "../calls/errors";
import { lowerEmit } from "../calls/events";
import { branchOn } from "../expressions/conditions";
import { evaluate } from "../expressions/evaluate";
import { revert } from "../failures";
import { zeroValue } from "../memory/allocate";
import { type Item, componentsOf } from "../values/item";
import { lowerInlineAssembly } from "../yul/inline";
import type { Frame, Loop } from "./frame";
import { localsOf } from "./scans";
import { lowerTry } from "./try";

/**
 * In Solidity 0.4 a local variable exists, and is zero, from the start of its function or modifier.
 * `pragma experimental "v0.5.0"` only narrows where it can be named.
 */
export function declareWideLocals(f: Frame, body: Block): VariableDeclaration[] {
  const locals = f.env.has(Feature.FunctionWideScopes) ? localsOf(body) : [];
  for (const variable of locals) f.declare(variable, zeroValue(f, f.model.typeOf(variable)));
  return locals;
}

/** The body of a function or modifier. */
export function lowerBody(f: Frame, body: Block): void {
  const outer = f.enclosingBody;
  f.enclosingBody = body;
  lowerBlock(f, body);
  f.enclosingBody = outer;
}

export function lowerBlock(f: Frame, { statements, unchecked }: Block): void {
  const { checksArithmetic } = f;
  if (unchecked) f.checksArithmetic = false;
  for (let i = 0; i < statements.length && f.reachable; i++) lowerStatement(f, statements[i]);
  f.checksArithmetic = checksArithmetic;
}

function lowerStatement(f: Frame, node: Statement): void {
  if (node.kind === NodeKind.Block) return lowerBlock(f, node);
  const outer = f.span;
  f.span = node;
  if (f.env.settings.marksStatements) f.emit(Op.Statement);
  switch (node.kind) {
    case NodeKind.ExpressionStatement:
      evaluateFirstOnly(f, node.expression);
      break;
    case NodeKind.VariableDeclarationStatement:
      lowerDeclaration(f, node);
      break;
    case NodeKind.Return:
      lowerReturn(f, node);
      break;
    case NodeKind.IfStatement:
      lowerIf(f, node);
      break;
    case NodeKind.ForStatement:
      lowerFor(f, node);
      break;
    case NodeKind.WhileStatement:
      if (node.isDoWhile) lowerDoWhile(f, node);
      else lowerLoop(f, node.condition, node.body, undefined);
      break;
    case NodeKind.Break:
      f.jump(f.loop!.end);
      break;
    case NodeKind.Continue:
      f.jump((f.loop!.next ??= f.newBlock()));
      break;
    case NodeKind.EmitStatement:
      f.span = node.eventCall;
      lowerEmit(f, node.eventCall);
      break;
    case NodeKind.RevertStatement:
      f.span = node.errorCall;
      lowerRevertStatement(f, node.errorCall);
      break;
    case NodeKind.PlaceholderStatement:
      f.body.placeholder();
      break;
    case NodeKind.InlineAssembly:
      lowerInlineAssembly(f, node);
      break;
    case NodeKind.TryStatement:
      lowerTry(f, node);
      break;
    case NodeKind.Throw:
      revert(f);
      break;
  }
  f.span = outer;
}

function lowerDeclaration(f: Frame, { declarations, initialValue }: VariableDeclarationStatement): void {
  const isFirstOnly = declarations.length === 2 && declarations[1] === undefined;
  const value = initialValue && (isFirstOnly ? evaluateFirstOnly : evaluate)(f, initialValue);
  const values = value === undefined ? [] : componentsOf(value);
  const entries = Array.from(declarations.entries());
  for (const [i, variable] of f.env.meaning.declaresRightToLeft ? entries.reverse() : entries) {
    if (variable === undefined) continue;
    const initial: Item | undefined = values[alignedIndex(declarations, i, values.length)];
    if (!f.env.has(Feature.FunctionWideScopes)) f.declare(variable, initial ?? zeroValue(f, f.model.typeOf(variable)));
    else if (initial !== undefined) f.locals.get(variable)!.store(f, initial);
  }
}

function lowerReturn(f: Frame, { expression }: Return): void {
  const results = expression && componentsOf(evaluate(f, expression));
  f.body.leave(results?.length === 0 ? undefined : results);
}

function lowerIf(f: Frame, { condition, trueBody, falseBody }: IfStatement): void {
  const ifTrue = f.newBlock();
  const end = f.newBlock();
  const ifFalse = falseBody === undefined ? end : f.newBlock();
  if (f.env.settings.marksStatements) f.sourceBranch(f.isZero(evaluate(f, condition).word), ifFalse, ifTrue);
  else branchOn(f, condition, ifTrue, ifFalse);
  f.enter(ifTrue);
  if (f.reachable) lowerStatement(f, trueBody);
  if (falseBody !== undefined) {
    f.jump(end);
    f.enter(ifFalse);
    if (f.reachable) lowerStatement(f, falseBody);
  }
  f.enter(end);
}

function lowerFor(f: Frame, node: ForStatement): void {
  if (node.initializationExpression !== undefined) lowerStatement(f, node.initializationExpression);
  lowerLoop(f, node.condition, node.body, node.loopExpression);
}

function lowerLoop(f: Frame, condition: Expression | undefined, body: Statement, step: Statement | undefined): void {
  const header = f.enterLoop();
  const loop: Loop = { end: f.newBlock(), next: null };
  if (condition !== undefined) {
    const inside = f.newBlock();
    branchOn(f, condition, inside, loop.end);
    f.enter(inside);
  }
  lowerLoopBody(f, loop, body);
  if (step !== undefined) lowerStatement(f, step);
  f.jump(header);
  f.closeLoop();
  f.enter(loop.end);
}

function lowerDoWhile(f: Frame, { condition, body }: WhileStatement): void {
  const header = f.enterLoop();
  const loop: Loop = { end: f.newBlock(), next: null };
  if (f.env.has(Feature.ContinueTestsCondition)) lowerLoopBody(f, loop, body);
  else lowerInLoop(f, { end: loop.end, next: header }, body);
  branchOn(f, condition, header, loop.end);
  f.closeLoop();
  f.enter(loop.end);
}

function lowerLoopBody(f: Frame, loop: Loop, body: Statement): void {
  lowerInLoop(f, loop, body);
  if (loop.next !== null) f.enter(loop.next);
}

function lowerInLoop(f: Frame, loop: Loop, body: Statement): void {
  const outer = f.loop;
  f.loop = loop;
  lowerStatement(f, body);
  f.loop = outer;
}
