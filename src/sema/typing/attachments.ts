/** The functions and operators that `using … for` attaches to types. */
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import type { Token } from "../../syntax/token";
import {
  type ContractDefinition,
  ContractKind,
  type Declaration,
  type FunctionDefinition,
  NodeKind,
  type SourceUnit,
  type UsingForDirective,
  Visibility,
} from "../../syntax/tree";
import type { Model } from "../model";
import { asCalledExternally, CallableKind, type FunctionType, inMemory, sameType, type Type, TypeKind } from "../types";

const NO_FUNCTIONS: readonly FunctionDefinition[] = [];

export class Attachments {
  private readonly directives = new Map<SourceUnit | ContractDefinition, readonly UsingForDirective[]>();

  /** Every name that some directive attaches. Most members have another, and need no search. */
  private readonly attachedNames = new Set<string>();

  constructor(private readonly model: Model) {
    for (const unit of model.units) {
      const contracts = unit.nodes.filter((node) => node.kind === NodeKind.ContractDefinition);
      const directives = contracts.flatMap((contract) => model.contract(contract).own.usingDirectives);
      for (const directive of directives.concat(this.inScope(unit)))
        for (const name of this.namesOf(directive)) this.attachedNames.add(name);
    }
  }

  /** The functions that `value.name` could mean, whether or not they can take the value. */
  functionsNamed(type: Type, name: string, scope: SourceUnit | ContractDefinition): readonly FunctionDefinition[] {
    let found = NO_FUNCTIONS;
    if (!this.attachedNames.has(name)) return found;
    for (const directive of this.directivesFor(type, scope)) {
      const library = directive.libraryName && (this.model.targetOf(directive.libraryName) as ContractDefinition);
      const candidates = library
        ? this.model.contract(library).own.byName.get(name)?.filter(isAttachable)
        : directive.functionList
            ?.filter((entry) => entry.operator === undefined && entry.function.path.at(-1) === name)
            .map((entry) => this.model.targetOf(entry.function) as FunctionDefinition);
      if (candidates === undefined) continue;
      for (const candidate of candidates)
        if (candidate.parameters.parameters.length > 0 && !found.includes(candidate)) found = [...found, candidate];
    }
    return found;
  }

  /** For suggestions. */
  names(type: Type, scope: SourceUnit | ContractDefinition): string[] {
    return this.directivesFor(type, scope).flatMap((directive) => this.namesOf(directive));
  }

  /** The functions bound to an operator with `arity` operands, the first of them of `type`. */
  operators(type: Type, operator: Token, arity: number, scope: SourceUnit | ContractDefinition): FunctionDefinition[] {
    const found: FunctionDefinition[] = [];
    for (const directive of this.directivesFor(type, scope)) {
      for (const entry of directive.functionList ?? []) {
        if (entry.operator !== operator) continue;
        const target = this.model.targetOf(entry.function) as FunctionDefinition;
        const { parameters } = this.model.functionTypeOf(target);
        if (parameters.length === arity && sameButForLocation(parameters[0], type) && !found.includes(target))
          found.push(target);
      }
    }
    return found;
  }

  private namesOf({ libraryName, functionList = [] }: UsingForDirective): string[] {
    if (libraryName === undefined) return functionList.map(({ function: { path } }) => path[path.length - 1]);
    return Array.from(this.model.contract(this.model.targetOf(libraryName) as ContractDefinition).own.byName.keys());
  }

  private directivesFor(type: Type, scope: SourceUnit | ContractDefinition): UsingForDirective[] {
    const { model } = this;
    const definition = definitionOf(type);
    const home = definition && model.scopeOf(definition);
    const globals = home?.kind === NodeKind.SourceUnit ? this.inScope(home).filter((node) => node.global) : [];
    return this.inScope(scope)
      .concat(globals)
      .filter(({ typeName }) => typeName === undefined || sameButForLocation(model.typeOf(typeName), type));
  }

  private inScope(scope: SourceUnit | ContractDefinition): readonly UsingForDirective[] {
    let found = this.directives.get(scope);
    if (found) return found;
    const { model } = this;
    if (scope.kind === NodeKind.SourceUnit)
      found = scope.nodes.filter((node) => node.kind === NodeKind.UsingForDirective);
    else {
      const holders = model.language.has(Feature.InheritedUsingFor) ? model.contract(scope).linearisation : [scope];
      found = holders
        .flatMap((holder) => model.contract(holder).own.usingDirectives)
        .concat(this.inScope(model.unitOf(scope)));
    }
    this.directives.set(scope, found);
    return found;
  }
}

/** The definition of a type that `using … global` can apply to. */
export function definitionOf(type: Type): Declaration | undefined {
  const isDefined =
    type.kind === TypeKind.Struct || type.kind === TypeKind.Enum || type.kind === TypeKind.UserDefinedValue;
  return isDefined ? type.definition : undefined;
}

/** The type of a function when it is attached, or named through its library. A public one is a delegate call. */
export function libraryMemberType(model: Model, node: FunctionDefinition): FunctionType {
  const type = model.functionTypeOf(node);
  const isDelegated = type.owner?.contractKind === ContractKind.Library && visibilityOf(node) >= Visibility.Public;
  return isDelegated ? asCalledExternally(type, CallableKind.DelegateCall) : type;
}

export function sameButForLocation(a: Type, b: Type): boolean {
  return sameType(inMemory(a), inMemory(b));
}

function isAttachable(node: Declaration): node is FunctionDefinition {
  return node.kind === NodeKind.FunctionDefinition && node.visibility !== Visibility.Private;
}
