import type { ContractDefinition, Declaration, FunctionDefinition } from "../../../syntax/tree";
import { NodeKind } from "../../../syntax/tree";
import { Lookup, type Model } from "../../model";
import type { Call } from "./graph";

/** Which functions a call can reach, over all the contracts of the program. */
export class Callees {
  /** For each overridden function, the functions with a body that override it, directly or not. */
  private readonly overriders = new Map<Declaration, FunctionDefinition[]>();
  private readonly overriddenModifiers = new Set<Declaration>();
  /** Each contract, and those that inherit from it. */
  private readonly heirs = new Map<ContractDefinition | undefined, ContractDefinition[]>();

  constructor(
    private readonly model: Model,
    contracts: readonly ContractDefinition[],
  ) {
    for (const contract of contracts)
      for (const base of model.contract(contract).linearisation) append(this.heirs, base, contract);
    for (const [node, direct] of model.tables.baseFunctions) {
      const bases = new Set(direct);
      for (const base of bases) {
        for (const next of model.baseFunctionsOf(base)) bases.add(next);
        if (node.kind === NodeKind.ModifierDefinition) this.overriddenModifiers.add(base);
        else if (node.kind === NodeKind.FunctionDefinition && node.body) append(this.overriders, base, node);
      }
    }
  }

  /** Those with a body. */
  of({ target, lookup, caller }: Call): readonly FunctionDefinition[] {
    const { model } = this;
    if (lookup === Lookup.Super) {
      const reached = this.heirs
        .get(caller)!
        .map((heir) => model.contract(heir).resolveFunction(target, lookup, caller));
      return [...new Set(reached)].filter((callee) => callee.body);
    }
    const own = target.body ? [target] : [];
    const overriders = lookup === Lookup.Virtual ? this.overriders.get(target) : undefined;
    return overriders ? own.concat(overriders) : own;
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
