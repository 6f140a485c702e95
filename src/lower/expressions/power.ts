/** `**`. Where the base or the exponent is a constant, the check for overflow is one comparison. */
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { type IntegerType, abs } from "../../sema/types";
import { toSigned } from "../../support/word";
import type { Code } from "../code";
import { Panic, panicFunction, panicIf } from "../failures";
import { cleanIfEager, markValid } from "../values/cleanup";
import { checkRange } from "./arithmetic";

/** Both operands must be clean. */
export function power(b: Code, type: IntegerType, base: Value, exponent: Value, checked: boolean): Value {
  if (!checked) return cleanIfEager(b, rawPower(b, base, exponent), type);
  const known = smallConstant(exponent);
  if (base.op === Op.Const) {
    const number = type.signed ? toSigned(base.word) : base.word;
    if (abs(number) > 1n) panicIf(b, b.gt(exponent, greatestExponent(number, type)), Panic.Overflow);
  } else if (known >= 0 && known <= 256 && !type.signed) {
    if (known > 1) panicIf(b, b.gt(base, greatestBase(known, type.max)), Panic.Overflow);
  } else {
    const op = type.signed ? Op.CheckedSMul : Op.CheckedMul;
    if (known === 2) return checkRange(b, b.checked(op, base, base, panicFunction(b, Panic.Overflow)), type);
    const key = type.signed ? "signed power" : "power";
    const [result] = b.callHelper(key, [base, exponent], 1, (b, base, exponent) => [loop(b, op, base, exponent)]);
    return checkRange(b, result, type);
  }
  return markValid(b, rawPower(b, base, exponent), type, base);
}

function rawPower(b: Code, base: Value, exponent: Value): Value {
  if (smallConstant(base) === 2) return b.shl(exponent, 1);
  switch (smallConstant(exponent)) {
    case 1:
      return base;
    case 2:
      return b.mul(base, base);
    case 3:
      return b.mul(b.mul(base, base), base);
    default:
      return b.binary(Op.Exp, base, exponent);
  }
}

function greatestExponent(base: bigint, { min, max }: IntegerType): number {
  let exponent = 0;
  for (let next = base; next >= min && next <= max; next *= base) exponent++;
  return exponent;
}

function greatestBase(exponent: number, max: bigint): bigint {
  let base = 0n;
  for (let bit = 1n << BigInt(Math.ceil(256 / exponent)); bit > 0n; bit >>= 1n)
    if ((base | bit) ** BigInt(exponent) <= max) base |= bit;
  return base;
}

/** Square and multiply. No square is taken that the result does not need, so any overflow is the result's. */
function loop(b: Code, multiply: Op, firstBase: Value, firstExponent: Value): Value {
  const overflow = panicFunction(b, Panic.Overflow);
  // 255 ** 31 is below 2 ** 248.
  b.ifThen(b.lt(b.or(b.shr(3, firstBase), firstExponent), 32), () =>
    b.ret([b.binary(Op.Exp, firstBase, firstExponent)]),
  );
  const result = b.variable(1);
  const base = b.variable(firstBase);
  const exponent = b.variable(firstExponent);
  const header = b.enterLoop();
  const square = b.newBlock();
  const end = b.newBlock();
  b.ifThen(b.and(b.read(exponent), 1), () =>
    b.write(result, b.checked(multiply, b.read(result), b.read(base), overflow)),
  );
  b.write(exponent, b.shr(1, b.read(exponent)));
  b.branch(b.read(exponent), square, end);
  b.enter(square);
  b.write(base, b.checked(multiply, b.read(base), b.read(base), overflow));
  b.jump(header);
  b.closeLoop();
  b.enter(end);
  return b.read(result);
}
