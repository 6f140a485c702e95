/** Exact arithmetic on constants. Results are bounded, so that `2**2**2**99` is refused at once. */
import { bitLength } from "../../support/word";
import { Token } from "../../syntax/token";
import { abs, Rational } from "../types";

/** The most bits that a numerator or denominator may have. */
export const MAX_CONSTANT_BITS = 4096;
const MAX_SHIFT = 0xffffffffn;

export function isWithinPrecision(value: Rational): boolean {
  return (
    bitLength(abs(value.numerator)) <= MAX_CONSTANT_BITS + 1 && bitLength(value.denominator) <= MAX_CONSTANT_BITS + 1
  );
}

/** Nothing if the operator does not apply, or the result is undefined or far too large. */
export function foldBinary(operator: Token, left: Rational, right: Rational): Rational | undefined {
  switch (operator) {
    case Token.Add:
      return left.plus(right);
    case Token.Sub:
      return left.plus(right.negated());
    case Token.Mul:
      return left.times(right);
    case Token.Div:
      return right.isZero ? undefined : left.dividedBy(right);
    case Token.Mod:
      if (right.isZero) return undefined;
      return left.plus(Rational.integer(-left.dividedBy(right).truncated()).times(right));
    case Token.Exp:
      return right.isInteger ? power(left, right.numerator) : undefined;
  }
  if (!left.isInteger || !right.isInteger) return undefined;
  const value = foldBits(operator, left.numerator, right.numerator);
  return value === undefined ? undefined : Rational.integer(value);
}

export function foldUnary(operator: Token, value: Rational): Rational | undefined {
  if (operator === Token.Sub) return value.negated();
  if (operator === Token.Add) return value;
  return operator === Token.BitNot && value.isInteger ? Rational.integer(~value.numerator) : undefined;
}

function foldBits(operator: Token, left: bigint, right: bigint): bigint | undefined {
  if (operator === Token.BitOr) return left | right;
  if (operator === Token.BitXor) return left ^ right;
  if (operator === Token.BitAnd) return left & right;
  if ((operator !== Token.Shl && operator !== Token.Sar) || right < 0n || right > MAX_SHIFT) return undefined;
  if (left === 0n) return 0n;
  if (operator === Token.Sar) return left >> right;
  return bitLength(abs(left)) + Number(right) <= MAX_CONSTANT_BITS ? left << right : undefined;
}

function power(base: Rational, exponent: bigint): Rational | undefined {
  if (exponent === 0n) return Rational.integer(1n);
  const size = abs(exponent);
  if (base.isInteger && abs(base.numerator) <= 1n) return Rational.integer(base.numerator ** (2n - (size & 1n)));
  const fits = (part: bigint): boolean => part === 1n || BigInt(bitLength(part)) * size <= MAX_CONSTANT_BITS;
  if (size > MAX_SHIFT || !fits(abs(base.numerator)) || !fits(base.denominator)) return undefined;
  const numerator = base.numerator ** size;
  const denominator = base.denominator ** size;
  return exponent > 0n ? Rational.of(numerator, denominator) : Rational.of(denominator, numerator);
}
