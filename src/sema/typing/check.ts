/** The type checker's entry, and the declarations that need only a few lines. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import {
  type ContractDefinition,
  ContractKind,
  type ErrorDefinition,
  type EventDefinition,
  type InheritanceSpecifier,
  type Node,
  NodeKind,
} from "../../syntax/tree";
import type { Model } from "../model";
import type { ResolvedNames } from "../names/resolve";
import { containsMapping, interfaceType, isReferenceType, isSupportedByCoderV1 } from "../types";
import { creationType } from "./call-options";
import { Checker } from "./checker";
import { checkExpression } from "./expressions";
import { checkFunction, checkModifier } from "./functions";
import { checkUsingFor } from "./using-for";
import { checkVariable } from "./variables";
import { CODER_V2_HELP, count, describe } from "./wording";

export function checkTypes(model: Model, names: ResolvedNames, diagnostics: Diagnostics): void {
  const checker = new Checker(model, names, diagnostics, model.units[0]);
  for (const unit of model.units) {
    checker.enterUnit(unit);
    checkEach(checker, unit.nodes);
  }
}

function checkEach(c: Checker, nodes: readonly Node[]): void {
  for (const node of nodes) {
    c.recovering(checkDeclaration, node);
    if (c.uses.length === 0) continue;
    c.tables.uses.set(node, c.uses);
    c.uses = [];
  }
}

function checkDeclaration(c: Checker, node: Node): void {
  switch (node.kind) {
    case NodeKind.ContractDefinition:
      c.enterContract(node);
      checkEach(c, node.baseContracts);
      if (node.storageLayout) checkEach(c, [node.storageLayout]);
      checkEach(c, node.nodes);
      return c.enterContract(undefined);
    case NodeKind.InheritanceSpecifier:
      return checkBase(c, node);
    case NodeKind.StorageLayoutSpecifier:
      checkExpression(c, node.baseSlotExpression);
      return;
    case NodeKind.FunctionDefinition:
      return checkFunction(c, node);
    case NodeKind.ModifierDefinition:
      return checkModifier(c, node);
    case NodeKind.VariableDeclaration:
      return checkVariable(c, node);
    case NodeKind.StructDefinition:
      for (const member of node.members) checkVariable(c, member);
      return checkTypePlace(c, node);
    case NodeKind.EnumDefinition:
      return checkTypePlace(c, node);
    case NodeKind.EventDefinition:
      checkTopics(c, node);
      return checkEncodedParameters(c, node);
    case NodeKind.ErrorDefinition:
      return checkEncodedParameters(c, node);
    case NodeKind.UsingForDirective:
      return checkUsingFor(c, node);
  }
}

function checkBase(c: Checker, node: InheritanceSpecifier): void {
  const base = c.model.targetOf(node.baseName) as ContractDefinition;
  if (c.contract?.contractKind === ContractKind.Interface && base.contractKind !== ContractKind.Interface)
    c.error(6536, node, `An interface can inherit only interfaces, and \`${base.name}\` is not one.`);
  else if (c.contract?.contractKind === ContractKind.Interface && !c.has(Feature.InterfaceInheritance))
    c.error(6536, node, "An interface cannot inherit.").help(c.language.explainAbsence(Feature.InterfaceInheritance));
  const given = node.arguments;
  if (given === undefined || (given.length === 0 && c.has(Feature.LooseTyping))) return;
  const parameters = base.contractKind === ContractKind.Interface ? [] : creationType(c, base).parameters;
  const constructor = `the constructor of \`${base.name}\``;
  if (given.length !== parameters.length)
    c.error(
      7927,
      node,
      `This gives ${count(given.length, "argument")}, but ${constructor} takes ${parameters.length}.`,
    ).help(given.length === 0 ? "remove the parentheses to give the arguments elsewhere." : undefined);
  given.forEach((argument, i) => {
    const type = checkExpression(c, argument);
    if (i < parameters.length && !c.converts(type, parameters[i]))
      c.mismatch(9827, argument, argument, type, parameters[i], `that ${constructor} takes`);
  });
}

function checkTypePlace(c: Checker, node: Node): void {
  if (c.contract?.contractKind === ContractKind.Interface && !c.has(Feature.TypesInInterfaces))
    c.error(8274, node, "An interface cannot define types.").help(c.language.explainAbsence(Feature.TypesInInterfaces));
}

function checkTopics(c: Checker, node: EventDefinition): void {
  const indexed = node.parameters.parameters.filter((parameter) => parameter.indexed).length;
  if (node.anonymous && indexed > 4) c.error(8598, node, `An anonymous event can index 4 parameters, not ${indexed}.`);
  else if (!node.anonymous && indexed > 3) c.error(7249, node, `An event can index 3 parameters, not ${indexed}.`);
}

function checkEncodedParameters(c: Checker, node: EventDefinition | ErrorDefinition): void {
  const holder = node.kind === NodeKind.EventDefinition ? "An event" : "An error";
  for (const parameter of node.parameters.parameters) {
    const type = c.typeOf(parameter);
    if (containsMapping(type)) c.error(3448, parameter, `${holder} cannot carry a mapping.`);
    if (!interfaceType(type, false))
      c.error(3417, parameter, `${holder} can carry only what the ABI encodes, which ${describe(type)} is not.`);
    if (!c.unit.usesAbiCoderV2 && !isSupportedByCoderV1(type, false))
      c.error(3061, parameter, `ABI coder v1 cannot encode ${describe(type)}.`).help(CODER_V2_HELP);
    if (
      parameter.indexed &&
      c.unit.usesAbiCoderV2 &&
      isReferenceType(type) &&
      !c.has(Feature.IndexedReferencesInCoderV2)
    )
      c.error(3417, parameter, "With ABI coder v2, only values can be indexed.").help(
        c.language.explainAbsence(Feature.IndexedReferencesInCoderV2),
      );
    checkVariable(c, parameter);
  }
}
