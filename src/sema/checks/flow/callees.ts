import { type ContractDefinition, type Declaration, type FunctionDefinition, NodeKind } from "../../../syntax/tree";
import { Lookup, type Model } from "../../model";
import type { Call } from "./graph";

/** Which functions a call can reach, over all the contracts of the program. */
export class Callees {
  private readonly directOverriders = new Map<Declaration, Declaration[]>();
  /** For each function asked about, itself and all that override it, as far as they have a body. */
  private readonly implementations = new Map<Declaration, FunctionDefinition[]>();
  private readonly overriddenModifiers = new Set<Declaration>();
  /** For each contract, its heirs that have several bases. Only those can change what its `super` means. */
  private readonly joiningHeirs = new Map<ContractDefinition | undefined, ContractDefinition[]>();

  constructor(
    private readonly model: Model,
    contracts: readonly ContractDefinition[],
  ) {
    for (const contract of contracts)
      if (contract.baseContracts.length > 1)
        for (const base of model.contract(contract).linearisation) append(this.joiningHeirs, base, contract);
    for (const [node, bases] of model.tables.baseFunctions) {
      for (const base of bases) {
        if (node.kind === NodeKind.ModifierDefinition) this.overriddenModifiers.add(base);
        else append(this.directOverriders, base, node);
      }
    }
  }

  /** Those with a body. */
  of({ target, lookup, caller }: Call): readonly FunctionDefinition[] {
    const { model } = this;
    if (lookup === Lookup.Super) {
      const reached = [caller!, ...(this.joiningHeirs.get(caller) ?? [])].map((heir) =>
        model.contract(heir).resolveFunction(target, lookup, caller),
      );
      return [...new Set(reached)].filter((callee) => callee.body);
    }
    if (lookup === Lookup.Virtual && this.directOverriders.has(target)) return this.implementationsOf(target);
    return target.body ? [target] : [];
  }

  private implementationsOf(target: FunctionDefinition): readonly FunctionDefinition[] {
    const known = this.implementations.get(target);
    if (known) return known;
    const found: FunctionDefinition[] = [];
    const family = new Set<Declaration>([target]);
    for (const node of family) {
      if (node.kind === NodeKind.FunctionDefinition && node.body) found.push(node);
      for (const overrider of this.directOverriders.get(node) ?? []) family.add(overrider);
    }
    this.implementations.set(target, found);
    return found;
  }

  /** All that a function and its modifiers may call, and perhaps more, from the type checker's notes. */
  namedBy(node: FunctionDefinition): FunctionDefinition[] {
    const { model } = this;
    const { links, lookups, uses } = model.tables;
    const named: FunctionDefinition[] = [];
    for (let i = -1; i < node.modifiers.length; i++) {
      const holder = i < 0 ? node : model.modifierNamedBy(node.modifiers[i].modifierName);
      if (holder === undefined) continue;
      for (const { id } of uses.get(holder) ?? []) {
        const target = links[id];
        if (target?.kind === NodeKind.FunctionDefinition)
          named.push(...this.of({ target, lookup: lookups[id], caller: model.ownerOf(holder) }));
      }
    }
    return named;
  }

  hasOverriddenModifier(node: FunctionDefinition): boolean {
    if (this.overriddenModifiers.size === 0) return false;
    return node.modifiers.some(({ modifierName }) =>
      this.overriddenModifiers.has(this.model.declarationOf(modifierName)!),
    );
  }
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
