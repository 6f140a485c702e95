/**
 * The syntax tree of Yul, for inline assembly and standalone objects.
 *
 * Yul nodes have ids of their own, from 0, dense within one assembly block or one object's code.
 */
import type { SourceFile } from "../source/source-file";

export const enum YulKind {
  Block,
  VariableDeclaration,
  Assignment,
  ExpressionStatement,
  FunctionDefinition,
  If,
  Switch,
  ForLoop,
  Break,
  Continue,
  Leave,
  Case,
  TypedName,
  FunctionCall,
  Identifier,
  Literal,
  Object,
  Data,
}

export const enum YulLiteralKind {
  Number,
  Bool,
  String,
}

export type YulStatement =
  | YulBlock
  | YulVariableDeclaration
  | YulAssignment
  | YulExpressionStatement
  | YulFunctionDefinition
  | YulIf
  | YulSwitch
  | YulForLoop
  | YulBreak
  | YulContinue
  | YulLeave;

export type YulExpression = YulFunctionCall | YulIdentifier | YulLiteral;
export type YulNode = YulStatement | YulExpression | YulCase | YulTypedName;

export interface BaseYulNode {
  readonly id: number;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface YulBlock extends BaseYulNode {
  readonly kind: YulKind.Block;
  readonly statements: readonly YulStatement[];
}

export interface YulVariableDeclaration extends BaseYulNode {
  readonly kind: YulKind.VariableDeclaration;
  readonly variables: readonly YulTypedName[];
  readonly value: YulExpression | undefined;
}

export interface YulAssignment extends BaseYulNode {
  readonly kind: YulKind.Assignment;
  readonly variableNames: readonly YulIdentifier[];
  readonly value: YulExpression;
}

export interface YulExpressionStatement extends BaseYulNode {
  readonly kind: YulKind.ExpressionStatement;
  readonly expression: YulExpression;
}

export interface YulFunctionDefinition extends BaseYulNode {
  readonly kind: YulKind.FunctionDefinition;
  readonly name: string;
  readonly parameters: readonly YulTypedName[];
  readonly returnVariables: readonly YulTypedName[];
  readonly body: YulBlock;
}

export interface YulIf extends BaseYulNode {
  readonly kind: YulKind.If;
  readonly condition: YulExpression;
  readonly body: YulBlock;
}

export interface YulSwitch extends BaseYulNode {
  readonly kind: YulKind.Switch;
  readonly expression: YulExpression;
  readonly cases: readonly YulCase[];
}

export interface YulCase extends BaseYulNode {
  readonly kind: YulKind.Case;
  /** Absent for `default`, which comes last. */
  readonly value: YulLiteral | undefined;
  readonly body: YulBlock;
}

export interface YulForLoop extends BaseYulNode {
  readonly kind: YulKind.ForLoop;
  readonly pre: YulBlock;
  readonly condition: YulExpression;
  readonly post: YulBlock;
  readonly body: YulBlock;
}

export interface YulBreak extends BaseYulNode {
  readonly kind: YulKind.Break;
}

export interface YulContinue extends BaseYulNode {
  readonly kind: YulKind.Continue;
}

export interface YulLeave extends BaseYulNode {
  readonly kind: YulKind.Leave;
}

/** The declaration of one variable. */
export interface YulTypedName extends BaseYulNode {
  readonly kind: YulKind.TypedName;
  readonly name: string;
}

/** Also an opcode that old assembly writes without parentheses, such as `gas`. */
export interface YulFunctionCall extends BaseYulNode {
  readonly kind: YulKind.FunctionCall;
  readonly functionName: YulIdentifier;
  readonly arguments: readonly YulExpression[];
}

export interface YulIdentifier extends BaseYulNode {
  readonly kind: YulKind.Identifier;
  /** With any suffix, as in `x.slot`. */
  readonly name: string;
}

export interface YulLiteral extends BaseYulNode {
  readonly kind: YulKind.Literal;
  readonly literalKind: YulLiteralKind;
  /** A number or boolean as written. For a string, the bytes, one character each. See `yulLiteralValue`. */
  readonly value: string;
}

/** `object "name" { code { … } … }`. A file that is a bare block is an object named `object`. */
export interface YulObject extends Omit<BaseYulNode, "id"> {
  readonly kind: YulKind.Object;
  readonly name: string;
  readonly code: YulBlock;
  /** The ids of the nodes in `code` are below this. */
  readonly yulNodeCount: number;
  readonly children: readonly (YulObject | YulData)[];
}

export interface YulData extends Omit<BaseYulNode, "id"> {
  readonly kind: YulKind.Data;
  readonly name: string;
  /** The bytes, one character each. */
  readonly value: string;
}

/** The word a literal stands for. Strings are aligned to the left. */
export function yulLiteralValue(literal: YulLiteral): bigint {
  const { value } = literal;
  if (literal.literalKind === YulLiteralKind.Number) return BigInt(value);
  if (literal.literalKind === YulLiteralKind.Bool) return value === "true" ? 1n : 0n;
  let word = 0n;
  for (let i = 0; i < 32; i++) word = (word << 8n) | BigInt(i < value.length ? value.charCodeAt(i) : 0);
  return word;
}
