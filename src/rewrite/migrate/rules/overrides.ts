import { sameExternalParameters } from "../../../sema/types";
import type { Overridable } from "../../../sema/checks/inherited-members";
import { visibilityOf } from "../../../syntax/queries";
import { type ContractDefinition, ContractKind, type FunctionDefinition, NodeKind } from "../../../syntax/tree";
import { Visibility, VISIBILITY_NAMES } from "../../../syntax/tree";
import { indentationOf, originalText } from "../../layout";
import { addToHeader } from "../code";
import type { Pass } from "../pass";
import { spellLocated, spellMutability } from "../spelling";
import { familyOf, inherits } from "./families";
import { setVisibility } from "./function-headers";

const INHERITED_TWICE = 6480;

/** Writes `virtual` on what is overridden or has no body, and `override` with the bases that it must name. */
export function markOverrides(pass: Pass): void {
  const { model, edits } = pass;
  const members = overridablesIn(pass);
  const overridden = new Set(members.flatMap((node) => model.baseFunctionsOf(node)));
  for (const node of members) {
    const bases = model.baseFunctionsOf(node).map((base) => model.ownerOf(base)!.name);
    const specifier = bases.length > 1 ? `override(${bases.join(", ")})` : "override";
    const canBeVirtual =
      node.kind !== NodeKind.VariableDeclaration && model.ownerOf(node)!.contractKind === ContractKind.Contract;
    if (canBeVirtual && !node.virtual && (overridden.has(node) || !node.body)) addToHeader(pass, node, "virtual");
    if (bases.length === 0) continue;
    if (node.overrides) edits.replace(node.overrides, specifier);
    else if (node.kind === NodeKind.VariableDeclaration) edits.insert(node.file, node.nameStart, `${specifier} `);
    else addToHeader(pass, node, specifier);
  }
}

/** Before 0.5.17 a private function could be overridden, as only an internal one can now. */
export function sharePrivateFunctions(pass: Pass): void {
  for (const node of pass.all(NodeKind.FunctionDefinition))
    if (node.visibility === Visibility.Private && familyOf(pass, node).size > 1)
      setVisibility(pass, node, Visibility.Internal);
}

/** An interface's functions become external, so an heir that calls one by its name declares it again. */
export function redeclareInterfaceFunctions(pass: Pass): void {
  const { model } = pass;
  const declared = new Set<string>();
  for (const use of pass.all(NodeKind.Identifier)) {
    const target = model.declarationOf(use);
    if (target?.kind !== NodeKind.FunctionDefinition || model.ownerOf(target)!.contractKind !== ContractKind.Interface)
      continue;
    const contract = pass.contractOf(use)!;
    const key = `${contract.id} ${target.id}`;
    if (!declared.has(key)) pass.append(contract, forwarder(pass, target, contract));
    declared.add(key);
  }
}

function overridablesIn(pass: Pass): Overridable[] {
  const candidates = pass.all(NodeKind.FunctionDefinition, NodeKind.ModifierDefinition, NodeKind.VariableDeclaration);
  return candidates.filter((node) => pass.parentOf(node).kind === NodeKind.ContractDefinition);
}

/** A contract that inherits a member from several bases must override it. The override does what the last base did. */
export function settleDiamonds(pass: Pass): void {
  const members = overridablesIn(pass);
  const contracts = pass.all(NodeKind.ContractDefinition);
  const diamonds = pass.errors
    .filter(({ code }) => code === INHERITED_TWICE)
    .map(({ span, related }) => ({
      contract: contracts.find((node) => node === span)!,
      rival: members.find((node) => node === related[0].span)!,
    }));
  const published = new Set<FunctionDefinition>();
  for (const { contract, rival } of diamonds) {
    // An override in a base may settle it for the heirs too.
    const waits = diamonds.some(
      (other) =>
        other.contract !== contract && other.rival.name === rival.name && inherits(pass, contract, other.contract),
    );
    const namesakes = pass.model
      .contract(contract)
      .linearisation.flatMap((base) =>
        members.filter((node) => pass.parentOf(node) === base && isRival(pass, node, rival)),
      );
    const routines = namesakes.filter((node) => node.kind !== NodeKind.VariableDeclaration);
    if (waits || routines.length < namesakes.length) continue;
    const winner = routines.find(({ body }) => body) ?? routines[0];
    if (winner.kind === NodeKind.ModifierDefinition || winner.name === "") {
      pass.append(contract, originalText(winner).replaceAll(`\n${indentationOf(winner)}`, "\n"));
    } else if (winner.body && winner.visibility === Visibility.External) {
      // `super` cannot reach an external function.
      const heirs = [...familyOf(pass, winner)].filter((node) => node.body && node.visibility === Visibility.External);
      for (const node of heirs) published.add(node);
    } else {
      pass.append(contract, forwarder(pass, winner, contract));
    }
  }
  for (const node of published) setVisibility(pass, node, Visibility.Public);
}

function isRival({ model }: Pass, a: Overridable, b: Overridable): boolean {
  if (a.name !== b.name) return false;
  if (a.kind === NodeKind.ModifierDefinition || b.kind === NodeKind.ModifierDefinition) return a.kind === b.kind;
  if (a.name === "") return "functionKind" in a && "functionKind" in b && a.functionKind === b.functionKind;
  return sameExternalParameters(model.functionTypeOf(a).parameters, model.functionTypeOf(b).parameters);
}

function forwarder(pass: Pass, winner: FunctionDefinition, contract: ContractDefinition): string {
  const { parameters, returns } = pass.model.functionTypeOf(winner);
  const names = winner.parameters.parameters.map(({ name }, i) => name || `argument${i}`);
  const list = parameters.map((type, i) => `${spellLocated(pass, type, contract)} ${names[i]}`).join(", ");
  const results =
    returns.length > 0 ? ` returns (${returns.map((type) => spellLocated(pass, type, contract)).join(", ")})` : "";
  const header = `function ${winner.name}(${list}) ${VISIBILITY_NAMES[visibilityOf(winner)]}${spellMutability(winner.stateMutability)}${results}`;
  if (!winner.body) return `${header};`;
  return `${header} {\n\t${results && "return "}super.${winner.name}(${names.join(", ")});\n}`;
}
