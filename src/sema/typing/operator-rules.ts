/** The built-in operators: which types they take, and in which type they work. */
import { Feature, type Language } from "../../source/language";
import { isBitOperator, isComparisonOperator, isShiftOperator, Token } from "../../syntax/token";
import { foldBinary, foldUnary, isWithinPrecision } from "../constants/arithmetic";
import {
  BOOL,
  CallableKind,
  CallOption,
  DataLocation,
  EMPTY_TUPLE,
  type FunctionType,
  INT256,
  type IntegerType,
  isReferenceType,
  isValueType,
  mobileType,
  RationalType,
  type Type,
  TypeKind,
  UINT256,
} from "../types";
import { commonType } from "./conversions";

export function unaryResult(operator: Token, operand: Type, language: Language): Type | undefined {
  if (operator === Token.Delete) return isDeletable(operand) ? EMPTY_TUPLE : undefined;
  switch (operand.kind) {
    case TypeKind.Bool:
      return operator === Token.Not ? operand : undefined;
    case TypeKind.Integer:
      if (operator === Token.Sub) return operand.signed || language.has(Feature.UnsignedNegation) ? operand : undefined;
      return operator === Token.Not ? undefined : operand;
    case TypeKind.FixedPoint:
      return operator === Token.Not || operator === Token.BitNot ? undefined : operand;
    case TypeKind.FixedBytes:
      return operator === Token.BitNot ? operand : undefined;
    case TypeKind.Rational: {
      const value = foldUnary(operator, operand.value);
      return value && new RationalType(value, 0);
    }
    default:
      return undefined;
  }
}

/** The type in which the operation is done. It is also the result's, except that comparisons give `bool`. */
export function binaryResult(operator: Token, left: Type, right: Type, language: Language): Type | undefined {
  const isComparison = isComparisonOperator(operator);
  const isEquality = operator === Token.Equal || operator === Token.NotEqual;
  if (operator === Token.And || operator === Token.Or) return left === BOOL && right === BOOL ? BOOL : undefined;
  switch (left.kind) {
    case TypeKind.Integer:
      return integerResult(operator, left, right, language);
    case TypeKind.Rational:
      return literalResult(operator, left, right, language);
    case TypeKind.Bool:
      return isEquality && right === BOOL ? BOOL : undefined;
    case TypeKind.Address:
    case TypeKind.Contract:
    case TypeKind.Enum:
      return isComparison ? commonType(left, right, language) : undefined;
    case TypeKind.FixedBytes: {
      if (isShiftOperator(operator)) return isShiftAmount(operator, right, language) ? left : undefined;
      const common = isComparison || isBitOperator(operator) ? commonType(left, right, language) : undefined;
      return common?.kind === TypeKind.FixedBytes ? common : undefined;
    }
    case TypeKind.FixedPoint:
      return isBitOperator(operator) || operator === Token.Exp ? undefined : commonType(left, right, language);
    case TypeKind.Function:
      if (!isEquality || right.kind !== TypeKind.Function || !isPointer(left) || !isPointer(right)) return undefined;
      if (left.callable === CallableKind.External && !language.has(Feature.ExternalFunctionEquality)) return undefined;
      return commonType(left, right, language);
    default:
      return undefined;
  }
}

function integerResult(operator: Token, left: IntegerType, right: Type, language: Language): Type | undefined {
  if (isShiftOperator(operator)) return isShiftAmount(operator, right, language) ? left : undefined;
  if (operator === Token.Exp) {
    if (language.has(Feature.PowerKeepsBaseType)) return isUnsigned(right) ? left : undefined;
    const common = commonType(left, right, language);
    return common && isUnsigned(common) ? common : undefined;
  }
  if (right.kind === TypeKind.Address && isComparisonOperator(operator)) return commonType(left, right, language);
  if (left === right) return left;
  const isNumber =
    right.kind === TypeKind.Integer || right.kind === TypeKind.Rational || right.kind === TypeKind.FixedPoint;
  return isNumber ? commonType(left, right, language) : undefined;
}

function literalResult(operator: Token, left: RationalType, right: Type, language: Language): Type | undefined {
  if (right.kind === TypeKind.Rational) {
    if (isComparisonOperator(operator)) {
      const [a, b] = [mobileType(left), mobileType(right)];
      return a && b && binaryResult(operator, a, b, language);
    }
    const value = foldBinary(operator, left.value, right.value);
    return value && isWithinPrecision(value) ? new RationalType(value, 0) : undefined;
  }
  if (right.kind === TypeKind.Address)
    return isComparisonOperator(operator) ? commonType(left, right, language) : undefined;
  if (right.kind !== TypeKind.Integer && right.kind !== TypeKind.FixedPoint) return undefined;
  if (mobileType(left)?.kind !== TypeKind.Integer) return undefined;
  if ((isShiftOperator(operator) || operator === Token.Exp) && language.has(Feature.WideLiteralBases))
    return integerResult(operator, left.value.isNegative ? INT256 : UINT256, right, language);
  const common = commonType(left, right, language);
  return common && binaryResult(operator, common, right, language);
}

function isShiftAmount(operator: Token, amount: Type, language: Language): boolean {
  const isAllowedSigned = amount.kind === TypeKind.Integer && language.has(Feature.SignedShiftAmounts);
  return operator !== Token.Shr && (isAllowedSigned || isUnsigned(amount));
}

function isUnsigned(type: Type): boolean {
  const mobile = mobileType(type);
  return mobile?.kind === TypeKind.Integer && !mobile.signed;
}

function isPointer({ callable, options, self }: FunctionType): boolean {
  return callable <= CallableKind.External && options === CallOption.None && self === undefined;
}

function isDeletable(type: Type): boolean {
  if (!isReferenceType(type)) return isValueType(type) && type.kind !== TypeKind.UserDefinedValue;
  return type.location === DataLocation.Memory || !type.isPointer;
}
