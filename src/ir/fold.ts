import { WORD_BITS, lowMask } from "../support/word";
import type { Constants } from "./constants";
import { evaluate } from "./evaluate";
import { Op, isArithmetic } from "./op";
import { type Value, calleeOf, smallConstant } from "./value";

/**
 * The existing value that an operation would yield, if that is plain from its arguments alone: all are constants,
 * or one is the operation's identity. The builder asks before it makes an instruction, so most never exist.
 */
export function fold(op: Op, args: readonly Value[], constants: Constants): Value | null {
  if (!isArithmetic(op) && (op < Op.CheckedAdd || op > Op.SetBits)) return null;
  let known = 0;
  for (let i = 0; i < args.length; i++) if (args[i].op === Op.Const) known++;
  if (known === 0) return null;
  if (known === args.length) {
    const word = evaluate(op, args[0].word, args[1]?.word, args[2]?.word, args[3]?.word);
    return word === undefined ? null : constants.of(word);
  }

  const { zero, one } = constants;
  const a = args[0];
  const b = args[1];
  switch (op) {
    case Op.Add:
    case Op.CheckedAdd:
    case Op.CheckedSAdd:
    case Op.Or:
    case Op.Xor:
      return b === zero ? a : a === zero ? b : null;
    case Op.Sub:
    case Op.CheckedSub:
    case Op.CheckedSSub:
      return b === zero ? a : null;
    case Op.Mul:
    case Op.CheckedMul:
    case Op.CheckedSMul:
      return a === zero || b === zero ? zero : b === one ? a : a === one ? b : null;
    case Op.Div:
    case Op.SDiv:
      return a === zero || b === zero ? zero : b === one ? a : null;
    case Op.Shl:
    case Op.Shr:
    case Op.Sar:
      return a === zero || b === zero ? b : null;
    case Op.And:
      return b.op === Op.Const ? foldMask(a, b, zero) : foldMask(b, a, zero);
    case Op.SignExtend: {
      const byte = smallConstant(a);
      return byte >= 31 || (byte >= 0 && b.bits < byte * 8 + 8) ? b : null;
    }
    case Op.GetBits:
      return b === zero && a.bits <= args[2].aux ? a : null;
    default:
      return null;
  }
}

function foldMask(value: Value, mask: Value, zero: Value): Value | null {
  if (mask === zero) return zero;
  if (value.bits > mask.bits) return null;
  const possible = lowMask(value.bits);
  return (mask.word & possible) === possible ? value : null;
}

/** An upper bound on the bit length of an instruction's result, from its arguments' bounds. */
export function boundBits(value: Value): number {
  const { args } = value;
  switch (value.op) {
    case Op.Lt:
    case Op.Gt:
    case Op.SLt:
    case Op.SGt:
    case Op.Eq:
    case Op.IsZero:
    case Op.Call:
    case Op.CallCode:
    case Op.DelegateCall:
    case Op.StaticCall:
      return 1;
    case Op.Add:
    case Op.CheckedAdd:
    case Op.CheckedSAdd:
      return Math.min(WORD_BITS, Math.max(args[0].bits, args[1].bits) + 1);
    case Op.Mul:
    case Op.CheckedMul:
    case Op.CheckedSMul:
      return Math.min(WORD_BITS, args[0].bits + args[1].bits);
    case Op.CheckedSub:
      return args[0].bits;
    case Op.Div:
      return args[1].op === Op.Const ? Math.max(0, args[0].bits - Math.max(0, args[1].bits - 1)) : args[0].bits;
    case Op.Mod:
    case Op.And:
      return Math.min(args[0].bits, args[1].bits);
    case Op.AddMod:
    case Op.MulMod:
      return args[2].bits;
    case Op.Or:
    case Op.Xor:
      return Math.max(args[0].bits, args[1].bits);
    case Op.Byte:
      return 8;
    case Op.Clz:
      return 9;
    case Op.Shl:
      return args[0].bits <= 8 ? Math.min(WORD_BITS, args[1].bits + greatestShift(args[0])) : WORD_BITS;
    case Op.Shr:
      return Math.max(0, args[1].bits - Math.max(0, smallConstant(args[0])));
    case Op.GetBits:
      return Math.max(0, Math.min(args[2].aux, args[0].bits - args[1].aux));
    case Op.SetBits:
      return args[1].op === Op.Const ? Math.max(args[0].bits, args[1].aux + args[2].aux) : WORD_BITS;
    case Op.Address:
    case Op.Caller:
    case Op.Origin:
    case Op.Coinbase:
    case Op.Create:
    case Op.Create2:
    case Op.LibraryAddress:
      return 160;
    // Each byte of these was paid for in gas, of which a block has less than 2^64.
    case Op.CallDataSize:
    case Op.ReturnDataSize:
    case Op.CodeSize:
    case Op.ExtCodeSize:
    case Op.MSize:
    case Op.DataOffset:
    case Op.DataSize:
      return 64;
    case Op.MemoryStart:
      return 32;
    case Op.Invoke:
      return calleeOf(value).resultCount === 1 ? (calleeOf(value).resultBits[0] ?? WORD_BITS) : WORD_BITS;
    case Op.Result:
      return args[0].op === Op.Invoke ? (calleeOf(args[0]).resultBits[value.aux] ?? WORD_BITS) : WORD_BITS;
    case Op.Const:
    case Op.Param:
    case Op.Phi:
      return value.bits;
    default:
      return WORD_BITS;
  }
}

function greatestShift(amount: Value): number {
  return amount.op === Op.Const ? amount.aux : (1 << amount.bits) - 1;
}
