import type { Diagnostic, Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import {
  ContractKind,
  type Declaration,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  NodeKind,
  STATE_MUTABILITY_NAMES,
  StateMutability,
  type VariableDeclaration,
  VariableMutability,
  Visibility,
  VISIBILITY_NAMES,
} from "../../syntax/tree";
import type { Model } from "../model";
import { sameExternalParameters, sameTypes, type Type } from "../types";
import type { Overridable } from "./inherited-members";

type Report = (code: number, message: string) => Diagnostic;

/** Checks that `node` may take the place of `base`. */
export function checkOverridePair(model: Model, node: Overridable, base: Overridable, diagnostics: Diagnostics): void {
  const report: Report = (code, message) => diagnostics.typeError(code, node, message).see(base, "It overrides this.");
  if (model.language.has(Feature.VirtualAndOverride)) checkMarkings(model, node, base, report, diagnostics);
  else if (node.kind === NodeKind.VariableDeclaration || base.kind === NodeKind.VariableDeclaration) return;
  else if (
    base.kind === NodeKind.FunctionDefinition &&
    base.visibility === Visibility.Private &&
    model.language.has(Feature.FinalPrivateFunctions)
  )
    report(3942, "A private function cannot be overridden.");

  if (isUnimplemented(node) && !isUnimplemented(base)) report(4593, "This has no body, and what it overrides has one.");
  if (node.kind !== NodeKind.ModifierDefinition && base.kind !== NodeKind.ModifierDefinition) {
    checkVisibility(model, node, base, report);
    if (base.kind === NodeKind.FunctionDefinition) checkFunctionTypes(model, node, base, report);
  } else if (node.kind === NodeKind.ModifierDefinition && base.kind === NodeKind.ModifierDefinition) {
    const typesOf = ({ parameters }: ModifierDefinition): Type[] => parameters.parameters.map((p) => model.typeOf(p));
    if (!sameTypes(typesOf(node), typesOf(base))) report(1078, "An override must keep the modifier's parameter types.");
  }
}

export function isUnimplemented(node: Declaration): boolean {
  return (node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.ModifierDefinition) && !node.body;
}

function checkMarkings(
  model: Model,
  node: Overridable,
  base: Overridable,
  report: Report,
  diagnostics: Diagnostics,
): void {
  const inInterface =
    base.kind === NodeKind.FunctionDefinition && model.ownerOf(base)?.contractKind === ContractKind.Interface;
  if (base.kind === NodeKind.ModifierDefinition && base.isContractModifier) {
    report(0, "A contract modifier cannot be overridden.").help("give this one another name.");
    return;
  }
  // That is reported with the other rules of contract modifiers.
  if (node.kind === NodeKind.ModifierDefinition && node.isContractModifier) return;
  if (!node.overrides && !(inInterface && model.language.has(Feature.ImplicitInterfaceOverride)))
    report(9456, "This overrides a member of a base without saying so.").help("add `override`.");
  if (base.kind === NodeKind.VariableDeclaration)
    diagnostics.typeError(1452, base, "A public variable cannot be overridden.").see(node, "This tries to.");
  else if (!base.virtual && !inInterface)
    diagnostics
      .typeError(4334, base, "This cannot be overridden.")
      .see(node, "This tries to.")
      .help("mark it `virtual`.");
}

function checkVisibility(
  model: Model,
  node: FunctionDefinition | VariableDeclaration,
  base: FunctionDefinition | VariableDeclaration,
  report: Report,
): void {
  const from = visibilityOf(base);
  const to = visibilityOf(node);
  const mayWiden =
    model.language.has(Feature.PublicOverridesExternal) || model.ownerOf(base)?.contractKind === ContractKind.Interface;
  if (from === Visibility.External && to === Visibility.Public && mayWiden) return;
  if (node.kind === NodeKind.VariableDeclaration) report(5225, "A getter can override only an `external` function.");
  else if (from !== to)
    report(9098, `An override cannot change \`${VISIBILITY_NAMES[from]}\` to \`${VISIBILITY_NAMES[to]}\`.`);
}

function checkFunctionTypes(
  model: Model,
  node: FunctionDefinition | VariableDeclaration,
  base: FunctionDefinition,
  report: Report,
): void {
  const { language } = model;
  const type = model.functionTypeOf(node);
  const baseType = model.functionTypeOf(base);
  if (base.functionKind === FunctionKind.Fallback) {
    // Either form of the fallback function may override the other.
  } else if (!sameExternalParameters(type.returns, baseType.returns)) {
    report(4822, "An override must keep the types of the results.");
  } else if (node.kind === NodeKind.FunctionDefinition && visibilityOf(base) !== Visibility.External) {
    // An internal call passes memory and calldata differently, and does not know which override it reaches.
    const isChecked = language.has(Feature.OverridesKeepLocations);
    if (isChecked && !sameTypes(type.parameters, baseType.parameters))
      report(7723, "An override must keep the data locations of the parameters, unless the base is `external`.");
    if (isChecked && !sameTypes(type.returns, baseType.returns))
      report(1443, "An override must keep the data locations of the results, unless the base is `external`.");
  }

  const isConstant = node.kind === NodeKind.VariableDeclaration && node.mutability === VariableMutability.Constant;
  const from = base.stateMutability;
  const to = isConstant ? StateMutability.Pure : type.mutability;
  const isChecked = node.kind === NodeKind.FunctionDefinition || language.has(Feature.StricterOverrides);
  const isStricter = to < from && from !== StateMutability.Payable && language.has(Feature.StricterOverrides);
  if (to !== from && !isStricter && isChecked)
    report(6959, `An override cannot change \`${STATE_MUTABILITY_NAMES[from]}\` to \`${STATE_MUTABILITY_NAMES[to]}\`.`);
}
