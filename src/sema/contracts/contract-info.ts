import { Feature } from "../../source/language";
import { fail } from "../../support/errors";
import {
  type ContractDefinition,
  ContractKind,
  type FunctionDefinition,
  type InheritanceSpecifier,
  type ModifierDefinition,
  type ModifierInvocation,
  NodeKind,
  StorageLocation,
  type VariableDeclaration,
  VariableMutability,
  Visibility,
} from "../../syntax/tree";
import { Lookup } from "../annotations";
import type { Model } from "../model";
import { type FunctionType, hasExternalInterface, sameExternalParameters, storageSlotsBound } from "../types";
import { buildCallGraphs, type CallGraphs } from "./call-graph";
import { isExternallyVisible, isVisibleInDerived, type NamedMember, OwnMembers } from "./members";
import { layOutStorage, type StorageLayout } from "./storage-layout";

/** An entry of the dispatcher. */
export interface ExternalFunction {
  /** A variable stands for its getter. */
  readonly declaration: FunctionDefinition | VariableDeclaration;
  /** With the locations as declared. */
  readonly type: FunctionType;
  readonly signature: string;
  readonly selector: number;
}

/** A contract as the most derived one. Each answer is worked out on first use. */
export class ContractInfo {
  readonly own: OwnMembers;
  private ownExternals: readonly ExternalFunction[] | undefined = undefined;
  private externals: readonly ExternalFunction[] | undefined = undefined;
  private storage: StorageLayout | undefined = undefined;
  private transientStorage: StorageLayout | undefined = undefined;
  private wrappers: readonly ModifierDefinition[] | undefined = undefined;
  private slots: bigint | undefined = undefined;
  private graphs: CallGraphs | undefined = undefined;
  private overriders: Map<FunctionDefinition, FunctionDefinition> | undefined = undefined;

  constructor(
    private readonly model: Model,
    readonly definition: ContractDefinition,
  ) {
    this.own = new OwnMembers(definition);
  }

  /** This contract and its bases, most derived first. */
  get linearisation(): readonly ContractDefinition[] {
    return this.model.contractTypeOf(this.definition).linearisation;
  }

  /** The place of `base` in the linearisation, or -1. */
  rankOf(base: ContractDefinition): number {
    const { linearisation } = this;
    // Along single inheritance a base's own linearisation is the end of this one.
    const guess = linearisation.length - this.model.contractTypeOf(base).linearisation.length;
    return guess < 0 ? -1 : linearisation[guess] === base ? guess : linearisation.indexOf(base);
  }

  /** The members with that name, of the bases from rank `firstRank` on, most derived first. */
  membersNamed(name: string, firstRank: number): readonly NamedMember[] {
    const { model, linearisation } = this;
    const declarers = model.tables.declarers.get(name) ?? [];
    if (declarers.length === 1)
      return this.rankOf(declarers[0]) >= firstRank ? (model.contract(declarers[0]).own.byName.get(name) ?? []) : [];
    const members: NamedMember[] = [];
    for (let i = firstRank; i < linearisation.length; i++) {
      const namesakes = model.contract(linearisation[i]).own.byName.get(name);
      if (namesakes) for (let j = 0; j < namesakes.length; j++) members.push(namesakes[j]);
    }
    return members;
  }

  get fallback(): FunctionDefinition | undefined {
    return this.firstInherited((own) => own.fallback);
  }

  get receive(): FunctionDefinition | undefined {
    return this.firstInherited((own) => own.receive);
  }

  /** Inherited ones, constants and immutables too, with those of the most basic contract first. */
  get stateVariables(): readonly VariableDeclaration[] {
    return this.linearisation.toReversed().flatMap((base) => this.model.contract(base).own.variables);
  }

  /** Those that wrap the dispatcher, outermost first. */
  get contractModifiers(): readonly ModifierDefinition[] {
    if (this.wrappers) return this.wrappers;
    const inherited = this.soleBase?.wrappers;
    const found = inherited?.slice() ?? [];
    for (let i = inherited ? 0 : this.linearisation.length - 1; i >= 0; i--)
      for (const node of this.model.contract(this.linearisation[i]).own.modifiers)
        if (node.isContractModifier) found.push(node);
    return (this.wrappers = found);
  }

  /** How many slots of storage the variables take at most; it leaves packing out. */
  get storageSlotsBound(): bigint {
    if (this.slots !== undefined) return this.slots;
    const { model } = this;
    const inherited = this.soleBase?.slots;
    let slots = inherited ?? 0n;
    for (const base of inherited === undefined ? this.linearisation : [this.definition])
      for (const variable of model.contract(base).own.variables)
        if (
          variable.mutability === VariableMutability.Mutable &&
          variable.storageLocation !== StorageLocation.Transient
        )
          slots += storageSlotsBound(model.typeOf(variable));
    return (this.slots = slots);
  }

  /** The functions and getters that a call can select, those of the most derived contract first. */
  get externalFunctions(): readonly ExternalFunction[] {
    if (this.externals) return this.externals;
    const bySignature = new Map<string, ExternalFunction>();
    for (const base of this.linearisation)
      for (const entry of this.model.contract(base).ownExternalFunctions)
        if (!bySignature.has(entry.signature)) bySignature.set(entry.signature, entry);
    return (this.externals = Array.from(bySignature.values()));
  }

  /** Those that the contract declares itself: functions, then getters. */
  get ownExternalFunctions(): readonly ExternalFunction[] {
    if (this.ownExternals) return this.ownExternals;
    const { model, own } = this;
    const entries: ExternalFunction[] = [];
    for (const declaration of [...own.functions, ...own.variables]) {
      if (!isExternallyVisible(declaration)) continue;
      const type = model.functionTypeOf(declaration);
      if (!hasExternalInterface(type)) continue;
      const signature = model.signatureOf(declaration);
      entries.push({ declaration, type, signature, selector: model.selectorOf(declaration) });
    }
    return (this.ownExternals = entries);
  }

  /** As ERC-165 defines it, as an unsigned number. */
  get interfaceId(): number {
    return this.ownExternalFunctions.reduce((id, entry) => id ^ entry.selector, 0) >>> 0;
  }

  /** The value of `layout at`, or 0. */
  get baseSlot(): bigint {
    const specifier = this.definition.storageLayout;
    return (specifier && this.model.constantValueOf(specifier.baseSlotExpression)?.numerator) ?? 0n;
  }

  get storageLayout(): StorageLayout {
    return (this.storage ??= layOutStorage(this.model, this.stateVariables, false, this.baseSlot));
  }

  get transientLayout(): StorageLayout {
    return (this.transientStorage ??= layOutStorage(this.model, this.stateVariables, true, 0n));
  }

  /** What the creation code and the deployed code can reach. */
  get callGraphs(): CallGraphs {
    return (this.graphs ??= buildCallGraphs(this.model, this));
  }

  /** Whether it is marked `abstract`. Before that keyword, a missing body or an internal constructor had the effect. */
  get isAbstract(): boolean {
    const { language } = this.model;
    if (this.definition.abstract || !language.has(Feature.ConstructorVisibility)) return this.definition.abstract;
    if (this.own.constructorFunction?.visibility === Visibility.Internal) return true;
    if (language.has(Feature.VirtualAndOverride) || this.definition.contractKind === ContractKind.Interface)
      return false;
    const lacksArguments = (base: ContractDefinition): boolean =>
      !!this.model.contract(base).own.constructorFunction?.parameters.parameters.length &&
      !this.constructorArgumentsOf(base);
    return this.unimplemented.length > 0 || this.linearisation.slice(1).some(lacksArguments);
  }

  /** The functions and modifiers whose last override has no body. */
  get unimplemented(): readonly (FunctionDefinition | ModifierDefinition)[] {
    const missing: (FunctionDefinition | ModifierDefinition)[] = [];
    for (const base of this.linearisation) {
      const { bodiless } = this.model.contract(base).own;
      for (let i = 0; i < bodiless.length; i++) {
        const node = bodiless[i];
        const last =
          node.kind === NodeKind.FunctionDefinition
            ? this.lastOverride(node)
            : this.resolveModifier(node, Lookup.Virtual);
        if (last === node) missing.push(node);
      }
    }
    return missing;
  }

  /**
   * The function that runs in this contract when code refers to `target`.
   * @param caller The contract whose code has the reference; only `Lookup.Super` needs it.
   */
  resolveFunction(target: FunctionDefinition, lookup: Lookup, caller?: ContractDefinition): FunctionDefinition {
    if (lookup === Lookup.Static) return target;
    if (lookup === Lookup.Super) {
      const start = this.rankOf(caller ?? fail("A super call needs its contract.")) + 1;
      return this.findOverride(target, start, true) ?? target;
    }
    const owner = this.model.ownerOf(target);
    if (owner === undefined || owner.contractKind === ContractKind.Library || !isVisibleInDerived(target))
      return target;
    if (this.model.tables.declarers.get(target.name)?.length === 1) return target;
    const overriders = (this.overriders ??= new Map<FunctionDefinition, FunctionDefinition>());
    let found = overriders.get(target);
    if (found === undefined) overriders.set(target, (found = this.findOverride(target, 0, false) ?? target));
    return found;
  }

  resolveModifier(target: ModifierDefinition, lookup: Lookup): ModifierDefinition {
    if (lookup === Lookup.Static || this.model.ownerOf(target)?.contractKind === ContractKind.Library) return target;
    const isModifier = (node: { kind: NodeKind }): node is ModifierDefinition => node.kind === target.kind;
    return this.firstInherited((own) => own.byName.get(target.name)?.find(isModifier)) ?? target;
  }

  /** Where the arguments of a base's constructor are given: after `is`, or in the header of a constructor. */
  constructorArgumentsOf(base: ContractDefinition): InheritanceSpecifier | ModifierInvocation | undefined {
    const { model } = this;
    for (const contract of this.linearisation) {
      for (const invocation of model.contract(contract).own.constructorFunction?.modifiers ?? [])
        if (invocation.arguments && model.targetOf(invocation.modifierName) === base) return invocation;
      for (const specifier of contract.baseContracts)
        if (specifier.arguments?.length && model.targetOf(specifier.baseName) === base) return specifier;
    }
    return undefined;
  }

  /** An answer that this base already has needs only adding to, which keeps long chains of inheritance linear. */
  private get soleBase(): ContractInfo | undefined {
    return this.definition.baseContracts.length === 1 ? this.model.contract(this.linearisation[1]) : undefined;
  }

  private firstInherited<T>(pick: (own: OwnMembers) => T | undefined): T | undefined {
    for (const base of this.linearisation) {
      const found = pick(this.model.contract(base).own);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private findOverride(target: FunctionDefinition, start: number, needsBody: boolean): FunctionDefinition | undefined {
    const { linearisation, model } = this;
    for (let i = start; i < linearisation.length; i++) {
      const namesakes = model.contract(linearisation[i]).own.byName.get(target.name);
      if (namesakes === undefined) continue;
      for (const node of namesakes)
        if (node.kind === NodeKind.FunctionDefinition && (node.body || !needsBody) && this.overrides(node, target))
          return node;
    }
    return undefined;
  }

  /** Unlike `findOverride`, this also finds getters, fallbacks and receive functions. */
  private lastOverride(target: FunctionDefinition): FunctionDefinition | VariableDeclaration | undefined {
    const hasGetters = this.model.language.has(Feature.GettersImplement);
    return this.firstInherited((own) => {
      if (target.name === "") return own.functions.find((node) => node.functionKind === target.functionKind);
      for (const node of own.byName.get(target.name) ?? [])
        if ((node.kind === target.kind || (hasGetters && isExternallyVisible(node))) && this.overrides(node, target))
          return node;
      return undefined;
    });
  }

  private overrides(node: FunctionDefinition | VariableDeclaration, target: FunctionDefinition): boolean {
    const { model } = this;
    return (
      node === target ||
      sameExternalParameters(model.functionTypeOf(node).parameters, model.functionTypeOf(target).parameters)
    );
  }
}
