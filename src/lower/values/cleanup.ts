/**
 * The bits of a word that a narrow type does not use may hold anything. They are cleaned before they could matter,
 * unless the value is known to be clean.
 */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { CallableKind, type Type, TypeKind, UINT160, integerType, isValueType } from "../../sema/types";
import { highMask, lowMask } from "../../support/word";
import type { Code } from "../code";
import { Panic, panicIf } from "../failures";
import { Item } from "./item";

/** The plainest type whose values are the same words: an integer type for addresses, contracts and fixed points. */
export function representationOf(type: Type): Type {
  switch (type.kind) {
    case TypeKind.Address:
    case TypeKind.Contract:
      return UINT160;
    case TypeKind.FixedPoint:
      return integerType(type.bits, type.signed);
    case TypeKind.UserDefinedValue:
      return representationOf(type.underlying);
    default:
      return type;
  }
}

export function isExternalFunction(type: Type): boolean {
  return type.kind === TypeKind.Function && type.callable === CallableKind.External;
}

/** Whether every word is a clean value of the type. */
export function fillsWord(declared: Type): boolean {
  const type = representationOf(declared);
  return type.kind === TypeKind.Integer ? type.bits === 256 : type.kind === TypeKind.FixedBytes && type.bytes === 32;
}

/** An enum that is out of range cannot be cleaned, and panics. */
export function clean(b: Code, value: Value, declared: Type): Value {
  const type = representationOf(declared);
  if (fillsWord(type)) return value;
  const known = b.validTypes.get(value);
  if (known !== undefined && isWithin(known, type)) return value;
  switch (type.kind) {
    case TypeKind.Integer:
      if (!type.signed) return b.and(value, lowMask(type.bits));
      return markValid(b, b.binary(Op.SignExtend, type.bits / 8 - 1, value), type, value);
    case TypeKind.FixedBytes:
      return markValid(b, b.and(value, highMask(8 * type.bytes)), type, value);
    case TypeKind.Bool:
      return value.bits <= 1 ? value : b.isZero(b.isZero(value));
    case TypeKind.Enum:
      panicIf(b, b.gt(value, type.definition.members.length - 1), Panic.InvalidEnum);
      return value;
    default:
      return value;
  }
}

export function cleaned(b: Code, item: Item): Item {
  const { type, words } = item;
  if (isExternalFunction(type)) return new Item(type, [clean(b, words[0], UINT160), cleanSelector(b, words[1])]);
  const word = clean(b, words[0], type);
  return word === words[0] ? item : new Item(type, [word]);
}

export function cleanSelector(b: Code, selector: Value): Value {
  return clean(b, selector, integerType(32, false));
}

/** Cleans the result of an operation, under the meaning that does so. */
export function cleanIfEager(b: Code, value: Value, type: Type): Value {
  return b.env.meaning.cleansLazily ? value : clean(b, value, type);
}

/**
 * Notes that a value is valid wherever it is used, so it must be new.
 * @param operand What it was computed from. If folding gave that back, nothing is noted.
 */
export function markValid(b: Code, value: Value, type: Type, operand?: Value): Value {
  if (value !== operand && value.op !== Op.Const && !fillsWord(type)) b.validTypes.set(value, representationOf(type));
  return value;
}

export function assumeValid(b: Code, { type, words }: Item): void {
  if (isExternalFunction(type)) {
    markValid(b, words[0], UINT160);
    markValid(b, words[1], integerType(32, false));
  } else if (isValueType(type)) markValid(b, words[0], type);
}

/** Not zero if the word, as the ABI holds it, is no valid value of the type. */
export function isInvalid(b: Code, word: Value, declared: Type): Value {
  const type = representationOf(declared);
  if (fillsWord(type)) return b.value(0);
  switch (type.kind) {
    case TypeKind.Integer:
      if (!type.signed) return word.bits <= type.bits ? b.value(0) : b.shr(type.bits, word);
      return b.binary(Op.Xor, word, b.binary(Op.SignExtend, type.bits / 8 - 1, word));
    case TypeKind.FixedBytes:
      return b.shl(8 * type.bytes, word);
    case TypeKind.Bool:
      return b.shr(1, word);
    case TypeKind.Enum:
      return b.gt(word, type.definition.members.length - 1);
    default:
      return isExternalFunction(type) ? b.shl(192, word) : b.value(0);
  }
}

function isWithin(known: Type, wanted: Type): boolean {
  if (known === wanted) return true;
  if (wanted.kind === TypeKind.FixedBytes) return known.kind === TypeKind.FixedBytes && known.bytes <= wanted.bytes;
  if (wanted.kind === TypeKind.Enum)
    return known.kind === TypeKind.Enum && known.definition.members.length <= wanted.definition.members.length;
  if (wanted.kind !== TypeKind.Integer) return false;
  if (known.kind === TypeKind.Enum) return BigInt(known.definition.members.length - 1) <= wanted.max;
  return known.kind === TypeKind.Integer && known.min >= wanted.min && known.max <= wanted.max;
}
