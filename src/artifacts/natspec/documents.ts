/** The two NatSpec documents: `userdoc` for those who call a contract, and `devdoc` for those who work on it. */
import type { Model } from "../../sema/model";
import { sortedDictionary } from "../../support/dictionary";
import { isExternallyVisible } from "../../sema/contracts/members";
import { NodeKind, type ContractDefinition, type EventDefinition, type VariableDeclaration } from "../../syntax/tree";
import type { DocTag } from "../../syntax/doc-tags";
import type { Json, JsonObject } from "../formats";
import { declaredEvents, emittedEvents, interfaceErrors } from "../interface";
import { afterFirstWord, type DocTags, type Documented } from "./tags";

type Entry = [key: string, value: Json | undefined];

export function userdoc(model: Model, tags: DocTags, contract: ContractDefinition): JsonObject {
  const notice = (node: Documented): Entry[] => [["notice", joined(tags.of(node), "notice")]];
  return section([["kind", "user"], ["version", 1], ...notice(contract), ...members(model, contract, notice)])!;
}

export function devdoc(model: Model, tags: DocTags, contract: ContractDefinition): JsonObject {
  const ofMember = (node: Documented): Entry[] => {
    // A getter is described under `stateVariables` instead.
    if (node.kind === NodeKind.VariableDeclaration) return [];
    const entries = developerEntries(tags.of(node));
    if (node.kind === NodeKind.FunctionDefinition)
      entries.push(["returns", results(tags.of(node), model.functionTypeOf(node).returnNames)]);
    return entries;
  };
  const variables = model
    .contract(contract)
    .own.variables.map((variable): Entry => [variable.name, variableSection(model, variable, tags.of(variable))]);
  return section([
    ["kind", "dev"],
    ["version", 1],
    ["title", joined(tags.of(contract), "title")],
    ["stateVariables", section(variables)],
    ...developerEntries(tags.of(contract)),
    ...members(model, contract, ofMember),
  ])!;
}

/** The sections `methods`, `events` and `errors`, by signature. */
function members(model: Model, contract: ContractDefinition, describe: (node: Documented) => Entry[]): Entry[] {
  const { externalFunctions, own } = model.contract(contract);
  const methods = externalFunctions.map((entry): Entry => [entry.signature, section(describe(entry.declaration))]);
  if (own.constructorFunction) methods.push(["constructor", section(describe(own.constructorFunction))]);
  const events = Array.from(documentedEvents(model, contract), ([signature, event]): Entry => [
    signature,
    section(describe(event)),
  ]);
  // Errors from different scopes may share a signature, so each has a list.
  const errors = new Map<string, JsonObject[]>();
  for (const error of interfaceErrors(model, contract)) {
    const [signature, description] = [model.signatureOf(error), section(describe(error))];
    if (description) errors.set(signature, [...(errors.get(signature) ?? []), description]);
  }
  return [
    ["methods", section(methods) ?? {}],
    ["events", section(events)],
    ["errors", section([...errors])],
  ];
}

/** The contract's own event wins a signature. Foreign events that share one are all left out. */
function documentedEvents(model: Model, contract: ContractDefinition): Map<string, EventDefinition> {
  const events = declaredEvents(model, contract);
  const foreign = emittedEvents(model, contract).filter((event) => !events.has(model.signatureOf(event)));
  const seen = new Set<string>();
  for (const event of foreign) {
    const signature = model.signatureOf(event);
    if (seen.has(signature)) events.delete(signature);
    else events.set(signature, event);
    seen.add(signature);
  }
  return events;
}

function variableSection(model: Model, variable: VariableDeclaration, tags: readonly DocTag[]): JsonObject | undefined {
  const entries = developerEntries(tags);
  if (tags.filter((tag) => tag.name === "return").length === 1) entries.push(["return", joined(tags, "return")]);
  if (isExternallyVisible(variable))
    entries.push(["returns", results(tags, model.functionTypeOf(variable).returnNames)]);
  return section(entries);
}

function developerEntries(tags: readonly DocTag[]): Entry[] {
  if (tags.length === 0) return [];
  const custom = tags.filter((tag) => tag.name.startsWith("custom"));
  return [
    ["author", joined(tags, "author")],
    ["details", joined(tags, "dev")],
    ["params", section(tags.filter((tag) => tag.name === "param").map((tag) => [tag.paramName, tag.content]))],
    ...custom.map(({ name }): Entry => [name, joined(tags, name) ?? ""]),
  ];
}

/** The text of a named result begins with its name. */
function results(tags: readonly DocTag[], names: readonly string[]): JsonObject | undefined {
  const described = tags.filter((tag) => tag.name === "return");
  return section(
    described.map(({ content }, i) => (names[i] ? [names[i], afterFirstWord(content)] : [`_${i}`, content])),
  );
}

function joined(tags: readonly DocTag[], name: string): string | undefined {
  let text = "";
  for (const tag of tags) if (tag.name === name) text += tag.content;
  return text || undefined;
}

/** Undefined if no entry has a value. */
function section(entries: readonly Entry[]): JsonObject | undefined {
  const present = entries.filter((entry) => entry[1] !== undefined);
  return present.length === 0 ? undefined : sortedDictionary(present);
}
