/**
 * Keeps arithmetic wrapping, with `unchecked` blocks that are as small as scopes allow.
 *
 *   uint c = a + b; require(c >= a); log();   →   unchecked { uint c = a + b; require(c >= a); } log();
 *
 * Where no block can stand, a constant is replaced by its value and other arithmetic moves into a function.
 */
import { type IntegerType, isValueType, TypeKind } from "../../../sema/types";
import type { Span } from "../../../source/span";
import { isStatement } from "../../../syntax/queries";
import { Token, tokenText } from "../../../syntax/token";
import {
  type Block,
  type Declaration,
  type Node,
  NodeKind,
  type Statement,
  VariableMutability,
} from "../../../syntax/tree";
import type { VariableDeclarationStatement } from "../../../syntax/tree";
import { indentationOf, indentUnitOf, spanOf } from "../../layout";
import { contains, endOfLineComment, separatorBefore, subtree, withSemicolon } from "../code";
import type { Pass } from "../pass";
import { spell } from "../spelling";
import { arithmeticOf, mayOverflow, type Operation, valueOf } from "./overflow";
import { referencesIn } from "./renaming";

const FUNCTION_NAMES: Partial<Record<Token, string>> = {
  [Token.Add]: "Add",
  [Token.Sub]: "Sub",
  [Token.Mul]: "Mul",
  [Token.Div]: "Div",
  [Token.Exp]: "Pow",
};

export function keepWrapping(pass: Pass): void {
  const references = referencesIn(pass);
  const runs: Statement[][] = [];
  const split = new Set<VariableDeclarationStatement>();
  for (const node of pass.all(NodeKind.BinaryOperation, NodeKind.Assignment, NodeKind.UnaryOperation)) {
    if (!mayOverflow(pass, node) || (pass.choices.arithmetic === "checked" && !isNegation(pass, node))) continue;
    const statement = statementAround(pass, node);
    if (statement && runs.some((run) => contains(spanOfRun(run), node))) continue;
    const run = statement && pass.choices.arithmetic === "unchecked" ? runFrom(pass, statement, references) : undefined;
    if (run && !run.some(holdsPlaceholder)) addRun(pass, runs, run);
    else if (statement && run && canSplit(pass, statement)) split.add(statement);
    else wrapWithoutBlock(pass, node);
  }
  for (const statement of split) assignSeparately(pass, statement);
  for (const run of runs) enclose(pass, run);
}

/** `0 - x`, unsigned, can only be meant to wrap. */
function isNegation(pass: Pass, node: Operation): boolean {
  const type = pass.model.typeOf(node);
  const isUnsigned = type.kind === TypeKind.Integer && !type.signed;
  return (
    isUnsigned &&
    node.kind === NodeKind.BinaryOperation &&
    node.operator === Token.Sub &&
    valueOf(pass, node.leftExpression) === 0n
  );
}

/** The parts of a `for` header belong to the loop. */
function statementAround(pass: Pass, node: Node): Statement | undefined {
  const parent = pass.parentOf(node);
  if (parent === undefined) return undefined;
  const isInHeader = parent.kind === NodeKind.ForStatement && parent.body !== node;
  const isElseIf =
    parent.kind === NodeKind.IfStatement && node.kind === NodeKind.IfStatement && parent.falseBody === node;
  return isStatement(node) && !isInHeader && !isElseIf ? node : statementAround(pass, parent);
}

/** The statement, and those after it up to the last use of any variable that they declare. */
function runFrom(pass: Pass, first: Statement, references: ReadonlyMap<Declaration, Span[]>): Statement[] {
  const parent = pass.parentOf(first);
  if (parent.kind !== NodeKind.Block) return [first];
  const run: Statement[] = [];
  let end = first.end;
  for (const statement of parent.statements.slice(parent.statements.indexOf(first))) {
    if (statement.start >= end) break;
    run.push(statement);
    if (statement.kind === NodeKind.VariableDeclarationStatement)
      for (const variable of statement.declarations)
        for (const use of (variable && references.get(variable)) ?? []) end = Math.max(end, use.end);
  }
  return run;
}

/** Joins a run to the one just before it, and drops those inside it, as blocks cannot nest. */
function addRun(pass: Pass, runs: Statement[][], run: Statement[]): void {
  while (runs.length > 0 && contains(spanOfRun(run), spanOfRun(runs.at(-1)!))) runs.pop();
  const { statements } = pass.parentOf(run[0]) as Partial<Block>;
  const previous = statements?.[statements.indexOf(run[0]) - 1];
  if (previous && runs.at(-1)?.at(-1) === previous) runs.at(-1)!.push(...run);
  else runs.push(run);
}

function holdsPlaceholder(statement: Statement): boolean {
  return subtree(statement).some(({ kind }) => kind === NodeKind.PlaceholderStatement);
}

function spanOfRun(run: readonly Statement[]): Span {
  return spanOf(run[0], run[0].start, run.at(-1)!.end);
}

function enclose(pass: Pass, run: readonly Statement[]): void {
  const { edits } = pass;
  const [first] = run;
  const { file, start } = first;
  let { end } = withSemicolon(run.at(-1)!);
  const isBody = pass.parentOf(first).kind !== NodeKind.Block;
  if (isBody || separatorBefore(first) === " ") {
    edits.insert(file, start, isBody ? "{ unchecked { " : "unchecked { ");
    edits.insert(file, end, isBody ? " } }" : " }");
    return;
  }
  const [margin, unit] = [indentationOf(first), indentUnitOf(first)];
  end = endOfLineComment(file, end);
  edits.insert(file, start, `unchecked {\n${margin}${unit}`);
  // A line that a backslash continues is inside a string.
  for (const { index } of file.bytes.slice(start, end).matchAll(/(?<!\\\r?)\n(?![ \t]*\r?\n)/g))
    edits.insert(file, start + index + 1, unit);
  edits.insert(file, end, `\n${margin}}`);
}

function canSplit(pass: Pass, statement: Statement): statement is VariableDeclarationStatement {
  if (statement.kind !== NodeKind.VariableDeclarationStatement || statement.declarations.length > 1) return false;
  const variable = statement.declarations[0]!;
  const hidesOperand = subtree(statement).some(
    (node) => node.kind === NodeKind.Identifier && node.name === variable.name,
  );
  return variable.start === statement.start && isValueType(pass.model.typeOf(variable)) && !hidesOperand;
}

/** `uint a = b + 1;` → `uint a; unchecked { a = b + 1; }`, for a variable that lives across a modifier's `_`. */
function assignSeparately({ edits }: Pass, statement: VariableDeclarationStatement): void {
  const { file, end, name } = statement.declarations[0]!;
  edits.insert(file, end, `;${separatorBefore(statement)}unchecked { ${name}`);
  edits.insert(file, withSemicolon(statement).end, " }");
}

function wrapWithoutBlock(pass: Pass, node: Operation): void {
  const { model, edits } = pass;
  const type = spell(pass, model.typeOf(node), node);
  const value = valueOf(pass, node);
  if (value !== undefined)
    return edits.replace(
      node,
      value === (model.typeOf(node) as IntegerType).max ? `type(${type}).max` : `${type}(${value})`,
    );
  // What is left in a constant is arithmetic on hashes.
  if (pass.enclosing(node, NodeKind.VariableDeclaration)?.mutability === VariableMutability.Constant) return;
  if (node.kind !== NodeKind.BinaryOperation)
    return pass.note(
      node,
      "This wrapped on overflow, and now reverts: no `unchecked` block can hold it.",
      "move it into a function, if it must wrap.",
    );
  const operator = arithmeticOf(node);
  const header = `(${type} a, ${operator === Token.Exp ? "uint256" : type} b) private pure returns (${type})`;
  const body = `unchecked {\n\t\treturn a ${tokenText(operator)} b;\n\t}`;
  const helper = pass.helper(node, `unchecked${FUNCTION_NAMES[operator]}`, `${header} {\n\t${body}\n}`);
  edits.replace(node, `${helper}(`, node.leftExpression, ", ", node.rightExpression, ")");
}
