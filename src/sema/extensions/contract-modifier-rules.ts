/** The rules of the extension `contract modifier name [view] { … }`. solc has no codes for these faults. */
import type { Diagnostics } from "../../source/diagnostics";
import { nameSpan } from "../../syntax/queries";
import {
  type ContractDefinition,
  ContractKind,
  type ModifierDefinition,
  type Node,
  NodeKind,
  StateMutability,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import type { ExternalFunction } from "../contracts/contract-info";
import type { Model } from "../model";

export function checkContractModifiers(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  for (const modifier of model.contract(contract).contractModifiers) {
    if (model.ownerOf(modifier) === contract) checkForm(model, modifier, contract, diagnostics);
    if (!modifier.isView) warnOfStaticCalls(model, modifier, contract, diagnostics);
  }
}

function checkForm(
  model: Model,
  node: ModifierDefinition,
  contract: ContractDefinition,
  diagnostics: Diagnostics,
): void {
  if (contract.contractKind === ContractKind.Interface)
    diagnostics
      .typeError(0, node, "An interface has no code, so it cannot have a contract modifier.")
      .help("use an abstract contract.");
  if (node.parameters.parameters.length > 0)
    diagnostics
      .syntaxError(0, node.parameters, "A contract modifier has no parameters.")
      .help("read what it needs from state variables, `msg.sig` or `msg.data`.");
  if (node.virtual || node.overrides)
    diagnostics
      .syntaxError(0, node, "A contract modifier cannot be `virtual` or `override`.")
      .help("let it call a virtual function instead.");
  else if (model.baseFunctionsOf(node).some((base) => base.kind === node.kind && !base.isContractModifier))
    diagnostics
      .typeError(0, node, `A contract modifier cannot override the modifier \`${node.name}\` of a base.`)
      .help("give it another name.");
  if (!node.body) diagnostics.syntaxError(0, node, "A contract modifier needs a body.");
  checkPlaceholders(node, diagnostics);
}

/** The dispatcher runs at most once in a call. */
function checkPlaceholders(modifier: ModifierDefinition, diagnostics: Diagnostics): void {
  let first: Node | undefined;
  const visit = (node: Node, inLoop: boolean): void => {
    if (node.kind !== NodeKind.PlaceholderStatement) {
      const isLoop = node.kind === NodeKind.ForStatement || node.kind === NodeKind.WhileStatement;
      return forEachChild(node, (child) => visit(child, inLoop || isLoop));
    }
    if (inLoop) diagnostics.syntaxError(0, node, "In a contract modifier, `_` cannot be inside a loop.");
    if (first)
      diagnostics.syntaxError(0, node, "A contract modifier has at most one `_`.").see(first, "The first is here.");
    first ??= node;
  };
  visit(modifier, false);
}

/** Warns in the contract where the modifier and a function first meet, and not again in those derived from it. */
function warnOfStaticCalls(
  model: Model,
  modifier: ModifierDefinition,
  contract: ContractDefinition,
  diagnostics: Diagnostics,
): void {
  const { linearisation, externalFunctions } = model.contract(contract);
  const metBefore = linearisation
    .slice(1)
    .map((base) => model.contract(base))
    .flatMap((base) => (base.contractModifiers.includes(modifier) ? base.externalFunctions : []));
  const isNew = ({ selector }: ExternalFunction): boolean => !metBefore.some((other) => other.selector === selector);
  const wrapped = externalFunctions.filter((each) => each.type.mutability <= StateMutability.View && isNew(each));
  if (wrapped.length === 0) return;

  const isOwn = model.ownerOf(modifier) === contract;
  const names = `\`${wrapped[0].declaration.name}\`${wrapped.length > 1 ? ` and ${wrapped.length - 1} more` : ""}`;
  const warning = diagnostics.warning(
    0,
    nameSpan(isOwn ? modifier : contract),
    `The contract modifier \`${modifier.name}\` is not \`view\`, so static calls to ${names} fail if it changes state.`,
  );
  if (!isOwn) warning.see(nameSpan(modifier), "The modifier is here.");
  warning
    .see(nameSpan(wrapped[0].declaration), "Other contracts reach this with a static call.")
    .help("declare it `view`, or let it change state only when `msg.sig` selects a function that may.");
}
