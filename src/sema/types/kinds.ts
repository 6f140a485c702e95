export const enum TypeKind {
  Address,
  Integer,
  FixedPoint,
  FixedBytes,
  Bool,
  Contract,
  Enum,
  UserDefinedValue,
  Function,
  /** Also `bytes` and `string`. */
  Array,
  Struct,
  Mapping,
  ArraySlice,
  /** A number literal, or arithmetic on literals. */
  Rational,
  StringLiteral,
  Tuple,
  /** The type of an expression that names a type, such as the `uint8` of `uint8(x)`. */
  TypeType,
  Modifier,
  Module,
  Magic,
  /** A dynamic result of an external call, which cannot be read before Byzantium. */
  Inaccessible,
}

export const enum DataLocation {
  Storage,
  Memory,
  Calldata,
}

export const enum ArrayKind {
  Ordinary,
  Bytes,
  String,
}

export const enum MagicKind {
  Block,
  Message,
  Transaction,
  Abi,
  /** The result of `type(T)`. */
  MetaType,
  /** The result of calling a custom error, which only `revert` and `require` take. */
  Error,
}

/** What calling a value of a function type does. */
export const enum CallableKind {
  Internal,
  External,
  /** A public or external library function, reached through its library. */
  DelegateCall,
  /** `C.f` outside `C`'s family: it has a selector but cannot be called. */
  Declaration,
  /** `new C` */
  Creation,
  /** `new T[]` */
  ObjectCreation,
  Event,
  Error,
  BareCall,
  BareCallCode,
  BareDelegateCall,
  BareStaticCall,
  Send,
  Transfer,
  Keccak256,
  Sha256,
  Ripemd160,
  EcRecover,
  Erc7201,
  AddMod,
  MulMod,
  BlockHash,
  BlobHash,
  GasLeft,
  SelfDestruct,
  Assert,
  Require,
  Revert,
  Wrap,
  Unwrap,
  /** The array is the function type's `self`. */
  ArrayPush,
  ArrayPop,
  BytesConcat,
  StringConcat,
  AbiEncode,
  AbiEncodePacked,
  AbiEncodeWithSelector,
  AbiEncodeWithSignature,
  AbiEncodeCall,
  AbiDecode,
  /** `type(T)` */
  MetaType,
  /** The old `f.gas(…)` and `f.value(…)`. */
  SetGas,
  SetValue,
  /** The old `log0` to `log4`; the number of parameters tells which. */
  Log,
}

/** The options already given to a function with `{…}`, as bits. */
export const enum CallOption {
  None = 0,
  Gas = 1,
  Value = 2,
  Salt = 4,
}

/** The members that the language itself provides. */
export const enum BuiltinMember {
  /** The member is declared in source. */
  None,
  /** `push`, `call`, `abi.encode`, `wrap` and so on; the `callable` of its type tells which. */
  Function,
  Balance,
  Code,
  CodeHash,
  Length,
  /** Of a function, event or error. */
  Selector,
  FunctionAddress,
  BlockBaseFee,
  BlockBlobBaseFee,
  BlockChainId,
  BlockCoinbase,
  /** `difficulty` and `prevrandao`. */
  BlockPrevRandao,
  BlockGasLimit,
  BlockNumber,
  BlockTimestamp,
  MessageData,
  MessageGas,
  MessageSender,
  MessageSig,
  MessageValue,
  TransactionGasPrice,
  TransactionOrigin,
  TypeCreationCode,
  TypeRuntimeCode,
  TypeName,
  TypeInterfaceId,
  TypeMin,
  TypeMax,
}
