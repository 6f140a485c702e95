/** Assignments. Under both meanings the right side is evaluated first, and a tuple is stored from right to left. */
import { CallKind } from "../../sema/model";
import { DataLocation, type StructType, type Type, TypeKind, fieldsOf } from "../../sema/types";
import { alignedIndex, containsMapping, inMemory, isReferenceType } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import { Token, binaryOperatorOf } from "../../syntax/token";
import { type Assignment, type Expression, type FunctionCall, NodeKind } from "../../syntax/tree";
import { evaluateFirstOnly } from "../calls/bare";
import { evaluateInOrder } from "../calls/internal";
import type { Frame } from "../functions/frame";
import { cleaned } from "../values/cleanup";
import { convert } from "../values/convert";
import { Item, NOTHING, componentsOf } from "../values/item";
import type { Place } from "../values/place";
import { evaluateToRead } from "./constants";
import { evaluate, locate } from "./evaluate";
import { applyOperator } from "./operators";

type Target = Place | undefined | Target[];

export function evaluateAssignment(f: Frame, node: Assignment): Item {
  const { operator, leftHandSide, rightHandSide } = node;
  const type = f.model.typeOf(leftHandSide);
  if (operator !== Token.Assign) {
    const right = evaluate(f, rightHandSide);
    const place = locate(f, leftHandSide);
    const common = f.model.commonTypeOf(node);
    return place.store(
      f,
      new Item(common, [applyOperator(f, binaryOperatorOf(operator), common, place.load(f), right)]),
    );
  }
  let value = evaluateToStore(f, rightHandSide, type);
  if (f.env.meaning.convertsAtOnce) value = convertBeforeStoring(f, value, type);
  if (type.kind !== TypeKind.Tuple) return locate(f, leftHandSide).store(f, value);
  storeAll(f, locateAll(f, leftHandSide), value);
  return NOTHING;
}

function isCopiedToStorage(type: Type): boolean {
  return isReferenceType(type) && type.location === DataLocation.Storage && !type.isPointer;
}

/** Evaluates what will be assigned to a place of this type. What is only copied to storage is not built in memory. */
export function evaluateToStore(f: Frame, expression: Expression, type: Type): Item {
  if (type.kind === TypeKind.Tuple && type.components[1] === undefined) return evaluateFirstOnly(f, expression);
  if (!isCopiedToStorage(type)) return evaluate(f, expression);
  const node = withoutParentheses(expression);
  const isStruct = node.kind === NodeKind.FunctionCall && f.model.callKindOf(node) === CallKind.StructConstructor;
  const staysOnStack = isStruct && !containsMapping(type) && !f.env.isMemoryWatched;
  return staysOnStack ? evaluateMembers(f, node, type as StructType) : evaluateToRead(f, node);
}

function evaluateMembers(f: Frame, node: FunctionCall, type: StructType): Item {
  const fields = fieldsOf(type);
  const members = evaluateInOrder(
    f,
    node,
    (argument, i) => evaluateToStore(f, argument, fields[i].type),
    (item, i) => {
      // What a struct in memory would do still happens: an enum is checked, and data in storage is copied.
      if (item.type.kind === TypeKind.Enum) return cleaned(f, item);
      return item.words.length === 0 ? item : convert(f, item, inMemory(fields[i].type));
    },
  );
  return new Item(inMemory(type), [], members);
}

function convertBeforeStoring(f: Frame, value: Item, type: Type | undefined): Item {
  if (type === undefined || isCopiedToStorage(type)) return value;
  if (type.kind !== TypeKind.Tuple) return convert(f, value, type);
  const components = type.components.map((it, i) =>
    convertBeforeStoring(f, componentFor(type.components, i, value), it),
  );
  return new Item(type, [], components);
}

/** In Solidity 0.4 the two sides may differ in length. */
function componentFor(targets: readonly unknown[], index: number, value: Item): Item {
  const values = componentsOf(value);
  return values[alignedIndex(targets, index, values.length)] ?? NOTHING;
}

function locateAll(f: Frame, expression: Expression | undefined): Target {
  const node = expression && withoutParentheses(expression);
  if (node?.kind === NodeKind.TupleExpression) return node.components.map((component) => locateAll(f, component));
  return node && locate(f, node);
}

function storeAll(f: Frame, target: Target, value: Item): void {
  if (!Array.isArray(target)) target?.store(f, value);
  else for (let i = target.length - 1; i >= 0; i--) storeAll(f, target[i], componentFor(target, i, value));
}
