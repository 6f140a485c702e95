/** Checks the headers of functions and modifiers, and hands their bodies on. */
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import {
  ContractKind,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  type ModifierInvocation,
  NodeKind,
  type ParameterList,
  STATE_MUTABILITY_NAMES,
  StateMutability,
  StorageLocation,
  type VariableDeclaration,
  Visibility,
} from "../../syntax/tree";
import { Lookup } from "../annotations";
import type { NameTarget } from "../symbols";
import {
  BYTES_CALLDATA,
  BYTES_MEMORY,
  containsMapping,
  interfaceType,
  isSupportedByCoderV1,
  type ModifierType,
  sameTypes,
  type Type,
  TypeKind,
} from "../types";
import { creationType } from "./call-options";
import type { Checker } from "./checker";
import { checkExpression } from "./expressions";
import { checkStatement } from "./statements";
import { checkVariable } from "./variables";
import { CODER_V2_HELP, count, describe, EXTENSION_HELP } from "./wording";

export function checkFunction(c: Checker, node: FunctionDefinition): void {
  checkSpecifiers(c, node);
  checkParameters(c, node, node.parameters);
  checkParameters(c, node, node.returnParameters);
  if (node.modifiers.length > 0) checkInvocations(c, node);
  checkPlace(c, node);
  if (node.functionKind === FunctionKind.Fallback) checkFallback(c, node);
  else if (node.functionKind === FunctionKind.Constructor) checkConstructor(c, node);
  c.function = node;
  if (node.body) checkStatement(c, node.body);
  c.function = undefined;
}

export function checkModifier(c: Checker, node: ModifierDefinition): void {
  // A contract modifier has stricter rules of its own.
  if (!node.isContractModifier) checkModifierPlace(c, node);
  for (const parameter of node.parameters.parameters) checkVariable(c, parameter);
  if (node.body) checkStatement(c, node.body);
}

function checkModifierPlace(c: Checker, node: ModifierDefinition): void {
  const kind = c.contract?.contractKind;
  if (node.virtual && kind === ContractKind.Library && c.has(Feature.NoVirtualInLibraries))
    c.error(3275, node, "A library cannot be inherited, so its modifiers cannot be `virtual`.");
  if (kind === ContractKind.Interface && !c.has(Feature.ModifiersInInterfaces))
    c.error(6408, node, "An interface cannot have modifiers.");
  if (!node.body && !node.virtual) c.error(8063, node, "A modifier with no body must be `virtual`.");
}

function checkSpecifiers(c: Checker, node: FunctionDefinition): void {
  const { diagnostics } = c;
  const isFree = node.functionKind === FunctionKind.Free;
  const kind = c.contract?.contractKind;
  if (node.virtual) {
    if (isFree) diagnostics.syntaxError(4493, node, "A function outside a contract cannot be `virtual`.");
    else if (node.functionKind === FunctionKind.Constructor) c.error(7001, node, "A constructor cannot be `virtual`.");
    else if (kind === ContractKind.Interface)
      diagnostics.warning(5815, node, "The functions of an interface are always virtual.").help("remove `virtual`.");
    else if (node.visibility === Visibility.Private)
      c.error(3942, node, "A private function cannot be overridden, so it cannot be `virtual`.").help(
        "make it `internal`.",
      );
    else if (kind === ContractKind.Library && c.has(Feature.NoVirtualInLibraries))
      c.error(7801, node, "A library cannot be inherited, so its functions cannot be `virtual`.");
  }
  if (isFree && node.overrides) diagnostics.syntaxError(1750, node, "A function outside a contract overrides nothing.");
  if (isFree && node.modifiers.length > 0)
    diagnostics.syntaxError(5811, node, "A function outside a contract cannot have modifiers.");
  if (node.stateMutability !== StateMutability.Payable) return;
  if (kind === ContractKind.Library) c.error(7708, node, "A function of a library cannot be `payable`.");
  else if (isFree) c.error(9559, node, "A function outside a contract cannot be `payable`.");
  else if (node.functionKind === FunctionKind.Function && visibilityOf(node) < Visibility.Public)
    c.error(5587, node, "Only public and external functions can be `payable`.").help(
      "remove `payable`; an internal function can read `msg.value` without it.",
    );
}

function checkParameters(c: Checker, owner: FunctionDefinition, { parameters }: ParameterList): void {
  for (let i = 0; i < parameters.length; i++) {
    // Nothing can be wrong with a simple value, which most parameters are.
    const isSimple = c.typeOf(parameters[i]).kind < TypeKind.Function;
    if (!isSimple) checkParameter(c, owner, parameters[i]);
  }
}

function checkParameter(c: Checker, owner: FunctionDefinition, node: VariableDeclaration): void {
  const isConstructor = owner.functionKind === FunctionKind.Constructor;
  if (
    isConstructor && !c.has(Feature.ConstructorVisibility)
      ? !c.contract?.abstract
      : visibilityOf(owner) >= Visibility.Public
  ) {
    const type = c.typeOf(node);
    const inLibrary = c.contract?.contractKind === ContractKind.Library;
    const alternative = isConstructor ? "make the contract `abstract`" : "make the function `internal`";
    if (isConstructor && node.storageLocation === StorageLocation.Storage) {
      c.error(3644, node, "Whoever deploys a contract cannot pass it a storage pointer.").help(`${alternative}.`);
      return;
    }
    const isOldMappingArray =
      c.has(Feature.MappingsInMemory) && type.kind === TypeKind.Array && c.isBoundToStorage(type);
    if (isOldMappingArray || !interfaceType(type, inLibrary)) {
      const obstacle = containsMapping(type) ? "a mapping" : "an internal function or a recursive struct";
      c.error(4103, node, `This is or contains ${obstacle}, which the ABI cannot encode.`).help(`${alternative}.`);
      return;
    }
    if (!c.unit.usesAbiCoderV2 && !isSupportedByCoderV1(type, inLibrary))
      c.error(4957, node, `ABI coder v1 cannot pass ${describe(type)}.`).help(CODER_V2_HELP);
  }
  checkVariable(c, node);
}

function checkInvocations(c: Checker, node: FunctionDefinition): void {
  const seen = new Set<NameTarget>();
  for (const invocation of node.modifiers) {
    const given = invocation.arguments ?? [];
    for (const argument of given) checkExpression(c, argument);
    const target = c.model.targetOf(invocation.modifierName) as NameTarget;
    if (seen.has(target) && target.kind === NodeKind.ContractDefinition)
      c.diagnostics.declarationError(1697, invocation, `The constructor of \`${target.name}\` is called twice.`);
    seen.add(target);
    const parameters = invokedParameters(c, node, invocation, target);
    if (parameters === undefined)
      c.error(
        4659,
        invocation,
        `\`${target.name}\` is neither a modifier nor a base whose constructor can be called here.`,
      );
    else if (parameters.length !== given.length)
      c.error(
        2973,
        invocation,
        `\`${target.name}\` takes ${count(parameters.length, "argument")}, not ${given.length}.`,
      );
    else
      given.forEach((argument, i) => {
        if (!c.converts(c.typeOf(argument), parameters[i]))
          c.mismatch(4649, argument, argument, c.typeOf(argument), parameters[i], `that \`${target.name}\` takes`);
      });
  }
}

function invokedParameters(
  c: Checker,
  node: FunctionDefinition,
  invocation: ModifierInvocation,
  target: NameTarget,
): readonly Type[] | undefined {
  const { model } = c;
  const family = c.contract && model.contract(c.contract).linearisation;
  if (target.kind === NodeKind.ContractDefinition) {
    const isBase = node.functionKind === FunctionKind.Constructor && family?.includes(target, 1);
    return isBase ? creationType(c, target).parameters : undefined;
  }
  if (target.kind !== NodeKind.ModifierDefinition) return undefined;
  const owner = model.ownerOf(target);
  const inLibrary = owner?.contractKind === ContractKind.Library;
  if (family && owner && !family.includes(owner) && !(inLibrary && c.unit.hasExtensions))
    c.error(9428, invocation, `\`${target.name}\` is a modifier of \`${owner.name}\`, which is not a base.`).help(
      inLibrary ? EXTENSION_HELP : undefined,
    );
  if (target.isContractModifier)
    c.error(4659, invocation, `\`${target.name}\` is a contract modifier, which already runs on every call.`);
  if (!target.body && model.lookupOf(invocation.modifierName) === Lookup.Static)
    c.error(1835, invocation, `The modifier \`${target.name}\` has no body in \`${owner?.name}\`.`);
  return (c.typeOf(target) as ModifierType).parameters;
}

/** What the kind of its contract allows a function to be. */
function checkPlace(c: Checker, node: FunctionDefinition): void {
  const kind = c.contract?.contractKind;
  const isConstructor = node.functionKind === FunctionKind.Constructor;
  if (kind === ContractKind.Interface) {
    if (node.body)
      c.error(4726, node, "A function of an interface cannot have a body.").help("use an abstract contract.");
    if (isConstructor) c.error(6482, node, "An interface cannot have a constructor.");
    else if (visibilityOf(node) < (c.has(Feature.LooseTyping) ? Visibility.Public : Visibility.External))
      c.error(1560, node, "A function of an interface must be `external`.");
  } else if (kind === ContractKind.Library && isConstructor)
    c.error(7634, node, "A library cannot have a constructor.");
  if (node.body) return;
  if (isConstructor) c.error(5700, node, "A constructor must have a body.");
  else if (
    kind === ContractKind.Library &&
    (c.has(Feature.VirtualAndOverride) || visibilityOf(node) <= Visibility.Internal)
  )
    c.error(9231, node, "A function of a library must have a body.");
  else if (kind === ContractKind.Contract && !node.virtual && c.has(Feature.VirtualAndOverride))
    c.error(5424, node, "A function with no body must be `virtual`.");
}

function checkFallback(c: Checker, node: FunctionDefinition): void {
  if (c.contract?.contractKind === ContractKind.Library)
    c.error(5982, node, "A library cannot have a fallback function.");
  if (node.stateMutability < StateMutability.NonPayable)
    c.error(4575, node, `A fallback function cannot be \`${STATE_MUTABILITY_NAMES[node.stateMutability]}\`.`);
  if (node.visibility !== Visibility.External && !c.has(Feature.LooseTyping))
    c.error(1159, node, "A fallback function must be `external`.");
  const { parameters, returns } = c.model.functionTypeOf(node);
  if (parameters.length + returns.length === 0) return;
  if (!c.has(Feature.FallbackWithData))
    c.error(5570, node, "A fallback function has no parameters or results.").help(
      c.language.explainAbsence(Feature.FallbackWithData),
    );
  else if (!sameTypes(parameters, [BYTES_CALLDATA]) || !sameTypes(returns, [BYTES_MEMORY]))
    c.error(5570, node.returnParameters, "This fallback function has the wrong parameters or results.").help(
      "write `fallback()` or `fallback(bytes calldata) returns (bytes memory)`.",
    );
}

function checkConstructor(c: Checker, node: FunctionDefinition): void {
  const { diagnostics } = c;
  if (node.overrides) c.error(1209, node, "A constructor overrides nothing.").help("remove `override`.");
  if (node.returnParameters.parameters.length > 0)
    c.error(9712, node.returnParameters, "A constructor returns nothing.");
  if (node.stateMutability < StateMutability.NonPayable)
    c.error(1558, node, `A constructor cannot be \`${STATE_MUTABILITY_NAMES[node.stateMutability]}\`.`);
  const { visibility } = node;
  if (visibility === Visibility.Default) return;
  const isAbstract = c.contract?.abstract;
  const help = "since Solidity 0.7.0 it needs no visibility; `abstract` is what keeps a contract from being deployed.";
  if (visibility === Visibility.Private || visibility === Visibility.External)
    c.error(9239, node, "A constructor cannot be `private` or `external`.").help(help);
  else if (c.has(Feature.ConstructorVisibility)) return;
  else if (visibility === Visibility.Public && isAbstract)
    diagnostics.declarationError(8295, node, "The constructor of an abstract contract cannot be `public`.").help(help);
  else if (visibility === Visibility.Internal && !isAbstract)
    diagnostics
      .declarationError(1845, node, "Only the constructor of an abstract contract can be `internal`.")
      .help(help);
  else diagnostics.warning(2462, node, "The visibility of a constructor has no effect.").help(help);
}
