import { Opcode, opcodeInfo } from "../evm/opcodes";
import { Effect } from "./effect";
import { Op } from "./op";

export const VARIES = -1;

export interface OpInfo {
  readonly op: Op;
  readonly name: string;
  readonly inputs: number;
  readonly outputs: number;
  readonly effects: Effect;
  /** The one EVM instruction that does it, if there is one. */
  readonly opcode: Opcode | undefined;
  /** The least it costs; 0 for operations that are not an EVM instruction. */
  readonly gas: number;
}

const LOG = Effect.ReadsMemory | Effect.Pinned | Effect.HaltsIfStatic;
// Even a static call may write: a test framework answers it by changing the state.
const EXTERNAL_CALL = Effect.Reads | Effect.Writes | Effect.Pinned | Effect.SeesGas;
const CREATION = (EXTERNAL_CALL & ~Effect.WritesMemory) | Effect.HaltsIfStatic;
const ANYTHING = EXTERNAL_CALL | Effect.MayFail | Effect.MayFinish;

function native(op: Op, opcode: Opcode, effects = Effect.None): OpInfo {
  const { name, inputs, outputs, gas } = opcodeInfo(opcode)!;
  return { op, name, inputs, outputs, effects, opcode, gas };
}

function own(op: Op, name: string, inputs: number, outputs: number, effects = Effect.None): OpInfo {
  return { op, name, inputs, outputs, effects, opcode: undefined, gas: 0 };
}

/** Indexed by `Op`. This is the only place that says what an operation reads and writes. */
export const OPS: readonly OpInfo[] = [
  own(Op.Const, "const", 0, 1),
  own(Op.Param, "param", 0, 1),
  own(Op.Phi, "phi", VARIES, 1),
  native(Op.Add, Opcode.ADD),
  native(Op.Mul, Opcode.MUL),
  native(Op.Sub, Opcode.SUB),
  native(Op.Div, Opcode.DIV),
  native(Op.SDiv, Opcode.SDIV),
  native(Op.Mod, Opcode.MOD),
  native(Op.SMod, Opcode.SMOD),
  native(Op.AddMod, Opcode.ADDMOD),
  native(Op.MulMod, Opcode.MULMOD),
  native(Op.Exp, Opcode.EXP),
  native(Op.SignExtend, Opcode.SIGNEXTEND),
  native(Op.Lt, Opcode.LT),
  native(Op.Gt, Opcode.GT),
  native(Op.SLt, Opcode.SLT),
  native(Op.SGt, Opcode.SGT),
  native(Op.Eq, Opcode.EQ),
  native(Op.IsZero, Opcode.ISZERO),
  native(Op.And, Opcode.AND),
  native(Op.Or, Opcode.OR),
  native(Op.Xor, Opcode.XOR),
  native(Op.Not, Opcode.NOT),
  native(Op.Byte, Opcode.BYTE),
  native(Op.Shl, Opcode.SHL),
  native(Op.Shr, Opcode.SHR),
  native(Op.Sar, Opcode.SAR),
  native(Op.Clz, Opcode.CLZ),
  native(Op.Address, Opcode.ADDRESS),
  native(Op.Caller, Opcode.CALLER),
  native(Op.CallValue, Opcode.CALLVALUE),
  native(Op.CallDataLoad, Opcode.CALLDATALOAD),
  native(Op.CallDataSize, Opcode.CALLDATASIZE),
  native(Op.CodeSize, Opcode.CODESIZE),
  native(Op.Balance, Opcode.BALANCE, Effect.ReadsWorld),
  native(Op.SelfBalance, Opcode.SELFBALANCE, Effect.ReadsWorld),
  native(Op.Origin, Opcode.ORIGIN, Effect.ReadsWorld),
  native(Op.GasPrice, Opcode.GASPRICE, Effect.ReadsWorld),
  native(Op.ExtCodeSize, Opcode.EXTCODESIZE, Effect.ReadsWorld),
  native(Op.ExtCodeHash, Opcode.EXTCODEHASH, Effect.ReadsWorld),
  native(Op.BlockHash, Opcode.BLOCKHASH, Effect.ReadsWorld),
  native(Op.Coinbase, Opcode.COINBASE, Effect.ReadsWorld),
  native(Op.Timestamp, Opcode.TIMESTAMP, Effect.ReadsWorld),
  native(Op.Number, Opcode.NUMBER, Effect.ReadsWorld),
  native(Op.PrevRandao, Opcode.PREVRANDAO, Effect.ReadsWorld),
  native(Op.GasLimit, Opcode.GASLIMIT, Effect.ReadsWorld),
  native(Op.ChainId, Opcode.CHAINID, Effect.ReadsWorld),
  native(Op.BaseFee, Opcode.BASEFEE, Effect.ReadsWorld),
  native(Op.BlobHash, Opcode.BLOBHASH, Effect.ReadsWorld),
  native(Op.BlobBaseFee, Opcode.BLOBBASEFEE, Effect.ReadsWorld),
  native(Op.Keccak256, Opcode.KECCAK256, Effect.ReadsMemory),
  native(Op.MLoad, Opcode.MLOAD, Effect.ReadsMemory),
  native(Op.MStore, Opcode.MSTORE, Effect.WritesMemory),
  native(Op.MStore8, Opcode.MSTORE8, Effect.WritesMemory),
  native(Op.MCopy, Opcode.MCOPY, Effect.ReadsMemory | Effect.WritesMemory),
  native(Op.CallDataCopy, Opcode.CALLDATACOPY, Effect.WritesMemory),
  native(Op.CodeCopy, Opcode.CODECOPY, Effect.WritesMemory),
  native(Op.ExtCodeCopy, Opcode.EXTCODECOPY, Effect.ReadsWorld | Effect.WritesMemory),
  native(Op.ReturnDataSize, Opcode.RETURNDATASIZE, Effect.ReadsReturnData),
  native(Op.ReturnDataCopy, Opcode.RETURNDATACOPY, Effect.ReadsReturnData | Effect.WritesMemory | Effect.MayFail),
  native(Op.SLoad, Opcode.SLOAD, Effect.ReadsStorage),
  native(Op.SStore, Opcode.SSTORE, Effect.WritesStorage | Effect.HaltsIfStatic),
  native(Op.TLoad, Opcode.TLOAD, Effect.ReadsTransient),
  native(Op.TStore, Opcode.TSTORE, Effect.WritesTransient | Effect.HaltsIfStatic),
  native(Op.MSize, Opcode.MSIZE, Effect.ReadsMemory | Effect.Pinned),
  native(Op.Gas, Opcode.GAS, Effect.Pinned | Effect.SeesGas),
  native(Op.Log0, Opcode.LOG0, LOG),
  native(Op.Log1, Opcode.LOG1, LOG),
  native(Op.Log2, Opcode.LOG2, LOG),
  native(Op.Log3, Opcode.LOG3, LOG),
  native(Op.Log4, Opcode.LOG4, LOG),
  native(Op.Create, Opcode.CREATE, CREATION),
  native(Op.Create2, Opcode.CREATE2, CREATION),
  native(Op.Call, Opcode.CALL, EXTERNAL_CALL),
  native(Op.CallCode, Opcode.CALLCODE, EXTERNAL_CALL),
  native(Op.DelegateCall, Opcode.DELEGATECALL, EXTERNAL_CALL),
  native(Op.StaticCall, Opcode.STATICCALL, EXTERNAL_CALL),
  own(Op.CheckedAdd, "checked_add", 2, 1, Effect.MayFail),
  own(Op.CheckedSub, "checked_sub", 2, 1, Effect.MayFail),
  own(Op.CheckedMul, "checked_mul", 2, 1, Effect.MayFail),
  own(Op.CheckedSAdd, "checked_sadd", 2, 1, Effect.MayFail),
  own(Op.CheckedSSub, "checked_ssub", 2, 1, Effect.MayFail),
  own(Op.CheckedSMul, "checked_smul", 2, 1, Effect.MayFail),
  own(Op.GetBits, "get_bits", 3, 1),
  own(Op.SetBits, "set_bits", 4, 1),
  own(Op.MappingSlot, "mapping_slot", 2, 1, Effect.UsesScratch),
  own(Op.ArraySlot, "array_slot", 1, 1, Effect.UsesScratch),
  own(Op.Allocate, "allocate", 1, 1, Effect.ReadsMemory | Effect.WritesMemory),
  own(Op.MemoryStart, "memory_start", 0, 1),
  own(Op.DataOffset, "data_offset", 0, 1),
  own(Op.DataSize, "data_size", 0, 1),
  own(Op.LibraryAddress, "library_address", 0, 1),
  own(Op.Immutable, "immutable", 0, 1),
  own(Op.SetImmutable, "set_immutable", 2, 0, Effect.WritesMemory),
  own(Op.Literal, "literal", 1, 1),
  own(Op.Invoke, "invoke", VARIES, VARIES),
  own(Op.Verbatim, "verbatim", VARIES, VARIES, ANYTHING),
  own(Op.Result, "result", 1, 1),
  own(Op.FailIf, "fail_if", 1, 0, Effect.MayFail),
  own(Op.Statement, "statement", 0, 0),
  own(Op.Probe, "probe", 2, 0),
  own(Op.Jump, "jump", 0, 0),
  own(Op.Branch, "branch", 1, 0),
  own(Op.Switch, "switch", VARIES, 0),
  own(Op.Ret, "ret", VARIES, 0),
  own(Op.Unreachable, "unreachable", 0, 0),
  native(Op.Stop, Opcode.STOP, Effect.MayFinish),
  native(Op.Return, Opcode.RETURN, Effect.ReadsMemory | Effect.MayFinish),
  native(Op.Revert, Opcode.REVERT, Effect.ReadsMemory | Effect.MayFail),
  native(Op.Invalid, Opcode.INVALID, Effect.MayFail),
  native(Op.SelfDestruct, Opcode.SELFDESTRUCT, Effect.MayFinish | Effect.Pinned),
];

const BY_NAME = new Map(OPS.map((info) => [info.name, info]));

/** The EVM's operations have the names that Yul gives them. */
export function opNamed(name: string): OpInfo | undefined {
  return BY_NAME.get(name);
}
