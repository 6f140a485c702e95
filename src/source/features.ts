/** Everything that differs between versions of Solidity. Each has a row in `FEATURE_VERSIONS`. */
export const enum Feature {
  // Words and literals
  /** `constructor`, `emit` and `calldata` are keywords, and a dozen more words are reserved. */
  ConstructorKeyword,
  /** `virtual`, `override` and `abstract`; before, any function could be overridden. */
  VirtualAndOverride,
  /** `receive` and `fallback`; before, the unnamed `function ()`. */
  ReceiveAndFallback,
  /** `unicode"…"`; before, plain strings took any byte. */
  UnicodeStrings,
  GweiKeyword,
  GweiUnit,
  FinneyAndSzabo,
  YearsUnit,
  ByteType,
  UnderscoresInNumbers,
  /** `1.`, `0X1`, and hexadecimal numbers with a unit. */
  LooseNumberLiterals,
  /** `\b`, `\f` and `\v` in strings. */
  BackspaceEscapes,
  /** `"a" "b"` is one literal. */
  AdjacentStrings,
  UnderscoresInHexStrings,
  /** Unbalanced Unicode direction overrides are refused. */
  DirectionalityCheck,

  // Declarations
  /** A function named after its contract is the constructor. */
  NamedConstructors,
  /** `constant` on a function means `view`. */
  ConstantFunctions,
  /** A function with no visibility is public. */
  DefaultVisibility,
  DefaultDataLocations,
  /** Empty structs, modifiers without a body to modify, base arguments given twice, and the like. */
  LooseDeclarations,
  ConstructorVisibility,
  VarDeclarations,
  AddressPayable,
  /** A private function cannot be overridden. */
  FinalPrivateFunctions,
  FileLevelTypes,
  /** `@return` starts with the name of its result. */
  NamedReturnTags,
  Immutables,
  /** The constructor assigns each immutable exactly once, on every path. */
  ImmutablesAssignedOnce,
  ImmutablesReadInCreation,
  /** A `pure` function may read an immutable whose value is a literal. */
  PureLiteralImmutables,
  UnimplementedModifiers,
  LicenseIdentifiers,
  /** An override may be `view` or `pure` where its base is not. */
  StricterOverrides,
  /** The tags on variables are checked, and `@author` is for contracts only. */
  StrictNatSpec,
  FreeFunctions,
  UsingInInterfaces,
  FileLevelConstants,
  AbiCoderPragma,
  /** A contract under ABI coder v1 cannot inherit functions that need v2. */
  InheritedCoderCheck,
  AbiCoderV2ByDefault,
  CustomErrors,
  UserDefinedValueTypes,
  /** Implementing the function of one interface needs no `override`. */
  ImplicitInterfaceOverride,
  /** `using {f} for T`, at file level too, and `global`. */
  UsingForLists,
  OverridesKeepLocations,
  NamedMappingParameters,
  UserDefinedOperators,
  StructAndEnumDocumentation,
  FileLevelEvents,
  TransientStorage,
  StorageLayoutSpecifier,
  /** Experimental features need a setting as well as their pragma. */
  ExperimentalMode,
  EnumValueDocumentation,

  /** `_`, `this` and `super` cannot be declared. */
  ReservedNames,

  // Statements and expressions
  ThrowStatement,
  UnaryPlus,
  /** A storage reference that was never assigned points at slot 0. */
  UninitialisedPointers,
  /** Breaking the promise of `view`, or reading `msg.value` without `payable`, is an error. */
  EnforcedView,
  /** `msg.gas`, `block.blockhash` and `callcode`. */
  OldGlobalMembers,
  EventsWithoutEmit,
  TryCatch,
  ArraySlices,
  PayableConversion,
  /** `type(T)`. */
  TypeExpressions,
  LibrarySelfCallCheck,
  /** `f{value: 1}()`. */
  CallOptions,
  /** Arithmetic reverts on overflow, outside `unchecked` blocks. */
  CheckedArithmetic,
  RightAssociativeExp,
  /** Flow analysis knows that some functions never return. */
  FlowThroughCalls,
  /** `x / 0` compiles, and panics. */
  VariableOverZero,

  // Assembly
  /** Labels, jumps, stack assignments and values left on the stack. */
  LooseAssembly,
  /** `gas` for `gas()`. */
  BareOpcodes,
  YulLeave,
  /** Flow analysis looks into assembly; before, any mention of a variable there counted as assigning it. */
  FlowThroughAssembly,
  YulBreakAndContinue,
  /** `x.slot`; before, `x_slot`. */
  DottedYulSuffixes,
  /** `pc()`. */
  ProgramCounter,
  /** No name has two dots in a row or one at its end. */
  StrictYulNames,
  /** No variable is named like `dup1` or `datasize`. */
  ReservedYulNames,
  /** `hex"…"` in Yul code; the versions with `BareOpcodes` had it too. */
  YulHexStrings,
  /** `chainid()` and `selfbalance()` count as `pure`. */
  PureChainOpcodes,
  AssemblyFlags,
  /** `prevrandao` replaces `difficulty` from the Paris fork on. */
  Prevrandao,

  // Behaviour
  /** A failed check reverts with `Panic(uint256)`; before, it ran `invalid`. */
  PanicCodes,
  /** `view` and `pure` functions are called with `staticcall`. */
  StaticCallsOfViews,
  /** ABI coder v1 refuses data that is too short. */
  CalldataSizeChecks,

  // Warnings
  /** Warnings on `send`, `transfer`, ABI coder v1 and the others that 0.9 removes. */
  Deprecations0831,
  SelfDestructWarning,
  FutureKeywordWarnings,
  ExperimentalCoderWarning,
}

/** `since` is the first version with the feature, and `until` the first without it. */
export interface VersionRange {
  readonly since?: string;
  readonly until?: string;
}

export const FEATURE_VERSIONS: Readonly<Record<Feature, VersionRange>> = {
  [Feature.ConstructorKeyword]: { since: "0.5.0" },
  [Feature.VirtualAndOverride]: { since: "0.6.0" },
  [Feature.ReceiveAndFallback]: { since: "0.6.0" },
  [Feature.UnicodeStrings]: { since: "0.7.0" },
  [Feature.GweiKeyword]: { since: "0.7.0" },
  [Feature.GweiUnit]: { since: "0.6.11" },
  [Feature.FinneyAndSzabo]: { until: "0.7.0" },
  [Feature.YearsUnit]: { until: "0.5.0" },
  [Feature.ByteType]: { until: "0.8.0" },
  [Feature.UnderscoresInNumbers]: { since: "0.5.0" },
  [Feature.LooseNumberLiterals]: { until: "0.5.0" },
  [Feature.BackspaceEscapes]: { until: "0.8.0" },
  [Feature.AdjacentStrings]: { since: "0.5.14" },
  [Feature.UnderscoresInHexStrings]: { since: "0.5.13" },
  [Feature.DirectionalityCheck]: { since: "0.7.6" },
  [Feature.NamedConstructors]: { until: "0.5.0" },
  [Feature.ConstantFunctions]: { until: "0.5.0" },
  [Feature.DefaultVisibility]: { until: "0.5.0" },
  [Feature.DefaultDataLocations]: { until: "0.5.0" },
  [Feature.LooseDeclarations]: { until: "0.5.0" },
  [Feature.ConstructorVisibility]: { until: "0.7.0" },
  [Feature.VarDeclarations]: { until: "0.5.0" },
  [Feature.AddressPayable]: { since: "0.5.0" },
  [Feature.FinalPrivateFunctions]: { since: "0.5.17" },
  [Feature.FileLevelTypes]: { since: "0.6.0" },
  [Feature.NamedReturnTags]: { since: "0.6.0" },
  [Feature.Immutables]: { since: "0.6.5" },
  [Feature.ImmutablesAssignedOnce]: { until: "0.8.21" },
  [Feature.ImmutablesReadInCreation]: { since: "0.8.8" },
  [Feature.PureLiteralImmutables]: { since: "0.7.2" },
  [Feature.UnimplementedModifiers]: { since: "0.6.7" },
  [Feature.LicenseIdentifiers]: { since: "0.6.8" },
  [Feature.StricterOverrides]: { since: "0.7.0" },
  [Feature.StrictNatSpec]: { since: "0.7.0" },
  [Feature.FreeFunctions]: { since: "0.7.1" },
  [Feature.UsingInInterfaces]: { until: "0.7.1" },
  [Feature.FileLevelConstants]: { since: "0.7.4" },
  [Feature.AbiCoderPragma]: { since: "0.7.5" },
  [Feature.InheritedCoderCheck]: { since: "0.5.14" },
  [Feature.AbiCoderV2ByDefault]: { since: "0.8.0" },
  [Feature.CustomErrors]: { since: "0.8.4" },
  [Feature.UserDefinedValueTypes]: { since: "0.8.8" },
  [Feature.ImplicitInterfaceOverride]: { since: "0.8.8" },
  [Feature.UsingForLists]: { since: "0.8.13" },
  [Feature.OverridesKeepLocations]: { since: "0.8.14" },
  [Feature.NamedMappingParameters]: { since: "0.8.18" },
  [Feature.UserDefinedOperators]: { since: "0.8.19" },
  [Feature.StructAndEnumDocumentation]: { since: "0.8.20" },
  [Feature.FileLevelEvents]: { since: "0.8.22" },
  [Feature.TransientStorage]: { since: "0.8.27" },
  [Feature.StorageLayoutSpecifier]: { since: "0.8.29" },
  [Feature.ExperimentalMode]: { since: "0.8.35" },
  [Feature.EnumValueDocumentation]: { since: "0.8.30" },
  [Feature.ReservedNames]: { since: "0.8.0" },
  [Feature.ThrowStatement]: { until: "0.5.0" },
  [Feature.UnaryPlus]: { until: "0.5.0" },
  [Feature.UninitialisedPointers]: { until: "0.5.0" },
  [Feature.EnforcedView]: { since: "0.5.0" },
  [Feature.OldGlobalMembers]: { until: "0.5.0" },
  [Feature.EventsWithoutEmit]: { until: "0.5.0" },
  [Feature.TryCatch]: { since: "0.6.0" },
  [Feature.ArraySlices]: { since: "0.6.0" },
  [Feature.PayableConversion]: { since: "0.6.0" },
  [Feature.TypeExpressions]: { since: "0.5.3" },
  [Feature.LibrarySelfCallCheck]: { since: "0.5.8" },
  [Feature.CallOptions]: { since: "0.6.2" },
  [Feature.CheckedArithmetic]: { since: "0.8.0" },
  [Feature.RightAssociativeExp]: { since: "0.8.0" },
  [Feature.FlowThroughCalls]: { since: "0.8.5" },
  [Feature.VariableOverZero]: { since: "0.8.0" },
  [Feature.LooseAssembly]: { until: "0.5.0" },
  [Feature.BareOpcodes]: { until: "0.6.0" },
  [Feature.YulLeave]: { since: "0.6.0" },
  [Feature.FlowThroughAssembly]: { since: "0.6.0" },
  [Feature.YulBreakAndContinue]: { since: "0.5.8" },
  [Feature.DottedYulSuffixes]: { since: "0.7.0" },
  [Feature.ProgramCounter]: { until: "0.7.0" },
  [Feature.StrictYulNames]: { since: "0.7.0" },
  [Feature.ReservedYulNames]: { since: "0.8.0" },
  [Feature.YulHexStrings]: { since: "0.8.4" },
  [Feature.PureChainOpcodes]: { until: "0.8.0" },
  [Feature.AssemblyFlags]: { since: "0.8.13" },
  [Feature.Prevrandao]: { since: "0.8.18" },
  [Feature.PanicCodes]: { since: "0.8.0" },
  [Feature.StaticCallsOfViews]: { since: "0.5.0" },
  [Feature.CalldataSizeChecks]: { since: "0.5.0" },
  [Feature.Deprecations0831]: { since: "0.8.31" },
  [Feature.SelfDestructWarning]: { since: "0.8.18" },
  [Feature.FutureKeywordWarnings]: { since: "0.8.35" },
  [Feature.ExperimentalCoderWarning]: { since: "0.8.37" },
};
