/**
 * In Solidity 0.4 a local variable lived in its whole function, and was zeroed once. Where that shows, its declaration
 * moves to the top.
 *
 *   for (uint i = 0; …) {…} return i;   →   uint i; for (i = 0; …) {…} return i;
 *
 * `pragma experimental "v0.5.0"` narrowed only where it could be named, so there it may need a new name.
 */
import { Feature } from "../../../source/language";
import type { Span } from "../../../source/span";
import {
  type Declaration,
  NodeKind,
  type VariableDeclaration,
  type VariableDeclarationStatement,
} from "../../../syntax/tree";
import { findInCode, originalText, spanOf } from "../../layout";
import { contains, removeTidily, separatorBefore, withSemicolon } from "../code";
import type { Pass } from "../pass";
import { referencesIn } from "./renaming";

export function hoistVariables(pass: Pass): void {
  const references = referencesIn(pass);
  for (const statement of pass.all(NodeKind.VariableDeclarationStatement))
    if (needsWholeFunction(pass, statement, references)) hoist(pass, statement, references);
}

function needsWholeFunction(
  pass: Pass,
  statement: VariableDeclarationStatement,
  references: Map<Declaration, Span[]>,
): boolean {
  const parent = pass.parentOf(statement);
  const startsLoop = parent.kind === NodeKind.ForStatement && parent.initializationExpression === statement;
  if (parent.kind !== NodeKind.Block && !startsLoop) return true;
  const isRepeated = pass.enclosing(pass.parentOf(parent), NodeKind.ForStatement, NodeKind.WhileStatement);
  if (isRepeated && !statement.initialValue) return true;
  const scope = spanOf(statement, statement.end, parent.end);
  return statement.declarations.some(
    (variable) => variable && references.get(variable)?.some((use) => !contains(scope, use)),
  );
}

/** Whether the name may mean something else in the part of the function that its scope is about to take in. */
function wouldClash(pass: Pass, statement: VariableDeclarationStatement, variable: VariableDeclaration): boolean {
  if (pass.model.languageOf(statement).has(Feature.FunctionWideScopes)) return false;
  const routine = pass.routineOf(statement)!;
  const name = new RegExp(`(?<![\\w$.])${variable.name.replaceAll("$", "\\$")}(?![\\w$])`);
  const before = spanOf(routine, routine.start, variable.nameStart);
  const after = spanOf(routine, pass.parentOf(statement).end, routine.end);
  return [before, after].some((span) => findInCode(span, name));
}

function hoist(pass: Pass, statement: VariableDeclarationStatement, references: Map<Declaration, Span[]>): void {
  const { edits } = pass;
  const routine = pass.routineOf(statement)!;
  const [first] = routine.body!.statements;
  const parent = pass.parentOf(statement);
  for (const variable of statement.declarations) {
    if (variable === undefined) continue;
    const name = wouldClash(pass, statement, variable) ? pass.freshName(variable.name, routine) : variable.name;
    const type = originalText(spanOf(variable, variable.start, variable.nameStart));
    edits.insert(first.file, first.start, `${type}${name};`, separatorBefore(first));
    if (statement.initialValue) edits.replace(variable, name);
    if (name !== variable.name) for (const use of references.get(variable) ?? []) edits.replace(use, name);
  }
  if (statement.initialValue) return;
  if (parent.kind === NodeKind.Block) removeTidily(pass, withSemicolon(statement));
  else if (parent.kind === NodeKind.ForStatement && parent.body !== statement) edits.remove(statement);
  else edits.replace(withSemicolon(statement), "{}");
}
