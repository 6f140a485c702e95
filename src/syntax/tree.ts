/**
 * The syntax tree of Solidity. Node and field names follow solc's AST, since tools read that format.
 *
 * Every node is a span and has an id. Ids start at 1, are dense over a compilation and equal solc's, so later stages
 * keep what they learn in arrays indexed by id; the tree itself never changes and holds no meaning.
 */
import type { SourceFile } from "../source/source-file";
import type {
  Declaration,
  Directive,
  IdentifierPath,
  InheritanceSpecifier,
  ModifierInvocation,
  OverrideSpecifier,
  ParameterList,
  SourceUnit,
  StorageLayoutSpecifier,
  StructuredDocumentation,
} from "./tree/declarations";
import type { Expression, TypeName } from "./tree/expressions";
import type { Statement, TryCatchClause } from "./tree/statements";

export * from "./tree/kinds";
export type * from "./tree/declarations";
export type * from "./tree/expressions";
export type * from "./tree/statements";

export interface BaseNode {
  readonly id: number;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export type Node =
  | SourceUnit
  | Directive
  | Declaration
  | IdentifierPath
  | InheritanceSpecifier
  | ModifierInvocation
  | OverrideSpecifier
  | ParameterList
  | StorageLayoutSpecifier
  | StructuredDocumentation
  | TypeName
  | Statement
  | TryCatchClause
  | Expression;
