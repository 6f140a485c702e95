import {
  type ContractDefinition,
  ContractKind,
  type Declaration,
  type Node,
  NodeKind,
  type SourceUnit,
} from "../../syntax/tree";
import { type BuiltinSymbol, Global, type NameTarget } from "../symbols";
import { ContractType, typeType } from "../types";
import { builtinSymbol } from "./globals";
import { NO_TARGETS, type Scopes } from "./scopes";
import type { UnitScope } from "./unit-scope";

/** A parameter, local variable, struct member or enum value. */
interface Binding {
  readonly targets: readonly [Declaration];
  readonly scope: Node;
  /** Whether it can hide another name. A struct member cannot, nor can a parameter with no body to use it. */
  readonly standsAlone: boolean;
  /** A local variable is visible only after its statement. */
  isActive: boolean;
  readonly outer: Binding | undefined;
}

/** The names in force at one point of a source unit, as the resolver moves through it. */
export class Environment {
  /** The contract whose members are visible. Its list of bases is outside that scope. */
  contract: ContractDefinition | undefined = undefined;
  private readonly unitScope: UnitScope;
  private readonly bindings = new Map<string, Binding | undefined>();
  private readonly declared: string[] = [];
  private thisSymbol: readonly BuiltinSymbol[] | undefined = undefined;
  private superSymbol: readonly BuiltinSymbol[] | undefined = undefined;

  constructor(
    readonly scopes: Scopes,
    unit: SourceUnit,
  ) {
    this.unitScope = scopes.ofUnit(unit);
  }

  /** Gives `this` and `super` their meaning, or takes it away. */
  setSelf(contract: ContractDefinition | undefined): void {
    this.thisSymbol = this.superSymbol = undefined;
    if (contract === undefined) return;
    this.thisSymbol = [builtinSymbol(Global.This, "this", this.scopes.model.contractTypeOf(contract))];
    if (contract.contractKind === ContractKind.Library) return;
    this.superSymbol = [builtinSymbol(Global.Super, "super", typeType(new ContractType(contract, true)))];
  }

  /** Returns the mark that `leave` takes. */
  enter(): number {
    return this.declared.length;
  }

  leave(mark: number): void {
    const { declared, bindings } = this;
    while (declared.length > mark) {
      const name = declared.pop() as string;
      bindings.set(name, bindings.get(name)?.outer);
    }
  }

  declare(declaration: Declaration, scope: Node, standsAlone: boolean, isActive: boolean): void {
    this.scopes.model.tables.links[declaration.id] = scope;
    const { name } = declaration;
    if (name === "") return;
    this.scopes.checkName(name, declaration, declaration);
    const outer = this.bindings.get(name);
    if (outer?.scope === scope) return this.scopes.reportRedeclaration(name, declaration, outer.targets[0]);
    if (standsAlone) this.warnIfHides(declaration, outer);
    this.bindings.set(name, { targets: [declaration], scope, standsAlone, isActive, outer });
    this.declared.push(name);
  }

  activate(declaration: Declaration): void {
    const binding = this.bindings.get(declaration.name);
    if (binding) binding.isActive = true;
  }

  /** @param inPath Whether the name starts a path, such as a type name, rather than an expression. */
  lookup(name: string, inPath: boolean): readonly NameTarget[] {
    for (let binding = this.bindings.get(name); binding; binding = binding.outer)
      if (binding.isActive && (binding.standsAlone || !inPath)) return binding.targets;
    if (this.contract) {
      const members = this.scopes.inContract(this.contract, name);
      if (members.length > 0) return members;
    }
    return (
      this.unitScope.get(name) ??
      this.scopes.globals.get(name) ??
      (name === "this" ? this.thisSymbol : name === "super" ? this.superSymbol : undefined) ??
      NO_TARGETS
    );
  }

  /** What `container.name` means in a path. */
  lookupInside(container: NameTarget, name: string): readonly NameTarget[] {
    const { scopes } = this;
    const isNamed = (member: Declaration): boolean => member.name === name;
    switch (container.kind) {
      case NodeKind.ContractDefinition:
        return scopes.inContract(container, name);
      case NodeKind.ImportDirective:
        return scopes.ofUnit(scopes.model.importedUnit(container)).get(name) ?? NO_TARGETS;
      case NodeKind.StructDefinition:
      case NodeKind.EnumDefinition:
        return (container.members as readonly Declaration[]).filter(isNamed);
      case NodeKind.FunctionDefinition:
        return container.parameters.parameters.concat(container.returnParameters.parameters).filter(isNamed);
      case NodeKind.ModifierDefinition:
      case NodeKind.EventDefinition:
      case NodeKind.ErrorDefinition:
        return container.parameters.parameters.filter(isNamed);
      default:
        return NO_TARGETS;
    }
  }

  /** The local variable of that name whose declaration is still to come. */
  pendingLocal(name: string): Declaration | undefined {
    return this.bindings.get(name)?.targets[0];
  }

  /** For suggestions. */
  visibleNames(): string[] {
    const { scopes } = this;
    const names = [
      ...this.declared,
      ...scopes.model.tables.declarers.keys(),
      ...this.unitScope.all().keys(),
      ...scopes.globals.keys(),
    ];
    return names.filter((name) => this.lookup(name, false).length > 0);
  }

  warnIfHidesOuter(member: Declaration): void {
    this.scopes.warnIfHidesOuter(member, this.unitScope);
  }

  /** Inherited members do not count, as in solc. */
  private warnIfHides(declaration: Declaration, outer: Binding | undefined): void {
    while (outer && !outer.standsAlone) outer = outer.outer;
    const { contract, scopes } = this;
    const hidden = outer?.targets ?? (contract && scopes.model.contract(contract).own.byName.get(declaration.name));
    if (hidden) scopes.warnOfHidden(declaration, hidden);
    else this.warnIfHidesOuter(declaration);
  }
}
