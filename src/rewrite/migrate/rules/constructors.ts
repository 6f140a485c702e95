import { isExternallyVisible } from "../../../sema/contracts/members";
import { ContractKind, FunctionKind, NodeKind } from "../../../syntax/tree";
import { findInCode, spanOf } from "../../layout";
import { findInHeader, removeTidily, VISIBILITY } from "../code";
import type { Pass } from "../pass";
import { parametersNamedBy } from "./conversion-sites";

/** `function Token()` → `constructor()`. */
export function renameConstructors(pass: Pass): void {
  for (const node of pass.all(NodeKind.FunctionDefinition)) {
    const head = spanOf(node, node.start, node.parameters.start);
    const contract = pass.contractOf(node)!;
    if (node.isNamedConstructor)
      pass.edits.replace(spanOf(node, node.start, findInCode(head, /(?<=^function\s+)[\w$]+/)!.end), "constructor");
    else if (node.name.toLowerCase() === contract.name.toLowerCase() && isExternallyVisible(node))
      pass.note(
        head,
        `\`${node.name}\` looks like a constructor, but is an ordinary function.`,
        "check who may call it.",
      );
  }
}

/** Empty parentheses now mean a call with no arguments, and a constructor's header needs them. */
export function tidyBaseCalls(pass: Pass): void {
  const { model, edits } = pass;
  for (const node of pass.all(NodeKind.InheritanceSpecifier)) {
    if (!node.arguments || parametersNamedBy(pass, node.baseName).length === 0) continue;
    // Arguments in the constructor's header won over these.
    const inHeader = model.contract(pass.contractOf(node)!).own.constructorFunction?.modifiers ?? [];
    const isOverruled = inHeader.some(
      (other) => other.arguments && model.targetOf(other.modifierName) === model.targetOf(node.baseName),
    );
    if (node.arguments.length === 0 || isOverruled) edits.remove(spanOf(node, node.baseName.end, node.end));
  }
  for (const node of pass.all(NodeKind.ModifierInvocation)) {
    const namesBase = model.modifierNamedBy(node.modifierName) === undefined;
    if (!pass.routineOf(node)!.body || (namesBase && !node.arguments)) removeTidily(pass, node);
  }
}

/** A missing body or an internal constructor made a contract abstract without saying so. */
export function markAbstract(pass: Pass): void {
  for (const node of pass.all(NodeKind.ContractDefinition))
    if (node.contractKind === ContractKind.Contract && !node.abstract && pass.model.contract(node).isAbstract)
      pass.edits.insert(node.file, node.start, "abstract ");
}

export function removeConstructorVisibility(pass: Pass): void {
  for (const node of pass.all(NodeKind.FunctionDefinition)) {
    const keyword = node.functionKind === FunctionKind.Constructor && findInHeader(node, VISIBILITY);
    if (keyword) removeTidily(pass, keyword);
  }
}
