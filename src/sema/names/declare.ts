/** Enters what each file and contract declares, and gives contracts, structs and enums their types. */
import { type ContractDefinition, type Declaration, type Node, NodeKind, type SourceUnit } from "../../syntax/tree";
import type { Model } from "../model";
import { ContractType, elementaryTypeOf, EnumType, newStructType, UINT256, UserDefinedValueType } from "../types";
import { findClash, type Scopes } from "./scopes";

export function declareUnit(scopes: Scopes, unit: SourceUnit): void {
  const table = scopes.ofUnit(unit);
  for (const node of unit.nodes) {
    if (node.kind === NodeKind.PragmaDirective || node.kind === NodeKind.UsingForDirective) continue;
    if (node.kind === NodeKind.ImportDirective) scopes.model.tables.links[node.id] = unit;
    else define(scopes.model, node, unit);
    if (node.name !== "") scopes.declareInUnit(table, node.name, [node], node);
    if (node.kind === NodeKind.ContractDefinition) declareMembers(scopes, node);
  }
}

function declareMembers(scopes: Scopes, contract: ContractDefinition): void {
  for (const node of contract.nodes) if (node.kind !== NodeKind.UsingForDirective) define(scopes.model, node, contract);
  scopes.model.contract(contract).own.byName.forEach((namesakes, name) => {
    for (let i = 1; i < namesakes.length; i++) {
      const clash = findClash([namesakes[0]], namesakes[i]);
      if (clash) scopes.reportRedeclaration(name, namesakes[i], clash);
    }
    for (const member of namesakes) scopes.checkName(name, member, member);
    const { declarers } = scopes.model.tables;
    const others = declarers.get(name);
    if (others) others.push(contract);
    else declarers.set(name, [contract]);
  });
}

function define(model: Model, node: Declaration, scope: Node): void {
  const { links, types } = model.tables;
  links[node.id] = scope;
  switch (node.kind) {
    case NodeKind.ContractDefinition:
      types[node.id] = new ContractType(node, false);
      break;
    case NodeKind.StructDefinition:
      types[node.id] = newStructType(node, model.canonicalNameOf(node));
      break;
    case NodeKind.EnumDefinition:
      types[node.id] = new EnumType(node, model.canonicalNameOf(node));
      for (const value of node.members) types[value.id] = types[node.id];
      break;
    case NodeKind.UserDefinedValueTypeDefinition: {
      // Any other underlying type is refused when declarations get their types.
      const { underlyingType } = node;
      const underlying =
        underlyingType.kind === NodeKind.ElementaryTypeName ? elementaryTypeOf(underlyingType) : UINT256;
      types[node.id] = new UserDefinedValueType(node, model.canonicalNameOf(node), underlying);
    }
  }
}
