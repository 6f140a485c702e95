/** The conversions that Solidity allowed before 0.8, on top of today's. */
import { Feature, type Language } from "../../source/language";
import { alignedIndex, CallableKind, mobileType, type TupleType, type Type, TypeKind } from "../types";
import { convertsImplicitly } from "./conversions";

export function convertedImplicitly(from: Type, to: Type, language: Language): boolean {
  if (from.kind === TypeKind.Integer && to.kind === TypeKind.Integer) return !from.signed && from.bits < to.bits;
  if (from.kind === TypeKind.Tuple && to.kind === TypeKind.Tuple)
    return language.has(Feature.UnevenTuples) && fillsUnevenly(from, to, language);
  if (!language.has(Feature.AddressIsInteger)) return false;
  const mobile = from.kind === TypeKind.Rational ? mobileType(from) : from;
  if (to.kind === TypeKind.FixedBytes)
    return mobile !== from && mobile?.kind === TypeKind.Integer && mobile.bits <= 8 * to.bytes;
  if (to.kind !== TypeKind.Address) return false;
  if (mobile?.kind === TypeKind.Integer) return !mobile.signed && mobile.bits <= 160;
  return from.kind === TypeKind.Address || from.kind === TypeKind.Contract;
}

export function convertedExplicitly(from: Type, to: Type, language: Language): boolean {
  const ignoresSizes = language.has(Feature.AddressIsInteger);
  if (from.kind === TypeKind.Rational) {
    const mobile = mobileType(from);
    return (
      mobile !== undefined &&
      (ignoresSizes || to.kind !== TypeKind.FixedBytes) &&
      convertedExplicitly(mobile, to, language)
    );
  }
  const toNumber = to.kind === TypeKind.Integer || to.kind === TypeKind.Address;
  const fits = ignoresSizes || bitsOf(from) === bitsOf(to);
  switch (from.kind) {
    case TypeKind.Integer:
      if (to.kind === TypeKind.FixedBytes) return fits;
      return toNumber || to.kind === TypeKind.Contract || to.kind === TypeKind.Enum || to.kind === TypeKind.FixedPoint;
    case TypeKind.Address:
      if (to.kind === TypeKind.FixedBytes) return fits;
      return (
        to.kind === TypeKind.Integer || (ignoresSizes && (to.kind === TypeKind.Contract || to.kind === TypeKind.Enum))
      );
    case TypeKind.FixedBytes:
      return toNumber ? fits : to.kind === TypeKind.FixedPoint;
    case TypeKind.FixedPoint:
      return (
        to.kind === TypeKind.Integer ||
        to.kind === TypeKind.FixedPoint ||
        (ignoresSizes && to.kind === TypeKind.FixedBytes)
      );
    case TypeKind.Enum:
      return to.kind === TypeKind.Integer || (ignoresSizes && toNumber);
    case TypeKind.Contract:
      return ignoresSizes && (toNumber || to.kind === TypeKind.Contract);
    case TypeKind.Function:
      return (
        from.callable === CallableKind.External &&
        to.kind === TypeKind.Address &&
        !to.payable &&
        language.has(Feature.FunctionToAddress)
      );
    default:
      return false;
  }
}

function bitsOf(type: Type): number {
  if (type.kind === TypeKind.Integer) return type.bits;
  return type.kind === TypeKind.FixedBytes ? 8 * type.bytes : 160;
}

function fillsUnevenly(
  { components: values }: TupleType,
  { components: targets }: TupleType,
  language: Language,
): boolean {
  if (!takesUnevenly(targets, values.length)) return false;
  return targets.every((target, i) => {
    const value = values[alignedIndex(targets, i, values.length)];
    return target === undefined || (value !== undefined && convertsImplicitly(value, target, language));
  });
}

/** Whether a gap at one end of `targets` can stand for the surplus of `valueCount` values, or for none. */
export function takesUnevenly(targets: readonly unknown[], valueCount: number): boolean {
  const isOpenAtOneEnd = (targets[0] === undefined) !== (targets.at(-1) === undefined);
  return isOpenAtOneEnd && valueCount >= targets.length - 1;
}
