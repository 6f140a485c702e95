/** Finds what is to be checked, and what else the checker needs to know of the syntax. */
import type { Target, TargetKind } from "../../driver/checking";
import { CallKind, type Model } from "../../sema/model";
import { CallableKind, DataLocation, type IntegerType, isStoredIn, TypeKind } from "../../sema/types";
import { Feature } from "../../source/language";
import type { Span } from "../../source/span";
import { parseDocTags } from "../../syntax/doc-tags";
import { binaryOperatorOf, Token } from "../../syntax/token";
import {
  type Expression,
  type FunctionCall,
  LiteralKind,
  type Node,
  NodeKind,
  type SourceUnit,
  type VariableDeclaration,
  VariableRole,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";

/** Something that a run may do at a node: fail a check, or give a condition a value. */
export interface Goal {
  readonly node: Expression;
  readonly kind: Exclude<TargetKind, "constantCondition"> | "true" | "false";
  readonly target: Target;
  /** The function or modifier that it is in, if any. */
  readonly owner: Node | undefined;
}

export interface Arithmetic {
  readonly operator: Token;
  readonly type: IntegerType;
}

export class Targets {
  readonly goals: Goal[] = [];
  readonly conditions = new Set<Expression>();
  /** The `+`, `-` and `*` among the targets. */
  readonly arithmetic = new Map<Span, Arithmetic>();
  readonly calls = new Map<Span, FunctionCall>();
  /** The ids of the functions whose results and effects are to be taken as unknown. */
  readonly abstracted = new Set<number>();
  readonly texts = new Set<string>();
  /** Whether a pointer into storage may be used before it is assigned, and so write over the first variables. */
  hasLoosePointers = false;
  private owner: Node | undefined = undefined;
  private readonly goalsByNode = new Map<Span, Goal[]>();

  /** @param watchesAssertions Whether the condition of each assertion is a goal too, to tell if it is reached. */
  constructor(
    private readonly model: Model,
    units: readonly SourceUnit[],
    private readonly wanted: readonly TargetKind[],
    private readonly watchesAssertions: boolean,
  ) {
    for (const unit of units) this.visit(unit, true);
  }

  goalAt(span: Span | null, kind: Goal["kind"]): Goal | undefined {
    return span === null ? undefined : this.goalsByNode.get(span)?.find((goal) => goal.kind === kind);
  }

  private visit(node: Node, isChecked: boolean): void {
    const { model } = this;
    switch (node.kind) {
      case NodeKind.Block:
        isChecked &&= !node.unchecked;
        break;
      case NodeKind.FunctionDefinition:
        if (parseDocTags(node.documentation?.text ?? "").some(isAbstraction)) this.abstracted.add(node.id);
        break;
      case NodeKind.VariableDeclaration:
        this.hasLoosePointers ||= isLoosePointer(model, node);
        break;
      case NodeKind.Literal:
        if (node.literalKind !== LiteralKind.Number && node.literalKind !== LiteralKind.Bool)
          this.texts.add(node.value);
        break;
      case NodeKind.IfStatement:
      case NodeKind.WhileStatement:
      case NodeKind.ForStatement:
      case NodeKind.Conditional:
        if (node.condition) this.addCondition(node.condition);
        break;
      case NodeKind.BinaryOperation:
        if (!model.operatorFunctionOf(node)) this.addOperator(node, node.operator, isChecked);
        break;
      case NodeKind.Assignment:
        if (node.operator !== Token.Assign) this.addOperator(node, binaryOperatorOf(node.operator), isChecked);
        break;
      case NodeKind.UnaryOperation:
        if (node.operator === Token.Increment) this.addOperator(node, Token.Add, isChecked);
        else if (node.operator === Token.Decrement) this.addOperator(node, Token.Sub, isChecked);
        else if (node.operator === Token.Sub && isChecked && model.knownTypeOf(node)?.kind === TypeKind.Integer)
          this.addPanic(node);
        break;
      case NodeKind.IndexAccess: {
        const base = model.knownTypeOf(node.baseExpression)?.kind;
        if (base === TypeKind.Array || base === TypeKind.ArraySlice || base === TypeKind.FixedBytes)
          this.add(node, "outOfBounds");
        break;
      }
      case NodeKind.FunctionCall:
        if (model.knownTypeOf(node) && model.callKindOf(node) === CallKind.FunctionCall) this.addCall(node);
    }
    const isOwner = node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.ModifierDefinition;
    if (isOwner) this.owner = node;
    forEachChild(node, (child) => this.visit(child, isChecked));
    if (isOwner) this.owner = undefined;
  }

  private addOperator(node: Expression, operator: Token, isChecked: boolean): void {
    const type = this.model.knownTypeOf(node);
    if (type?.kind !== TypeKind.Integer) return;
    if (operator === Token.Div || operator === Token.Mod) this.add(node, "divByZero");
    if (!isChecked) return;
    if (operator === Token.Exp || (operator === Token.Div && type.signed)) this.addPanic(node);
    if (operator !== Token.Add && operator !== Token.Sub && operator !== Token.Mul) return;
    this.arithmetic.set(node, { operator, type });
    if (type.signed || operator === Token.Sub) this.add(node, "underflow");
    if (type.signed || operator !== Token.Sub) this.add(node, "overflow");
  }

  /** An overflow that shows only as a panic, and so is no target where arithmetic wraps. */
  private addPanic(node: Expression): void {
    if (this.model.languageOf(node).has(Feature.CheckedArithmetic)) this.add(node, "overflow");
  }

  private addCall(node: FunctionCall): void {
    const { callable } = this.model.signatureOfCall(node);
    this.calls.set(node, node);
    if (callable === CallableKind.Require) this.addCondition(node.arguments[0]);
    else if (callable === CallableKind.ArrayPop) this.add(node, "popEmptyArray");
    else if (callable === CallableKind.AddMod || callable === CallableKind.MulMod) this.add(node, "divByZero");
    else if (callable === CallableKind.Transfer || callable === CallableKind.Send) this.add(node, "balance");
    else if (callable === CallableKind.Assert) {
      const target = this.add(node, "assert");
      if (target && this.watchesAssertions) this.watch(node.arguments[0], ["true"], target);
    }
  }

  private addCondition(node: Expression): void {
    // `while (true)` and `require(false)` are meant so.
    const target = node.kind !== NodeKind.Literal && this.add(node, "constantCondition");
    if (target) this.watch(node, ["true", "false"], target);
  }

  private add(node: Expression, kind: TargetKind): Target | undefined {
    if (!this.wanted.includes(kind)) return undefined;
    const target = { kind, location: { file: node.file.name, start: node.start, end: node.end } };
    if (kind !== "constantCondition") this.addGoal(node, kind, target);
    return target;
  }

  private watch(condition: Expression, kinds: readonly Goal["kind"][], target: Target): void {
    this.conditions.add(condition);
    for (const kind of kinds) this.addGoal(condition, kind, target);
  }

  private addGoal(node: Expression, kind: Goal["kind"], target: Target): void {
    const goal = { node, kind, target, owner: this.owner };
    this.goals.push(goal);
    this.goalsByNode.set(node, [...(this.goalsByNode.get(node) ?? []), goal]);
  }
}

export function isFailure({ kind }: Goal): boolean {
  return kind !== "true" && kind !== "false";
}

function isLoosePointer(model: Model, variable: VariableDeclaration): boolean {
  const type = model.knownTypeOf(variable);
  const isOwn = variable.role === VariableRole.Local || variable.role === VariableRole.ReturnParameter;
  const isOld = model.languageOf(variable).has(Feature.FunctionWideScopes);
  return isOld && isOwn && type !== undefined && isStoredIn(type, DataLocation.Storage);
}

function isAbstraction({ name, content }: { name: string; content: string }): boolean {
  return name === "custom:smtchecker" && content.trim() === "abstract-function-nondet";
}
