/** The IR's operations. `op-table.ts` gives each one's name, arity and effects. */
export const enum Op {
  // Values that stand outside any block's instruction list.
  Const,
  Param,
  /** Takes the argument that belongs to the predecessor that control came from. */
  Phi,

  // The EVM's arithmetic. Here and below, arguments are in Yul's order.
  Add,
  Mul,
  Sub,
  Div,
  SDiv,
  Mod,
  SMod,
  AddMod,
  MulMod,
  Exp,
  SignExtend,
  Lt,
  Gt,
  SLt,
  SGt,
  Eq,
  IsZero,
  And,
  Or,
  Xor,
  Not,
  Byte,
  Shl,
  Shr,
  Sar,
  Clz,

  // What is fixed for the length of a call.
  Address,
  Caller,
  CallValue,
  CallDataLoad,
  CallDataSize,
  CodeSize,

  // The world, which any call may change (test frameworks change even the block).
  Balance,
  SelfBalance,
  Origin,
  GasPrice,
  ExtCodeSize,
  ExtCodeHash,
  BlockHash,
  Coinbase,
  Timestamp,
  Number,
  PrevRandao,
  GasLimit,
  ChainId,
  BaseFee,
  BlobHash,
  BlobBaseFee,

  // Memory, storage and return data.
  Keccak256,
  MLoad,
  MStore,
  MStore8,
  MCopy,
  CallDataCopy,
  CodeCopy,
  ExtCodeCopy,
  ReturnDataSize,
  ReturnDataCopy,
  SLoad,
  SStore,
  TLoad,
  TStore,
  MSize,
  Gas,

  // Logs, calls and creations.
  Log0,
  Log1,
  Log2,
  Log3,
  Log4,
  Create,
  Create2,
  Call,
  CallCode,
  DelegateCall,
  StaticCall,

  // Solidity's own operations, which `expand` turns into the EVM's once the analyses have used them.
  /** 256-bit arithmetic that calls `ref` when the true result does not fit. So do the next five. */
  CheckedAdd,
  CheckedSub,
  CheckedMul,
  CheckedSAdd,
  CheckedSSub,
  CheckedSMul,
  /**
   * (word, offset, width): a packed field, moved down to bit 0. Offset and width are constants, in bits; only in code
   * for the model checker may the offset be any multiple of the width.
   */
  GetBits,
  /** (word, offset, width, value): the word with that field set to the low `width` bits of the value. */
  SetBits,
  /** (key, slot): the hash of the two words. */
  MappingSlot,
  /** (slot): the hash of the word. */
  ArraySlot,
  /** (size): the free-memory pointer, which then moves up by `size`. It neither checks, rounds nor zeroes. */
  Allocate,

  // Numbers that are known once the code is assembled, linked or deployed.
  /** The first address above the object's reserved memory and the back end's spill slots, plus `aux`. */
  MemoryStart,
  /** Where the segment `ref` starts in the code. */
  DataOffset,
  DataSize,
  /** `ref` is the library's qualified name. */
  LibraryAddress,
  /** `ref` is the immutable's key. */
  Immutable,
  /** (code, value): fills in the immutable `ref` in the copy of an embedded object that is in memory at `code`. */
  SetImmutable,

  /** (constant): the same word, which the back end keeps on the stack rather than make it at each use. */
  Literal,

  // Control within a block.
  /** Calls the function `ref`, and has its effects. It is the result itself if there is exactly one. */
  Invoke,
  /** Runs the bytes of `ref`, which leave `aux` results. */
  Verbatim,
  /** Result number `aux` of an instruction that has several, which it directly follows. */
  Result,
  /** (condition): unless it is zero, calls `ref`, which takes nothing, reads no state and always reverts. */
  FailIf,
  /** Makes sure that some instruction maps to this span, for coverage tools. Optimised code has none. */
  Statement,
  /** (a, b): tells the model checker the `Probe` that is in `aux`. Code that is to be run has none. */
  Probe,

  // Exits: each block ends in one.
  Jump,
  /** (condition): to the first successor unless it is zero, else to the second. `aux` is 1 for a `sourceBranch`. */
  Branch,
  /** (value, constants…): to the successor of the equal constant, else to the last one. */
  Switch,
  /** (results…): back to the caller. */
  Ret,
  /** Follows a call that never returns. */
  Unreachable,
  Stop,
  Return,
  Revert,
  Invalid,
  SelfDestruct,
}

/** What a memory access is known to touch; the `aux` of `mload`, `mstore` and the copies. */
export const enum Region {
  /** Anything: inline assembly, and all that is not one of the others. */
  Any,
  /** The length word of a dynamic array or byte string. */
  Length,
  /** Elements of an array or members of a struct, within its bounds. */
  Contents,
  /** Bytes being encoded at or above the free-memory pointer, before any object owns them. */
  Buffer,
}

export const enum Probe {
  /** The check that called this function has failed, with the panic code `a`. */
  Panic,
  /** `a` and `b` are the clean operands of the `+`, `-` or `*` at this span. */
  Operands,
  /** `a` is the value of the condition at this span. */
  Condition,
  /** `a` is the length of an array in storage. */
  StoredLength,
}

/** Solidity's reserved addresses. */
export const enum Address {
  Scratch = 0x00,
  FreePointer = 0x40,
  ZeroSlot = 0x60,
  FirstFree = 0x80,
}

export function isExit(op: Op): boolean {
  return op >= Op.Jump;
}

export function isArithmetic(op: Op): boolean {
  return op >= Op.Add && op <= Op.Clz;
}

/** Whether the result is always 0 or 1. */
export function isComparison(op: Op): boolean {
  return op >= Op.Lt && op <= Op.IsZero;
}

export function isChecked(op: Op): boolean {
  return op >= Op.CheckedAdd && op <= Op.CheckedSMul;
}

/** The operation that gives the same result with its two arguments exchanged, if there is one. */
export function mirrorOf(op: Op): Op | undefined {
  switch (op) {
    case Op.Add:
    case Op.Mul:
    case Op.Eq:
    case Op.And:
    case Op.Or:
    case Op.Xor:
    case Op.CheckedAdd:
    case Op.CheckedMul:
    case Op.CheckedSAdd:
    case Op.CheckedSMul:
      return op;
    case Op.Lt:
      return Op.Gt;
    case Op.Gt:
      return Op.Lt;
    case Op.SLt:
      return Op.SGt;
    case Op.SGt:
      return Op.SLt;
    default:
      return undefined;
  }
}
