/** Carries out an `EntryPlan`. */
import type { Span } from "../../source/span";
import { nameSpan } from "../../syntax/queries";
import { type ContractDefinition, FUNCTION_KIND_NAMES, type FunctionDefinition, NodeKind } from "../../syntax/tree";
import { type VariableDeclaration, Visibility } from "../../syntax/tree";
import { findInCode, indentationOf, spanOf } from "../layout";
import { type EntryPlan, hasInternalForm, internalBasesOf, type Provider } from "./entry-plan";
import { entryText, modifierListOf } from "./entry-text";
import { contractsOf, type Entry, specifierOf } from "./queries";
import type { Rewriting } from "./rewriting";
import { Speller } from "./signatures";
import { indented } from "./text";

export function rewriteEntries(r: Rewriting, { forwarders, overrides, splitFamilies }: EntryPlan): void {
  const { model, names } = r;
  const overridden = new Set(forwarders.flatMap((each) => each.overrides.map(({ declaration }) => declaration)));
  for (const family of splitFamilies) {
    const [first] = family;
    const name = names.fresh(`${first.name || FUNCTION_KIND_NAMES[first.functionKind]}Body`);
    for (const node of family) names.rename(node, name);
  }
  for (const node of overrides.keys()) {
    const needsGetter = overridden.has(node) || modifierListOf(r, model.ownerOf(node)!) !== "";
    if (node.kind === NodeKind.VariableDeclaration && needsGetter) names.rename(node, names.fresh(`_${node.name}`));
  }

  for (const [node, bases] of overrides) {
    if (names.newNameOf(node) === undefined) rewriteInPlace(r, node, bases, overridden.has(node));
    else splitEntry(r, node, bases, overridden.has(node));
  }
  const bases = new Set(contractsOf(model).flatMap((contract) => model.contract(contract).linearisation.slice(1)));
  for (const { contract, target, overrides } of forwarders)
    r.addMember(contract, entryText(r, contract, target, bases.has(contract), contractsAmong(overrides)));
}

function rewriteInPlace(r: Rewriting, node: Entry, bases: readonly Provider[], isOverridden: boolean): void {
  if (bases.some(({ declaration }) => declaration === undefined)) setOverrides(r, node, contractsAmong(bases));
  if (node.kind === NodeKind.VariableDeclaration || node.body === undefined) return;
  const last = specifierOf(node, /pure|view|payable/) ?? specifierOf(node, /public|external/) ?? node.parameters;
  if (isOverridden && !node.virtual) r.edits.wrap(last, "", " virtual");
  const modifiers = modifierListOf(r, r.model.ownerOf(node)!);
  if (modifiers === "") return;
  const next: Span = node.modifiers[0] ?? specifierOf(node, /returns/) ?? node.body;
  r.edits.insert(node.file, next.start, `${/\s/.test(node.file.bytes[next.start - 1]) ? "" : " "}${modifiers} `);
}

/** The new entry goes in front, under the doc comment, and the declaration becomes internal under its new name. */
function splitEntry(r: Rewriting, node: Entry, bases: readonly Provider[], isOverridden: boolean): void {
  const isVirtual = isOverridden || (node.kind === NodeKind.FunctionDefinition && node.virtual);
  const entry = entryText(r, r.model.ownerOf(node)!, node, isVirtual, contractsAmong(bases));
  r.edits.insert(node.file, node.start, indented(`${entry}\n\n`, indentationOf(node)), indentationOf(node));

  const visibility = specifierOf(node, node.visibility === Visibility.External ? /external/ : /public/);
  if (visibility) r.edits.replace(visibility, "internal");
  if (node.kind === NodeKind.VariableDeclaration) hideVariable(r, node);
  else turnIntoBody(r, node);
}

function hideVariable(r: Rewriting, node: VariableDeclaration): void {
  r.edits.replace(nameSpan(node), r.names.newNameOf(node)!);
  setOverrides(r, node, []);
}

function turnIntoBody(r: Rewriting, node: FunctionDefinition): void {
  const { model, edits } = r;
  const name = r.names.newNameOf(node)!;
  if (node.name !== "") edits.replace(nameSpan(node), name);
  else edits.replace(findInCode(spanOf(node, node.start, node.parameters.start), /\w+/)!, `function ${name}`);
  removeSpecifier(r, specifierOf(node, /payable/));
  if (!hasInternalForm(node)) removeSpecifier(r, specifierOf(node, /virtual/));
  const bases = internalBasesOf(model, node).map((base) => model.ownerOf(base)!);
  setOverrides(r, node, bases);
}

function setOverrides(r: Rewriting, node: Entry, bases: readonly ContractDefinition[]): void {
  const text = new Speller(r.names, r.names.siteIn(r.model.ownerOf(node)!)).overrides(bases);
  if (text === "") removeSpecifier(r, node.overrides);
  else if (node.overrides) r.edits.replace(node.overrides, text);
}

/** With the space before it, but not a line break, which may end a comment. */
function removeSpecifier({ edits }: Rewriting, span: Span | undefined): void {
  if (span === undefined) return;
  const hasSpace = findInCode(spanOf(span, span.start - 1, span.start), / /) !== undefined;
  edits.remove(spanOf(span, span.start - Number(hasSpace), span.end));
}

function contractsAmong(providers: readonly Provider[]): ContractDefinition[] {
  return providers.map(({ contract }) => contract);
}
