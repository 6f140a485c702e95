import {
  type ContractDefinition,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  NodeKind,
  type VariableDeclaration,
  Visibility,
} from "../../syntax/tree";
import type { Model } from "../model";
import { parameterKey } from "./clashes";

/** A variable stands for its getter. */
export type Overridable = FunctionDefinition | ModifierDefinition | VariableDeclaration;

/** Members by `keyOf`. Several under one key reach a contract through different bases. */
export type MemberTable = ReadonlyMap<string, readonly Overridable[]>;

const NO_MEMBERS: MemberTable = new Map();

/** What each contract inherits and could override. */
export class InheritedMembers {
  private readonly inherited = new Map<ContractDefinition, MemberTable>();
  private readonly passedOn = new Map<ContractDefinition, MemberTable>();

  constructor(private readonly model: Model) {}

  /** For each signature, the nearest declarations through each direct base. */
  of(contract: ContractDefinition): MemberTable {
    let table = this.inherited.get(contract);
    if (table === undefined) this.inherited.set(contract, (table = this.merge(contract)));
    return table;
  }

  /** Equal for a member and those it overrides. */
  keyOf(node: Overridable): string {
    if (node.kind === NodeKind.ModifierDefinition) return node.name;
    if (node.kind === NodeKind.FunctionDefinition && node.name === "") return `#${node.functionKind}`;
    return node.name + parameterKey(this.model, node);
  }

  ownOverridables(contract: ContractDefinition): Overridable[] {
    return contract.nodes.filter(
      (node): node is Overridable =>
        node.kind === NodeKind.ModifierDefinition ||
        (node.kind === NodeKind.FunctionDefinition && node.functionKind !== FunctionKind.Constructor) ||
        (node.kind === NodeKind.VariableDeclaration && node.visibility === Visibility.Public),
    );
  }

  private merge(contract: ContractDefinition): MemberTable {
    const tables: MemberTable[] = [];
    for (const { baseName } of contract.baseContracts) {
      const base = this.model.targetOf(baseName);
      if (base?.kind === NodeKind.ContractDefinition) tables.push(this.passedOnBy(base));
    }
    if (tables.length <= 1) return tables[0] ?? NO_MEMBERS;
    const merged = new Map(tables[0]);
    for (const table of tables.slice(1)) {
      table.forEach((members, key) => {
        const known = merged.get(key);
        merged.set(key, known === undefined || known === members ? members : [...new Set(known.concat(members))]);
      });
    }
    return merged;
  }

  private passedOnBy(base: ContractDefinition): MemberTable {
    const known = this.passedOn.get(base);
    if (known) return known;
    const table = new Map(this.of(base));
    // A name that no other contract declares is never overridden.
    for (const node of this.ownOverridables(base))
      if (this.model.tables.declarers.get(node.name)?.length !== 1) table.set(this.keyOf(node), [node]);
    this.passedOn.set(base, table);
    return table;
  }
}
