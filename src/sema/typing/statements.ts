import { Feature } from "../../source/language";
import {
  type Expression,
  type ExpressionStatement,
  type FunctionCall,
  NodeKind,
  type Return,
  type Statement,
  type VariableDeclaration,
  type VariableDeclarationStatement,
} from "../../syntax/tree";
import {
  alignedIndex,
  BOOL,
  CallableKind,
  DataLocation,
  isStoredIn,
  mobileType,
  TupleType,
  type Type,
  TypeKind,
} from "../types";
import { checkAssembly } from "./assembly";
import { isLowLevel } from "./calls";
import type { Checker } from "./checker";
import { checkExpression, expectType, mismatchCode } from "./expressions";
import { takesUnevenly } from "./old-conversions";
import { checkTry } from "./try-catch";
import { checkVariable } from "./variables";
import { count, describe } from "./wording";

export function checkStatement(c: Checker, node: Statement): void {
  switch (node.kind) {
    case NodeKind.Block:
      for (let i = 0; i < node.statements.length; i++) c.recovering(checkStatement, node.statements[i]);
      return;
    case NodeKind.ExpressionStatement:
      return checkExpressionStatement(c, node);
    case NodeKind.VariableDeclarationStatement:
      return checkDeclarationStatement(c, node);
    case NodeKind.IfStatement:
      c.recovering(checkCondition, node.condition);
      checkStatement(c, node.trueBody);
      if (node.falseBody) checkStatement(c, node.falseBody);
      return;
    case NodeKind.WhileStatement:
      c.recovering(checkCondition, node.condition);
      return checkStatement(c, node.body);
    case NodeKind.ForStatement:
      if (node.initializationExpression) checkStatement(c, node.initializationExpression);
      if (node.condition) c.recovering(checkCondition, node.condition);
      if (node.loopExpression) checkStatement(c, node.loopExpression);
      return checkStatement(c, node.body);
    case NodeKind.Return:
      return checkReturn(c, node);
    case NodeKind.EmitStatement:
      if (checkedCallable(c, node.eventCall) !== CallableKind.Event)
        c.error(9292, node.eventCall.expression, "Only an event can follow `emit`.");
      return;
    case NodeKind.RevertStatement:
      if (checkedCallable(c, node.errorCall) !== CallableKind.Error)
        c.error(1885, node.errorCall.expression, "Only a custom error can follow `revert`.");
      return;
    case NodeKind.TryStatement:
      return checkTry(c, node);
    case NodeKind.InlineAssembly:
      return checkAssembly(c, node);
  }
}

function checkCondition(c: Checker, condition: Expression): void {
  expectType(c, condition, BOOL);
}

function checkedCallable(c: Checker, call: FunctionCall): CallableKind | undefined {
  checkExpression(c, call);
  return callableOf(c, call);
}

function callableOf(c: Checker, call: FunctionCall): CallableKind | undefined {
  const callee = c.typeOf(call.expression);
  return callee.kind === TypeKind.Function ? callee.callable : undefined;
}

function checkExpressionStatement(c: Checker, node: ExpressionStatement): void {
  const { expression } = node;
  const type = checkExpression(c, expression);
  if (type.kind === TypeKind.Rational && mobileType(type) === undefined)
    c.error(3757, expression, "No type can hold this number.");
  const callable = expression.kind === NodeKind.FunctionCall ? callableOf(c, expression) : undefined;
  if (callable === CallableKind.Send)
    c.diagnostics
      .warning(5878, node, "`send` returns `false` when it fails, which this ignores.")
      .help("check the result.");
  else if (callable !== undefined && isLowLevel(callable))
    c.diagnostics
      .warning(9302, node, "A low-level call returns `false` when it fails, which this ignores.")
      .help("write `(bool success, ) = …;` and check `success`.");
}

function checkDeclarationStatement(c: Checker, node: VariableDeclarationStatement): void {
  const { declarations, initialValue } = node;
  if (
    node.documentation !== undefined &&
    c.has(Feature.NoCommentsOnLocals) &&
    declarations[0]?.start === node.start &&
    declarations[0].typeName?.kind === NodeKind.ElementaryTypeName
  )
    c.diagnostics.parserError(2837, declarations[0], "A local variable cannot have a doc comment.").help("write `//`.");
  for (const variable of declarations) if (variable?.typeName) checkVariable(c, variable);
  if (initialValue === undefined) {
    const [variable] = declarations;
    if (!variable?.typeName) c.fatal(6983, node, "`var` needs a value to take its type from.");
    if (c.typeOf(variable).kind === TypeKind.Mapping)
      c.error(4182, variable, "A local mapping must point to one in storage.").help(
        "assign a state variable to it here.",
      );
    else if (
      isStoredIn(c.typeOf(variable), DataLocation.Storage) &&
      !c.has(Feature.DeferredStoragePointers) &&
      !c.has(Feature.UninitialisedPointers)
    )
      c.diagnostics.declarationError(3464, variable, "A storage pointer must be assigned where it is declared.");
    return;
  }
  const type = checkExpression(c, initialValue);
  const values = type.kind === TypeKind.Tuple ? type.components : [type];
  if (
    values.length !== declarations.length &&
    !(c.has(Feature.UnevenTuples) && takesUnevenly(declarations, values.length))
  )
    c.error(
      7364,
      node,
      `This declares ${count(declarations.length, "variable")} for ${count(values.length, "value")}.`,
    ).help(values.length > declarations.length ? "skip a value with a bare comma, as in `(uint a, ) = …`." : undefined);
  for (let i = 0; i < declarations.length; i++) {
    const variable = declarations[i];
    const value = values[c.has(Feature.UnevenTuples) ? alignedIndex(declarations, i, values.length) : i];
    if (variable === undefined || value === undefined) continue;
    if (variable.typeName === undefined) inferType(c, variable, value);
    if (c.converts(value, c.typeOf(variable)) || variable.typeName === undefined) continue;
    const code = mismatchCode(value, c.typeOf(variable), [9574, 4486, 5107]);
    const source = value === type ? initialValue : undefined;
    c.mismatch(code, node, source, value, c.typeOf(variable), `that \`${variable.name}\` holds`);
  }
}

/** The old `var`. */
function inferType(c: Checker, variable: VariableDeclaration, value: Type): void {
  const type = value.kind === TypeKind.Function || value.kind === TypeKind.TypeType ? value : mobileType(value);
  if (type === undefined || type.kind === TypeKind.Tuple)
    c.fatal(6963, variable, `A variable cannot hold ${describe(value)}.`);
  c.tables.types[variable.id] = type;
}

function checkReturn(c: Checker, node: Return): void {
  const { expression } = node;
  const results = c.function && c.model.functionTypeOf(c.function).returns;
  if (expression === undefined) {
    if (results?.length && !c.has(Feature.LooseTyping))
      c.error(6777, node, `This \`return\` must give ${count(results.length, "value")}.`);
    return;
  }
  const type = checkExpression(c, expression);
  if (results === undefined) {
    c.error(7552, node, "A modifier cannot return a value.");
    return;
  }
  const isTuple = type.kind === TypeKind.Tuple;
  const given = isTuple ? type.components.length : 1;
  if (given !== results.length) {
    c.error(isTuple ? 5132 : 8863, node, `The function returns ${count(results.length, "value")}, not ${given}.`).help(
      results.length === 0 ? `declare the result, ${describe(mobileType(type) ?? type)}, with \`returns\`.` : undefined,
    );
    return;
  }
  const expected = isTuple ? new TupleType(results) : results[0];
  if (!c.converts(type, expected))
    c.mismatch(isTuple ? 5992 : 6359, expression, expression, type, expected, "that the function returns");
}
