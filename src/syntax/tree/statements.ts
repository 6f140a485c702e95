import type { BaseNode } from "../tree";
import type { YulBlock } from "../yul-tree";
import type { ParameterList, VariableDeclaration } from "./declarations";
import type { Expression, FunctionCall } from "./expressions";
import type { NodeKind } from "./kinds";

export type Statement =
  | Block
  | PlaceholderStatement
  | IfStatement
  | TryStatement
  | WhileStatement
  | ForStatement
  | Continue
  | Break
  | Return
  | Throw
  | EmitStatement
  | RevertStatement
  | VariableDeclarationStatement
  | ExpressionStatement
  | InlineAssembly;

export interface BaseStatement extends BaseNode {
  /** The text of a doc comment before the statement. */
  readonly documentation: string | undefined;
}

export interface Block extends BaseStatement {
  readonly kind: NodeKind.Block;
  readonly unchecked: boolean;
  readonly statements: readonly Statement[];
}

/** `_;` in a modifier. */
export interface PlaceholderStatement extends BaseStatement {
  readonly kind: NodeKind.PlaceholderStatement;
}

export interface IfStatement extends BaseStatement {
  readonly kind: NodeKind.IfStatement;
  readonly condition: Expression;
  readonly trueBody: Statement;
  readonly falseBody: Statement | undefined;
}

export interface TryStatement extends BaseStatement {
  readonly kind: NodeKind.TryStatement;
  readonly externalCall: Expression;
  /** The clause for success comes first. */
  readonly clauses: readonly TryCatchClause[];
}

export interface TryCatchClause extends BaseNode {
  readonly kind: NodeKind.TryCatchClause;
  /** `Error`, `Panic`, or empty. */
  readonly errorName: string;
  readonly parameters: ParameterList | undefined;
  readonly block: Block;
}

export interface WhileStatement extends BaseStatement {
  readonly kind: NodeKind.WhileStatement;
  readonly isDoWhile: boolean;
  readonly condition: Expression;
  readonly body: Statement;
}

export interface ForStatement extends BaseStatement {
  readonly kind: NodeKind.ForStatement;
  readonly initializationExpression: VariableDeclarationStatement | ExpressionStatement | undefined;
  readonly condition: Expression | undefined;
  readonly loopExpression: ExpressionStatement | undefined;
  readonly body: Statement;
}

export interface Continue extends BaseStatement {
  readonly kind: NodeKind.Continue;
}

export interface Break extends BaseStatement {
  readonly kind: NodeKind.Break;
}

export interface Return extends BaseStatement {
  readonly kind: NodeKind.Return;
  readonly expression: Expression | undefined;
}

export interface Throw extends BaseStatement {
  readonly kind: NodeKind.Throw;
}

export interface EmitStatement extends BaseStatement {
  readonly kind: NodeKind.EmitStatement;
  readonly eventCall: FunctionCall;
}

/** `revert E(…);`. The built-in `revert(…)` is an ordinary call. */
export interface RevertStatement extends BaseStatement {
  readonly kind: NodeKind.RevertStatement;
  readonly errorCall: FunctionCall;
}

export interface VariableDeclarationStatement extends BaseStatement {
  readonly kind: NodeKind.VariableDeclarationStatement;
  /** With gaps for skipped components, as in `(, uint b) = f()`. */
  readonly declarations: readonly (VariableDeclaration | undefined)[];
  readonly initialValue: Expression | undefined;
}

export interface ExpressionStatement extends BaseStatement {
  readonly kind: NodeKind.ExpressionStatement;
  readonly expression: Expression;
}

export interface InlineAssembly extends BaseStatement {
  readonly kind: NodeKind.InlineAssembly;
  readonly flags: readonly string[] | undefined;
  /** Marked by the flag `"memory-safe"` or by the comment `@solidity memory-safe-assembly`. */
  readonly markedMemorySafe: boolean;
  readonly body: YulBlock;
  /** The ids of the Yul nodes in `body` are below this. */
  readonly yulNodeCount: number;
}
