/** Tells Solstice's extensions from the Solidity that solc accepts, in a program without errors. */
import { Token } from "../../syntax/token";
import {
  type BinaryOperation,
  type ContractDefinition,
  ContractKind,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  type ModifierInvocation,
  type Node,
  NodeKind,
  type SourceUnit,
  StateMutability,
  type UnaryOperation,
  type UsingForDirective,
  type UsingForEntry,
} from "../../syntax/tree";
import type { Model } from "../model";
import { TypeKind } from "../types";
import { definitionOf } from "../typing/attachments";

const NEW_OPERATORS = [Token.Shl, Token.Sar, Token.Exp, Token.Not];

/** Whether solc would refuse the file's own text. */
export function usesExtensions(model: Model, unit: SourceUnit): boolean {
  const isExtended = (node: Node): boolean => {
    switch (node.kind) {
      case NodeKind.ContractDefinition:
        return node.baseContracts.some(isExtended) || node.nodes.some(isExtended);
      case NodeKind.UsingForDirective:
        return node.functionList?.some((entry) => isExtendedBinding(model, node, entry)) ?? false;
      case NodeKind.ModifierDefinition:
        if (node.isContractModifier) return true;
        break;
      case NodeKind.FunctionDefinition:
        if (node.modifiers.some((each) => foreignModifierOf(model, each, model.ownerOf(node)))) return true;
    }
    return model.tables.uses.get(node)?.some((use) => isExtendedOperation(model, use)) ?? false;
  };
  return unit.experimentalFeatures.includes("solstice") || unit.nodes.some(isExtended);
}

/** The modifier that a function of `user` names, if it is another library's. */
export function foreignModifierOf(
  model: Model,
  { modifierName }: ModifierInvocation,
  user: ContractDefinition | undefined,
): ModifierDefinition | undefined {
  const modifier = model.modifierNamedBy(modifierName);
  const owner = modifier && model.ownerOf(modifier);
  return owner?.contractKind === ContractKind.Library && owner !== user ? modifier : undefined;
}

/** solc binds fewer operators, only globally, only on value types, and only to pure functions at file level. */
export function isExtendedBinding(model: Model, directive: UsingForDirective, entry: UsingForEntry): boolean {
  if (entry.operator === undefined) return false;
  const { functionKind, stateMutability } = model.targetOf(entry.function) as FunctionDefinition;
  return (
    !directive.global ||
    NEW_OPERATORS.includes(entry.operator) ||
    model.typeOf(directive.typeName!).kind !== TypeKind.UserDefinedValue ||
    functionKind !== FunctionKind.Free ||
    stateMutability !== StateMutability.Pure
  );
}

/** Whether it is an operator that only an extended binding gives a meaning. */
export function isExtendedOperation(model: Model, node: Node): node is BinaryOperation | UnaryOperation {
  if (node.kind !== NodeKind.BinaryOperation && node.kind !== NodeKind.UnaryOperation) return false;
  const target = model.operatorFunctionOf(node);
  if (target === undefined) return false;
  const isStandard = (directive: UsingForDirective, entry: UsingForEntry): boolean =>
    entry.operator === node.operator &&
    model.targetOf(entry.function) === target &&
    !isExtendedBinding(model, directive, entry);
  const home = model.unitOf(definitionOf(model.functionTypeOf(target).parameters[0])!);
  return !home.nodes.some(
    (each) => each.kind === NodeKind.UsingForDirective && each.functionList?.some((entry) => isStandard(each, entry)),
  );
}
