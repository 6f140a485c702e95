/** Which types convert to which. */
import { Feature, type Language } from "../../source/language";
import { firstInvalidUtf8 } from "../../source/utf8";
import { StateMutability } from "../../syntax/tree";
import {
  ArrayKind,
  type ArrayType,
  CallableKind,
  DataLocation,
  type FixedPointType,
  type FunctionType,
  INACCESSIBLE,
  integerType,
  isByteArray,
  isLibrary,
  isSliceable,
  mobileType,
  type RationalType,
  type ReferenceType,
  sameButForMutability,
  sameType,
  type TupleType,
  type Type,
  TypeKind,
  UINT160,
  withLocation,
} from "../types";
import { convertedExplicitly, convertedImplicitly } from "./old-conversions";

export function convertsImplicitly(from: Type, to: Type, language: Language): boolean {
  if (from === to) return from !== INACCESSIBLE && !(from.kind === TypeKind.Contract && from.isSuper);
  if (language.has(Feature.LooseConversions) && convertedImplicitly(from, to, language)) return true;
  switch (from.kind) {
    case TypeKind.Integer:
      if (to.kind === TypeKind.Integer) return from.signed === to.signed && from.bits <= to.bits;
      return to.kind === TypeKind.FixedPoint && holdsIntegers(to, from.min, from.max);
    case TypeKind.Rational:
      return literalConverts(from, to);
    case TypeKind.Address:
      return to.kind === TypeKind.Address && from.payable;
    case TypeKind.FixedBytes:
      return to.kind === TypeKind.FixedBytes && from.bytes <= to.bytes;
    case TypeKind.FixedPoint:
      if (to.kind !== TypeKind.FixedPoint || to.decimals < from.decimals || to.bits < from.bits) return false;
      return holdsIntegers(to, ...integerRange(from));
    case TypeKind.StringLiteral:
      if (to.kind === TypeKind.FixedBytes) return from.value.length <= to.bytes;
      if (to.kind !== TypeKind.Array) return sameType(from, to);
      if (to.arrayKind === ArrayKind.String && firstInvalidUtf8(from.value) >= 0) return false;
      return isByteArray(to) && (to.location === DataLocation.Memory || !to.isPointer);
    case TypeKind.Contract:
      return to.kind === TypeKind.Contract && !to.isSuper && from.linearisation.includes(to.definition);
    case TypeKind.Array:
      return to.kind === TypeKind.Array && locationConverts(from, to) && arrayConverts(from, to, language);
    case TypeKind.Struct:
      return to.kind === TypeKind.Struct && from.shape === to.shape && locationConverts(from, to);
    case TypeKind.ArraySlice:
      if (!language.has(Feature.SlicesToMemory)) return sameType(from, to) || sameType(from.array, to);
      return sameType(from, to) || (isSliceable(from.array) && convertsImplicitly(from.array, to, language));
    case TypeKind.Function:
      return to.kind === TypeKind.Function && functionConverts(from, to, language);
    case TypeKind.Tuple:
      return to.kind === TypeKind.Tuple && tupleConverts(from, to, language);
    default:
      return sameType(from, to);
  }
}

/** Whether `to(value)` is allowed. */
export function convertsExplicitly(from: Type, to: Type, language: Language): boolean {
  if (convertsImplicitly(from, to, language)) return true;
  if (language.has(Feature.LooseConversions) && convertedExplicitly(from, to, language)) return true;
  const toPlainAddress = to.kind === TypeKind.Address && !to.payable;
  switch (from.kind) {
    case TypeKind.Integer:
      // One conversion changes the sign, the width or the kind, never two of them.
      if (to.kind === TypeKind.Integer) return from.bits === to.bits || from.signed === to.signed;
      if (to.kind === TypeKind.FixedBytes) return !from.signed && from.bits === 8 * to.bytes;
      if (to.kind === TypeKind.FixedPoint) return from.signed === to.signed && from.bits === to.bits;
      return to.kind === TypeKind.Enum || (toPlainAddress && from === UINT160);
    case TypeKind.Rational:
      return literalConvertsExplicitly(from, to, language);
    case TypeKind.Address:
      if (to.kind === TypeKind.Contract) return from.payable || !to.acceptsEther;
      if (to.kind === TypeKind.Address) return true;
      return !from.payable && (to === UINT160 || (to.kind === TypeKind.FixedBytes && to.bytes === 20));
    case TypeKind.FixedBytes:
      if (to.kind === TypeKind.Integer) return !to.signed && to.bits === 8 * from.bytes;
      if (to.kind === TypeKind.FixedPoint) return to.bits === 8 * from.bytes;
      return to.kind === TypeKind.FixedBytes || (toPlainAddress && from.bytes === 20);
    case TypeKind.FixedPoint:
      return to.kind === TypeKind.FixedPoint || to.kind === TypeKind.Integer;
    case TypeKind.Contract:
      return to.kind === TypeKind.Address && !from.isSuper && (from.acceptsEther || !to.payable);
    case TypeKind.Enum:
      return to.kind === TypeKind.Integer && !to.signed;
    case TypeKind.Array:
      if (to.kind === TypeKind.FixedBytes)
        return from.arrayKind === ArrayKind.Bytes && language.has(Feature.BytesToFixedBytes);
      return to.kind === TypeKind.Array && to.location === from.location && isByteArray(from) && isByteArray(to);
    case TypeKind.ArraySlice:
      return convertsExplicitly(from.array, to, language);
    case TypeKind.TypeType:
      return toPlainAddress && isLibrary(from.actual) && language.has(Feature.LibraryToAddress);
    default:
      return false;
  }
}

/** The mobile type of one of the two, if the other converts to it. */
export function commonType(a: Type, b: Type, language: Language): Type | undefined {
  const mobileA = mobileType(a);
  if (mobileA && convertsImplicitly(b, mobileA, language)) return mobileA;
  const mobileB = mobileType(b);
  return mobileB && convertsImplicitly(a, mobileB, language) ? mobileB : undefined;
}

function literalConverts({ value, hexBytes }: RationalType, to: Type): boolean {
  switch (to.kind) {
    case TypeKind.Integer:
      return value.isInteger && value.numerator >= to.min && value.numerator <= to.max;
    case TypeKind.FixedBytes:
      return value.isZero || hexBytes === to.bytes;
    case TypeKind.FixedPoint: {
      const scaled = value.numerator * 10n ** BigInt(to.decimals);
      const { min, max } = integerType(to.bits, to.signed);
      return (
        scaled % value.denominator === 0n && scaled / value.denominator >= min && scaled / value.denominator <= max
      );
    }
    default:
      return false;
  }
}

function literalConvertsExplicitly(from: RationalType, to: Type, language: Language): boolean {
  const { value } = from;
  const isBelow = (limit: bigint): boolean => value.isInteger && !value.isNegative && value.numerator < limit;
  if (to.kind === TypeKind.FixedBytes || to.kind === TypeKind.Integer) return false;
  if (to.kind === TypeKind.Address) return value.isZero || (!to.payable && isBelow(1n << 160n));
  if (to.kind === TypeKind.Enum) return isBelow(BigInt(to.definition.members.length));
  const mobile = mobileType(from);
  return mobile !== undefined && convertsExplicitly(mobile, to, language);
}

/** Nothing is copied into calldata, or behind a storage pointer. */
function locationConverts(from: ReferenceType, to: ReferenceType): boolean {
  return from.location === to.location || to.location === DataLocation.Memory || !to.isPointer;
}

function arrayConverts(from: ArrayType, to: ArrayType, language: Language): boolean {
  if (from.arrayKind !== to.arrayKind) return false;
  if (to.isPointer)
    return from.length === to.length && sameType(from.base, withLocation(to.base, from.location, false));
  // A copy into storage converts each element and fills the rest with zeros.
  const fits = to.length === undefined || (from.length !== undefined && from.length <= to.length);
  return fits && convertsImplicitly(from.base, to.base, language);
}

function functionConverts(from: FunctionType, to: FunctionType, language: Language): boolean {
  if (!sameButForMutability(from, to)) return false;
  if (from.callable === CallableKind.Declaration && from.declaration !== to.declaration) return false;
  if (!language.has(Feature.MutabilityConversions)) return from.mutability === to.mutability;
  if (from.mutability === StateMutability.Payable) return to.mutability >= StateMutability.NonPayable;
  return from.mutability <= to.mutability && to.mutability !== StateMutability.Payable;
}

function tupleConverts({ components }: TupleType, to: TupleType, language: Language): boolean {
  if (components.length !== to.components.length) return false;
  return to.components.every((target, i) => {
    const component = components[i];
    return target === undefined || (component !== undefined && convertsImplicitly(component, target, language));
  });
}

function integerRange({ bits, signed, decimals }: FixedPointType): [bigint, bigint] {
  const { min, max } = integerType(bits, signed);
  const scale = 10n ** BigInt(decimals);
  return [min / scale, max / scale];
}

function holdsIntegers(type: FixedPointType, min: bigint, max: bigint): boolean {
  const [lowest, highest] = integerRange(type);
  return lowest <= min && max <= highest;
}
