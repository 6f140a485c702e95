import { bitLength } from "../../support/word";
import type { Literal } from "../../syntax/tree";
import { Rational, RationalType } from "../types";
import { MAX_CONSTANT_BITS } from "./arithmetic";

const UNITS = new Map([
  ["gwei", 10n ** 9n],
  ["szabo", 10n ** 12n],
  ["finney", 10n ** 15n],
  ["ether", 10n ** 18n],
  ["minutes", 60n],
  ["hours", 3600n],
  ["days", 86400n],
  ["weeks", 604800n],
  ["years", 31536000n],
]);

/** More digits than any usable number has; the limit keeps arithmetic on them quick. */
const MAX_DIGITS = 20_000;

/** The type of a number literal; nothing if the number is too large or too precise. */
export function numberType({ value: text, subdenomination }: Literal): RationalType | undefined {
  const digits = withoutUnderscores(text);
  if (digits.length > MAX_DIGITS) return undefined;
  const isHex = isHexNumber(digits);
  let value = isHex || !/[.eE]/.test(digits) ? Rational.integer(BigInt(digits)) : parseDecimal(digits);
  if (value === undefined) return undefined;
  if (subdenomination !== undefined) value = value.times(Rational.integer(UNITS.get(subdenomination) ?? 1n));
  return new RationalType(value, isHex && digits.length % 2 === 0 && digits.length <= 66 ? digits.length / 2 - 1 : 0);
}

export function isHexNumber(text: string): boolean {
  return text.length > 2 && (text[1] === "x" || text[1] === "X");
}

export function withoutUnderscores(text: string): string {
  return text.includes("_") ? text.replaceAll("_", "") : text;
}

function parseDecimal(text: string): Rational | undefined {
  const [mantissaText, exponentText = "0"] = text.split(/[eE]/);
  const [whole, fraction = ""] = mantissaText.split(".");
  const mantissa = Rational.of(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
  const exponent = Number(exponentText);
  if (exponent === 0 || mantissa.isZero) return mantissa;
  const scaled = exponent < 0 ? mantissa.denominator : mantissa.numerator;
  if (!(bitLength(scaled) + Math.floor(Math.abs(exponent) * Math.log2(10)) <= MAX_CONSTANT_BITS)) return undefined;
  const scale = Rational.integer(10n ** BigInt(Math.abs(exponent)));
  return exponent < 0 ? mantissa.dividedBy(scale) : mantissa.times(scale);
}
