/** Ranges of this enum are tested (see `isExpression`), so order matters. */
export const enum NodeKind {
  SourceUnit,
  PragmaDirective,
  ImportDirective,
  UsingForDirective,

  ContractDefinition,
  StructDefinition,
  EnumDefinition,
  EnumValue,
  UserDefinedValueTypeDefinition,
  FunctionDefinition,
  ModifierDefinition,
  EventDefinition,
  ErrorDefinition,
  VariableDeclaration,

  IdentifierPath,
  InheritanceSpecifier,
  StorageLayoutSpecifier,
  ModifierInvocation,
  OverrideSpecifier,
  ParameterList,
  StructuredDocumentation,
  TryCatchClause,

  ElementaryTypeName,
  UserDefinedTypeName,
  FunctionTypeName,
  Mapping,
  ArrayTypeName,

  Block,
  PlaceholderStatement,
  IfStatement,
  TryStatement,
  WhileStatement,
  ForStatement,
  Continue,
  Break,
  Return,
  Throw,
  EmitStatement,
  RevertStatement,
  VariableDeclarationStatement,
  ExpressionStatement,
  InlineAssembly,

  Conditional,
  Assignment,
  TupleExpression,
  UnaryOperation,
  BinaryOperation,
  FunctionCall,
  FunctionCallOptions,
  NewExpression,
  MemberAccess,
  IndexAccess,
  IndexRangeAccess,
  Identifier,
  ElementaryTypeNameExpression,
  Literal,
}

export const enum ContractKind {
  Contract,
  Interface,
  Library,
}

export const enum FunctionKind {
  Function,
  Constructor,
  Fallback,
  Receive,
  Free,
}

/** From the least visible to the most. `Default` means that none was written. */
export const enum Visibility {
  Default,
  Private,
  Internal,
  Public,
  External,
}

/** From the strictest to the loosest. */
export const enum StateMutability {
  Pure,
  View,
  NonPayable,
  Payable,
}

export const enum VariableMutability {
  Mutable,
  Immutable,
  Constant,
}

/** The data location as written. */
export const enum StorageLocation {
  Default,
  Storage,
  Memory,
  Calldata,
  Transient,
}

/** Where a variable is declared. */
export const enum VariableRole {
  State,
  FileLevel,
  StructMember,
  Local,
  /** Of a function or modifier. */
  Parameter,
  ReturnParameter,
  /** Of an event or error. */
  EventParameter,
  ErrorParameter,
  /** Of `try … returns (…)` or of a `catch` clause. */
  TryCatchParameter,
  FunctionTypeParameter,
  FunctionTypeReturnParameter,
}

export const enum LiteralKind {
  Number,
  Bool,
  String,
  UnicodeString,
  HexString,
}

export const CONTRACT_KIND_NAMES = ["contract", "interface", "library"] as const;
export const FUNCTION_KIND_NAMES = ["function", "constructor", "fallback", "receive", "freeFunction"] as const;
export const VISIBILITY_NAMES = ["default", "private", "internal", "public", "external"] as const;
export const STATE_MUTABILITY_NAMES = ["pure", "view", "nonpayable", "payable"] as const;
export const VARIABLE_MUTABILITY_NAMES = ["mutable", "immutable", "constant"] as const;
export const STORAGE_LOCATION_NAMES = ["default", "storage", "memory", "calldata", "transient"] as const;
export const LITERAL_KIND_NAMES = ["number", "bool", "string", "unicodeString", "hexString"] as const;
