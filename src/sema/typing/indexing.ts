import { Feature } from "../../source/language";
import type { Expression, IndexAccess, IndexRangeAccess } from "../../syntax/tree";
import { ExpressionFlag } from "../annotations";
import {
  ArrayKind,
  ArraySliceType,
  arrayType,
  type ArrayType,
  BYTES1,
  DataLocation,
  isDynamicallyEncoded,
  isLibrary,
  isSliceable,
  type Type,
  TypeKind,
  typeType,
  UINT256,
} from "../types";
import type { Checker } from "./checker";
import { checkExpression, expectType } from "./expressions";
import { describe, excerpt } from "./wording";

const MISSING_INDEX = "An index is missing between the brackets.";

export function checkIndex(c: Checker, node: IndexAccess): Type {
  const { baseExpression, indexExpression: index } = node;
  const type = indexedType(c, node, checkExpression(c, baseExpression));
  c.addFlags(node, c.purityOf(baseExpression) & (index ? c.purityOf(index) : ExpressionFlag.Pure));
  return type;
}

function indexedType(c: Checker, node: IndexAccess, base: Type): Type {
  const index = node.indexExpression;
  switch (base.kind) {
    case TypeKind.Mapping:
      if (index) expectType(c, index, base.key);
      else c.error(1267, node, MISSING_INDEX);
      c.addFlags(node, ExpressionFlag.LValue);
      return base.value;
    case TypeKind.Array:
      return elementOf(c, node, base);
    case TypeKind.ArraySlice:
      if (!isSliceable(base.array)) c.error(4802, node, "Only slices of dynamic arrays in calldata can be indexed.");
      return elementOf(c, node, base.array);
    case TypeKind.FixedBytes:
      if (index === undefined) c.error(8830, node, MISSING_INDEX);
      else if (!expectType(c, index, UINT256)) c.fatal(6318, node, "An index must be an unsigned integer.");
      else checkBounds(c, 1859, node, index, BigInt(base.bytes));
      return BYTES1;
    case TypeKind.TypeType:
      return typeType(arrayTypeOf(c, node, base.actual));
    default:
      return c.fatal(
        2614,
        node.baseExpression,
        `Only arrays, mappings and \`bytesN\` can be indexed, not ${describe(base)}.`,
      );
  }
}

function elementOf(c: Checker, node: IndexAccess, array: ArrayType): Type {
  const index = node.indexExpression;
  if (index === undefined) c.error(9689, node, MISSING_INDEX);
  else if (array.arrayKind === ArrayKind.String) {
    c.error(9961, node, "A string cannot be indexed.").help(
      `index its bytes: \`bytes(${excerpt(node.baseExpression)})\`.`,
    );
    checkExpression(c, index);
  } else if (expectType(c, index, UINT256) && array.length !== undefined)
    checkBounds(c, 3383, node, index, array.length);
  if (array.location !== DataLocation.Calldata) c.addFlags(node, ExpressionFlag.LValue);
  return array.base;
}

function checkBounds(c: Checker, code: number, node: IndexAccess, index: Expression, length: bigint): void {
  const type = c.typeOf(index);
  if (type.kind === TypeKind.Rational && type.value.numerator >= length)
    c.error(code, node, `The index ${type.value.numerator} is out of bounds; the last is ${length - 1n}.`);
}

/** `T[]` or `T[n]` in an expression, as `abi.decode` takes them. */
function arrayTypeOf(c: Checker, node: IndexAccess, element: Type): Type {
  if (isLibrary(element)) c.error(2876, node, "There are no arrays of libraries.");
  else if (element.kind === TypeKind.Contract && !c.has(Feature.ContractArrayExpressions))
    c.error(2876, node, "An expression cannot name an array of contracts.").help(
      c.language.explainAbsence(Feature.ContractArrayExpressions),
    );

  const index = node.indexExpression;
  if (index === undefined) return arrayType(element, undefined, DataLocation.Memory);
  if (!expectType(c, index, UINT256)) return arrayType(element, 1n, DataLocation.Memory);
  const length = c.typeOf(index);
  if (length.kind !== TypeKind.Rational) c.fatal(3940, index, "Here the length of an array type must be a number.");
  return arrayType(element, length.value.numerator, DataLocation.Memory);
}

export function checkSlice(c: Checker, node: IndexRangeAccess): Type {
  const base = checkExpression(c, node.baseExpression);
  for (const bound of [node.startExpression, node.endExpression]) if (bound) expectType(c, bound, UINT256);
  if (base.kind === TypeKind.TypeType) {
    c.error(1760, node, "A type cannot be sliced.");
    return base;
  }
  const array = base.kind === TypeKind.ArraySlice ? base.array : base;
  if (array.kind !== TypeKind.Array) c.fatal(4781, node, `Only arrays can be sliced, not ${describe(base)}.`);
  if (!isSliceable(array))
    c.error(1227, node, `Only dynamic arrays in calldata can be sliced, not ${describe(array)}.`);
  else if (isDynamicallyEncoded(array.base))
    c.error(2148, node, "An array whose elements vary in size cannot be sliced.");
  return new ArraySliceType(array);
}
