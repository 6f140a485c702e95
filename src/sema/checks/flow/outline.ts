/**
 * A quick look at the statements of a function, which spares most functions a flow graph. It leaves calls out of
 * account, and wherever else it cannot be sure, it says that the function is irregular.
 */
import {
  type Expression,
  type FunctionDefinition,
  type ModifierDefinition,
  NodeKind,
  type Statement,
} from "../../../syntax/tree";
import { YulKind, type YulStatement } from "../../../syntax/yul-tree";
import type { Model } from "../../model";
import { CallableKind, TypeKind } from "../../types";
import { HALTING_BUILTINS } from "./assembly";
import { isPointer } from "./builder";

export const enum Outline {
  /** If its calls return, then it can return, all its code can run, and it reads nothing unassigned. */
  Regular,
  /** The same, except that it has references that start unassigned. */
  HasPointers,
  Irregular,
}

export class Outliner {
  private outline = Outline.Regular;
  private hasReturn = false;
  private readonly modifiers = new Map<ModifierDefinition, Outline>();

  constructor(private readonly model: Model) {}

  ofFunction(node: FunctionDefinition): Outline {
    let outline = Outline.Regular;
    for (const { modifierName } of node.modifiers) {
      const modifier = this.model.modifierNamedBy(modifierName);
      if (modifier) outline = Math.max(outline, this.ofModifier(modifier));
    }
    this.outline = outline;
    this.hasReturn = false;
    const fallsOffEnd = this.completes(node.body!);
    for (const result of node.returnParameters.parameters) {
      if (result.name === "" && fallsOffEnd) return Outline.Irregular;
      if (isPointer(this.model, result)) this.note(Outline.HasPointers);
    }
    return fallsOffEnd || this.hasReturn ? this.outline : Outline.Irregular;
  }

  /** A regular modifier runs the function on every path that does not revert. */
  private ofModifier(node: ModifierDefinition): Outline {
    const known = this.modifiers.get(node);
    if (known !== undefined) return known;
    this.outline = Outline.Regular;
    this.hasReturn = false;
    const runsFunction = node.body?.statements.some(({ kind }) => kind === NodeKind.PlaceholderStatement);
    if (!runsFunction || !this.completes(node.body!) || this.hasReturn) this.note(Outline.Irregular);
    this.modifiers.set(node, this.outline);
    return this.outline;
  }

  private note(outline: Outline): void {
    if (outline > this.outline) this.outline = outline;
  }

  /** Whether control can go on to the next statement. */
  private completes(node: Statement): boolean {
    switch (node.kind) {
      case NodeKind.ExpressionStatement:
        return this.evaluates(node.expression);
      case NodeKind.VariableDeclarationStatement:
        if (!node.initialValue && node.declarations.some((variable) => variable && isPointer(this.model, variable)))
          this.note(Outline.HasPointers);
        return true;
      case NodeKind.Block:
        return this.sequence(node.statements, this.completes);
      case NodeKind.IfStatement: {
        const first = this.completes(node.trueBody);
        return node.falseBody === undefined || this.completes(node.falseBody) || first;
      }
      case NodeKind.Return:
        this.hasReturn = true;
        if (node.expression && !this.evaluates(node.expression)) this.note(Outline.Irregular);
        return false;
      case NodeKind.ForStatement:
      case NodeKind.WhileStatement: {
        const isFor = node.kind === NodeKind.ForStatement;
        const parts = isFor ? [node.initializationExpression, node.body, node.loopExpression] : [node.body];
        if (parts.some((part) => part && !this.completes(part))) this.note(Outline.Irregular);
        return true;
      }
      case NodeKind.TryStatement:
        return node.clauses.map(({ block }) => this.completes(block)).includes(true);
      case NodeKind.InlineAssembly:
        return this.completesInYul(node.body);
      default:
        return node.kind === NodeKind.EmitStatement || node.kind === NodeKind.PlaceholderStatement;
    }
  }

  /** `revert()` has no value, so it can only be the whole expression, or inside parentheses or a conditional. */
  private evaluates(node: Expression): boolean {
    if (node.kind === NodeKind.FunctionCall) {
      const callee = this.model.typeOf(node.expression);
      return callee.kind !== TypeKind.Function || callee.callable !== CallableKind.Revert;
    }
    if (node.kind === NodeKind.Conditional || node.kind === NodeKind.TupleExpression) {
      const type = this.model.typeOf(node);
      if (type.kind === TypeKind.Tuple && type.components.length === 0) this.note(Outline.Irregular);
    }
    return true;
  }

  private completesInYul(node: YulStatement): boolean {
    switch (node.kind) {
      case YulKind.ExpressionStatement:
        return (
          node.expression.kind !== YulKind.FunctionCall || !HALTING_BUILTINS.has(node.expression.functionName.name)
        );
      case YulKind.Block:
        return this.sequence(node.statements, this.completesInYul);
      case YulKind.If:
        this.completesInYul(node.body);
        return true;
      case YulKind.Switch: {
        const anyCompletes = node.cases.map(({ body }) => this.completesInYul(body)).includes(true);
        return anyCompletes || node.cases[node.cases.length - 1].value !== undefined;
      }
      case YulKind.ForLoop:
        if (![node.pre, node.body, node.post].every((part) => this.completesInYul(part))) this.note(Outline.Irregular);
        return true;
      default:
        return node.kind !== YulKind.Break && node.kind !== YulKind.Continue;
    }
  }

  private sequence<T>(statements: readonly T[], completes: (statement: T) => boolean): boolean {
    for (let i = 0; i < statements.length; i++) {
      if (completes.call(this, statements[i])) continue;
      if (i + 1 < statements.length) this.note(Outline.Irregular);
      return false;
    }
    return true;
  }
}
