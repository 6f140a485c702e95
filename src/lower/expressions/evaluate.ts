/** The entry to the lowering of expressions. */
import { Op, Probe } from "../../ir/op";
import type { Value } from "../../ir/value";
import { Global } from "../../sema/model";
import { type ArrayType, type Type, TypeKind, literalWord } from "../../sema/types";
import { type Expression, type Identifier, LiteralKind, type Literal, NodeKind } from "../../syntax/tree";
import type { TupleExpression } from "../../syntax/tree";
import { evaluateCall, evaluateCallOptions } from "../calls/call";
import type { Frame } from "../functions/frame";
import { allocateWords } from "../memory/allocate";
import { writeMemory } from "../memory/layout";
import { convert, convertToClean } from "../values/convert";
import { Item, NOTHING, tupleItem } from "../values/item";
import type { Place } from "../values/place";
import { evaluateAssignment } from "./assignment";
import { evaluateConditional } from "./conditions";
import { locateIndex, evaluateSlice } from "./indexing";
import { locateDeclaration, locateMember } from "./members";
import { evaluateBinary, evaluateUnary } from "./operators";
import { locatePush } from "../calls/arrays";

export function evaluate(f: Frame, node: Expression): Item {
  const type = f.model.typeOf(node);
  if (type.kind === TypeKind.Rational) return new Item(type, [f.value(literalWord(type))]);
  const outer = f.span;
  f.span = node;
  const found = lower(f, node, type);
  const item = found instanceof Item ? found : found.load(f);
  if (f.env.settings.probedConditions?.has(node)) f.probe(Probe.Condition, item.word);
  f.span = outer;
  return item;
}

/** Evaluates, converts to a value type of one word, and cleans. */
export function evaluateWord(f: Frame, node: Expression, type: Type): Value {
  return convertToClean(f, evaluate(f, node), type);
}

/** The place that an assignable expression names. */
export function locate(f: Frame, node: Expression): Place {
  const outer = f.span;
  f.span = node;
  let place: Place | Item;
  if (node.kind === NodeKind.TupleExpression) place = locate(f, node.components[0]!);
  else if (node.kind === NodeKind.FunctionCall) place = locatePush(f, node);
  else place = lower(f, node, f.model.typeOf(node));
  f.span = outer;
  return place as Place;
}

function lower(f: Frame, node: Expression, type: Type): Place | Item {
  switch (node.kind) {
    case NodeKind.Identifier:
      return locateIdentifier(f, node, type);
    case NodeKind.FunctionCall:
      return evaluateCall(f, node);
    case NodeKind.MemberAccess:
      return locateMember(f, node, type);
    case NodeKind.BinaryOperation:
      return evaluateBinary(f, node, type);
    case NodeKind.IndexAccess:
      return type.kind === TypeKind.TypeType ? new Item(type) : locateIndex(f, node);
    case NodeKind.Assignment:
      return evaluateAssignment(f, node);
    case NodeKind.Literal:
      return evaluateLiteral(f, node, type);
    case NodeKind.UnaryOperation:
      return evaluateUnary(f, node, type);
    case NodeKind.TupleExpression:
      return node.isInlineArray ? evaluateArray(f, node, type as ArrayType) : evaluateTuple(f, node);
    case NodeKind.Conditional:
      return evaluateConditional(f, node, type);
    case NodeKind.IndexRangeAccess:
      return evaluateSlice(f, node);
    case NodeKind.FunctionCallOptions:
      return evaluateCallOptions(f, node);
    case NodeKind.NewExpression:
    case NodeKind.ElementaryTypeNameExpression:
      return new Item(type);
  }
}

function locateIdentifier(f: Frame, node: Identifier, type: Type): Place | Item {
  const declaration = f.model.declarationOf(node);
  if (declaration !== undefined) return locateDeclaration(f, node, declaration, type);
  const global = f.model.builtinOf(node)?.id;
  if (global === Global.This) return new Item(type, [f.emit(Op.Address)]);
  return global === Global.Now ? new Item(type, [f.emit(Op.Timestamp)]) : new Item(type);
}

/** A number that gets here is an address. */
function evaluateLiteral(f: Frame, { literalKind, value }: Literal, type: Type): Item {
  if (literalKind === LiteralKind.Bool) return new Item(type, [f.value(value === "true" ? 1 : 0)]);
  return literalKind === LiteralKind.Number
    ? new Item(type, [f.value(BigInt(value.replaceAll("_", "")))])
    : new Item(type);
}

function evaluateTuple(f: Frame, { components }: TupleExpression): Item {
  if (components.length === 1) return evaluate(f, components[0]!);
  return tupleItem(components.map((component) => (component ? evaluate(f, component) : NOTHING)));
}

function evaluateArray(f: Frame, { components }: TupleExpression, type: ArrayType): Item {
  const pointer = allocateWords(f, components.length);
  components.forEach((it, i) => {
    const element = convert(f, evaluate(f, it!), type.base);
    writeMemory(f, f.add(pointer, 32 * i), element);
  });
  return new Item(type, [pointer]);
}
