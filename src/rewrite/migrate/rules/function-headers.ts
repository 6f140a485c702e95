import { nameSpan, visibilityOf } from "../../../syntax/queries";
import {
  ContractKind,
  type FunctionDefinition,
  FunctionKind,
  NodeKind,
  Visibility,
  VISIBILITY_NAMES,
} from "../../../syntax/tree";
import { findInCode, spanOf } from "../../layout";
import { findInHeader, removeTidily, VISIBILITY } from "../code";
import type { Pass } from "../pass";

/** Writes each function's visibility, and `view` for `constant`. */
export function updateHeaders(pass: Pass): void {
  const { edits } = pass;
  for (const node of pass.all(NodeKind.FunctionDefinition)) {
    const visibility = visibilityAfter(pass, node);
    if (visibility !== node.visibility) setVisibility(pass, node, visibility);
    const constant = findInHeader(node, /\bconstant\b/);
    if (constant) edits.replace(constant, "view");
  }
  for (const node of pass.all(NodeKind.FunctionTypeName)) {
    const end = node.returnParameterTypes.parameters[0]?.start ?? node.end;
    const constant = findInCode(spanOf(node, node.parameterTypes.end, end), /\bconstant\b/);
    if (constant) edits.replace(constant, "view");
    for (const result of node.returnParameterTypes.parameters) if (result.name) removeTidily(pass, nameSpan(result));
  }
}

/** The visibility that a function of Solidity 0.4 has in 0.5. */
export function visibilityAfter(pass: Pass, node: FunctionDefinition): Visibility {
  const isInterface = pass.contractOf(node)?.contractKind === ContractKind.Interface;
  if (isInterface || node.functionKind === FunctionKind.Fallback) return Visibility.External;
  return visibilityOf(node);
}

export function setVisibility({ edits }: Pass, node: FunctionDefinition, visibility: Visibility): void {
  const keyword = findInHeader(node, VISIBILITY);
  if (keyword) edits.replace(keyword, VISIBILITY_NAMES[visibility]);
  else edits.insert(node.file, node.parameters.end, ` ${VISIBILITY_NAMES[visibility]}`);
}

/** `function ()` → `fallback()`. With no `receive` beside it, a payable one still takes plain transfers. */
export function nameFallbacks(pass: Pass): void {
  for (const node of pass.all(NodeKind.FunctionDefinition))
    if (node.functionKind === FunctionKind.Fallback)
      pass.edits.replace(findInCode(spanOf(node, node.start, node.parameters.start), /^function[ \t]*/)!, "fallback");
}
