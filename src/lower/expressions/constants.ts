import { CallKind } from "../../sema/model";
import { TypeKind, isByteArray } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { type Expression, NodeKind, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import { Op } from "../../ir/op";
import type { Frame } from "../functions/frame";
import { convert } from "../values/convert";
import { Item } from "../values/item";
import { evaluate } from "./evaluate";

/** A constant's expression is evaluated anew at each use, unless it has once folded to a number. */
export function evaluateConstant(f: Frame, constant: VariableDeclaration): Item {
  const { foldedConstants } = f.env;
  // Whether it overflows or wraps depends on where it is used.
  const key = f.checksArithmetic ? constant.id : -constant.id;
  const known = foldedConstants.get(key);
  if (known !== undefined) return known;
  const { block } = f;
  const before = block.instructions.length;
  const item = convert(f, evaluate(f, constant.value!), f.model.typeOf(constant));
  const isFolded = f.reachable && f.block === block && block.instructions.length === before;
  if (isFolded && item.type.kind < TypeKind.Function && item.word.op === Op.Const) foldedConstants.set(key, item);
  return item;
}

/** The literal behind a constant byte string. Names and conversions allocate it, which watched memory must show. */
export function constantText(f: Frame, expression: Expression): Item | undefined {
  const { model } = f;
  const node = withoutParentheses(expression);
  const type = model.typeOf(node);
  if (type.kind === TypeKind.StringLiteral) return new Item(type);
  if (!isByteArray(type) || f.env.isMemoryWatched) return undefined;
  if (node.kind === NodeKind.FunctionCall)
    return model.callKindOf(node) === CallKind.TypeConversion ? constantText(f, node.arguments[0]) : undefined;
  if (node.kind !== NodeKind.Identifier && node.kind !== NodeKind.MemberAccess) return undefined;
  const declaration = model.declarationOf(node);
  const isConstant =
    declaration?.kind === NodeKind.VariableDeclaration && declaration.mutability === VariableMutability.Constant;
  return isConstant ? constantText(f, declaration.value!) : undefined;
}

/** Evaluates what will only be read, by an encoder or a copy, so that a constant string need not be in memory. */
export function evaluateToRead(f: Frame, node: Expression): Item {
  return constantText(f, node) ?? evaluate(f, node);
}
