/** Calls within a contract, and the evaluation of arguments for calls of every kind. */
import { Lookup } from "../../sema/model";
import { type FunctionType, type Type, TypeKind } from "../../sema/types";
import { withoutParentheses } from "../../syntax/queries";
import type { ContractDefinition, Expression, FunctionCall, FunctionDefinition } from "../../syntax/tree";
import { ContractKind, type Identifier, type MemberAccess, NodeKind } from "../../syntax/tree";
import { evaluate } from "../expressions/evaluate";
import type { Frame } from "../functions/frame";
import { bodyOf } from "../functions/function";
import { cleaned } from "../values/cleanup";
import { convert } from "../values/convert";
import { type BoundFunction, type Item, itemsFromWords, resultItem, wordCountOfAll, wordsOfAll } from "../values/item";

export function evaluateInternalCall(f: Frame, node: FunctionCall, type: FunctionType): Item {
  const callee = withoutParentheses(node.expression);
  const isName = callee.kind === NodeKind.Identifier || callee.kind === NodeKind.MemberAccess;
  const declaration = isName ? f.model.declarationOf(callee) : undefined;
  const target =
    isName && declaration?.kind === NodeKind.FunctionDefinition ? resolveFunction(f, callee, declaration) : undefined;
  // What must be evaluated of the callee: a pointer, or what stands before the dot.
  const operand = target === undefined ? callee : callee.kind === NodeKind.MemberAccess ? callee.expression : undefined;
  const receiver = target && type.self;
  const evaluateOperand = (): Item | undefined =>
    operand && (receiver ? toReceiver(f, evaluate(f, operand), receiver) : evaluate(f, operand));

  const early = f.env.meaning.evaluatesCalleeLast ? undefined : evaluateOperand();
  const args = evaluateCallArguments(f, node, type.parameters);
  const value = early ?? evaluateOperand();
  if (target === undefined) {
    if (type.self !== undefined) args.unshift((value as BoundFunction).self!);
    const words = f.scope.pointers.call(f, value!.word, wordsOfAll(args), wordCountOfAll(type.returns));
    return resultItem(itemsFromWords(type.returns, words));
  }
  if (receiver !== undefined) args.unshift(value!);
  return resultItem(callDirectly(f, target, args));
}

/** Converts what stands before the dot of an attached function. That is done at once, so a copy misses later changes. */
export function toReceiver(f: Frame, item: Item, type: Type): Item {
  const receiver = convert(f, item, type);
  return f.env.meaning.cleansReceivers && type.kind < TypeKind.Function ? cleaned(f, receiver) : receiver;
}

/** The arguments must have the types of the parameters. */
export function callDirectly(f: Frame, target: FunctionDefinition, args: readonly Item[]): Item[] {
  const callee = bodyOf(f.scope, target);
  f.variant.callees.add(callee);
  return itemsFromWords(f.model.functionTypeOf(target).returns, f.invoke(callee.fn, wordsOfAll(args)));
}

/** The override that a reference to a function reaches. */
export function resolveFunction(
  f: Frame,
  node: Identifier | MemberAccess,
  named: FunctionDefinition,
): FunctionDefinition {
  const lookup = f.model.lookupOf(node);
  const owner = f.model.ownerOf(named);
  if (lookup === Lookup.Static || owner === undefined || owner.contractKind === ContractKind.Library) return named;
  const caller =
    lookup === Lookup.Super ? contractOfSuper(f.model.typeOf((node as MemberAccess).expression)) : undefined;
  return f.ask(({ contract }) => contract.resolveFunction(named, lookup, caller));
}

function contractOfSuper(type: Type): ContractDefinition | undefined {
  if (type.kind === TypeKind.TypeType) return contractOfSuper(type.actual);
  return type.kind === TypeKind.Contract ? type.definition : undefined;
}

/** The arguments of a call in the order of its parameters, converted to their types. */
function evaluateCallArguments(f: Frame, node: FunctionCall, types: readonly Type[]): Item[] {
  if (node.names.length === 0) return evaluateArguments(f, node.arguments, types);
  return evaluateInOrder(
    f,
    node,
    (argument) => evaluate(f, argument),
    (item, i) => convert(f, item, types[i]),
  );
}

export function evaluateArguments(f: Frame, args: readonly Expression[], types: readonly Type[]): Item[] {
  if (f.env.meaning.convertsAtOnce) return evaluateOneByOne(f, args, types);
  return args.map((argument) => evaluate(f, argument)).map((item, i) => convert(f, item, types[i]));
}

/** Converts each argument before it evaluates the next, as both meanings do for modifiers and base constructors. */
export function evaluateOneByOne(f: Frame, args: readonly Expression[], types: readonly Type[]): Item[] {
  return args.map((argument, i) => convert(f, evaluate(f, argument), types[i]));
}

/**
 * Evaluates and then finishes each argument, in the order that the meaning in force has. Both callbacks are given
 * the index of the parameter, and the results are in that order.
 */
export function evaluateInOrder(
  f: Frame,
  node: FunctionCall,
  evaluateOne: (argument: Expression, index: number) => Item,
  finish: (item: Item, index: number) => Item,
): Item[] {
  const sorted = f.model.argumentsOf(node);
  const { evaluatesInParameterOrder, convertsAtOnce } = f.env.meaning;
  const order = evaluatesInParameterOrder ? sorted : node.arguments;
  const items = new Array<Item>(sorted.length);
  order.forEach((argument, position) => {
    const i = order === sorted ? position : sorted.indexOf(argument);
    items[i] = convertsAtOnce ? finish(evaluateOne(argument, i), i) : evaluateOne(argument, i);
  });
  return convertsAtOnce ? items : items.map(finish);
}
