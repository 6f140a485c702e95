/**
 * Decides how each way into a contract comes to run its contract modifiers, as ordinary ones.
 *
 * A function gets those of the contract that declares it, in its header. Where that is not enough:
 * - A contract that has more of them than the base from which it inherits a function overrides it with a forwarder.
 * - A function whose code must also run without them, for internal calls or forwarders, is split into entry and body.
 * - A public variable becomes an internal one with a getter.
 */
import type { Model } from "../../sema/model";
import { visibilityOf } from "../../syntax/queries";
import { type ContractDefinition, type FunctionDefinition, NodeKind, Visibility } from "../../syntax/tree";
import { contractsOf, entriesOf, type Entry, internalFunctionNamedBy } from "./queries";

export interface Forwarder {
  readonly contract: ContractDefinition;
  /** What the contract inherits. */
  readonly target: Entry;
  readonly overrides: readonly Provider[];
}

/** A contract in which an entry is declared or forwarded, once lowered. */
export interface Provider {
  readonly contract: ContractDefinition;
  readonly declaration: Entry | undefined;
}

export interface EntryPlan {
  readonly forwarders: readonly Forwarder[];
  /** What each declared entry overrides, forwarders included. */
  readonly overrides: ReadonlyMap<Entry, readonly Provider[]>;
  /** Each set holds functions whose bodies override one another, and so need one name. */
  readonly splitFamilies: readonly ReadonlySet<FunctionDefinition>[];
}

/** @param alsoSplit Public functions that need an internal body for another reason. */
export function planEntries(model: Model, alsoSplit: readonly FunctionDefinition[]): EntryPlan {
  const { forwarders, overrides } = planOverrides(model);
  const forwarded = new Set(forwarders.map(({ target }) => target));
  const calledInternally = new Set(
    [...model.tables.uses.values()].flat().map((node) => internalFunctionNamedBy(model, node)),
  );
  const isWrapped = (node: Entry): boolean => model.contract(model.ownerOf(node)!).contractModifiers.length > 0;
  const isBarredToForwarder = (node: FunctionDefinition): boolean =>
    forwarded.has(node) && (isWrapped(node) || !hasInternalForm(node));
  const needsSplit = (family: FunctionDefinition[]): boolean =>
    family.some((node) => isBarredToForwarder(node) || alsoSplit.includes(node)) ||
    (family.some((node) => forwarded.has(node) || (node.body && isWrapped(node))) &&
      family.some((node) => calledInternally.has(node)));

  const functions = [...overrides.keys()].filter((node) => node.kind === NodeKind.FunctionDefinition);
  const splitFamilies = familiesOf(model, functions).filter((family) => needsSplit([...family]));
  return { forwarders, overrides, splitFamilies };
}

/** Whether code inside the contract can call it by name. */
export function hasInternalForm(node: Entry): boolean {
  return node.kind === NodeKind.FunctionDefinition && node.name !== "" && visibilityOf(node) === Visibility.Public;
}

/** The functions that a function's internal form overrides. */
export function internalBasesOf(model: Model, node: FunctionDefinition): FunctionDefinition[] {
  return (model.baseFunctionsOf(node) as FunctionDefinition[]).filter(hasInternalForm);
}

function planOverrides(model: Model): Pick<EntryPlan, "forwarders" | "overrides"> {
  const forwarders: Forwarder[] = [];
  const overrides = new Map<Entry, Provider[]>();
  /** For each contract and signature, the nearest providers, as a contract derived from it sees them. */
  const nearest = new Map<ContractDefinition, Map<string, Provider[]>>();
  const keyOf = (node: Entry): string =>
    node.kind === NodeKind.FunctionDefinition && node.name === "" ? `#${node.functionKind}` : model.signatureOf(node);

  for (const contract of contractsOf(model)) {
    const bases = contract.baseContracts.map(({ baseName }) => model.targetOf(baseName) as ContractDefinition);
    const table = new Map<string, Provider[]>();
    nearest.set(contract, table);
    for (const entry of entriesOf(model, contract)) {
      const key = keyOf(entry);
      const inherited = [...new Set(bases.flatMap((base) => nearest.get(base)!.get(key) ?? []))];
      const isOwn = model.ownerOf(entry) === contract;
      const forwards = !isOwn && needsForwarder(model, contract, inherited);
      if (isOwn) overrides.set(entry, inherited);
      if (forwards) forwarders.push({ contract, target: entry, overrides: inherited });
      table.set(key, isOwn || forwards ? [{ contract, declaration: isOwn ? entry : undefined }] : inherited);
    }
  }
  return { forwarders, overrides };
}

function needsForwarder(model: Model, contract: ContractDefinition, inherited: readonly Provider[]): boolean {
  // Solidity makes a contract choose among rivals.
  if (inherited.length > 1 && inherited.some(({ declaration }) => declaration === undefined)) return true;
  const { isAbstract, contractModifiers, linearisation } = model.contract(contract);
  if (isAbstract || contractModifiers.length === 0) return false;
  const provider = linearisation.find((base) => inherited.some((each) => each.contract === base))!;
  return model.contract(provider).contractModifiers.length < contractModifiers.length;
}

/** @param functions Each after those that it overrides. */
function familiesOf(model: Model, functions: readonly FunctionDefinition[]): Set<FunctionDefinition>[] {
  const families = new Map<FunctionDefinition, Set<FunctionDefinition>>();
  for (const node of functions) {
    const relatives = internalBasesOf(model, node).flatMap((base) => [...(families.get(base) ?? [])]);
    const family = new Set([...relatives, node]);
    for (const member of family) families.set(member, family);
  }
  return [...new Set(families.values())];
}
