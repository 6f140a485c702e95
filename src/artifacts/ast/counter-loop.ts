import { ExpressionFlag, type Model } from "../../sema/model";
import { TypeKind } from "../../sema/types";
import { Token } from "../../syntax/token";
import { NodeKind, VariableRole, type Declaration, type ForStatement, type Node } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";

/** Whether it reads `for (…; i < n; ++i)` with a local `i` that nothing else changes, so that `++i` cannot overflow. */
export function isSimpleCounterLoop(model: Model, { condition, loopExpression, body }: ForStatement): boolean {
  const step = loopExpression?.expression;
  if (condition?.kind !== NodeKind.BinaryOperation || condition.operator !== Token.Less) return false;
  if (step?.kind !== NodeKind.UnaryOperation || step.operator !== Token.Increment) return false;
  const [compared, stepped] = [condition.leftExpression, step.subExpression];
  if (compared.kind !== NodeKind.Identifier || stepped.kind !== NodeKind.Identifier) return false;

  const type = model.typeOf(compared);
  if (type.kind !== TypeKind.Integer || type !== model.commonTypeOf(condition)) return false;
  const counter = model.declarationOf(compared);
  if (counter?.kind !== NodeKind.VariableDeclaration || counter.role === VariableRole.State) return false;
  return (
    counter === model.declarationOf(stepped) &&
    !writes(model, condition.rightExpression, counter) &&
    !writes(model, body, counter)
  );
}

function writes(model: Model, node: Node, variable: Declaration): boolean {
  if (node.kind === NodeKind.Identifier)
    return model.declarationOf(node) === variable && model.hasFlag(node, ExpressionFlag.Written);
  if (node.kind === NodeKind.InlineAssembly)
    return [...model.assemblyOf(node).references.values()].some(
      (use) => use.isAssigned && use.declaration === variable,
    );
  let found = false;
  forEachChild(node, (child) => (found ||= writes(model, child, variable)));
  return found;
}
