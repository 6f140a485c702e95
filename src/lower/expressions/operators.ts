/** Unary and binary operators: the order of evaluation, the conversions, and all but the arithmetic. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { BOOL, type IntegerType, type Type, TypeKind } from "../../sema/types";
import { Feature } from "../../source/language";
import { Token, isComparisonOperator, isShiftOperator } from "../../syntax/token";
import type { BinaryOperation, Expression, FunctionDefinition, UnaryOperation } from "../../syntax/tree";
import { callDirectly, evaluateArguments } from "../calls/internal";
import { Panic, panicIf } from "../failures";
import type { Frame } from "../functions/frame";
import { Unsupported } from "../unsupported";
import { clean, cleanIfEager, cleaned, markValid, representationOf } from "../values/cleanup";
import { convert, withConcreteType } from "../values/convert";
import { Item, NOTHING, resultItem } from "../values/item";
import { arithmetic, negate } from "./arithmetic";
import { evaluateLogical } from "./conditions";
import { evaluate, locate } from "./evaluate";
import { power } from "./power";

export function evaluateBinary(f: Frame, node: BinaryOperation, type: Type): Item {
  const { operator, leftExpression, rightExpression } = node;
  if (operator === Token.And || operator === Token.Or) return evaluateLogical(f, node);
  const custom = f.model.operatorFunctionOf(node);
  if (custom !== undefined) return callOperator(f, custom, [leftExpression, rightExpression]);
  const early = f.env.meaning.evaluatesRightToLeft ? evaluate(f, rightExpression) : undefined;
  // An enum that is out of range panics before the other operand is evaluated.
  if (early?.type.kind === TypeKind.Enum) cleaned(f, early);
  const left = evaluate(f, leftExpression);
  const right = early ?? evaluate(f, rightExpression);
  const common = f.model.commonTypeOf(node);
  if (isComparisonOperator(operator)) return new Item(BOOL, [compare(f, operator, common, left, right)]);
  return new Item(type, [applyOperator(f, operator, common, left, right)]);
}

function callOperator(f: Frame, target: FunctionDefinition, operands: readonly Expression[]): Item {
  return resultItem(callDirectly(f, target, evaluateArguments(f, operands, f.model.functionTypeOf(target).parameters)));
}

/** An arithmetic, bitwise or shift operator, done in `type`. */
export function applyOperator(f: Frame, operator: Token, type: Type, left: Item, right: Item): Value {
  refuseFixedPoint(f, type);
  const a = convert(f, left, type).word;
  if (isShiftOperator(operator)) {
    const amount = cleaned(f, withConcreteType(f, right));
    return shift(f, operator, type, clean(f, a, type), amount);
  }
  if (operator === Token.Exp) {
    const exponent = f.env.has(Feature.ExponentsInTypeOfBase) ? convert(f, right, type) : withConcreteType(f, right);
    const { word } = cleaned(f, exponent);
    return power(f, type as IntegerType, clean(f, a, type), word, f.checksArithmetic);
  }
  const b = convert(f, right, type).word;
  if (operator >= Token.Add) return arithmetic(f, operator, type as IntegerType, a, b, f.checksArithmetic);
  const result = f.binary(operator === Token.BitAnd ? Op.And : operator === Token.BitOr ? Op.Or : Op.Xor, a, b);
  const areClean = f.validTypes.get(a) === type && f.validTypes.get(b) === type;
  return areClean ? markValid(f, result, type) : result;
}

function refuseFixedPoint(f: Frame, type: Type): void {
  if (type.kind === TypeKind.FixedPoint) throw new Unsupported("Fixed-point numbers have no operators yet.", f.span);
}

function shift(f: Frame, operator: Token, type: Type, value: Value, amount: Item): Value {
  // Before Solidity 0.7 the amount could be signed.
  if ((amount.type as IntegerType).signed) panicIf(f, f.binary(Op.SLt, amount.word, 0), Panic.Overflow);
  if (operator === Token.Shl) return cleanIfEager(f, f.shl(amount.word, value), type);
  if (type.kind === TypeKind.Integer && type.signed) {
    if (!f.env.has(Feature.ArithmeticShift)) return f.binary(Op.SDiv, value, f.shl(amount.word, 1));
    return markValid(f, f.binary(Op.Sar, amount.word, value), type, value);
  }
  const shifted = f.shr(amount.word, value);
  return type.kind === TypeKind.Integer ? markValid(f, shifted, type, value) : cleanIfEager(f, shifted, type);
}

function compare(f: Frame, operator: Token, common: Type, left: Item, right: Item): Value {
  refuseFixedPoint(f, common);
  const first = cleaned(f, convert(f, left, common)).words;
  const second = cleaned(f, convert(f, right, common)).words;
  if (operator === Token.Equal || operator === Token.NotEqual) {
    let equal = f.eq(first[0], second[0]);
    if (first.length === 2) equal = f.and(equal, f.eq(first[1], second[1]));
    return operator === Token.Equal ? equal : f.isZero(equal);
  }
  const type = representationOf(common);
  const isSigned = type.kind === TypeKind.Integer && type.signed;
  const isLess = operator === Token.Less || operator === Token.GreaterEqual;
  const strict = f.binary(isLess ? (isSigned ? Op.SLt : Op.Lt) : isSigned ? Op.SGt : Op.Gt, first[0], second[0]);
  return operator === Token.Less || operator === Token.Greater ? strict : f.isZero(strict);
}

export function evaluateUnary(f: Frame, node: UnaryOperation, type: Type): Item {
  const { operator, subExpression } = node;
  const custom = f.model.operatorFunctionOf(node);
  if (custom !== undefined) return callOperator(f, custom, [subExpression]);
  if (operator === Token.Delete) {
    locate(f, subExpression).clear(f);
    return NOTHING;
  }
  refuseFixedPoint(f, type);
  if (operator === Token.Increment || operator === Token.Decrement) return step(f, node, type as IntegerType);
  const operand = evaluate(f, subExpression);
  switch (operator) {
    case Token.Not:
      return new Item(type, [f.isZero(operand.word)]);
    case Token.BitNot:
      return new Item(type, [cleanIfEager(f, f.not(operand.word), type)]);
    case Token.Sub:
      return new Item(type, [negate(f, type as IntegerType, operand.word, f.checksArithmetic)]);
    default:
      return operand;
  }
}

function step(f: Frame, { operator, subExpression, prefix }: UnaryOperation, type: IntegerType): Item {
  const place = locate(f, subExpression);
  const old = place.load(f);
  const change = operator === Token.Increment ? Token.Add : Token.Sub;
  const updated = place.store(
    f,
    new Item(type, [arithmetic(f, change, type, old.word, f.value(1), f.checksArithmetic)]),
  );
  return prefix ? updated : old;
}
