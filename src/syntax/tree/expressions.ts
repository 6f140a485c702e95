import type { Span } from "../../source/span";
import type { Token } from "../token";
import type { BaseNode } from "../tree";
import type { IdentifierPath, ParameterList } from "./declarations";
import type { LiteralKind, NodeKind, StateMutability, Visibility } from "./kinds";

export type Expression =
  | Conditional
  | Assignment
  | TupleExpression
  | UnaryOperation
  | BinaryOperation
  | FunctionCall
  | FunctionCallOptions
  | NewExpression
  | MemberAccess
  | IndexAccess
  | IndexRangeAccess
  | Identifier
  | ElementaryTypeNameExpression
  | Literal;

export type TypeName = ElementaryTypeName | UserDefinedTypeName | FunctionTypeName | Mapping | ArrayTypeName;

export interface Conditional extends BaseNode {
  readonly kind: NodeKind.Conditional;
  readonly condition: Expression;
  readonly trueExpression: Expression;
  readonly falseExpression: Expression;
}

export interface Assignment extends BaseNode {
  readonly kind: NodeKind.Assignment;
  readonly operator: Token;
  readonly leftHandSide: Expression;
  readonly rightHandSide: Expression;
}

/** `(a, , b)`, `[a, b]`, or a parenthesised expression. */
export interface TupleExpression extends BaseNode {
  readonly kind: NodeKind.TupleExpression;
  readonly isInlineArray: boolean;
  readonly components: readonly (Expression | undefined)[];
}

export interface UnaryOperation extends BaseNode {
  readonly kind: NodeKind.UnaryOperation;
  readonly operator: Token;
  readonly prefix: boolean;
  readonly subExpression: Expression;
}

export interface BinaryOperation extends BaseNode {
  readonly kind: NodeKind.BinaryOperation;
  readonly operator: Token;
  readonly leftExpression: Expression;
  readonly rightExpression: Expression;
}

export interface FunctionCall extends BaseNode {
  readonly kind: NodeKind.FunctionCall;
  readonly expression: Expression;
  readonly arguments: readonly Expression[];
  /** Empty unless the arguments are named. */
  readonly names: readonly string[];
  readonly nameLocations: readonly Span[];
}

/** `f{value: 1, gas: 2}` */
export interface FunctionCallOptions extends BaseNode {
  readonly kind: NodeKind.FunctionCallOptions;
  readonly expression: Expression;
  readonly options: readonly Expression[];
  readonly names: readonly string[];
}

export interface NewExpression extends BaseNode {
  readonly kind: NodeKind.NewExpression;
  readonly typeName: TypeName;
}

/** The member's name is the last `memberName.length` bytes of the node. */
export interface MemberAccess extends BaseNode {
  readonly kind: NodeKind.MemberAccess;
  readonly expression: Expression;
  readonly memberName: string;
}

export interface IndexAccess extends BaseNode {
  readonly kind: NodeKind.IndexAccess;
  readonly baseExpression: Expression;
  readonly indexExpression: Expression | undefined;
}

export interface IndexRangeAccess extends BaseNode {
  readonly kind: NodeKind.IndexRangeAccess;
  readonly baseExpression: Expression;
  readonly startExpression: Expression | undefined;
  readonly endExpression: Expression | undefined;
}

/** Also the `type` of `type(T)`. */
export interface Identifier extends BaseNode {
  readonly kind: NodeKind.Identifier;
  readonly name: string;
}

/** A type in an expression, as in `uint8(x)`. `payable(x)` has the type name `address payable`. */
export interface ElementaryTypeNameExpression extends BaseNode {
  readonly kind: NodeKind.ElementaryTypeNameExpression;
  readonly typeName: ElementaryTypeName;
}

export interface Literal extends BaseNode {
  readonly kind: NodeKind.Literal;
  readonly literalKind: LiteralKind;
  /** A number or boolean as written, underscores and all. For the string kinds, the bytes, one character each. */
  readonly value: string;
  /** `ether`, `days` and the like. */
  readonly subdenomination: string | undefined;
}

export interface ElementaryTypeName extends BaseNode {
  readonly kind: NodeKind.ElementaryTypeName;
  /** As written: `uint`, `bytes32`, `address`. */
  readonly name: string;
  /** Present only for `address`, and in an expression only for `payable(x)`. */
  readonly stateMutability: StateMutability | undefined;
}

export interface UserDefinedTypeName extends BaseNode {
  readonly kind: NodeKind.UserDefinedTypeName;
  readonly pathNode: IdentifierPath;
}

export interface FunctionTypeName extends BaseNode {
  readonly kind: NodeKind.FunctionTypeName;
  /** As written; `Default` means internal. */
  readonly visibility: Visibility;
  readonly stateMutability: StateMutability;
  readonly parameterTypes: ParameterList;
  readonly returnParameterTypes: ParameterList;
}

export interface Mapping extends BaseNode {
  readonly kind: NodeKind.Mapping;
  readonly keyType: TypeName;
  /** Empty, with no location, if the key has no name. */
  readonly keyName: string;
  readonly keyNameLocation: Span | undefined;
  readonly valueType: TypeName;
  readonly valueName: string;
  readonly valueNameLocation: Span | undefined;
}

export interface ArrayTypeName extends BaseNode {
  readonly kind: NodeKind.ArrayTypeName;
  readonly baseType: TypeName;
  readonly length: Expression | undefined;
}
