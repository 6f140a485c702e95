/** Integer arithmetic, checked and wrapping. Operands may be dirty. */
import { Op, Probe } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { IntegerType } from "../../sema/types";
import { Feature } from "../../source/language";
import { MAX_WORD, toWord } from "../../support/word";
import { Token } from "../../syntax/token";
import type { Code } from "../code";
import { Panic, panicFunction, panicIf } from "../failures";
import { clean, cleanIfEager, isInvalid, markValid } from "../values/cleanup";

export function arithmetic(b: Code, operator: Token, type: IntegerType, x: Value, y: Value, checked: boolean): Value {
  if (operator === Token.Div) return divide(b, type, clean(b, x, type), clean(b, y, type), checked);
  if (operator === Token.Mod) return remainder(b, type, clean(b, x, type), clean(b, y, type));
  const op = operator === Token.Add ? Op.Add : operator === Token.Sub ? Op.Sub : Op.Mul;
  // Before Solidity 0.8 a result that wraps is a target too.
  if (b.isProbed && (checked || !b.env.has(Feature.CheckedArithmetic)))
    b.probe(Probe.Operands, clean(b, x, type), clean(b, y, type));
  if (!checked) return cleanIfEager(b, b.binary(op, x, y), type);

  const left = clean(b, x, type);
  const right = clean(b, y, type);
  const isUnsignedSub = op === Op.Sub && !type.signed;
  const mayWrap = isUnsignedSub || type.bits > (op === Op.Mul ? 128 : 248);
  const result = mayWrap
    ? b.checked(checkedOp(op, type.signed), left, right, panicFunction(b, Panic.Overflow))
    : b.binary(op, left, right);
  if (result === left || result === right) return result;
  return isUnsignedSub ? markValid(b, result, type) : checkRange(b, result, type);
}

function checkedOp(op: Op, signed: boolean): Op {
  if (op === Op.Add) return signed ? Op.CheckedSAdd : Op.CheckedAdd;
  if (op === Op.Sub) return signed ? Op.CheckedSSub : Op.CheckedSub;
  return signed ? Op.CheckedSMul : Op.CheckedMul;
}

/** Panics unless a new value, which is exact, fits the type. */
export function checkRange(b: Code, value: Value, type: IntegerType): Value {
  panicIf(b, isInvalid(b, value, type), Panic.Overflow);
  return markValid(b, value, type);
}

function divide(b: Code, type: IntegerType, x: Value, y: Value, checked: boolean): Value {
  panicIf(b, b.isZero(y), Panic.DivisionByZero);
  if (!type.signed) return markValid(b, b.binary(Op.Div, x, y), type, x);
  const mayOverflow = y.op !== Op.Const || y.word === MAX_WORD;
  if (checked && mayOverflow) panicIf(b, b.and(b.eq(x, toWord(type.min)), b.eq(y, MAX_WORD)), Panic.Overflow);
  const quotient = b.binary(Op.SDiv, x, y);
  return checked || !mayOverflow ? markValid(b, quotient, type, x) : quotient;
}

function remainder(b: Code, type: IntegerType, x: Value, y: Value): Value {
  panicIf(b, b.isZero(y), Panic.DivisionByZero);
  return markValid(b, b.binary(type.signed ? Op.SMod : Op.Mod, x, y), type, x);
}

export function negate(b: Code, type: IntegerType, x: Value, checked: boolean): Value {
  if (!checked) return cleanIfEager(b, b.sub(0, x), type);
  const operand = clean(b, x, type);
  panicIf(b, b.eq(operand, toWord(type.min)), Panic.Overflow);
  return markValid(b, b.sub(0, operand), type);
}
