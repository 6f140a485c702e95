/**
 * What a contract's code can reach. The type checker notes the expressions that matter in each declaration
 * (`Tables.uses`), so building a graph walks no syntax.
 */
import {
  type ContractDefinition,
  type ErrorDefinition,
  type EventDefinition,
  type Expression,
  type FunctionDefinition,
  type ModifierDefinition,
  type Node,
  NodeKind,
  VariableMutability,
} from "../../syntax/tree";
import { ExpressionFlag } from "../annotations";
import type { Model } from "../model";
import { CallableKind, TypeKind } from "../types";
import type { ContractInfo } from "./contract-info";

export class CallGraph {
  /** In the order in which they were found. */
  readonly callables = new Set<FunctionDefinition | ModifierDefinition>();
  /** The functions that an internal function pointer can hold. */
  readonly pointerTargets = new Set<FunctionDefinition>();
  readonly emittedEvents = new Set<EventDefinition>();
  readonly usedErrors = new Set<ErrorDefinition>();
  /** The contracts whose bytecode it needs, each with the first `new` or `type(…)` that does. */
  readonly embeddedContracts = new Map<ContractDefinition, Expression>();
}

export interface CallGraphs {
  readonly creation: CallGraph;
  /** Its pointer targets include the creation code's, which may have stored them. */
  readonly deployed: CallGraph;
}

export function buildCallGraphs(model: Model, contract: ContractInfo): CallGraphs {
  const creation = new GraphBuilder(model, contract);
  for (const base of contract.linearisation.toReversed()) {
    const { own } = model.contract(base);
    for (const variable of own.variables)
      if (variable.mutability !== VariableMutability.Constant) creation.follow(variable, base);
    if (own.constructorFunction) creation.reach(own.constructorFunction);
    for (const specifier of base.baseContracts) creation.follow(specifier, base);
  }
  creation.finish();

  const deployed = new GraphBuilder(model, contract);
  for (const { declaration } of contract.externalFunctions) {
    if (declaration.kind === NodeKind.FunctionDefinition) deployed.reach(declaration);
    else if (declaration.mutability === VariableMutability.Constant) deployed.followConstant(declaration);
  }
  for (const entry of [contract.fallback, contract.receive]) if (entry) deployed.reach(entry);
  for (const modifier of contract.contractModifiers) deployed.reach(modifier);
  for (const target of creation.graph.pointerTargets) deployed.reachByPointer(target);
  deployed.finish();
  return { creation: creation.graph, deployed: deployed.graph };
}

/** The graph from every function and modifier of the contract, whether or not anything calls it. */
export function buildTotalGraph(model: Model, contract: ContractInfo): CallGraph {
  const builder = new GraphBuilder(model, contract);
  for (const base of contract.linearisation) {
    const { functions, modifiers } = model.contract(base).own;
    for (const callable of [...functions, ...modifiers]) builder.reach(callable);
  }
  builder.finish();
  return builder.graph;
}

/** What one function or modifier can reach when it runs in the contract. */
export function buildGraphFrom(
  model: Model,
  contract: ContractInfo,
  root: FunctionDefinition | ModifierDefinition,
): CallGraph {
  const builder = new GraphBuilder(model, contract);
  builder.reach(root);
  builder.finish();
  return builder.graph;
}

class GraphBuilder {
  readonly graph = new CallGraph();
  private readonly constants = new Set<Node>();

  constructor(
    private readonly model: Model,
    private readonly contract: ContractInfo,
  ) {}

  reach(callable: FunctionDefinition | ModifierDefinition): void {
    this.graph.callables.add(callable);
  }

  reachByPointer(target: FunctionDefinition): void {
    this.graph.pointerTargets.add(target);
    this.reach(target);
  }

  /** A set is visited in order of insertion, additions included, so it is its own queue. */
  finish(): void {
    const { model } = this;
    for (const callable of this.graph.callables) {
      if (callable.kind === NodeKind.FunctionDefinition) {
        for (const { modifierName } of callable.modifiers) {
          const modifier = model.modifierNamedBy(modifierName);
          if (modifier) this.reach(this.contract.resolveModifier(modifier, model.lookupOf(modifierName)));
        }
      }
      this.follow(callable, model.ownerOf(callable));
    }
  }

  follow(holder: Node, owner: ContractDefinition | undefined): void {
    const uses = this.model.tables.uses.get(holder);
    if (uses) for (let i = 0; i < uses.length; i++) this.followUse(uses[i], owner);
  }

  followConstant(constant: Node): void {
    if (this.constants.has(constant)) return;
    this.constants.add(constant);
    this.follow(constant, undefined);
  }

  private followUse(node: Expression, owner: ContractDefinition | undefined): void {
    const { model, graph } = this;
    switch (node.kind) {
      case NodeKind.NewExpression:
        return this.embed(node);
      case NodeKind.UnaryOperation:
      case NodeKind.BinaryOperation: {
        const operator = model.operatorFunctionOf(node);
        if (operator) this.reach(operator);
        return;
      }
      case NodeKind.FunctionCall: {
        const { declaration } = model.signatureOfCall(node);
        if (declaration?.kind === NodeKind.EventDefinition) graph.emittedEvents.add(declaration);
        else if (declaration?.kind === NodeKind.ErrorDefinition) graph.usedErrors.add(declaration);
        return;
      }
      case NodeKind.Identifier:
      case NodeKind.MemberAccess: {
        const target = model.declarationOf(node);
        if (target?.kind === NodeKind.VariableDeclaration) return this.followConstant(target);
        if (target?.kind !== NodeKind.FunctionDefinition) return this.embed(node);
        const type = model.typeOf(node);
        if (type.kind !== TypeKind.Function || type.callable !== CallableKind.Internal) return;
        const resolved = this.contract.resolveFunction(target, model.lookupOf(node), owner);
        return model.hasFlag(node, ExpressionFlag.Called) ? this.reach(resolved) : this.reachByPointer(resolved);
      }
    }
  }

  private embed(use: Expression): void {
    const contract = embeddedBy(this.model, use);
    if (contract && !this.graph.embeddedContracts.has(contract)) this.graph.embeddedContracts.set(contract, use);
  }
}

/** The contract whose bytecode a use needs: that of `new C`, or of a member of `type(C)`. */
export function embeddedBy(model: Model, use: Expression): ContractDefinition | undefined {
  const owner = use.kind === NodeKind.MemberAccess ? model.typeOf(use.expression) : undefined;
  const type =
    use.kind === NodeKind.NewExpression
      ? model.typeOf(use.typeName)
      : owner?.kind === TypeKind.Magic
        ? owner.argument
        : undefined;
  return type?.kind === TypeKind.Contract ? type.definition : undefined;
}
