/** One walk over all typed code, which hands each node to the checks that concern it. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { withoutParentheses } from "../../syntax/queries";
import {
  type ContractDefinition,
  type FunctionCall,
  type FunctionDefinition,
  FunctionKind,
  type Identifier,
  type MemberAccess,
  type ModifierDefinition,
  type Node,
  NodeKind,
  StorageLocation,
  VariableRole,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { CallKind, ExpressionFlag, Global, type Model } from "../model";
import { CallableKind, TypeKind } from "../types";
import { checkImmutableIsKept } from "./immutables";
import { MutabilityChecker } from "./mutability";
import { checkLargeStorageType } from "./storage";
import { checkDivisor, checkMember, checkModulus, checkThisInConstructor } from "./suspicious-code";
import { checkTupleAssignment } from "./tuple-assignments";
import { UnusedVariables } from "./unused-variables";

export function checkTypedCode(model: Model, diagnostics: Diagnostics): void {
  new TypedCodeWalk(model, diagnostics).run();
}

class TypedCodeWalk {
  private readonly mutability: MutabilityChecker;
  private readonly unused: UnusedVariables;
  private contract: ContractDefinition | undefined = undefined;
  private insideConstructor = false;
  /** In a modifier, or a function other than a constructor. */
  private runsAfterCreation = false;
  /** The call that the nearest `emit`, `revert` or `require` lets be an event or an error. */
  private permittedCall: Node | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {
    this.mutability = new MutabilityChecker(model, diagnostics);
    this.unused = new UnusedVariables(model, diagnostics);
  }

  run(): void {
    // What a function does includes what its modifiers do, so those come first.
    for (const isModifierRound of [true, false]) {
      for (const unit of this.model.units) {
        for (const node of unit.nodes) {
          this.contract = node.kind === NodeKind.ContractDefinition ? node : undefined;
          if (!isModifierRound) this.visit(node);
          else if (this.contract)
            for (const modifier of this.model.contract(this.contract).own.modifiers) this.callable(modifier);
        }
      }
    }
  }

  private readonly visit = (node: Node): void => {
    const { model, diagnostics, mutability } = this;
    switch (node.kind) {
      case NodeKind.Identifier:
        return this.identifier(node);
      case NodeKind.Literal:
      case NodeKind.ElementaryTypeName:
      case NodeKind.ElementaryTypeNameExpression:
      case NodeKind.UserDefinedTypeName:
      case NodeKind.ModifierDefinition:
        return;
      case NodeKind.MemberAccess:
        return this.memberAccess(node);
      case NodeKind.FunctionCall:
        return this.call(node);
      case NodeKind.IndexAccess:
        mutability.indexAccess(node);
        break;
      case NodeKind.BinaryOperation:
        checkDivisor(model, node, diagnostics);
        mutability.operation(node);
        break;
      case NodeKind.UnaryOperation:
        mutability.operation(node);
        break;
      case NodeKind.Assignment:
        if (node.leftHandSide.kind === NodeKind.TupleExpression) checkTupleAssignment(model, node, diagnostics);
        break;
      case NodeKind.ExpressionStatement:
        if (model.hasFlag(node.expression, ExpressionFlag.Pure))
          diagnostics.warning(6133, node, "This statement does nothing.");
        break;
      case NodeKind.VariableDeclaration:
        this.unused.declare(node);
        if (node.role === VariableRole.State || node.storageLocation === StorageLocation.Storage)
          checkLargeStorageType(model, node, diagnostics);
        break;
      case NodeKind.Return:
        if (node.expression) this.unused.useResults();
        break;
      case NodeKind.EmitStatement:
        this.permittedCall = node.eventCall;
        break;
      case NodeKind.RevertStatement:
        this.permittedCall = node.errorCall;
        break;
      case NodeKind.InlineAssembly:
        for (const { declaration } of model.assemblyOf(node).references.values()) this.unused.use(declaration);
        return mutability.assembly(node);
      case NodeKind.ModifierInvocation:
        mutability.modifierInvocation(node);
        break;
      case NodeKind.FunctionDefinition:
        return this.callable(node);
    }
    forEachChild(node, this.visit);
  };

  private callable(node: FunctionDefinition | ModifierDefinition): void {
    const isFunction = node.kind === NodeKind.FunctionDefinition;
    this.insideConstructor = isFunction && node.functionKind === FunctionKind.Constructor;
    this.runsAfterCreation = !this.insideConstructor;
    this.mutability.enter(node);
    if (isFunction) this.unused.enter(node);
    forEachChild(node, this.visit);
    this.unused.leave();
    this.mutability.leave();
    this.runsAfterCreation = false;
    this.insideConstructor = false;
  }

  private identifier(node: Identifier): void {
    const target = this.model.targetOf(node);
    if (target === undefined) return;
    if (target.kind === NodeKind.VariableDeclaration) {
      if (target.role !== VariableRole.State) return this.unused.use(target);
      if (this.runsAfterCreation) checkImmutableIsKept(this.model, node, target, this.diagnostics);
      this.mutability.stateVariable(node, target);
    } else if (target.kind === NodeKind.ModifierDefinition) {
      this.diagnostics.typeError(3112, node, "A modifier can be named only in the header of a function.");
    } else if (target.id === Global.This || target.id === Global.Now) {
      this.mutability.readsEnvironment(node);
    }
  }

  private memberAccess(node: MemberAccess): void {
    const { model, diagnostics } = this;
    const target = model.targetOf(node);
    if (target === undefined) checkMember(model, node, diagnostics);
    else if (target.kind === NodeKind.VariableDeclaration && this.runsAfterCreation)
      checkImmutableIsKept(model, node, target, diagnostics);
    if (this.insideConstructor) checkThisInConstructor(model, node, diagnostics);
    this.mutability.memberAccess(node);
    this.visit(node.expression);
  }

  private call(node: FunctionCall): void {
    const { model, diagnostics } = this;
    const type = model.callKindOf(node) === CallKind.FunctionCall ? model.typeOf(node.expression) : undefined;
    if (type?.kind === TypeKind.Function) {
      this.mutability.call(node, type.mutability);
      const isPermitted = node === this.permittedCall;
      switch (type.callable) {
        case CallableKind.Require:
          this.visit(node.expression);
          for (const argument of node.arguments) this.visit((this.permittedCall = withoutParentheses(argument)));
          return;
        case CallableKind.Event:
          if (isPermitted || model.language.has(Feature.EventsWithoutEmit)) break;
          diagnostics
            .typeError(3132, node, "An event is not called like a function.")
            .help(model.language.explainAbsence(Feature.EventsWithoutEmit, "`emit` in front"));
          break;
        case CallableKind.Error:
          if (!isPermitted)
            diagnostics.typeError(7757, node, "An error goes only after `revert`, or inside `require`.");
          break;
        case CallableKind.AddMod:
        case CallableKind.MulMod:
          checkModulus(model, node, diagnostics);
          break;
        case CallableKind.DelegateCall:
          if (type.owner === this.contract && type.owner && model.language.has(Feature.LibrarySelfCallCheck))
            diagnostics
              .typeError(6700, node, "A library cannot call its own functions externally.")
              .help("call it by its bare name.");
      }
    }
    forEachChild(node, this.visit);
  }
}
