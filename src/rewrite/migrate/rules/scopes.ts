/**
 * In Solidity 0.4 a local variable lived in its whole function, and was zeroed once. Where that shows, its declaration
 * moves to the top.
 *
 *   for (uint i = 0; …) {…} return i;   →   uint i; for (i = 0; …) {…} return i;
 */
import { Feature } from "../../../source/language";
import type { Span } from "../../../source/span";
import { type Declaration, NodeKind, type VariableDeclarationStatement } from "../../../syntax/tree";
import { originalText, spanOf } from "../../layout";
import { contains, removeTidily, separatorBefore, withSemicolon } from "../code";
import type { Pass } from "../pass";
import { referencesIn } from "./renaming";

export function hoistVariables(pass: Pass): void {
  const references = referencesIn(pass);
  for (const statement of pass.all(NodeKind.VariableDeclarationStatement))
    if (
      pass.model.languageOf(statement).has(Feature.FunctionWideScopes) &&
      needsWholeFunction(pass, statement, references)
    )
      hoist(pass, statement);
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

function hoist(pass: Pass, statement: VariableDeclarationStatement): void {
  const { edits } = pass;
  const [first] = pass.routineOf(statement)!.body!.statements;
  const parent = pass.parentOf(statement);
  for (const variable of statement.declarations) {
    if (variable === undefined) continue;
    edits.insert(first.file, first.start, `${originalText(variable)};`, separatorBefore(first));
    if (statement.initialValue) edits.replace(variable, variable.name);
  }
  if (statement.initialValue) return;
  if (parent.kind === NodeKind.Block) removeTidily(pass, withSemicolon(statement));
  else if (parent.kind === NodeKind.ForStatement && parent.body !== statement) edits.remove(statement);
  else edits.replace(withSemicolon(statement), "{}");
}
