import { Fork } from "./forks";

export const enum Opcode {
  STOP = 0x00,
  ADD = 0x01,
  MUL = 0x02,
  SUB = 0x03,
  DIV = 0x04,
  SDIV = 0x05,
  MOD = 0x06,
  SMOD = 0x07,
  ADDMOD = 0x08,
  MULMOD = 0x09,
  EXP = 0x0a,
  SIGNEXTEND = 0x0b,
  LT = 0x10,
  GT = 0x11,
  SLT = 0x12,
  SGT = 0x13,
  EQ = 0x14,
  ISZERO = 0x15,
  AND = 0x16,
  OR = 0x17,
  XOR = 0x18,
  NOT = 0x19,
  BYTE = 0x1a,
  SHL = 0x1b,
  SHR = 0x1c,
  SAR = 0x1d,
  CLZ = 0x1e,
  KECCAK256 = 0x20,
  ADDRESS = 0x30,
  BALANCE = 0x31,
  ORIGIN = 0x32,
  CALLER = 0x33,
  CALLVALUE = 0x34,
  CALLDATALOAD = 0x35,
  CALLDATASIZE = 0x36,
  CALLDATACOPY = 0x37,
  CODESIZE = 0x38,
  CODECOPY = 0x39,
  GASPRICE = 0x3a,
  EXTCODESIZE = 0x3b,
  EXTCODECOPY = 0x3c,
  RETURNDATASIZE = 0x3d,
  RETURNDATACOPY = 0x3e,
  EXTCODEHASH = 0x3f,
  BLOCKHASH = 0x40,
  COINBASE = 0x41,
  TIMESTAMP = 0x42,
  NUMBER = 0x43,
  PREVRANDAO = 0x44,
  GASLIMIT = 0x45,
  CHAINID = 0x46,
  SELFBALANCE = 0x47,
  BASEFEE = 0x48,
  BLOBHASH = 0x49,
  BLOBBASEFEE = 0x4a,
  POP = 0x50,
  MLOAD = 0x51,
  MSTORE = 0x52,
  MSTORE8 = 0x53,
  SLOAD = 0x54,
  SSTORE = 0x55,
  JUMP = 0x56,
  JUMPI = 0x57,
  PC = 0x58,
  MSIZE = 0x59,
  GAS = 0x5a,
  JUMPDEST = 0x5b,
  TLOAD = 0x5c,
  TSTORE = 0x5d,
  MCOPY = 0x5e,
  PUSH0 = 0x5f,
  PUSH1 = 0x60,
  PUSH32 = 0x7f,
  DUP1 = 0x80,
  SWAP1 = 0x90,
  LOG0 = 0xa0,
  LOG1 = 0xa1,
  LOG2 = 0xa2,
  LOG3 = 0xa3,
  LOG4 = 0xa4,
  CREATE = 0xf0,
  CALL = 0xf1,
  CALLCODE = 0xf2,
  RETURN = 0xf3,
  DELEGATECALL = 0xf4,
  CREATE2 = 0xf5,
  STATICCALL = 0xfa,
  REVERT = 0xfd,
  INVALID = 0xfe,
  SELFDESTRUCT = 0xff,
}

/** The deepest slot that `DUP` and `SWAP` can name. */
export const STACK_REACH = 16;
export const STACK_LIMIT = 1024;

export interface OpcodeInfo {
  readonly opcode: Opcode;
  /** In lower case, as Yul spells it. */
  readonly name: string;
  readonly inputs: number;
  readonly outputs: number;
  /** The least it costs on the newest fork: warm access, no data, no memory growth. */
  readonly gas: number;
  readonly since: Fork;
}

function row(
  opcode: Opcode,
  name: string,
  inputs: number,
  outputs: number,
  gas: number,
  since = Fork.Homestead,
): OpcodeInfo {
  return { opcode, name, inputs, outputs, gas, since };
}

function family(count: number, member: (n: number) => OpcodeInfo): OpcodeInfo[] {
  return Array.from({ length: count }, (_, i) => member(i + 1));
}

export const OPCODES: readonly OpcodeInfo[] = [
  row(Opcode.STOP, "stop", 0, 0, 0),
  row(Opcode.ADD, "add", 2, 1, 3),
  row(Opcode.MUL, "mul", 2, 1, 5),
  row(Opcode.SUB, "sub", 2, 1, 3),
  row(Opcode.DIV, "div", 2, 1, 5),
  row(Opcode.SDIV, "sdiv", 2, 1, 5),
  row(Opcode.MOD, "mod", 2, 1, 5),
  row(Opcode.SMOD, "smod", 2, 1, 5),
  row(Opcode.ADDMOD, "addmod", 3, 1, 8),
  row(Opcode.MULMOD, "mulmod", 3, 1, 8),
  row(Opcode.EXP, "exp", 2, 1, 10),
  row(Opcode.SIGNEXTEND, "signextend", 2, 1, 5),
  row(Opcode.LT, "lt", 2, 1, 3),
  row(Opcode.GT, "gt", 2, 1, 3),
  row(Opcode.SLT, "slt", 2, 1, 3),
  row(Opcode.SGT, "sgt", 2, 1, 3),
  row(Opcode.EQ, "eq", 2, 1, 3),
  row(Opcode.ISZERO, "iszero", 1, 1, 3),
  row(Opcode.AND, "and", 2, 1, 3),
  row(Opcode.OR, "or", 2, 1, 3),
  row(Opcode.XOR, "xor", 2, 1, 3),
  row(Opcode.NOT, "not", 1, 1, 3),
  row(Opcode.BYTE, "byte", 2, 1, 3),
  row(Opcode.SHL, "shl", 2, 1, 3, Fork.Constantinople),
  row(Opcode.SHR, "shr", 2, 1, 3, Fork.Constantinople),
  row(Opcode.SAR, "sar", 2, 1, 3, Fork.Constantinople),
  row(Opcode.CLZ, "clz", 1, 1, 5, Fork.Osaka),
  row(Opcode.KECCAK256, "keccak256", 2, 1, 30),
  row(Opcode.ADDRESS, "address", 0, 1, 2),
  row(Opcode.BALANCE, "balance", 1, 1, 100),
  row(Opcode.ORIGIN, "origin", 0, 1, 2),
  row(Opcode.CALLER, "caller", 0, 1, 2),
  row(Opcode.CALLVALUE, "callvalue", 0, 1, 2),
  row(Opcode.CALLDATALOAD, "calldataload", 1, 1, 3),
  row(Opcode.CALLDATASIZE, "calldatasize", 0, 1, 2),
  row(Opcode.CALLDATACOPY, "calldatacopy", 3, 0, 3),
  row(Opcode.CODESIZE, "codesize", 0, 1, 2),
  row(Opcode.CODECOPY, "codecopy", 3, 0, 3),
  row(Opcode.GASPRICE, "gasprice", 0, 1, 2),
  row(Opcode.EXTCODESIZE, "extcodesize", 1, 1, 100),
  row(Opcode.EXTCODECOPY, "extcodecopy", 4, 0, 100),
  row(Opcode.RETURNDATASIZE, "returndatasize", 0, 1, 2, Fork.Byzantium),
  row(Opcode.RETURNDATACOPY, "returndatacopy", 3, 0, 3, Fork.Byzantium),
  row(Opcode.EXTCODEHASH, "extcodehash", 1, 1, 100, Fork.Constantinople),
  row(Opcode.BLOCKHASH, "blockhash", 1, 1, 20),
  row(Opcode.COINBASE, "coinbase", 0, 1, 2),
  row(Opcode.TIMESTAMP, "timestamp", 0, 1, 2),
  row(Opcode.NUMBER, "number", 0, 1, 2),
  row(Opcode.PREVRANDAO, "prevrandao", 0, 1, 2),
  row(Opcode.GASLIMIT, "gaslimit", 0, 1, 2),
  row(Opcode.CHAINID, "chainid", 0, 1, 2, Fork.Istanbul),
  row(Opcode.SELFBALANCE, "selfbalance", 0, 1, 5, Fork.Istanbul),
  row(Opcode.BASEFEE, "basefee", 0, 1, 2, Fork.London),
  row(Opcode.BLOBHASH, "blobhash", 1, 1, 3, Fork.Cancun),
  row(Opcode.BLOBBASEFEE, "blobbasefee", 0, 1, 2, Fork.Cancun),
  row(Opcode.POP, "pop", 1, 0, 2),
  row(Opcode.MLOAD, "mload", 1, 1, 3),
  row(Opcode.MSTORE, "mstore", 2, 0, 3),
  row(Opcode.MSTORE8, "mstore8", 2, 0, 3),
  row(Opcode.SLOAD, "sload", 1, 1, 100),
  row(Opcode.SSTORE, "sstore", 2, 0, 100),
  row(Opcode.JUMP, "jump", 1, 0, 8),
  row(Opcode.JUMPI, "jumpi", 2, 0, 10),
  row(Opcode.PC, "pc", 0, 1, 2),
  row(Opcode.MSIZE, "msize", 0, 1, 2),
  row(Opcode.GAS, "gas", 0, 1, 2),
  row(Opcode.JUMPDEST, "jumpdest", 0, 0, 1),
  row(Opcode.TLOAD, "tload", 1, 1, 100, Fork.Cancun),
  row(Opcode.TSTORE, "tstore", 2, 0, 100, Fork.Cancun),
  row(Opcode.MCOPY, "mcopy", 3, 0, 3, Fork.Cancun),
  row(Opcode.PUSH0, "push0", 0, 1, 2, Fork.Shanghai),
  row(Opcode.LOG0, "log0", 2, 0, 375),
  row(Opcode.LOG1, "log1", 3, 0, 750),
  row(Opcode.LOG2, "log2", 4, 0, 1125),
  row(Opcode.LOG3, "log3", 5, 0, 1500),
  row(Opcode.LOG4, "log4", 6, 0, 1875),
  row(Opcode.CREATE, "create", 3, 1, 32000),
  row(Opcode.CALL, "call", 7, 1, 100),
  row(Opcode.CALLCODE, "callcode", 7, 1, 100),
  row(Opcode.RETURN, "return", 2, 0, 0),
  row(Opcode.DELEGATECALL, "delegatecall", 6, 1, 100),
  row(Opcode.CREATE2, "create2", 4, 1, 32000, Fork.Constantinople),
  row(Opcode.STATICCALL, "staticcall", 6, 1, 100, Fork.Byzantium),
  row(Opcode.REVERT, "revert", 2, 0, 0, Fork.Byzantium),
  row(Opcode.INVALID, "invalid", 0, 0, 0),
  row(Opcode.SELFDESTRUCT, "selfdestruct", 1, 0, 5000),
  ...family(32, (n) => row(Opcode.PUSH0 + n, `push${n}`, 0, 1, 3)),
  ...family(STACK_REACH, (n) => row(Opcode.DUP1 + n - 1, `dup${n}`, n, n + 1, 3)),
  ...family(STACK_REACH, (n) => row(Opcode.SWAP1 + n - 1, `swap${n}`, n + 1, n + 1, 3)),
];

const BY_BYTE = new Array<OpcodeInfo | undefined>(256).fill(undefined);
for (const info of OPCODES) BY_BYTE[info.opcode] = info;
const BY_NAME = new Map(OPCODES.map((info) => [info.name, info]));

/** Undefined for a byte that no fork assigns. */
export function opcodeInfo(byte: number): OpcodeInfo | undefined {
  return BY_BYTE[byte];
}

export function opcodeNamed(name: string): OpcodeInfo | undefined {
  return BY_NAME.get(name);
}

/** How many bytes of data follow the opcode in the code. */
export function immediateSize(byte: number): number {
  return byte >= Opcode.PUSH1 && byte <= Opcode.PUSH32 ? byte - Opcode.PUSH0 : 0;
}
