/** Everything that differs between versions of Solidity. Each has a row in feature-versions.ts. */
export const enum Feature {
  // Words and literals
  /** `constructor`, `emit` and `calldata` are keywords, and a dozen more words are reserved. */
  ConstructorKeyword,
  /** `virtual`, `override` and `abstract`; before, any function could be overridden. */
  VirtualAndOverride,
  /** `receive` and `fallback`; before, the unnamed `function ()`. */
  ReceiveAndFallback,
  /** `fallback(bytes calldata) returns (bytes memory)`. */
  FallbackWithData,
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
  /** Before, only the first licence line between two declarations counted, as far as it was well formed. */
  StrictLicenseLines,
  /** An override may be `view` or `pure` where its base is not. */
  StricterOverrides,
  /** The tags on variables are checked, and `@author` is for contracts only. */
  StrictNatSpec,
  /** Before, a doc comment on a variable could hold anything. */
  VariableDocumentation,
  NoticesOnPrivateVariables,
  /** A getter has a `@return` for each result; before, one at most. */
  ReturnTagsForGetters,
  ReturnTagsOnEvents,
  CustomTags,
  FreeFunctions,
  UsingInInterfaces,
  ModifiersInInterfaces,
  /** `indexed indexed`. */
  RepeatedIndexed,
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
  /** An exponent is converted to the type that the power is done in, even if it loses bits. */
  ExponentsInTypeOfBase,
  FunctionAddressMember,
  /** `C.f.selector`. */
  SelectorsByContractName,
  InterfaceInheritance,
  InterfaceIds,
  /** `type(I).name` for an interface or an abstract contract. */
  NamesOfAbstractContracts,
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
  /** A doc comment cannot stand before a local variable, a parameter or a struct member. */
  NoCommentsOnLocals,
  /** `- >` for `->`. */
  SpacedYulArrow,
  /** A library can be part of a type, or follow `new` or the `for` of `using`. */
  LibrariesAsTypes,
  /** A variable can have the type of a library. */
  LibraryVariables,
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
  /** A public variable can have the name of an inherited function that is not `external`. */
  GettersHidePublicFunctions,
  /** Before, only where the `external` function belonged to an interface. */
  PublicOverridesExternal,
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
  /** `hex"…"` in Yul code; the versions with `LooseAssembly` had it too. */
  YulHexStrings,
  YulBooleans,
  /** `chainid` and `selfbalance` are reserved on every target. */
  IstanbulOpcodeNames,
  /** `msize()` is refused where solc would optimise the assembly. */
  MsizeCheck,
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
  /** ABI coder v1 pads byte strings from the calldata; before, only those from memory and storage. */
  PaddedCalldataBytes,
  /** ABI coder v2 gives an empty byte string from storage a word of padding. */
  PaddedEmptyStoredBytes,
  /** ABI coder v2 has a packed encoding of its own; before, it left that to coder v1. */
  PackingInCoderV2,
  /** The body of a function or modifier has the ABI coder of its file; before, that of the most derived contract. */
  CoderOfOwnFile,
  /** ABI coder v2 refuses values with dirty bits; before, it cleaned them. */
  ValidatingDecoder,
  /** A constructor's arguments are all that follows the code; before, those of fixed size were taken to be there. */
  MeasuredConstructorArguments,
  /** Both meanings copy an array to storage alike; see `hasOwnArrayCopy`. */
  UnifiedArrayCopies,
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

  // The model checker
  /** `settings.modelChecker.targets` is one string with commas. */
  CheckerTargetsAsText,
  CheckerPragmaWarning,
  BoundedEngineWarning,
}
