import { Feature } from "../../source/language";
import { type ContractDefinition, type Declaration, NodeKind, StateMutability, Visibility } from "../../syntax/tree";
import type { Scopes } from "./scopes";

/** Orders a contract's bases, whose names are resolved, and reports members that clash among them. */
export class Inheritance {
  /** For each contract, those of its names that some other member, anywhere, could clash with. */
  private readonly contested = new Map<ContractDefinition, string[]>();

  constructor(private readonly scopes: Scopes) {
    const { model } = scopes;
    model.tables.declarers.forEach((owners, name) => {
      if (owners.length < 2) return;
      const members = owners.flatMap((owner) => model.contract(owner).own.byName.get(name) ?? []);
      if (members.every((member) => coexist(members[0], member))) return;
      for (const owner of owners) {
        const names = this.contested.get(owner);
        if (names) names.push(name);
        else this.contested.set(owner, [name]);
      }
    });
  }

  /** Returns whether the contract has a linearisation. */
  resolve(contract: ContractDefinition): boolean {
    const { model } = this.scopes;
    const linearisation = this.linearise(contract);
    if (linearisation === undefined) return false;
    const type = model.contractTypeOf(contract);
    type.linearisation = linearisation;
    const { receive, fallback } = model.contract(contract);
    type.acceptsEther = receive !== undefined || fallback?.stateMutability === StateMutability.Payable;

    // With one base, clashes among the inherited members were reported there.
    const names = new Set<string>();
    for (const base of contract.baseContracts.length > 1 ? linearisation : [contract])
      this.contested.get(base)?.forEach((name) => names.add(name));
    for (const name of names) this.scopes.gatherMembers(contract, name, (a, b) => this.reportClash(a, b));
    return true;
  }

  private linearise(contract: ContractDefinition): ContractDefinition[] | undefined {
    const { model, diagnostics } = this.scopes;
    const direct: ContractDefinition[] = [];
    for (const { baseName } of contract.baseContracts) {
      const base = model.targetOf(baseName);
      if (base === undefined) return undefined;
      if (base.kind !== NodeKind.ContractDefinition) {
        diagnostics.typeError(8758, baseName, `\`${base.name}\` is not a contract or an interface.`);
        return undefined;
      }
      if (model.contractTypeOf(base).linearisation.length === 0) {
        diagnostics
          .typeError(2449, baseName, `\`${base.name}\` must be defined before \`${contract.name}\`, which inherits it.`)
          .see(base, "It is defined here.")
          .help("move the base up, or break the cycle of imports or of inheritance.");
        return undefined;
      }
      direct.unshift(base);
    }
    const lists = direct.map((base) => model.contractTypeOf(base).linearisation);
    const merged = lists.length === 1 ? lists[0] : mergeC3([...lists, direct]);
    if (merged) return [contract].concat(merged);
    diagnostics
      .typeError(5005, contract, `No order of the bases of \`${contract.name}\` agrees with all their own orders.`)
      .help("list the bases from the most basic to the most derived.");
    return undefined;
  }

  private reportClash(inherited: Declaration, present: Declaration): void {
    if (inherited.kind === NodeKind.ModifierDefinition && present.kind === NodeKind.ModifierDefinition) return;
    const shadows = inherited.kind === NodeKind.VariableDeclaration && present.kind === NodeKind.VariableDeclaration;
    const { language } = this.scopes.model;
    if (shadows && language.has(Feature.StateVariableShadowing)) return;
    const isGetter = present.kind === NodeKind.VariableDeclaration && present.visibility === Visibility.Public;
    const gettersOverride =
      language.has(Feature.VirtualAndOverride) || language.has(Feature.GettersHidePublicFunctions);
    if (isGetter && inherited.kind === NodeKind.FunctionDefinition && gettersOverride) return;
    const [first, second] = inherited.start < present.start ? [inherited, present] : [present, inherited];
    this.scopes.diagnostics
      .declarationError(9097, second, `\`${second.name}\` is declared twice in one family of contracts.`)
      .see(first, "The other declaration is here.")
      .help("rename one of them; only functions and modifiers can be overridden.");
  }
}

function coexist({ kind }: Declaration, other: Declaration): boolean {
  return (
    kind === other.kind &&
    (kind === NodeKind.FunctionDefinition || kind === NodeKind.EventDefinition || kind === NodeKind.ModifierDefinition)
  );
}

/** Takes, again and again, the first head of a list that is in no list's tail. */
function mergeC3<T>(lists: readonly (readonly T[])[]): T[] | undefined {
  const inTails = new Map<T, number>();
  for (const list of lists) for (let i = 1; i < list.length; i++) inTails.set(list[i], (inTails.get(list[i]) ?? 0) + 1);
  const heads = lists.map(() => 0);
  const merged: T[] = [];
  for (;;) {
    const from = lists.findIndex((list, i) => heads[i] < list.length && !inTails.get(list[heads[i]]));
    if (from < 0) return lists.every((list, i) => heads[i] === list.length) ? merged : undefined;
    const next = lists[from][heads[from]];
    merged.push(next);
    lists.forEach((list, i) => {
      if (list[heads[i]] !== next || ++heads[i] === list.length) return;
      inTails.set(list[heads[i]], (inTails.get(list[heads[i]]) as number) - 1);
    });
  }
}
