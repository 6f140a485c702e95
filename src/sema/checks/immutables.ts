import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import {
  type ContractDefinition,
  type Identifier,
  type MemberAccess,
  type Node,
  NodeKind,
  type VariableDeclaration,
  VariableMutability,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { ExpressionFlag, type Model } from "../model";

type Access = Identifier | MemberAccess;

/** For an access in a modifier, or in a function other than a constructor. */
export function checkImmutableIsKept(
  model: Model,
  node: Access,
  variable: VariableDeclaration,
  diagnostics: Diagnostics,
): void {
  if (variable.mutability === VariableMutability.Immutable && model.hasFlag(node, ExpressionFlag.Written))
    reportWrite(node, variable, diagnostics);
}

function reportWrite(node: Access, variable: VariableDeclaration, diagnostics: Diagnostics): void {
  diagnostics
    .typeError(1581, node, `\`${variable.name}\` is immutable, so it cannot be changed here.`)
    .help("assign it in its declaration, or directly in the constructor.");
}

/** The stricter rules of older versions: each immutable is assigned exactly once, and not read during creation. */
export function checkImmutableInitialisation(
  model: Model,
  contract: ContractDefinition,
  diagnostics: Diagnostics,
): void {
  if (!model.language.has(Feature.ImmutablesAssignedOnce)) return;
  const info = model.contract(contract);
  if (!info.stateVariables.some(isImmutable)) return;
  checkAssignments(model, contract, diagnostics);
  if (model.language.has(Feature.ImmutablesReadInCreation)) return;

  const creationCode: Node[] = [...info.stateVariables, ...info.callGraphs.creation.callables];
  for (const root of creationCode.concat(info.linearisation.flatMap((base) => base.baseContracts)))
    forEachAccess(model, root, (node, variable) => {
      if (model.hasFlag(node, ExpressionFlag.Overwritten)) return;
      diagnostics
        .typeError(7733, node, `\`${variable.name}\` cannot be read while \`${contract.name}\` is being created.`)
        .help(model.language.explainAbsence(Feature.ImmutablesReadInCreation));
    });
}

function checkAssignments(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const { variables, constructorFunction } = model.contract(contract).own;
  for (const root of [...variables, ...contract.baseContracts, ...(constructorFunction?.modifiers ?? [])])
    forEachAccess(model, root, (node, variable) => checkImmutableIsKept(model, node, variable, diagnostics));

  const unassigned = new Set(variables.filter((variable) => isImmutable(variable) && !variable.value));
  const requireAllAssigned = (place: Node): void => {
    for (const variable of unassigned)
      diagnostics.typeError(2658, place, `Creation can end here with \`${variable.name}\` unassigned.`);
  };
  /** @param enclosing The innermost `if` or loop around the node. */
  const visit = (node: Node, enclosing: NodeKind | undefined): void => {
    const isControl = [NodeKind.IfStatement, NodeKind.WhileStatement, NodeKind.ForStatement].includes(node.kind);
    forEachChild(node, (child) => visit(child, isControl ? node.kind : enclosing));
    if (node.kind === NodeKind.Return) requireAllAssigned(node);
    const variable = immutableNamedBy(model, node);
    if (variable === undefined || !model.hasFlag(node as Access, ExpressionFlag.Written)) return;
    const report = (code: number, fault: string): unknown =>
      diagnostics.typeError(code, node, `\`${variable.name}\` ${fault}.`);
    const wasUnassigned = unassigned.delete(variable);
    if (model.ownerOf(variable) !== contract) report(7484, "must be assigned by the contract that declares it");
    else if (enclosing === NodeKind.IfStatement) report(4599, "cannot be assigned under a condition");
    else if (enclosing !== undefined) report(6672, "cannot be assigned in a loop");
    else if (!wasUnassigned) report(1574, "has been assigned already");
  };
  if (constructorFunction?.body) visit(constructorFunction.body, undefined);
  requireAllAssigned(contract);
}

function isImmutable(variable: VariableDeclaration): boolean {
  return variable.mutability === VariableMutability.Immutable;
}

function immutableNamedBy(model: Model, node: Node): VariableDeclaration | undefined {
  if (node.kind !== NodeKind.Identifier && node.kind !== NodeKind.MemberAccess) return undefined;
  const target = model.declarationOf(node);
  // `other.x` names the getter, not the variable.
  const isVariable = target?.kind === NodeKind.VariableDeclaration && isImmutable(target);
  return isVariable && model.typeOf(node) === model.typeOf(target) ? target : undefined;
}

function forEachAccess(model: Model, root: Node, action: (node: Access, variable: VariableDeclaration) => void): void {
  const visit = (node: Node): void => {
    const variable = immutableNamedBy(model, node);
    if (variable) action(node as Access, variable);
    forEachChild(node, visit);
  };
  visit(root);
}
