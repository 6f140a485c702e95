/** The rules for a contract as a whole. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import {
  type ContractDefinition,
  ContractKind,
  type FunctionDefinition,
  FunctionKind,
  type IdentifierPath,
  type Node,
  NodeKind,
  StateMutability,
  VariableMutability,
  Visibility,
} from "../../syntax/tree";
import type { Model } from "../model";
import { isSupportedByCoderV1 } from "../types";

export function checkContractRules(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  for (const node of model.contract(contract).own.functions)
    if (node.functionKind === FunctionKind.Receive) checkReceive(contract, node, diagnostics);
  checkAbstractness(model, contract, diagnostics);
  checkBaseArguments(model, contract, diagnostics);
  if (contract.contractKind === ContractKind.Library) checkLibrary(model, contract, diagnostics);
  else if (!model.unitOf(contract).usesAbiCoderV2) checkInheritedCoder(model, contract, diagnostics);
  checkPayableFallback(model, contract, diagnostics);
}

/** Apart from the other rules, so that this error does not keep cycles among the constants from being reported. */
export function checkInterfaceVariables(model: Model, diagnostics: Diagnostics): void {
  for (const unit of model.units)
    for (const node of unit.nodes)
      if (node.kind === NodeKind.ContractDefinition && node.contractKind === ContractKind.Interface)
        for (const variable of model.contract(node).own.variables)
          diagnostics
            .typeError(8274, variable, "An interface cannot have variables.")
            .help("declare a function instead.");
}

function checkReceive(contract: ContractDefinition, node: FunctionDefinition, diagnostics: Diagnostics): void {
  const form = "write `receive() external payable`.";
  if (contract.contractKind === ContractKind.Library)
    diagnostics.declarationError(4549, node, "A library cannot receive ether.");
  if (node.stateMutability !== StateMutability.Payable)
    diagnostics.declarationError(7793, node, "The receive function must be `payable`.").help(form);
  if (visibilityOf(node) !== Visibility.External)
    diagnostics.declarationError(4095, node, "The receive function must be `external`.").help(form);
  if (node.returnParameters.parameters.length > 0)
    diagnostics.declarationError(6899, node.returnParameters, "The receive function returns nothing.").help(form);
  if (node.parameters.parameters.length > 0)
    diagnostics.declarationError(6857, node.parameters, "The receive function has no parameters.").help(form);
}

function mustBeComplete(model: Model, contract: ContractDefinition): boolean {
  // Before `abstract`, an incomplete contract just got no code.
  const isDeployable = contract.contractKind === ContractKind.Contract && !contract.abstract;
  return isDeployable && model.language.has(Feature.VirtualAndOverride);
}

function checkAbstractness(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  if (contract.abstract && contract.contractKind === ContractKind.Interface)
    diagnostics.typeError(9348, contract, "An interface is abstract already.").help("delete `abstract`.");
  if (contract.abstract && contract.contractKind === ContractKind.Library)
    diagnostics.typeError(9571, contract, "A library cannot be abstract.");
  if (!mustBeComplete(model, contract)) return;
  const missing = model.contract(contract).unimplemented;
  if (missing.length === 0) return;
  const error = diagnostics.typeError(
    3656,
    contract,
    `\`${contract.name}\` leaves functions or modifiers without a body.`,
  );
  for (const node of missing) error.see(node, "This has no body.");
  error.help("implement them, or mark the contract `abstract`.");
}

/** Each base's constructor gets its arguments exactly once. */
function checkBaseArguments(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const { linearisation } = model.contract(contract);
  const isStrict = !model.language.has(Feature.LooseDeclarations);
  const given = new Map<ContractDefinition, Node>();
  const give = (name: IdentifierPath, place: Node): void => {
    const base = model.targetOf(name);
    if (base?.kind !== NodeKind.ContractDefinition || !model.contract(base).own.constructorFunction) return;
    const first = given.get(base);
    if (first === undefined) return void given.set(base, place);
    if (!isStrict) return;
    const isOwn = contains(contract, first) || contains(contract, place);
    const message = `The constructor of \`${base.name}\` gets its arguments twice.`;
    const error = diagnostics.declarationError(3364, isOwn ? first : contract, message);
    if (!isOwn) error.see(first, "It gets them here.");
    error.see(place, "It also gets them here.");
  };

  for (const ancestor of linearisation) {
    for (const invocation of model.contract(ancestor).own.constructorFunction?.modifiers ?? []) {
      const { modifierName } = invocation;
      if (invocation.arguments) give(modifierName, invocation);
      else if (ancestor === contract && isStrict && model.targetOf(modifierName)?.kind === NodeKind.ContractDefinition)
        diagnostics
          .declarationError(1563, invocation, "This names a base's constructor without calling it.")
          .help("add its arguments in parentheses, or delete it.");
    }
    for (const specifier of ancestor.baseContracts)
      if (specifier.arguments?.length) give(specifier.baseName, specifier);
  }

  if (!mustBeComplete(model, contract)) return;
  for (const base of linearisation) {
    const parameters = model.contract(base).own.constructorFunction?.parameters;
    if (base !== contract && parameters?.parameters.length && !given.has(base))
      diagnostics
        .typeError(3415, contract, `\`${contract.name}\` gives no arguments to the constructor of \`${base.name}\`.`)
        .see(parameters, "It takes these.")
        .help(`write \`${base.name}(…)\` after \`is\` or on the constructor, or mark the contract \`abstract\`.`);
  }
}

function contains(outer: Node, inner: Node): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

function checkLibrary(model: Model, library: ContractDefinition, diagnostics: Diagnostics): void {
  if (library.baseContracts.length > 0) diagnostics.typeError(9469, library, "A library cannot inherit.");
  for (const variable of model.contract(library).own.variables)
    if (variable.mutability !== VariableMutability.Constant)
      diagnostics.typeError(9957, variable, "A library has no state, so its variables must be `constant`.");
}

/** The dispatcher uses the coder of the most derived contract's file. */
function checkInheritedCoder(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  if (contract.baseContracts.length === 0 || !model.language.has(Feature.InheritedCoderCheck)) return;
  const needV2 = model
    .contract(contract)
    .externalFunctions.filter(
      ({ declaration, type }) =>
        model.unitOf(declaration).usesAbiCoderV2 &&
        !type.parameters.concat(type.returns).every((part) => isSupportedByCoderV1(part, false)),
    );
  if (needV2.length === 0) return;
  const error = diagnostics.typeError(
    6594,
    contract,
    `\`${contract.name}\` inherits functions that need ABI coder v2.`,
  );
  for (const { declaration } of needV2) error.see(declaration, "This one does.");
  error.help("write `pragma abicoder v2;` in this file.");
}

function checkPayableFallback(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const info = model.contract(contract);
  const { fallback } = info;
  if (fallback?.stateMutability !== StateMutability.Payable || !model.language.has(Feature.ReceiveAndFallback)) return;
  if (info.receive || info.externalFunctions.length === 0) return;
  diagnostics
    .warning(3628, contract, "Plain transfers of ether go to the fallback function, along with mistaken calls.")
    .see(fallback, "The payable fallback function is here.")
    .help("add `receive() external payable` to tell them apart.");
}
