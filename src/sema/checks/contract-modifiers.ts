/** The form of the extension `contract modifier name [view] { … }`. solc has no codes for these faults. */
import type { Diagnostics } from "../../source/diagnostics";
import { nameSpan } from "../../syntax/queries";
import type { ContractDefinition, ModifierDefinition, Node } from "../../syntax/tree";
import { ContractKind, NodeKind, StateMutability } from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import type { Model } from "../model";

export function checkContractModifiers(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  for (const node of model.contract(contract).own.modifiers) {
    if (!node.isContractModifier) continue;
    if (contract.contractKind === ContractKind.Interface)
      diagnostics.typeError(0, node, "An interface has no code, so it cannot have a contract modifier.");
    if (node.parameters.parameters.length > 0)
      diagnostics.syntaxError(0, node.parameters, "A contract modifier has no parameters.");
    if (node.virtual || node.overrides)
      diagnostics.syntaxError(0, node, "A contract modifier cannot be `virtual` or `override`.");
    if (!node.body) diagnostics.syntaxError(0, node, "A contract modifier needs a body.");
    checkPlaceholders(node, diagnostics);
  }
  if (!contract.abstract) checkStaticCalls(model, contract, diagnostics);
}

/** Callers reach `view` functions by static calls, in which a modifier that writes would fail. */
function checkStaticCalls(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const info = model.contract(contract);
  for (const base of info.linearisation) {
    const writer = model.contract(base).own.modifiers.find((node) => node.isContractModifier && !node.isView);
    const reader = writer && info.externalFunctions.find(({ type }) => type.mutability <= StateMutability.View);
    if (!writer || !reader) continue;
    diagnostics
      .warning(0, nameSpan(contract), `Static calls to \`${contract.name}\` fail if \`${writer.name}\` changes state.`)
      .see(nameSpan(writer), "This contract modifier is not `view`.")
      .see(nameSpan(reader.declaration), "It also wraps this, which callers reach by a static call.")
      .help("mark the modifier `view`, or let it skip its writes for such functions.");
    return;
  }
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
