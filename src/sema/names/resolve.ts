/** Finds what each identifier and path names. Overloads and members after a dot need types, and come later. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { isStatement } from "../../syntax/queries";
import {
  type Block,
  type ContractDefinition,
  type Expression,
  type FunctionDefinition,
  type Identifier,
  type IdentifierPath,
  type InlineAssembly,
  type ModifierDefinition,
  type Node,
  NodeKind,
  type ParameterList,
  type SourceUnit,
  type Statement,
  type UsingForDirective,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { Lookup } from "../annotations";
import type { Model } from "../model";
import type { NameTarget } from "../symbols";
import { type AssemblyNames, resolveAssemblyNames } from "./assembly";
import { declareUnit } from "./declare";
import { Environment } from "./environment";
import { performImports } from "./imports";
import { Inheritance } from "./inheritance";
import { Scopes } from "./scopes";
import { reportUndeclared, reportUnresolvedPath } from "./unresolved";

/** What name resolution hands to the later phases, besides what it writes in the model. */
export class ResolvedNames {
  /** The nodes that declare or name types, in source order with inner ones first, to save the next phase a walk. */
  readonly typed: Node[] = [];
  readonly assemblies = new Map<InlineAssembly, AssemblyNames>();
}

/** Fills the scopes of all units. Returns nothing if an import failed, since any name could then be missing. */
export function buildScopes(model: Model, diagnostics: Diagnostics): Scopes | undefined {
  const scopes = new Scopes(model, diagnostics);
  for (const unit of model.units) declareUnit(scopes, unit);
  const errorsBefore = diagnostics.errorCount;
  for (const unit of model.units) performImports(scopes, unit);
  return diagnostics.errorCount === errorsBefore ? scopes : undefined;
}

/** Returns nothing if some name has no meaning. */
export function resolveNames(scopes: Scopes): ResolvedNames | undefined {
  const result = new ResolvedNames();
  const inheritance = new Inheritance(scopes);
  let isComplete = true;
  for (const unit of scopes.model.units) {
    const resolver = new Resolver(scopes, inheritance, result, unit);
    // Without its bases, most names in a contract and its heirs would be reported as undeclared.
    if (!resolver.resolveUnit(unit)) return undefined;
    isComplete &&= resolver.isComplete;
  }
  return isComplete ? result : undefined;
}

class Resolver {
  isComplete = true;
  private readonly names: Environment;
  private readonly model: Model;
  private readonly hasBlockScopes: boolean;
  private readonly visitChild = (node: Node): void => this.visit(node);

  constructor(
    scopes: Scopes,
    private readonly inheritance: Inheritance,
    private readonly result: ResolvedNames,
    unit: SourceUnit,
  ) {
    this.names = new Environment(scopes, unit);
    this.model = scopes.model;
    this.hasBlockScopes = !this.model.languageOf(unit).has(Feature.FunctionWideScopes);
  }

  resolveUnit(unit: SourceUnit): boolean {
    for (const node of unit.nodes) {
      if (node.kind !== NodeKind.ContractDefinition) this.visit(node);
      else if (!this.contract(node)) return false;
    }
    return true;
  }

  private contract(node: ContractDefinition): boolean {
    const { names } = this;
    names.setSelf(node);
    for (const base of node.baseContracts) this.visit(base);
    if (node.storageLayout) this.visit(node.storageLayout);
    if (!this.inheritance.resolve(node)) return false;
    names.contract = node;
    for (const member of node.nodes) {
      if (member.kind !== NodeKind.UsingForDirective && member.name !== "") names.warnIfHidesOuter(member);
      this.visit(member);
    }
    names.contract = undefined;
    names.setSelf(undefined);
    return true;
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case NodeKind.Identifier:
        return this.identifier(node);
      case NodeKind.Literal:
      case NodeKind.ElementaryTypeName:
      case NodeKind.ElementaryTypeNameExpression:
        return;
      case NodeKind.BinaryOperation:
        return this.operands(node);
      case NodeKind.IdentifierPath:
        return this.path(node, false);
      case NodeKind.Block:
        return this.block(node);
      case NodeKind.VariableDeclarationStatement:
        forEachChild(node, this.visitChild);
        for (const variable of node.declarations) if (variable) this.names.activate(variable);
        return;
      case NodeKind.InlineAssembly: {
        const found = resolveAssemblyNames(this.names, node);
        if (found) this.result.assemblies.set(node, found);
        else this.isComplete = false;
        return;
      }
      case NodeKind.UsingForDirective:
        this.usingFor(node);
        break;
      case NodeKind.ForStatement:
      case NodeKind.TryCatchClause:
      case NodeKind.FunctionTypeName:
        return this.scoped(node);
      case NodeKind.FunctionDefinition:
      case NodeKind.ModifierDefinition:
      case NodeKind.EventDefinition:
      case NodeKind.ErrorDefinition:
      case NodeKind.StructDefinition:
      case NodeKind.EnumDefinition:
        this.scoped(node);
        break;
      case NodeKind.VariableDeclaration:
      case NodeKind.UserDefinedValueTypeDefinition:
      case NodeKind.NewExpression:
      case NodeKind.InheritanceSpecifier:
      case NodeKind.ModifierInvocation:
      case NodeKind.OverrideSpecifier:
        forEachChild(node, this.visitChild);
        break;
      default:
        return forEachChild(node, this.visitChild);
    }
    this.result.typed.push(node);
  }

  /** A chain such as `a + b + c` nests to the left without limit, so it is followed in a loop. */
  private operands(node: Expression): void {
    const rights: Expression[] = [];
    for (; node.kind === NodeKind.BinaryOperation; node = node.leftExpression) rights.push(node.rightExpression);
    this.visit(node);
    for (let i = rights.length - 1; i >= 0; i--) this.visit(rights[i]);
  }

  private scoped(node: Node): void {
    const { names } = this;
    const mark = names.enter();
    switch (node.kind) {
      case NodeKind.FunctionDefinition:
      case NodeKind.ModifierDefinition:
        this.declareCallable(node);
        break;
      case NodeKind.EventDefinition:
      case NodeKind.ErrorDefinition:
        this.declareParameters(node.parameters, node, false);
        break;
      case NodeKind.FunctionTypeName:
        // These names can clash with others, but nothing can refer to them.
        for (const parameter of node.parameterTypes.parameters.concat(node.returnParameterTypes.parameters))
          names.declare(parameter, node, true, false);
        break;
      case NodeKind.TryCatchClause:
        if (node.parameters) this.declareParameters(node.parameters, node, true);
        break;
      case NodeKind.StructDefinition:
      case NodeKind.EnumDefinition:
        for (const member of node.members) names.declare(member, node, false, true);
        break;
      case NodeKind.ForStatement:
        this.declareLocals(node.initializationExpression, node);
        this.declareLocals(node.body, node);
    }
    forEachChild(node, this.visitChild);
    names.leave(mark);
  }

  private declareCallable(node: FunctionDefinition | ModifierDefinition): void {
    const isFunction = node.kind === NodeKind.FunctionDefinition;
    this.declareParameters(node.parameters, node, !isFunction || node.body !== undefined);
    if (isFunction) this.declareParameters(node.returnParameters, node, node.body !== undefined);
    if (this.hasBlockScopes || node.body === undefined) return;
    const hoist = (inner: Node): void => {
      if (inner.kind === NodeKind.VariableDeclaration) this.names.declare(inner, node, true, true);
      else if (isStatement(inner)) forEachChild(inner, hoist);
    };
    hoist(node.body);
  }

  private declareParameters({ parameters }: ParameterList, scope: Node, standAlone: boolean): void {
    for (let i = 0; i < parameters.length; i++) this.names.declare(parameters[i], scope, standAlone, true);
  }

  private block(node: Block): void {
    const { statements } = node;
    const mark = this.names.enter();
    for (let i = 0; i < statements.length; i++) this.declareLocals(statements[i], node);
    for (let i = 0; i < statements.length; i++) this.visit(statements[i]);
    this.names.leave(mark);
  }

  /** A variable belongs to the nearest block, even as the body of an `if` or a loop, which is refused elsewhere. */
  private declareLocals(statement: Statement | undefined, scope: Node): void {
    while (statement !== undefined && this.hasBlockScopes) {
      if (statement.kind === NodeKind.VariableDeclarationStatement) {
        for (const variable of statement.declarations) if (variable) this.names.declare(variable, scope, true, false);
        return;
      }
      if (statement.kind === NodeKind.IfStatement) {
        this.declareLocals(statement.trueBody, scope);
        statement = statement.falseBody;
      } else statement = statement.kind === NodeKind.WhileStatement ? statement.body : undefined;
    }
  }

  private identifier(node: Identifier): void {
    const targets = this.names.lookup(node.name, false);
    if (targets.length === 1) this.model.tables.links[node.id] = targets[0];
    else if (targets.length > 1) this.model.tables.overloads.set(node, targets);
    else {
      reportUndeclared(this.names, node);
      this.isComplete = false;
    }
  }

  private usingFor(node: UsingForDirective): void {
    if (node.libraryName) this.path(node.libraryName, true);
    for (const entry of node.functionList ?? []) this.path(entry.function, true);
    if (node.typeName) this.visit(node.typeName);
  }

  /** @param inUsingFor There a path may also name an external function. */
  private path(node: IdentifierPath, inUsingFor: boolean): void {
    const { names, model } = this;
    const { path } = node;
    let container: NameTarget | undefined = undefined;
    for (let i = 0; i < path.length; i++) {
      let targets: readonly NameTarget[] = container
        ? names.lookupInside(container, path[i])
        : names.lookup(path[i], true);
      const contract: NameTarget | undefined = container ?? names.contract;
      if (inUsingFor && contract?.kind === NodeKind.ContractDefinition) {
        const members = names.scopes.gatherMembers(contract, path[i], undefined);
        if (members.length > 0) targets = members;
      }
      if (targets.length !== 1) {
        reportUnresolvedPath(names, node, i, targets, inUsingFor);
        this.isComplete = false;
        return;
      }
      container = targets[0];
    }
    model.tables.links[node.id] = container;
    if (path.length === 1 && container?.kind === NodeKind.ModifierDefinition)
      model.tables.lookups[node.id] = Lookup.Virtual;
  }
}
