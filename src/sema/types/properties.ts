/** Questions about types that every version of the language answers alike. */
import { byteLength, MAX_WORD, SIGN_BIT } from "../../support/word";
import { ContractKind } from "../../syntax/tree";
import { fixedPointType, integerType, STRING_MEMORY, withLocation } from "./factory";
import { ArrayKind, CallableKind, CallOption, DataLocation, TypeKind } from "./kinds";
import { abs, Rational } from "./rational";
import { isDynamicallyEncoded } from "./sizes";
import {
  type ArraySliceType,
  type ArrayType,
  type FixedPointType,
  FunctionType,
  type IntegerType,
  type MagicType,
  type MappingType,
  type ModifierType,
  type ModuleType,
  type RationalType,
  type ReferenceType,
  type StringLiteralType,
  type StructType,
  TupleType,
  type Type,
  type TypeType,
} from "./types";

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case TypeKind.Array: {
      const other = b as ArrayType;
      return (
        a.arrayKind === other.arrayKind &&
        a.length === other.length &&
        a.location === other.location &&
        a.isPointer === other.isPointer &&
        sameType(a.base, other.base)
      );
    }
    case TypeKind.ArraySlice:
      return sameType(a.array, (b as ArraySliceType).array);
    case TypeKind.Mapping:
      return a.key === (b as MappingType).key && sameType(a.value, (b as MappingType).value);
    case TypeKind.Function:
      return a.mutability === (b as FunctionType).mutability && sameButForMutability(a, b as FunctionType);
    case TypeKind.Tuple:
      return sameTypes(a.components, (b as TupleType).components);
    case TypeKind.Modifier:
      return sameTypes(a.parameters, (b as ModifierType).parameters);
    case TypeKind.Rational:
      return a.value.equals((b as RationalType).value);
    case TypeKind.StringLiteral:
      return a.value === (b as StringLiteralType).value;
    case TypeKind.TypeType:
      return sameType(a.actual, (b as TypeType).actual);
    case TypeKind.Module:
      return a.unit === (b as ModuleType).unit;
    case TypeKind.Magic:
      return a.magic === (b as MagicType).magic;
    default:
      return false;
  }
}

export function sameTypes(a: readonly (Type | undefined)[], b: readonly (Type | undefined)[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    const left = a[i];
    const right = b[i];
    if (left !== right && (left === undefined || right === undefined || !sameType(left, right))) return false;
  }
  return true;
}

export function sameButForMutability(a: FunctionType, b: FunctionType): boolean {
  return (
    a.callable === b.callable &&
    a.options === b.options &&
    sameTypes(a.parameters, b.parameters) &&
    sameTypes(a.returns, b.returns) &&
    sameTypes([a.self], [b.self])
  );
}

/** Whether it is copied on assignment and fits a word. */
export function isValueType(type: Type): boolean {
  return type.kind <= TypeKind.Function && !(type.kind === TypeKind.Contract && type.isSuper);
}

export function isReferenceType(type: Type): type is ReferenceType {
  return type.kind === TypeKind.Array || type.kind === TypeKind.Struct;
}

export function isLibrary(type: Type): boolean {
  return type.kind === TypeKind.Contract && type.definition.contractKind === ContractKind.Library;
}

/** Whether it is `bytes` or `string`. */
export function isByteArray(type: Type): boolean {
  return type.kind === TypeKind.Array && type.arrayKind !== ArrayKind.Ordinary;
}

/** Whether it, or a component if it is a tuple, refers to data in `location`. */
export function isStoredIn(type: Type, location: DataLocation): boolean {
  switch (type.kind) {
    case TypeKind.Array:
    case TypeKind.Struct:
      return type.location === location;
    case TypeKind.ArraySlice:
      return type.array.location === location;
    case TypeKind.Mapping:
      return location === DataLocation.Storage;
    case TypeKind.Tuple:
      return type.components.some((component) => component !== undefined && isStoredIn(component, location));
    default:
      return false;
  }
}

/** The element type below all levels of arrays. */
export function innermostElement(type: Type): Type {
  while (type.kind === TypeKind.Array) type = type.base;
  return type;
}

/** Before Solidity 0.7 a struct in memory, and any copy of a struct, left such members out. */
export function isMappingOrArrayOfThem(type: Type): boolean {
  return innermostElement(type).kind === TypeKind.Mapping;
}

/** Whether it is a mapping or has one inside, and so can live only in storage. */
export function containsMapping(type: Type): boolean {
  type = innermostElement(type);
  if (type.kind !== TypeKind.Struct) return type.kind === TypeKind.Mapping;
  return (type.shape.containsMapping ??= reachesMapping(type));
}

function reachesMapping(root: StructType): boolean {
  const shapes = new Set([root.shape]);
  for (const shape of shapes) {
    for (const member of shape.memberTypes) {
      const element = innermostElement(member);
      if (element.kind === TypeKind.Mapping) return true;
      if (element.kind === TypeKind.Struct) shapes.add(element.shape);
    }
  }
  return false;
}

/** The type that a value takes when it is put in a variable: `uint8` for `1`, a pointer for a place in storage. */
export function mobileType(type: Type): Type | undefined {
  switch (type.kind) {
    case TypeKind.Rational:
      return type.value.isInteger ? smallestIntegerType(type.value.numerator) : smallestFixedPointType(type.value);
    case TypeKind.StringLiteral:
      return STRING_MEMORY;
    case TypeKind.Array:
    case TypeKind.Struct:
      return withLocation(type, type.location, true);
    case TypeKind.ArraySlice:
      return isSliceable(type.array) && !isDynamicallyEncoded(type.array.base) ? type.array : type;
    case TypeKind.Tuple: {
      const components = type.components.map((component) => component && mobileType(component));
      const isLost = components.some((component, i) => component === undefined && type.components[i] !== undefined);
      return isLost ? undefined : new TupleType(components);
    }
    case TypeKind.Function:
      if (type.options !== CallOption.None || type.self || type.callable > CallableKind.DelegateCall) return undefined;
      return new FunctionType(type.callable, type.parameters, type.returns, type.mutability);
    case TypeKind.TypeType:
    case TypeKind.Magic:
      return undefined;
    default:
      return type;
  }
}

export function isSliceable(type: ArrayType): boolean {
  return type.location === DataLocation.Calldata && type.length === undefined;
}

export function smallestIntegerType(value: bigint): IntegerType | undefined {
  const bits = bitsToHold(abs(value), value < 0n);
  return bits > 256 ? undefined : integerType(bits, value < 0n);
}

/** The type that holds `value` exactly, or else as closely as any does. */
export function smallestFixedPointType(value: Rational): FixedPointType | undefined {
  const limit = (value.isNegative ? SIGN_BIT : MAX_WORD) * value.denominator;
  let scaled = abs(value.numerator);
  let decimals = 0;
  for (; scaled * 10n <= limit && scaled % value.denominator !== 0n && decimals < 80; decimals++) scaled *= 10n;
  if (scaled > limit) return undefined;
  const bits = bitsToHold(scaled / value.denominator, value.isNegative);
  return bits > 256 ? undefined : fixedPointType(bits, decimals, value.isNegative);
}

function bitsToHold(magnitude: bigint, negative: boolean): number {
  return 8 * Math.max(1, byteLength(negative && magnitude !== 0n ? (magnitude - 1n) << 1n : magnitude));
}

/** The word that a literal stands for in its mobile type: two's complement, and scaled if it is a fraction. */
export function literalWord({ value }: RationalType): bigint {
  const decimals = value.isInteger ? 0 : (smallestFixedPointType(value)?.decimals ?? 0);
  return BigInt.asUintN(256, value.times(Rational.integer(10n ** BigInt(decimals))).truncated());
}

/**
 * Which of `valueCount` values goes to the target at `index` of a tuple: the one at the same index, except in
 * Solidity 0.4, where a gap at the start stands for any number of values.
 */
export function alignedIndex(targets: readonly unknown[], index: number, valueCount: number): number {
  return targets[0] === undefined ? index + valueCount - targets.length : index;
}
