/** Rewrites the expressions of code that stays where it is: its operators, and its uses of what has been renamed. */
import type { Model } from "../../sema/model";
import { BuiltinMember, TypeKind } from "../../sema/types";
import type { Span } from "../../source/span";
import { withoutParentheses } from "../../syntax/queries";
import type { ContractDefinition, Identifier, MemberAccess, Node, SourceUnit } from "../../syntax/tree";
import { NodeKind } from "../../syntax/tree";
import { spanOf } from "../layout";
import type { Site } from "./names";
import { rewriteOperations } from "./operators";
import { internalFunctionNamedBy, nodesIn } from "./queries";
import type { Rewriting } from "./rewriting";

export function rewriteCode(r: Rewriting, scope: SourceUnit | ContractDefinition): void {
  const members = scope.kind === NodeKind.SourceUnit ? scope.nodes : [...scope.baseContracts, ...scope.nodes];
  for (const member of members) {
    if (member.kind === NodeKind.ContractDefinition) {
      rewriteCode(r, member);
      continue;
    }
    const nodes = nodesIn(member);
    const site = r.names.siteIn(scope, member);
    rewriteOperations(r, r.edits, nodes, site);
    const selected = selectorSubjectsAmong(r.model, nodes);
    for (const node of nodes) {
      if (!selected.has(node)) followRenaming(r, node);
      else if (node.kind === NodeKind.Identifier) qualifySelected(r, node, site);
    }
  }
}

/** A bare `f.selector` is allowed only while `f` is inherited, and the contract may have gained a forwarder. */
function qualifySelected({ model, names, edits }: Rewriting, node: Identifier, site: Site): void {
  if (site.contract && model.contract(site.contract).contractModifiers.length > 0)
    edits.wrap(node, `${names.pathTo(model.ownerOf(model.declarationOf(node)!)!, site)}.`, "");
}

/** The `f` of each `f.selector`, which means the function as callers outside know it. */
export function selectorSubjectsAmong(model: Model, nodes: readonly Node[]): Set<Node> {
  const accesses = nodes.filter((node) => node.kind === NodeKind.MemberAccess);
  const selectors = accesses.filter((node) => model.builtinMemberOf(node) === BuiltinMember.Selector);
  return new Set(
    selectors
      .map(({ expression }) => withoutParentheses(expression))
      .filter((node) => internalFunctionNamedBy(model, node)),
  );
}

function followRenaming({ model, names, edits }: Rewriting, node: Node): void {
  if (node.kind === NodeKind.InlineAssembly) {
    for (const { identifier, declaration } of model.assemblyOf(node).references.values()) {
      const name = names.newNameOf(declaration);
      if (name) edits.replace(spanOf(node, identifier.start, identifier.start + declaration.name.length), name);
    }
  } else if (node.kind === NodeKind.Identifier || node.kind === NodeKind.MemberAccess) {
    const declaration = model.declarationOf(node);
    const name = declaration && names.newNameOf(declaration);
    if (name && isInternalUse(model, node)) edits.replace(lastNameOf(node), name);
  }
}

/** Whether it names the variable or the function itself, rather than a way to call it from outside. */
function isInternalUse(model: Model, node: Identifier | MemberAccess): boolean {
  if (model.declarationOf(node)!.kind === NodeKind.FunctionDefinition) return !!internalFunctionNamedBy(model, node);
  return node.kind === NodeKind.Identifier || model.typeOf(node.expression).kind !== TypeKind.Contract;
}

function lastNameOf(node: Identifier | MemberAccess): Span {
  return node.kind === NodeKind.Identifier ? node : spanOf(node, node.end - node.memberName.length, node.end);
}
