/** The meaning of the IR's pure operations, written apart from the compiler's folder so that each checks the other. */
import { Op } from "../../../src/ir/op";
import { keccak256Word } from "../../../src/support/keccak";

const word = (value: bigint) => BigInt.asUintN(256, value);
const signed = (value: bigint) => BigInt.asIntN(256, value);
const flag = (holds: boolean) => (holds ? 1n : 0n);
const ones = (count: bigint) => (1n << count) - 1n;
const unsignedOnly = (exact: bigint) => (exact === word(exact) ? exact : null);
const signedOnly = (exact: bigint) => (exact === signed(exact) ? word(exact) : null);

/** Null when a checked operation overflows; undefined for an operation that is not arithmetic. */
export function compute(op: Op, args: readonly bigint[]): bigint | null | undefined {
  const a = args[0];
  const b = args[1];
  switch (op) {
    case Op.Add:
      return word(a + b);
    case Op.Mul:
      return word(a * b);
    case Op.Sub:
      return word(a - b);
    case Op.Div:
      return b && a / b;
    case Op.SDiv:
      return b && word(signed(a) / signed(b));
    case Op.Mod:
      return b && a % b;
    case Op.SMod:
      return b && word(signed(a) % signed(b));
    case Op.AddMod:
      return args[2] && (a + b) % args[2];
    case Op.MulMod:
      return args[2] && (a * b) % args[2];
    case Op.Exp:
      return [...b.toString(2)].reduce((power, digit) => word(power * power * (digit === "1" ? a : 1n)), 1n);
    case Op.SignExtend:
      return a > 30n ? b : word(signed(b << (248n - 8n * a)) >> (248n - 8n * a));
    case Op.Lt:
      return flag(a < b);
    case Op.Gt:
      return flag(a > b);
    case Op.SLt:
      return flag(signed(a) < signed(b));
    case Op.SGt:
      return flag(signed(a) > signed(b));
    case Op.Eq:
      return flag(a === b);
    case Op.IsZero:
      return flag(a === 0n);
    case Op.And:
      return a & b;
    case Op.Or:
      return a | b;
    case Op.Xor:
      return a ^ b;
    case Op.Not:
      return word(~a);
    case Op.Byte:
      return a > 31n ? 0n : word(b << (8n * a)) >> 248n;
    case Op.Shl:
      return a > 255n ? 0n : word(b << a);
    case Op.Shr:
      return a > 255n ? 0n : b >> a;
    case Op.Sar:
      return word(signed(b) >> (a > 255n ? 256n : a));
    case Op.Clz:
      return a === 0n ? 256n : BigInt(256 - a.toString(2).length);
    case Op.CheckedAdd:
      return unsignedOnly(a + b);
    case Op.CheckedSub:
      return unsignedOnly(a - b);
    case Op.CheckedMul:
      return unsignedOnly(a * b);
    case Op.CheckedSAdd:
      return signedOnly(signed(a) + signed(b));
    case Op.CheckedSSub:
      return signedOnly(signed(a) - signed(b));
    case Op.CheckedSMul:
      return signedOnly(signed(a) * signed(b));
    case Op.GetBits:
      return (a >> b) & ones(args[2]);
    case Op.SetBits:
      return a ^ ((((a >> b) ^ args[3]) & ones(args[2])) << b);
    case Op.MappingSlot:
    case Op.ArraySlot:
      return keccak256Word(Buffer.from(args.map((each) => each.toString(16).padStart(64, "0")).join(""), "hex"));
    default:
      return undefined;
  }
}
