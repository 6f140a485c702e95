import type { Span } from "../../source/span";
import type { Token } from "../token";
import type { BaseNode } from "../tree";
import type { Expression, Identifier, TypeName } from "./expressions";
import type {
  ContractKind,
  FunctionKind,
  NodeKind,
  StateMutability,
  StorageLocation,
  VariableMutability,
  VariableRole,
  Visibility,
} from "./kinds";
import type { Block } from "./statements";

export type Directive = PragmaDirective | ImportDirective | UsingForDirective;

export type Declaration =
  | ContractDefinition
  | StructDefinition
  | EnumDefinition
  | EnumValue
  | UserDefinedValueTypeDefinition
  | FunctionDefinition
  | ModifierDefinition
  | EventDefinition
  | ErrorDefinition
  | VariableDeclaration;

export type ContractMember = Exclude<Declaration, ContractDefinition | EnumValue> | UsingForDirective;
export type SourceUnitMember = Exclude<Declaration, ModifierDefinition | EnumValue> | Directive;

/** A node that declares a name. Where it has none, the name is empty and both offsets are -1. */
export interface NamedNode extends BaseNode {
  readonly name: string;
  readonly nameStart: number;
  readonly nameEnd: number;
}

export interface DocumentedNode extends NamedNode {
  readonly documentation: StructuredDocumentation | undefined;
}

export interface SourceUnit extends BaseNode {
  readonly kind: NodeKind.SourceUnit;
  readonly nodes: readonly SourceUnitMember[];
  /** The SPDX expression. */
  readonly license: string | undefined;
  /** Whether ABI coder v2 applies, by a pragma or by the language's default. */
  readonly usesAbiCoderV2: boolean;
  /** Whether Solstice's extensions apply, by `pragma experimental solstice` or by the settings. */
  readonly hasExtensions: boolean;
  /** The names after `pragma experimental`. */
  readonly experimentalFeatures: readonly string[];
}

export interface PragmaDirective extends BaseNode {
  readonly kind: NodeKind.PragmaDirective;
  readonly tokens: readonly Token[];
  /** The text of each token. */
  readonly literals: readonly string[];
}

/** Its `name` is the alias of the whole unit, as in `import "a.sol" as A`. */
export interface ImportDirective extends NamedNode {
  readonly kind: NodeKind.ImportDirective;
  /** As written, before it is resolved or remapped. */
  readonly path: string;
  readonly symbolAliases: readonly SymbolAlias[];
}

/** `foreign as local`. The offsets are those of `local`, or of `foreign` where there is no `as`. */
export interface SymbolAlias {
  readonly foreign: Identifier;
  readonly local: string | undefined;
  readonly nameStart: number;
  readonly nameEnd: number;
}

export interface UsingForDirective extends BaseNode {
  readonly kind: NodeKind.UsingForDirective;
  /** Exactly one of `libraryName` and `functionList` is present. */
  readonly libraryName: IdentifierPath | undefined;
  readonly functionList: readonly UsingForEntry[] | undefined;
  /** Absent for `*`. */
  readonly typeName: TypeName | undefined;
  readonly global: boolean;
}

export interface UsingForEntry {
  readonly function: IdentifierPath;
  readonly operator: Token | undefined;
}

export interface ContractDefinition extends DocumentedNode {
  readonly kind: NodeKind.ContractDefinition;
  readonly contractKind: ContractKind;
  readonly abstract: boolean;
  readonly baseContracts: readonly InheritanceSpecifier[];
  readonly storageLayout: StorageLayoutSpecifier | undefined;
  readonly nodes: readonly ContractMember[];
}

export interface InheritanceSpecifier extends BaseNode {
  readonly kind: NodeKind.InheritanceSpecifier;
  readonly baseName: IdentifierPath;
  /** Absent without parentheses. */
  readonly arguments: readonly Expression[] | undefined;
}

export interface StorageLayoutSpecifier extends BaseNode {
  readonly kind: NodeKind.StorageLayoutSpecifier;
  readonly baseSlotExpression: Expression;
}

export interface StructDefinition extends DocumentedNode {
  readonly kind: NodeKind.StructDefinition;
  readonly members: readonly VariableDeclaration[];
}

export interface EnumDefinition extends DocumentedNode {
  readonly kind: NodeKind.EnumDefinition;
  readonly members: readonly EnumValue[];
}

export interface EnumValue extends DocumentedNode {
  readonly kind: NodeKind.EnumValue;
}

export interface UserDefinedValueTypeDefinition extends NamedNode {
  readonly kind: NodeKind.UserDefinedValueTypeDefinition;
  readonly underlyingType: TypeName;
}

/**
 * Constructors, fallbacks and receive functions have an empty name, also in their old spellings: `function ()`, and
 * the function named after its contract (see `isNamedConstructor`).
 */
export interface FunctionDefinition extends DocumentedNode {
  readonly kind: NodeKind.FunctionDefinition;
  readonly functionKind: FunctionKind;
  readonly isNamedConstructor: boolean;
  /** As written; see `visibilityOf`. */
  readonly visibility: Visibility;
  readonly stateMutability: StateMutability;
  readonly virtual: boolean;
  readonly overrides: OverrideSpecifier | undefined;
  readonly parameters: ParameterList;
  /** An empty list without `returns`. */
  readonly returnParameters: ParameterList;
  readonly modifiers: readonly ModifierInvocation[];
  readonly body: Block | undefined;
}

export interface ModifierDefinition extends DocumentedNode {
  readonly kind: NodeKind.ModifierDefinition;
  readonly virtual: boolean;
  readonly overrides: OverrideSpecifier | undefined;
  readonly parameters: ParameterList;
  readonly body: Block | undefined;
  /** The extension `contract modifier name [view] { … }`, which wraps the dispatcher. */
  readonly isContractModifier: boolean;
  readonly isView: boolean;
}

export interface EventDefinition extends DocumentedNode {
  readonly kind: NodeKind.EventDefinition;
  readonly parameters: ParameterList;
  readonly anonymous: boolean;
}

export interface ErrorDefinition extends DocumentedNode {
  readonly kind: NodeKind.ErrorDefinition;
  readonly parameters: ParameterList;
}

export interface VariableDeclaration extends DocumentedNode {
  readonly kind: NodeKind.VariableDeclaration;
  readonly role: VariableRole;
  /** Absent for the old `var`. */
  readonly typeName: TypeName | undefined;
  /** As written; see `visibilityOf`. */
  readonly visibility: Visibility;
  readonly mutability: VariableMutability;
  readonly storageLocation: StorageLocation;
  readonly indexed: boolean;
  readonly overrides: OverrideSpecifier | undefined;
  /** Only state and file-level variables have one; a local's belongs to its statement. */
  readonly value: Expression | undefined;
}

export interface ParameterList extends BaseNode {
  readonly kind: NodeKind.ParameterList;
  readonly parameters: readonly VariableDeclaration[];
}

/** A modifier, or a base constructor's arguments, in a function's header. */
export interface ModifierInvocation extends BaseNode {
  readonly kind: NodeKind.ModifierInvocation;
  readonly modifierName: IdentifierPath;
  /** Absent without parentheses. */
  readonly arguments: readonly Expression[] | undefined;
}

export interface OverrideSpecifier extends BaseNode {
  readonly kind: NodeKind.OverrideSpecifier;
  readonly overrides: readonly IdentifierPath[];
}

/** `A.B.C`, outside expressions. */
export interface IdentifierPath extends BaseNode {
  readonly kind: NodeKind.IdentifierPath;
  readonly path: readonly string[];
  readonly nameLocations: readonly Span[];
}

export interface StructuredDocumentation extends BaseNode {
  readonly kind: NodeKind.StructuredDocumentation;
  /** The comment without its markers, worked out on first use. */
  readonly text: string;
}
