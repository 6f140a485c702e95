import type { Model } from "../../sema/model";
import { CallableKind, TypeKind } from "../../sema/types";
import type { Span } from "../../source/span";
import type { ContractDefinition, Expression, FunctionDefinition, Node, VariableDeclaration } from "../../syntax/tree";
import { NodeKind } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { findInCode, spanOf } from "../layout";

/** What a call can select: a function, `receive`, `fallback`, or a variable, which stands for its getter. */
export type Entry = FunctionDefinition | VariableDeclaration;

/** Each comes after its bases. */
export function contractsOf(model: Model): ContractDefinition[] {
  return model.units.flatMap((unit) => unit.nodes.filter((node) => node.kind === NodeKind.ContractDefinition));
}

/** The contract's own and those it inherits. */
export function entriesOf(model: Model, contract: ContractDefinition): Entry[] {
  const { externalFunctions, receive, fallback } = model.contract(contract);
  return [...externalFunctions.map(({ declaration }) => declaration), receive, fallback].filter((it) => !!it);
}

/** The node and all that is inside it. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => nodes.push(child));
  return nodes;
}

/** The function that an expression names for an internal call or pointer. */
export function internalFunctionNamedBy(model: Model, node: Expression): FunctionDefinition | undefined {
  if (node.kind !== NodeKind.Identifier && node.kind !== NodeKind.MemberAccess) return undefined;
  const target = model.declarationOf(node);
  if (target?.kind !== NodeKind.FunctionDefinition) return undefined;
  const type = model.typeOf(node);
  return type.kind === TypeKind.Function && type.callable === CallableKind.Internal ? target : undefined;
}

/** Where a word such as `public` or `returns` stands among the specifiers of a function or state variable. */
export function specifierOf(node: Entry, word: RegExp): Span | undefined {
  const pattern = new RegExp(`(?<![\\w$])(?:${word.source})(?![\\w$])`);
  if (node.kind === NodeKind.VariableDeclaration) {
    const type = node.typeName!;
    // As in solc, the range of a function type takes in the word after it.
    const start = type.kind === NodeKind.FunctionTypeName ? type.parameterTypes.end : type.end;
    return findInCode(spanOf(node, start, node.nameStart), pattern);
  }
  const { parameters, modifiers, returnParameters, body } = node;
  const end = returnParameters.parameters.length > 0 ? returnParameters.start : (body?.start ?? node.end);
  return [parameters, ...modifiers]
    .map((before, i) => findInCode(spanOf(node, before.end, modifiers[i]?.start ?? end), pattern))
    .find((found) => found !== undefined);
}
