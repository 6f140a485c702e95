/** Explains names that mean nothing. */
import { Feature } from "../../source/language";
import { suggestName } from "../../source/spelling";
import type { Declaration, Identifier, IdentifierPath } from "../../syntax/tree";
import { type NameTarget, SymbolKind } from "../symbols";
import type { Environment } from "./environment";
import { isVisibleInContract } from "./scopes";

export function reportUndeclared(names: Environment, node: Identifier): void {
  const { diagnostics } = names.scopes;
  const { name } = node;
  const pending = names.pendingLocal(name);
  if (pending) {
    diagnostics
      .declarationError(7576, node, `\`${name}\` is used before its declaration ends.`)
      .see(pending, "It is declared here.");
    return;
  }
  const hidden = hiddenMember(names, name);
  if (hidden === undefined) {
    diagnostics.declarationError(7576, node, `\`${name}\` is not declared.`).help(suggest(names, name));
    return;
  }
  const isPrivate = isVisibleInContract(hidden);
  diagnostics
    .declarationError(
      7576,
      node,
      `\`${name}\` is ${isPrivate ? "private to a base" : "external"}, so not visible here.`,
    )
    .see(hidden, "It is declared here.")
    .help(isPrivate ? "make it `internal`." : `write \`this.${name}\`, or make it \`public\`.`);
}

/** @param index The part of the path that has no meaning, or the several meanings in `targets`. */
export function reportUnresolvedPath(
  names: Environment,
  node: IdentifierPath,
  index: number,
  targets: readonly NameTarget[],
  inUsingFor: boolean,
): void {
  const name = node.path[index];
  const where = index === 0 ? "" : ` in \`${node.path.slice(0, index).join(".")}\``;
  const fault = targets.length === 0 ? "is not declared" : "has several meanings";
  const error = names.scopes.diagnostics.declarationError(
    inUsingFor ? 9589 : 7920,
    node,
    `\`${name}\` ${fault}${where}.`,
  );
  if (index === 0 && targets.length === 0) error.help(suggest(names, name));
  for (const target of targets) if (target.kind !== SymbolKind.Builtin) error.see(target, "One is declared here.");
}

function hiddenMember({ contract, scopes: { model } }: Environment, name: string): Declaration | undefined {
  for (const base of contract ? model.contractTypeOf(contract).linearisation : []) {
    const members = model.contract(base).own.byName.get(name);
    if (members) return members[0];
  }
  return undefined;
}

function suggest(names: Environment, name: string): string | undefined {
  const { language } = names.scopes.model;
  if (name === "this" || name === "super") return `\`${name}\` exists only inside a contract.`;
  if (/^log[0-4]$/.test(name)) return language.explainAbsence(Feature.LogFunctions, "an event, or inline assembly");
  if (name === "erc7201") return language.explainAbsence(Feature.Erc7201);
  if (name === "blobhash") return "it needs Solidity 0.8.24 and the EVM version `cancun`, or later ones.";
  if (name === "byte") return language.explainAbsence(Feature.ByteType, "`bytes1`");
  return suggestName(name, names.visibleNames());
}
