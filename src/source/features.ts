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

  // Names and types
  /** A local variable is visible in its whole function. */
  FunctionWideScopes,
  /** Numbers and contracts convert to `address` implicitly, and `bytesN` to and from integers of any size. */
  AddressIsInteger,
  /** `token.balance` for `address(token).balance`. */
  ContractsHaveAddressMembers,
  /** `keccak256(a, b)` and `x.call(a, b)` pack their arguments, and `call` returns only its success. */
  VariadicPacking,
  PackedLiterals,
  /** A tuple with a gap at one end takes any number of values; see `alignedIndex`. */
  UnevenTuples,
  /** Constants that are computed at run time, a bare `return`, `sha3`, `suicide`, public functions in interfaces. */
  LooseTyping,
  ZeroLengthArrays,
  /** Also `pop` and `staticcall`. */
  AbiDecode,
  FunctionToAddress,
  LibraryToAddress,
  /** Also, `push` returns the new length and needs an argument. */
  WritableLength,
  StateVariableShadowing,
  /** Before, `a ** b` was done in the common type of both, which had to be unsigned. */
  PowerKeepsBaseType,
  FunctionAddressMember,
  /** `C.f.selector`. */
  SelectorsByContractName,
  InterfaceInheritance,
  InterfaceIds,
  IntegerLimits,
  /** Before, only the parameters of external functions were in calldata, and always. */
  CalldataEverywhere,
  /** `f.value(1).gas(2)()`. */
  CallOptionMembers,
  NowGlobal,
  InheritedUsingFor,
  /** A struct or array in memory, or a copy of one, leaves its mappings out. */
  MappingsInMemory,
  SignedShiftAmounts,
  /** `1 << x` and `2 ** x` have 256 bits; before, the common type of both operands. */
  WideLiteralBases,
  /** One conversion may change sign, width and kind at once, and any literal converts to any integer. */
  LooseConversions,
  /** `msg.sender`, `tx.origin`, address literals and converted numbers are `address payable`. */
  PayableByDefault,
  UnsignedNegation,
  /** `log0` to `log4`. */
  LogFunctions,
  LargeEnums,
  RepeatedCallOptions,
  /** `code`, `codehash` and `block.chainid`. */
  CodeMembers,
  CatchPanic,
  BytesConcat,
  BytesToFixedBytes,
  BaseFee,
  EnumLimits,
  EncodeCall,
  StringConcat,
  ExternalFunctionEquality,
  EventSelectors,
  Blobs,
  RequireWithError,
  Erc7201,
  /** Assembly may hide Solidity's names. */
  AssemblyShadowing,
  IndexedReferencesInCoderV2,
  /** An event cannot repeat one of a base. */
  InheritedEventClashes,
  /** A local storage pointer may be declared first and assigned later. */
  DeferredStoragePointers,
  /** No assembly variable ends in `_slot` or `_offset`. */
  ReservedSuffixNames,
  /** A doc comment cannot stand before a local variable. */
  NoCommentsOnLocals,
  /** `- >` for `->`. */
  SpacedYulArrow,
  /** A library can follow `new`, or the `for` of `using`. */
  LibrariesAsTypes,
  SlicesToMemory,
  /** `C[]` as an argument of `abi.decode`. */
  ContractArrayExpressions,
  /** Array lengths are computed in the types of their constants; before, exactly. */
  TypedConstantArithmetic,
  NoDataInReceive,
  /** Only reachable code counts towards a cycle of `new`. */
  CreationCyclesByCallGraph,
  /** A mapping takes `storage`, and can be a parameter or a result. */
  MappingPointers,
  /** A `pure` function converts to a `view` function type, and so on. */
  MutabilityConversions,
  TypesInInterfaces,
  /** A public variable counts as the body of an inherited function. */
  GettersImplement,
  /** `string("a")` and `bytes("a")`. */
  ConvertedLiteralsInMemory,
  /** Parameters of value types in external functions can be assigned. */
  WritableCalldataParameters,
  ConstantsInAssembly,
  /** Enums too. */
  ContractsAsMappingKeys,
  /** Assembly can assign the slot of a storage pointer. */
  AssignableSlots,
  NoVirtualInLibraries,

  // Assembly
  /** Labels, jumps, stack assignments and values left on the stack. */
  LooseAssembly,
  /** `gas` for `gas()`. */
  BareOpcodes,
  YulLeave,
  /** Flow analysis looks into assembly; before, any mention of a variable there counted as reading it. */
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
  /** ABI coder v2 refuses values with dirty bits; before, it cleaned them. */
  ValidatingDecoder,
  /** A call that must return data is made without checking that the callee has code. */
  ImpliedCodeChecks,
  /** `>>` of a negative number rounds down; before, toward zero. */
  ArithmeticShift,
  /** `continue` in `do … while` goes to the condition; before, to the start of the body. */
  ContinueTestsCondition,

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
  /** Whether `pragma experimental "v0.5.0"` brings the change forward. */
  readonly previewed?: boolean;
}

export const FEATURE_VERSIONS: Readonly<Record<Feature, VersionRange>> = {
  [Feature.ConstructorKeyword]: { since: "0.5.0" },
  [Feature.VirtualAndOverride]: { since: "0.6.0" },
  [Feature.ReceiveAndFallback]: { since: "0.6.0" },
  [Feature.UnicodeStrings]: { since: "0.7.0" },
  [Feature.GweiKeyword]: { since: "0.7.0" },
  [Feature.GweiUnit]: { since: "0.6.11" },
  [Feature.FinneyAndSzabo]: { until: "0.7.0" },
  [Feature.YearsUnit]: { until: "0.5.0", previewed: true },
  [Feature.ByteType]: { until: "0.8.0" },
  [Feature.UnderscoresInNumbers]: { since: "0.5.0" },
  [Feature.LooseNumberLiterals]: { until: "0.5.0", previewed: true },
  [Feature.BackspaceEscapes]: { until: "0.8.0" },
  [Feature.AdjacentStrings]: { since: "0.5.14" },
  [Feature.UnderscoresInHexStrings]: { since: "0.5.13" },
  [Feature.DirectionalityCheck]: { since: "0.7.6" },
  [Feature.NamedConstructors]: { until: "0.5.0" },
  [Feature.ConstantFunctions]: { until: "0.5.0" },
  [Feature.DefaultVisibility]: { until: "0.5.0", previewed: true },
  [Feature.DefaultDataLocations]: { until: "0.5.0", previewed: true },
  [Feature.LooseDeclarations]: { until: "0.5.0", previewed: true },
  [Feature.ConstructorVisibility]: { until: "0.7.0" },
  [Feature.VarDeclarations]: { until: "0.5.0", previewed: true },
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
  [Feature.ThrowStatement]: { until: "0.5.0", previewed: true },
  [Feature.UnaryPlus]: { until: "0.5.0", previewed: true },
  [Feature.UninitialisedPointers]: { until: "0.5.0", previewed: true },
  [Feature.EnforcedView]: { since: "0.5.0", previewed: true },
  [Feature.OldGlobalMembers]: { until: "0.5.0", previewed: true },
  [Feature.EventsWithoutEmit]: { until: "0.5.0", previewed: true },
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
  [Feature.FunctionWideScopes]: { until: "0.5.0", previewed: true },
  [Feature.AddressIsInteger]: { until: "0.5.0" },
  [Feature.ContractsHaveAddressMembers]: { until: "0.5.0", previewed: true },
  [Feature.VariadicPacking]: { until: "0.5.0" },
  [Feature.PackedLiterals]: { until: "0.5.0", previewed: true },
  [Feature.UnevenTuples]: { until: "0.5.0", previewed: true },
  [Feature.LooseTyping]: { until: "0.5.0", previewed: true },
  [Feature.ZeroLengthArrays]: { until: "0.5.0" },
  [Feature.AbiDecode]: { since: "0.5.0" },
  [Feature.FunctionToAddress]: { until: "0.6.0" },
  [Feature.LibraryToAddress]: { since: "0.5.13" },
  [Feature.WritableLength]: { until: "0.6.0" },
  [Feature.StateVariableShadowing]: { until: "0.6.0" },
  [Feature.PowerKeepsBaseType]: { since: "0.6.0" },
  [Feature.FunctionAddressMember]: { since: "0.6.0" },
  [Feature.SelectorsByContractName]: { since: "0.6.2" },
  [Feature.InterfaceInheritance]: { since: "0.6.2" },
  [Feature.InterfaceIds]: { since: "0.6.7" },
  [Feature.IntegerLimits]: { since: "0.6.8" },
  [Feature.CalldataEverywhere]: { since: "0.6.9" },
  [Feature.CallOptionMembers]: { until: "0.7.0" },
  [Feature.NowGlobal]: { until: "0.7.0" },
  [Feature.InheritedUsingFor]: { until: "0.7.0" },
  [Feature.MappingsInMemory]: { until: "0.7.0" },
  [Feature.SignedShiftAmounts]: { until: "0.7.0" },
  [Feature.WideLiteralBases]: { since: "0.7.0" },
  [Feature.LooseConversions]: { until: "0.8.0" },
  [Feature.PayableByDefault]: { until: "0.8.0" },
  [Feature.UnsignedNegation]: { until: "0.8.0" },
  [Feature.LogFunctions]: { until: "0.8.0" },
  [Feature.LargeEnums]: { until: "0.8.0" },
  [Feature.RepeatedCallOptions]: { until: "0.8.0" },
  [Feature.CodeMembers]: { since: "0.8.0" },
  [Feature.CatchPanic]: { since: "0.8.1" },
  [Feature.BytesConcat]: { since: "0.8.4" },
  [Feature.BytesToFixedBytes]: { since: "0.8.5" },
  [Feature.BaseFee]: { since: "0.8.7" },
  [Feature.EnumLimits]: { since: "0.8.8" },
  [Feature.EncodeCall]: { since: "0.8.11" },
  [Feature.StringConcat]: { since: "0.8.12" },
  [Feature.ExternalFunctionEquality]: { since: "0.8.12" },
  [Feature.EventSelectors]: { since: "0.8.15" },
  [Feature.Blobs]: { since: "0.8.24" },
  [Feature.RequireWithError]: { since: "0.8.26" },
  [Feature.Erc7201]: { since: "0.8.35" },
  [Feature.AssemblyShadowing]: { until: "0.6.0" },
  [Feature.IndexedReferencesInCoderV2]: { since: "0.5.0" },
  [Feature.InheritedEventClashes]: { since: "0.7.0" },
  [Feature.DeferredStoragePointers]: { since: "0.6.0" },
  [Feature.ReservedSuffixNames]: { since: "0.6.8", until: "0.7.0" },
  [Feature.NoCommentsOnLocals]: { since: "0.7.0", until: "0.8.2" },
  [Feature.SpacedYulArrow]: { until: "0.7.1" },
  [Feature.LibrariesAsTypes]: { until: "0.7.1" },
  [Feature.SlicesToMemory]: { since: "0.7.2" },
  [Feature.ContractArrayExpressions]: { since: "0.7.4" },
  [Feature.TypedConstantArithmetic]: { since: "0.8.0" },
  [Feature.NoDataInReceive]: { since: "0.8.0" },
  [Feature.CreationCyclesByCallGraph]: { since: "0.8.4" },
  [Feature.MappingPointers]: { since: "0.5.0" },
  [Feature.MutabilityConversions]: { since: "0.5.0" },
  [Feature.TypesInInterfaces]: { since: "0.5.0" },
  [Feature.GettersImplement]: { since: "0.5.0" },
  [Feature.ConvertedLiteralsInMemory]: { since: "0.5.0" },
  [Feature.WritableCalldataParameters]: { since: "0.5.0" },
  [Feature.ConstantsInAssembly]: { since: "0.5.11" },
  [Feature.ContractsAsMappingKeys]: { since: "0.6.3" },
  [Feature.AssignableSlots]: { since: "0.6.2" },
  [Feature.NoVirtualInLibraries]: { since: "0.7.0" },
  [Feature.LooseAssembly]: { until: "0.5.0", previewed: true },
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
  [Feature.StaticCallsOfViews]: { since: "0.5.0", previewed: true },
  [Feature.CalldataSizeChecks]: { since: "0.5.0" },
  [Feature.ValidatingDecoder]: { since: "0.5.8" },
  [Feature.ImpliedCodeChecks]: { since: "0.8.10" },
  [Feature.ArithmeticShift]: { since: "0.5.0" },
  [Feature.ContinueTestsCondition]: { since: "0.5.0" },
  [Feature.Deprecations0831]: { since: "0.8.31" },
  [Feature.SelfDestructWarning]: { since: "0.8.18" },
  [Feature.FutureKeywordWarnings]: { since: "0.8.35" },
  [Feature.ExperimentalCoderWarning]: { since: "0.8.37" },
};
