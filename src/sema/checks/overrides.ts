/** Checks what each contract overrides and must override, and records it for `Model.baseFunctionsOf`. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import {
  type ContractDefinition,
  type Declaration,
  NodeKind,
  type OverrideSpecifier,
  Visibility,
} from "../../syntax/tree";
import type { Model } from "../model";
import { InheritedMembers, type MemberTable, type Overridable } from "./inherited-members";
import { checkOverridePair, isUnimplemented } from "./override-pairs";

export class OverrideChecker {
  private readonly members: InheritedMembers;
  /** The keys under which a table has several members. Contracts with the same single base share a table. */
  private readonly contested = new Map<MemberTable, string[]>();
  private readonly isExplicit: boolean;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {
    this.members = new InheritedMembers(model);
    this.isExplicit = model.language.has(Feature.VirtualAndOverride);
  }

  /** The contract's bases must have been checked. */
  check(contract: ContractDefinition): void {
    const { model, members, diagnostics } = this;
    for (const variable of model.contract(contract).own.variables)
      if (variable.overrides && variable.visibility !== Visibility.Public)
        diagnostics.typeError(8022, variable, "Only a public variable can override, with its getter.");

    const inherited = members.of(contract);
    const overridden = new Set<string>();
    for (const node of members.ownOverridables(contract)) {
      const key = inherited.size === 0 ? "" : members.keyOf(node);
      const bases = inherited.get(key);
      if (bases) {
        overridden.add(key);
        model.tables.baseFunctions.set(node, bases);
        for (const base of bases) checkOverridePair(model, node, base, diagnostics);
      } else if (inherited.size > 0) {
        this.checkKindIsKept(contract, node, inherited);
      }
      if (this.isExplicit && (bases || node.overrides)) this.checkSpecifier(node, bases ?? []);
    }
    for (const key of this.contestedKeys(inherited))
      if (!overridden.has(key)) this.checkAmbiguity(contract, inherited.get(key)!);
  }

  /** A modifier cannot take the name of a function, nor the other way round. */
  private checkKindIsKept(contract: ContractDefinition, node: Overridable, inherited: MemberTable): void {
    const { model, diagnostics } = this;
    if (node.kind !== NodeKind.ModifierDefinition) {
      const code = node.kind === NodeKind.FunctionDefinition ? 1469 : 1456;
      if (inherited.has(node.name)) diagnostics.typeError(code, node, `\`${node.name}\` is a modifier in a base.`);
      return;
    }
    const isCallable = (other: Declaration): boolean =>
      other.kind === NodeKind.FunctionDefinition ||
      (other.kind === NodeKind.VariableDeclaration && other.visibility === Visibility.Public);
    const bases = model.contract(contract).linearisation.slice(1);
    if (bases.some((base) => model.contract(base).own.byName.get(node.name)?.some(isCallable)))
      diagnostics.typeError(5631, node, `\`${node.name}\` is a function or public variable in a base.`);
  }

  /** `override(A, B)` names exactly the contracts whose members it overrides. One alone need not be named. */
  private checkSpecifier(node: Overridable, bases: readonly Overridable[]): void {
    const { model, diagnostics } = this;
    const place = node.overrides ?? node;
    const expected = bases.map((base) => model.ownerOf(base)!);
    const named = node.overrides ? this.namedContracts(node.overrides) : [];
    if (expected.length === 0)
      diagnostics.typeError(7792, place, "This overrides nothing: no base has a member with its name and parameters.");
    if (expected.length > 1 && expected.some((base) => !named.includes(base)))
      diagnostics
        .typeError(4327, place, "This overrides members of several bases, and must name them all.")
        .help(`write \`override(${expected.map(({ name }) => name).join(", ")})\`.`);
    for (const contract of named)
      if (!expected.includes(contract))
        diagnostics.typeError(2353, place, `This does not directly override a member of \`${contract.name}\`.`);
  }

  private namedContracts(specifier: OverrideSpecifier): ContractDefinition[] {
    const contracts: ContractDefinition[] = [];
    for (const path of specifier.overrides) {
      const target = this.model.targetOf(path);
      if (target?.kind !== NodeKind.ContractDefinition)
        this.diagnostics.typeError(9301, path, `\`${path.path.join(".")}\` is not a contract.`);
      else if (contracts.includes(target)) this.diagnostics.typeError(4520, path, `\`${target.name}\` is named twice.`);
      else contracts.push(target);
    }
    return contracts;
  }

  private contestedKeys(table: MemberTable): readonly string[] {
    const known = this.contested.get(table);
    if (known) return known;
    const keys: string[] = [];
    table.forEach((members, key) => members.length > 1 && keys.push(key));
    this.contested.set(table, keys);
    return keys;
  }

  /** The contract inherits all of `rivals` and overrides none. */
  private checkAmbiguity(contract: ContractDefinition, rivals: readonly Overridable[]): void {
    const { model, diagnostics } = this;
    if (!this.isExplicit) {
      // The most derived one silently overrides the others.
      const { linearisation } = model.contract(contract);
      const rank = (node: Overridable): number => linearisation.indexOf(model.ownerOf(node)!);
      const [winner, ...losers] = rivals.toSorted((a, b) => rank(a) - rank(b));
      for (const loser of losers) checkOverridePair(model, winner, loser, diagnostics);
      return;
    }
    const remaining = this.withoutSettled(rivals);
    if (remaining.length <= 1) return;
    const name = rivals[0].name || "its fallback or receive function";
    const error = diagnostics.typeError(
      6480,
      contract,
      `\`${contract.name}\` inherits \`${name}\` from several bases.`,
    );
    for (const rival of remaining) error.see(rival, `\`${model.ownerOf(rival)!.name}\` has it here.`);
    if (remaining.some((rival) => rival.kind === NodeKind.ModifierDefinition && rival.isContractModifier))
      return void error.help("a contract modifier cannot be overridden, so rename one.");
    const hasVariable = remaining.some(({ kind }) => kind === NodeKind.VariableDeclaration);
    error.help(
      hasVariable ? "a public variable cannot be overridden, so rename one." : "override it, to say which holds.",
    );
  }

  /**
   * If every chain of overrides, from the rivals down to the original declarations, passes through one member, then
   * what that member overrides is settled; and so is the member itself if it has no body.
   */
  private withoutSettled(rivals: readonly Overridable[]): Overridable[] {
    const { model } = this;
    const below = (roots: readonly Declaration[], barrier?: Declaration): Set<Declaration> => {
      const found = new Set(roots);
      for (const node of found) if (node !== barrier) for (const base of model.baseFunctionsOf(node)) found.add(base);
      return found;
    };
    const settled = new Set<Declaration>();
    for (const candidate of below(rivals)) {
      const reached = [...below(rivals, candidate)];
      if (reached.some((node) => node !== candidate && model.baseFunctionsOf(node).length === 0)) continue;
      for (const node of below(model.baseFunctionsOf(candidate))) settled.add(node);
      if (isUnimplemented(candidate)) settled.add(candidate);
    }
    return rivals.filter((rival) => !settled.has(rival));
  }
}
