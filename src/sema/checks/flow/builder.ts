import { Feature } from "../../../source/language";
import { Token } from "../../../syntax/token";
import {
  type ContractDefinition,
  type FunctionCall,
  type FunctionDefinition,
  type ModifierDefinition,
  type Node,
  NodeKind,
  type VariableDeclaration,
  VariableRole,
  type WhileStatement,
} from "../../../syntax/tree";
import { forEachChild } from "../../../syntax/walk";
import { ExpressionFlag, Lookup, type Model } from "../../model";
import { CallableKind, DataLocation, isStoredIn, TypeKind } from "../../types";
import { buildAssemblyFlow } from "./assembly";
import { FlowCursor } from "./cursor";
import { type FlowBlock, type FlowGraph, UseKind } from "./graph";

/** @param modifiers What each of the function's modifier invocations runs; nothing for a base's constructor. */
export function buildFlowGraph(
  model: Model,
  node: FunctionDefinition,
  modifiers: readonly (ModifierDefinition | undefined)[],
): FlowGraph {
  return new FlowBuilder(model).build(node, modifiers);
}

/** The flow of a contract modifier, which is part of no function's. */
export function buildContractModifierGraph(model: Model, node: ModifierDefinition): FlowGraph {
  return new FlowBuilder(model).buildAround(node);
}

/** Whether an unassigned variable would point at data that belongs to something else. */
export function isPointer(model: Model, variable: VariableDeclaration): boolean {
  const type = model.typeOf(variable);
  if (type.kind < TypeKind.Array) return false;
  if (isStoredIn(type, DataLocation.Calldata)) return true;
  return isStoredIn(type, DataLocation.Storage) && !model.language.has(Feature.UninitialisedPointers);
}

class FlowBuilder {
  private readonly cursor = new FlowCursor();
  private readonly graph = this.cursor.graph;
  private returnTarget = this.graph.exit;
  /** Where the `_` of the modifier being built goes to, and comes back from. */
  private placeholder: readonly [entry: FlowBlock, exit: FlowBlock] | undefined = undefined;
  private owner: ContractDefinition | undefined = undefined;

  constructor(private readonly model: Model) {}

  buildAround(modifier: ModifierDefinition): FlowGraph {
    this.modifier(modifier);
    this.cursor.current.successors.push(this.returnTarget);
    return this.graph;
  }

  build(definition: FunctionDefinition, modifiers: readonly (ModifierDefinition | undefined)[]): FlowGraph {
    const { cursor, graph, model } = this;
    const results = definition.returnParameters.parameters;
    this.owner = model.ownerOf(definition);
    for (const result of results) if (result.name === "" || isPointer(model, result)) this.track(result);
    definition.modifiers.forEach((invocation, i) => {
      invocation.arguments?.forEach(this.visit);
      this.modifier(modifiers[i]);
    });
    if (definition.body) this.visit(definition.body);
    cursor.current.successors.push(this.returnTarget);
    cursor.current = graph.exit;
    for (const result of results) cursor.use(result, UseKind.Read, result);
    return graph;
  }

  private track(variable: VariableDeclaration): void {
    this.graph.tracked.push(variable);
    this.cursor.use(variable, UseKind.Declaration, variable);
  }

  private modifier(modifier: ModifierDefinition | undefined): void {
    const { cursor, graph, owner } = this;
    if (modifier?.body === undefined) return;
    const [entry, exit] = (this.placeholder = [graph.newBlock(), graph.newBlock()]);
    this.owner = this.model.ownerOf(modifier);
    cursor.cover(modifier);
    this.visit(modifier.body);
    cursor.current.successors.push(this.returnTarget);
    this.owner = owner;
    cursor.current = entry;
    this.returnTarget = exit;
  }

  private readonly visit = (node: Node): void => {
    const { cursor, model } = this;
    // These are not part of a block's range themselves, only what is inside them.
    if (node.kind === NodeKind.PlaceholderStatement) {
      cursor.current.successors.push(this.placeholder![0]);
      return void cursor.branchFrom(this.placeholder![1]);
    } else if (node.kind === NodeKind.TryStatement) {
      this.visit(node.externalCall);
      return cursor.choose(node.clauses, true, (clause) => this.visit(clause.block));
    } else if (node.kind === NodeKind.InlineAssembly) {
      return buildAssemblyFlow(model, node, cursor);
    }
    cursor.cover(node);
    switch (node.kind) {
      case NodeKind.Identifier: {
        if (this.graph.tracked.length === 0) return;
        const target = model.targetOf(node);
        const kind = model.hasFlag(node, ExpressionFlag.Overwritten) ? UseKind.Assignment : UseKind.Read;
        if (target?.kind === NodeKind.VariableDeclaration) cursor.use(target, kind, node);
        return;
      }
      case NodeKind.Literal:
      case NodeKind.ElementaryTypeNameExpression:
      case NodeKind.NewExpression:
        return;
      case NodeKind.FunctionCall:
        forEachChild(node, this.visit);
        return this.call(node);
      case NodeKind.BinaryOperation:
      case NodeKind.UnaryOperation: {
        if (node.kind === NodeKind.BinaryOperation && (node.operator === Token.And || node.operator === Token.Or)) {
          this.visit(node.leftExpression);
          return cursor.choose([node.rightExpression], false, this.visit);
        }
        forEachChild(node, this.visit);
        const target = model.operatorFunctionOf(node);
        if (target) cursor.call({ target, lookup: Lookup.Static, caller: undefined });
        return;
      }
      case NodeKind.Conditional:
        this.visit(node.condition);
        return cursor.choose([node.trueExpression, node.falseExpression], true, this.visit);
      case NodeKind.VariableDeclarationStatement:
        if (node.initialValue) return this.visit(node.initialValue);
        for (const variable of node.declarations) if (variable && isPointer(model, variable)) this.track(variable);
        return;
      case NodeKind.IfStatement:
        this.visit(node.condition);
        if (node.falseBody) return cursor.choose([node.trueBody, node.falseBody], true, this.visit);
        return cursor.choose([node.trueBody], false, this.visit);
      case NodeKind.ForStatement:
        if (node.initializationExpression) this.visit(node.initializationExpression);
        return cursor.loop<Node>(node.condition, node.body, node.loopExpression, this.visit);
      case NodeKind.WhileStatement:
        return node.isDoWhile
          ? this.doWhile(node)
          : cursor.loop<Node>(node.condition, node.body, undefined, this.visit);
      case NodeKind.Break:
        return cursor.jumpTo(cursor.breakTarget);
      case NodeKind.Continue:
        return cursor.jumpTo(cursor.continueTarget);
      case NodeKind.Throw:
      case NodeKind.RevertStatement:
        return cursor.jumpTo(this.graph.halt);
      case NodeKind.Return:
        if (node.expression) {
          this.visit(node.expression);
          for (const variable of this.graph.tracked)
            if (variable.role === VariableRole.ReturnParameter) cursor.use(variable, UseKind.Assignment, node);
        }
        return cursor.jumpTo(this.returnTarget);
    }
    forEachChild(node, this.visit);
  };

  private doWhile(node: WhileStatement): void {
    const { cursor, graph } = this;
    const after = graph.newBlock();
    const head = cursor.branchFrom(cursor.current);
    cursor.loopBody<Node>(node.body, after, graph.newBlock(), this.visit);
    this.visit(node.condition);
    cursor.current.successors.push(head);
    cursor.fallInto(after);
  }

  private call({ expression }: FunctionCall): void {
    const { cursor, model } = this;
    const type = model.typeOf(expression);
    if (type.kind !== TypeKind.Function) return;
    if (type.callable === CallableKind.Revert) {
      cursor.jumpTo(this.graph.halt);
    } else if (type.callable === CallableKind.Require || type.callable === CallableKind.Assert) {
      cursor.current.successors.push(this.graph.halt);
      cursor.branchFrom(cursor.current);
    } else if (type.callable === CallableKind.Internal) {
      const target = type.declaration;
      if (target?.kind !== NodeKind.FunctionDefinition || !model.language.has(Feature.FlowThroughCalls)) return;
      const isNamed = expression.kind === NodeKind.Identifier || expression.kind === NodeKind.MemberAccess;
      cursor.call({ target, lookup: isNamed ? model.lookupOf(expression) : Lookup.Static, caller: this.owner });
    }
  }
}
