/** Declarations that a caller could not tell apart. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { nameSpan } from "../../syntax/queries";
import {
  type ContractDefinition,
  type ErrorDefinition,
  type EventDefinition,
  FUNCTION_KIND_NAMES,
  type FunctionDefinition,
  FunctionKind,
  NodeKind,
} from "../../syntax/tree";
import type { ExternalFunction } from "../contracts/contract-info";
import type { Model, NameTarget } from "../model";
import { DataLocation, inMemory, isStoredIn, sameExternalParameters, typeIdentifier } from "../types";

export function checkFileLevelDuplicates(model: Model, diagnostics: Diagnostics): void {
  const reported = new Set<NameTarget>();
  for (const unit of model.units)
    for (const namesakes of model.unitScopeOf(unit).copied.values())
      if (namesakes.length > 1) checkOverloads(model, namesakes, diagnostics, reported);
}

export function checkDuplicates(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const { own, linearisation } = model.contract(contract);
  for (const node of own.functions) {
    if (node.name !== "") continue;
    const { functionKind } = node;
    const first = own.functions.find((other) => other.functionKind === functionKind)!;
    if (first === node) continue;
    const code =
      functionKind === FunctionKind.Constructor ? 7997 : functionKind === FunctionKind.Fallback ? 7301 : 4046;
    diagnostics
      .declarationError(code, node, `A contract has only one \`${FUNCTION_KIND_NAMES[functionKind]}\`.`)
      .see(first, "The first is here.");
  }
  for (const namesakes of own.byName.values())
    if (namesakes.length > 1 && namesakes[0].kind !== NodeKind.EventDefinition)
      checkOverloads(model, namesakes, diagnostics);

  // Events cannot be overridden, so inherited ones count.
  const events = new Map<string, EventDefinition[]>();
  for (const base of model.language.has(Feature.InheritedEventClashes) ? linearisation : [contract]) {
    for (const event of model.contract(base).own.events) {
      const namesakes = events.get(event.name);
      if (namesakes) namesakes.push(event);
      else events.set(event.name, [event]);
    }
  }
  for (const namesakes of events.values()) if (namesakes.length > 1) checkOverloads(model, namesakes, diagnostics);
}

/** @param reported The declarations not to report again. */
function checkOverloads(
  model: Model,
  namesakes: readonly NameTarget[],
  diagnostics: Diagnostics,
  reported?: Set<NameTarget>,
): void {
  const byParameters = new Map<string, FunctionDefinition | EventDefinition>();
  for (const node of namesakes) {
    if (node.kind !== NodeKind.FunctionDefinition && node.kind !== NodeKind.EventDefinition) continue;
    const key = node.kind + parameterKey(model, node);
    const first = byParameters.get(key);
    if (first === undefined) {
      byParameters.set(key, node);
    } else if (!reported?.has(first)) {
      reported?.add(first);
      const [code, what] = node.kind === NodeKind.FunctionDefinition ? [1686, "functions"] : [5883, "events"];
      diagnostics
        .declarationError(code, first, `Two ${what} have the name \`${node.name}\` and the same parameter types.`)
        .see(node, "The other is here.");
    }
  }
}

/** Equal for parameter lists that are the same for overloading and overriding, where calldata counts as memory. */
export function parameterKey(model: Model, node: ExternalFunction["declaration"] | EventDefinition): string {
  let key = "(";
  for (const type of model.functionTypeOf(node).parameters)
    key += typeIdentifier(isStoredIn(type, DataLocation.Calldata) ? inMemory(type) : type) + ",";
  return key;
}

/** Different Solidity types can have one ABI type, and different signatures one selector. */
export function checkExternalClashes(
  model: Model,
  contracts: readonly ContractDefinition[],
  diagnostics: Diagnostics,
): void {
  // Clashes are rare, so a contract is searched only for the selectors that clash somewhere in the program.
  const firsts = new Map<number, ExternalFunction>();
  const contested = new Set<number>();
  for (const contract of contracts) {
    for (const entry of model.contract(contract).ownExternalFunctions) {
      const first = firsts.get(entry.selector);
      if (first === undefined) firsts.set(entry.selector, entry);
      else if (
        first.signature !== entry.signature ||
        !sameExternalParameters(first.type.parameters, entry.type.parameters)
      )
        contested.add(entry.selector);
    }
  }
  if (contested.size === 0) return;
  const suspects = new Map(
    contracts.map((node) => [
      node,
      model.contract(node).ownExternalFunctions.filter((entry) => contested.has(entry.selector)),
    ]),
  );
  for (const contract of contracts) reportExternalClashes(model, contract, suspects, diagnostics);
}

function reportExternalClashes(
  model: Model,
  contract: ContractDefinition,
  suspects: ReadonlyMap<ContractDefinition, readonly ExternalFunction[]>,
  diagnostics: Diagnostics,
): void {
  const bySelector = new Map<number, ExternalFunction>();
  for (const base of model.contract(contract).linearisation) {
    for (const entry of suspects.get(base) ?? []) {
      const first = bySelector.get(entry.selector);
      if (first === undefined) bySelector.set(entry.selector, entry);
      else if (first.signature !== entry.signature)
        diagnostics
          .typeError(1860, contract, `\`${first.signature}\` and \`${entry.signature}\` have the same selector.`)
          .help("rename one of them.");
      else if (!sameExternalParameters(first.type.parameters, entry.type.parameters))
        diagnostics
          .typeError(9914, entry.declaration, `Two overloads are both \`${entry.signature}\` to callers outside.`)
          .see(first.declaration, "The other is here.");
    }
  }
}

export function checkErrorSelectors(
  model: Model,
  contracts: readonly ContractDefinition[],
  diagnostics: Diagnostics,
): void {
  const errors = model.units.flatMap((unit) => unit.nodes.filter((node) => node.kind === NodeKind.ErrorDefinition));
  for (const contract of contracts) errors.push(...model.contract(contract).own.errors);
  for (const error of errors) {
    const selector = model.selectorOf(error);
    if (error.name === "Error" || error.name === "Panic")
      diagnostics.syntaxError(1855, error, `\`${error.name}\` is a built-in error, and cannot be defined again.`);
    else if (selector === 0 || selector === 0xffffffff)
      diagnostics.syntaxError(2855, error, "The selector of this error is a reserved one.").help("rename the error.");
  }

  // Collisions are rare, so look at what each contract uses only if the program has one.
  if (collisions(model, errors).length === 0) return;
  for (const contract of contracts) {
    const { linearisation, callGraphs } = model.contract(contract);
    const declared = linearisation.flatMap((base) => model.contract(base).own.errors);
    const used = [...declared, ...callGraphs.creation.usedErrors, ...callGraphs.deployed.usedErrors];
    for (const [first, second] of collisions(
      model,
      [...new Set(used)].sort((a, b) => a.id - b.id),
    ))
      diagnostics
        .typeError(4883, nameSpan(second), `\`${contract.name}\` has two different errors with the same selector.`)
        .see(nameSpan(first), "The other is here.");
  }
}

function collisions(model: Model, errors: readonly ErrorDefinition[]): [ErrorDefinition, ErrorDefinition][] {
  const pairs: [ErrorDefinition, ErrorDefinition][] = [];
  const bySelector = new Map<number, ErrorDefinition>();
  for (const error of errors) {
    const first = bySelector.get(model.selectorOf(error));
    if (first === undefined) bySelector.set(model.selectorOf(error), error);
    else if (model.signatureOf(first) !== model.signatureOf(error)) pairs.push([first, error]);
  }
  return pairs;
}
