/** `**`. Where the base or the exponent is a constant, the check for overflow is one comparison. */
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { type IntegerType, abs } from "../../sema/types";
import { toSigned } from "../../support/word";
import { Token } from "../../syntax/token";
import type { Code } from "../code";
import { Panic, panicFunction, panicIf } from "../failures";
import { cleanIfEager, markValid } from "../values/cleanup";
import { arithmetic, checkRange } from "./arithmetic";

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
    if (known === 2) return arithmetic(b, Token.Mul, type, base, base, true);
    return checkRange(b, type.signed ? signedPower(b, base, exponent) : unsignedPower(b, base, exponent), type);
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

function unsignedPower(b: Code, base: Value, exponent: Value): Value {
  return b.callHelper("power", [base, exponent], 1, (b, base, exponent) => [squareAndMultiply(b, base, exponent)])[0];
}

function signedPower(b: Code, base: Value, exponent: Value): Value {
  return b.callHelper("signed power", [base, exponent], 1, (b, base, exponent) => {
    const negateIf = (isNegative: Value, number: Value): Value => b.mul(number, b.or(b.sub(0, isNegative), 1));
    const hasNegativeBase = b.shr(255, base);
    const magnitude = unsignedPower(b, negateIf(hasNegativeBase, base), exponent);
    const isNegative = b.and(hasNegativeBase, exponent);
    panicIf(b, b.shr(255, b.sub(magnitude, isNegative)), Panic.Overflow);
    return [negateIf(isNegative, magnitude)];
  })[0];
}

/** Checked. No square is taken that the result does not need, so any overflow is the result's. */
function squareAndMultiply(b: Code, firstBase: Value, firstExponent: Value): Value {
  const overflow = panicFunction(b, Panic.Overflow);
  returnEasyPower(b, firstBase, firstExponent);
  const result = b.variable(1);
  const base = b.variable(firstBase);
  const exponent = b.variable(firstExponent);
  const header = b.enterLoop();
  const square = b.newBlock();
  const end = b.newBlock();
  b.ifThen(b.and(b.read(exponent), 1), () =>
    b.write(result, b.checked(Op.CheckedMul, b.read(result), b.read(base), overflow)),
  );
  b.write(exponent, b.shr(1, b.read(exponent)));
  b.branch(b.read(exponent), square, end);
  b.enter(square);
  panicIf(b, b.shr(128, b.read(base)), Panic.Overflow);
  b.write(base, b.mul(b.read(base), b.read(base)));
  b.jump(header);
  b.closeLoop();
  b.enter(end);
  return b.read(result);
}

/** Returns the power from the function in the cases that need no loop. */
function returnEasyPower(b: Code, base: Value, exponent: Value): void {
  // These are the greatest that fit a word: 306 ** 31 and 10 ** 77.
  const isWithin = (topBase: number, topExponent: number): Value =>
    b.and(b.lt(base, topBase + 1), b.lt(exponent, topExponent + 1));
  const fits = b.or(isWithin(306, 31), isWithin(10, 77));
  b.ifThen(fits, () => b.ret([b.binary(Op.Exp, base, exponent)]));
  b.ifThen(b.lt(base, 2), () => b.ret([base]));
  b.ifThen(b.eq(base, 2), () => {
    panicIf(b, b.gt(exponent, 255), Panic.Overflow);
    b.ret([b.shl(exponent, 1)]);
  });
}
