import { MAX_WORD, SIGN_BIT, bitLength, lowMask, toSigned, toWord } from "../support/word";
import { Op } from "./op";

/**
 * The result of an arithmetic, checked or bit-field operation on known words.
 * Undefined when a checked operation overflows, and for every other kind of operation.
 */
export function evaluate(op: Op, a: bigint, b = 0n, c = 0n, d = 0n): bigint | undefined {
  switch (op) {
    case Op.Add:
      return toWord(a + b);
    case Op.Mul:
      return toWord(a * b);
    case Op.Sub:
      return toWord(a - b);
    case Op.Div:
      return b === 0n ? 0n : a / b;
    case Op.SDiv:
      return b === 0n ? 0n : toWord(toSigned(a) / toSigned(b));
    case Op.Mod:
      return b === 0n ? 0n : a % b;
    case Op.SMod:
      return b === 0n ? 0n : toWord(toSigned(a) % toSigned(b));
    case Op.AddMod:
      return c === 0n ? 0n : (a + b) % c;
    case Op.MulMod:
      return c === 0n ? 0n : (a * b) % c;
    case Op.Exp:
      return power(a, b);
    case Op.SignExtend:
      return a >= 31n ? b : toWord(BigInt.asIntN(Number(a) * 8 + 8, b));
    case Op.Lt:
      return a < b ? 1n : 0n;
    case Op.Gt:
      return a > b ? 1n : 0n;
    case Op.SLt:
      return toSigned(a) < toSigned(b) ? 1n : 0n;
    case Op.SGt:
      return toSigned(a) > toSigned(b) ? 1n : 0n;
    case Op.Eq:
      return a === b ? 1n : 0n;
    case Op.IsZero:
      return a === 0n ? 1n : 0n;
    case Op.And:
      return a & b;
    case Op.Or:
      return a | b;
    case Op.Xor:
      return a ^ b;
    case Op.Not:
      return a ^ MAX_WORD;
    case Op.Byte:
      return a >= 32n ? 0n : (b >> (248n - a * 8n)) & 0xffn;
    case Op.Shl:
      return a >= 256n ? 0n : toWord(b << a);
    case Op.Shr:
      return a >= 256n ? 0n : b >> a;
    case Op.Sar:
      return toWord(toSigned(b) >> (a >= 256n ? 255n : a));
    case Op.Clz:
      return BigInt(256 - bitLength(a));
    case Op.CheckedAdd:
      return ifUnsigned(a + b);
    case Op.CheckedSub:
      return ifUnsigned(a - b);
    case Op.CheckedMul:
      return ifUnsigned(a * b);
    case Op.CheckedSAdd:
      return ifSigned(toSigned(a) + toSigned(b));
    case Op.CheckedSSub:
      return ifSigned(toSigned(a) - toSigned(b));
    case Op.CheckedSMul:
      return ifSigned(toSigned(a) * toSigned(b));
    case Op.GetBits:
      return (a >> b) & lowMask(Number(c));
    case Op.SetBits: {
      const field = lowMask(Number(c)) << b;
      return (a & ~field) | ((d << b) & field);
    }
    default:
      return undefined;
  }
}

function ifUnsigned(exact: bigint): bigint | undefined {
  return exact >= 0n && exact <= MAX_WORD ? exact : undefined;
}

function ifSigned(exact: bigint): bigint | undefined {
  return exact >= -SIGN_BIT && exact < SIGN_BIT ? toWord(exact) : undefined;
}

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) result = toWord(result * base);
    base = toWord(base * base);
  }
  return result;
}
