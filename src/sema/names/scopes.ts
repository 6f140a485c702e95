/** The scopes outside functions: globals, source units and contracts. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import type { Span } from "../../source/span";
import { type ContractDefinition, type Declaration, NodeKind, type SourceUnit, Visibility } from "../../syntax/tree";
import { isExternallyVisible, isVisibleInDerived, memberVisibility } from "../contracts/members";
import type { Model } from "../model";
import { type BuiltinSymbol, type NameTarget, SymbolKind } from "../symbols";
import { createGlobals } from "./globals";
import { type UniqueName, UnitScope } from "./unit-scope";

export const NO_TARGETS: readonly NameTarget[] = [];

export const RESERVED_NAMES = ["_", "super", "this"];
const SPECIAL_NAMES = new Set([...RESERVED_NAMES, "at", "error", "layout", "leave", "transient"]);

export class Scopes {
  readonly globals: ReadonlyMap<string, readonly BuiltinSymbol[]>;
  private readonly uniqueNames = new Map<string, UniqueName>();
  private readonly contracts = new Map<ContractDefinition, Map<string, readonly NameTarget[]>>();

  constructor(
    readonly model: Model,
    readonly diagnostics: Diagnostics,
  ) {
    this.globals = createGlobals(model.language, model.fork);
    model.units.forEach((unit, i) =>
      model.tables.unitScopes.set(unit, new UnitScope(this.uniqueNames, i, model.units)),
    );
    this.findUniqueNames();
  }

  ofUnit(unit: SourceUnit): UnitScope {
    return this.model.unitScopeOf(unit);
  }

  /** What a name means inside a contract, by its own members and those it inherits. */
  inContract(contract: ContractDefinition, name: string): readonly NameTarget[] {
    if (!this.model.tables.declarers.has(name)) return NO_TARGETS;
    let table = this.contracts.get(contract);
    if (table === undefined) this.contracts.set(contract, (table = new Map()));
    let found = table.get(name);
    if (found !== undefined) return found;
    found = this.gatherMembers(contract, name, undefined).filter(isVisibleInContract);
    // Until its bases are resolved, a contract has only its own members.
    if (this.model.contractTypeOf(contract).linearisation.length > 0) table.set(name, found);
    return found;
  }

  /** A contract's own members of that name, then each inherited one that does not clash with those before it. */
  gatherMembers(
    contract: ContractDefinition,
    name: string,
    onClash: ((inherited: Declaration, present: Declaration) => void) | undefined,
  ): Declaration[] {
    const { model } = this;
    const members: Declaration[] = [];
    // A second declaration of a name is an error, and the name keeps its first meaning.
    for (const own of model.contract(contract).own.byName.get(name) ?? [])
      if (!findClash(members, own)) members.push(own);
    for (const inherited of model.contract(contract).membersNamed(name, 1)) {
      if (!isVisibleInDerived(inherited)) continue;
      const clash = findClash(members, inherited);
      if (clash === undefined) members.push(inherited);
      else onClash?.(inherited, clash);
    }
    return members;
  }

  /** Adds a name to a unit's scope. `place` is what brings it there: the declaration, or an import. */
  declareInUnit({ copied: table }: UnitScope, name: string, targets: readonly NameTarget[], place: Span): void {
    if (this.uniqueNames.has(name)) return;
    let present = table.get(name);
    if (present === targets) return;
    if (present === undefined) table.set(name, targets);
    else {
      for (const target of targets) {
        if (present.includes(target)) continue;
        const clash = findClash(present, target);
        if (clash) this.reportRedeclaration(name, place, clash as Declaration);
        else table.set(name, (present = [...present, target]));
      }
    }
    if (this.isBuiltinName(name)) this.warnOfHiddenBuiltin(name, place);
    this.checkName(name, targets[0], place);
  }

  /** Reports a name that is reserved, or soon will be. */
  checkName(name: string, target: NameTarget, place: Span): void {
    if (!SPECIAL_NAMES.has(name)) return;
    const { language } = this.model;

    // The names of events and public functions are part of an interface that may be fixed.
    const isInAbi =
      target.kind === NodeKind.EventDefinition ||
      (target.kind === NodeKind.FunctionDefinition && isExternallyVisible(target));
    if (RESERVED_NAMES.includes(name) && !isInAbi && language.has(Feature.ReservedNames))
      this.diagnostics.declarationError(3726, place, `The name \`${name}\` is reserved.`).help("choose another name.");
    else if (name !== "_" && language.has(Feature.FutureKeywordWarnings))
      this.diagnostics.warning(6335, place, `A later Solidity will make \`${name}\` a keyword.`).help("rename it.");
  }

  /** The error goes on whichever of the two comes later in the file. */
  reportRedeclaration(name: string, place: Span, other: Span): void {
    const [first, second] = place.file === other.file && place.start < other.start ? [place, other] : [other, place];
    this.diagnostics
      .declarationError(2333, second, `\`${name}\` is already declared in this scope.`)
      .see(first, "The other declaration is here.")
      .help(
        first.file === second.file ? "rename one of them." : `import it under another name: \`{${name} as Other}\`.`,
      );
  }

  /** Warns if a declaration inside a contract or function hides what its unit or the language provides. */
  warnIfHidesOuter(declaration: Declaration, unitScope: UnitScope): void {
    const outer = unitScope.get(declaration.name);
    if (outer) this.warnOfHidden(declaration, outer as readonly Declaration[]);
    else if (this.isBuiltinName(declaration.name)) this.warnOfHiddenBuiltin(declaration.name, declaration);
  }

  warnOfHidden(declaration: Declaration, hidden: readonly Declaration[]): void {
    const { name } = declaration;
    const warn = (code: number, others: readonly Declaration[], message: string): void => {
      if (others.length === 0) return;
      const warning = this.diagnostics.warning(code, declaration, message).help("rename one of them.");
      for (const other of others) warning.see(other, `The other \`${name}\` is here.`);
    };
    const external = hidden.filter((other) => !isVisibleInContract(other));
    warn(8760, external, `\`${name}\` is also the name of an external function.`);
    warn(2519, hidden.filter(isVisibleInContract), `This \`${name}\` hides another declaration of the same name.`);
  }

  private findUniqueNames(): void {
    // Special names are reported at each import that brings them in.
    const others = new Set([...SPECIAL_NAMES, ...this.globals.keys(), ""]);
    this.model.units.forEach((unit, unitIndex) => {
      for (const node of unit.nodes) {
        if (node.kind === NodeKind.PragmaDirective || node.kind === NodeKind.UsingForDirective) continue;
        if (this.uniqueNames.has(node.name)) others.add(node.name);
        this.uniqueNames.set(node.name, { targets: [node], unitIndex });
        if (node.kind !== NodeKind.ImportDirective) continue;
        for (const { foreign, local } of node.symbolAliases) others.add(local ?? foreign.name);
      }
    });
    for (const name of others) this.uniqueNames.delete(name);
  }

  private isBuiltinName(name: string): boolean {
    if (name !== "this" && name !== "super") return this.globals.has(name);
    return this.model.units.some((unit) => unit.nodes.some((node) => node.kind === NodeKind.ContractDefinition));
  }

  private warnOfHiddenBuiltin(name: string, place: Span): void {
    this.diagnostics.warning(2319, place, `This declaration hides the built-in \`${name}\`.`).help("rename it.");
  }
}

/** Only functions overload functions, and only events overload events. */
export function findClash<T extends NameTarget>(present: readonly T[], added: NameTarget): T | undefined {
  const overloads = added.kind === NodeKind.FunctionDefinition || added.kind === NodeKind.EventDefinition;
  return overloads && present[0]?.kind === added.kind ? undefined : present[0];
}

/** External functions cannot be called by their bare name. */
export function isVisibleInContract(target: NameTarget): boolean {
  if (target.kind === SymbolKind.Builtin || target.kind === NodeKind.ImportDirective) return true;
  return memberVisibility(target) !== Visibility.External;
}
