import { ArrayKind, CallableKind, type Type, TypeKind } from "../../../sema/types";
import { type FunctionDefinition, type Node, NodeKind, type Return, StorageLocation } from "../../../syntax/tree";
import { indentationOf, indentUnitOf, spanOf } from "../../layout";
import { withSemicolon } from "../code";
import type { Pass } from "../pass";
import { spell } from "../spelling";

/** `throw` → `revert()`; `Event(x)` → `emit Event(x)`; a bare `return` names the results. */
export function updateStatements(pass: Pass): void {
  const { edits } = pass;
  for (const node of pass.all(NodeKind.Throw))
    edits.replace(spanOf(node, node.start, node.start + "throw".length), "revert()");
  for (const { expression, file, start } of pass.all(NodeKind.ExpressionStatement))
    if (
      expression.kind === NodeKind.FunctionCall &&
      pass.functionAt(expression.expression)?.callable === CallableKind.Event
    )
      edits.insert(file, start, "emit ");
  for (const node of pass.all(NodeKind.Return)) {
    const routine = pass.routineOf(node);
    if (!node.expression && routine?.kind === NodeKind.FunctionDefinition) completeReturn(pass, node, routine);
  }
}

function completeReturn(pass: Pass, node: Return, { returnParameters }: FunctionDefinition): void {
  // A storage pointer has no empty value.
  if (returnParameters.parameters.some((result) => !result.name && result.storageLocation === StorageLocation.Storage))
    return;
  const values = returnParameters.parameters.map(
    (result) => result.name || zeroOf(pass, pass.model.typeOf(result), node),
  );
  if (values.length === 0) return;
  pass.edits.insert(
    node.file,
    node.start + "return".length,
    values.length === 1 ? ` ${values[0]}` : ` (${values.join(", ")})`,
  );
}

function zeroOf(pass: Pass, type: Type, near: Node): string {
  const name = spell(pass, type, near);
  switch (type.kind) {
    case TypeKind.Bool:
      return "false";
    case TypeKind.Integer:
    case TypeKind.FixedBytes:
      return "0";
    case TypeKind.Array:
      if (type.arrayKind !== ArrayKind.Ordinary) return '""';
      return type.length === undefined ? `new ${name}(0)` : zeroFromHelper(pass, `${name} memory`, near);
    case TypeKind.Struct:
      return zeroFromHelper(pass, `${name} memory`, near);
    case TypeKind.Function:
      return zeroFromHelper(pass, name, near);
    default:
      return `${name}(0)`;
  }
}

function zeroFromHelper(pass: Pass, type: string, near: Node): string {
  return `${pass.helper(near, "emptyValue", `() private pure returns (${type} empty) {}`)}()`;
}

/**
 * In Solidity 0.4, `continue` in `do … while` skipped the condition.
 *
 *   do { … continue; … } while (c);   →   while (true) { … continue; … if (!(c)) break; }
 */
export function keepContinue(pass: Pass): void {
  const loops = pass
    .all(NodeKind.Continue)
    .map((node) => pass.enclosing(node, NodeKind.WhileStatement, NodeKind.ForStatement));
  for (const loop of new Set(loops)) {
    if (loop?.kind !== NodeKind.WhileStatement || !loop.isDoWhile) continue;
    const { body, condition } = loop;
    const exit = ["if (!(", condition, ")) break;"];
    if (body.kind !== NodeKind.Block) {
      pass.edits.replace(withSemicolon(loop), "while (true) { ", withSemicolon(body), " ", ...exit, " }");
      continue;
    }
    const ending = `\n${indentationOf(loop)}`;
    const opening = spanOf(
      body,
      body.start,
      body.start + body.file.bytes.slice(body.start, body.end - 1).trimEnd().length,
    );
    pass.edits.replace(
      withSemicolon(loop),
      "while (true) ",
      opening,
      ending + indentUnitOf(loop),
      ...exit,
      `${ending}}`,
    );
  }
}
