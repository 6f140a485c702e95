import { AssemblySuffix } from "../../../sema/model";
import { Feature } from "../../../source/language";
import { NodeKind } from "../../../syntax/tree";
import type { YulBuiltin } from "../../../syntax/yul-builtins";
import { type YulFunctionCall, YulKind, type YulNode } from "../../../syntax/yul-tree";
import { findInCode, spanOf } from "../../layout";
import { yulSubtree } from "../code";
import type { Pass } from "../pass";

const RENAMED_OPCODES: readonly (readonly [string, Feature, string])[] = [
  ["sha3", Feature.LooseAssembly, "keccak256"],
  ["suicide", Feature.LooseAssembly, "selfdestruct"],
  ["difficulty", Feature.Prevrandao, "prevrandao"],
];

export function renameOpcodes(pass: Pass): void {
  forEachOpcode(pass, ({ functionName }) => {
    for (const [name, feature, replacement] of RENAMED_OPCODES)
      if (functionName.name === name && pass.crosses(feature)) pass.edits.replace(functionName, replacement);
  });
}

/** `gas` → `gas()`. */
export function completeOpcodes(pass: Pass): void {
  forEachOpcode(pass, (call) => call.end === call.functionName.end && pass.edits.wrap(call, "", "()"));
}

/** `call(…)` as a statement → `pop(call(…))`. */
export function discardLooseValues(pass: Pass): void {
  forEachOpcode(pass, (call, { outputs }, nodes) => {
    if (outputs === 1 && nodes.some((node) => node.kind === YulKind.ExpressionStatement && node.expression === call))
      pass.edits.wrap(call, "pop(", ")");
  });
}

/** `x_slot` → `x.slot`. */
export function dotSuffixes(pass: Pass): void {
  for (const block of pass.all(NodeKind.InlineAssembly))
    for (const { identifier, suffix } of pass.model.assemblyOf(block).references.values()) {
      const at = identifier.start + identifier.name.lastIndexOf("_");
      if (suffix !== AssemblySuffix.None) pass.edits.replace(spanOf(identifier, at, at + 1), ".");
    }
}

/** `- >` → `->`. */
export function joinArrows(pass: Pass): void {
  for (const node of pass.all(NodeKind.InlineAssembly).flatMap(({ body }) => yulSubtree(body))) {
    const arrow =
      node.kind === YulKind.FunctionDefinition && findInCode(spanOf(node, node.start, node.body.start), /-\s+>/);
    if (arrow) pass.edits.replace(arrow, "->");
  }
}

function forEachOpcode(
  pass: Pass,
  visit: (call: YulFunctionCall, builtin: YulBuiltin, block: YulNode[]) => unknown,
): void {
  for (const block of pass.all(NodeKind.InlineAssembly)) {
    const { dialect } = pass.model.assemblyOf(block).analysis;
    const nodes = yulSubtree(block.body);
    for (const node of nodes) {
      if (node.kind !== YulKind.FunctionCall) continue;
      const builtin = dialect.builtin(node.functionName.name);
      if (builtin) visit(node, builtin, nodes);
    }
  }
}
