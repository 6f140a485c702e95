/**
 * Spells out the conversions that a release no longer makes, with the meaning that they had.
 *
 *   owner != 0x0   →   owner != address(0x0)          uint16(int8(x))   →   uint16(int16(int8(x)))
 */
import { CallKind } from "../../../sema/model";
import {
  ADDRESS,
  ADDRESS_PAYABLE,
  BuiltinMember,
  CallableKind,
  integerType,
  type IntegerType,
} from "../../../sema/types";
import { mobileType, type Type, TypeKind, UINT160, UINT256 } from "../../../sema/types";
import { convertsExplicitly, convertsImplicitly } from "../../../sema/typing/conversions";
import { Feature } from "../../../source/language";
import { withoutParentheses } from "../../../syntax/queries";
import { type Expression, type FunctionCall, type MemberAccess, type Node, NodeKind } from "../../../syntax/tree";
import { originalText } from "../../layout";
import { argumentText } from "../code";
import type { Pass } from "../pass";
import { spell } from "../spelling";
import { forEachImplicitConversion } from "./conversion-sites";

const WORD_KINDS = [
  TypeKind.Rational,
  TypeKind.Integer,
  TypeKind.FixedBytes,
  TypeKind.Address,
  TypeKind.Contract,
  TypeKind.Enum,
];

export function convertExplicitly(pass: Pass): void {
  const { model } = pass;
  for (const node of pass.nodes) {
    forEachImplicitConversion(pass, node, (value, to) => supply(pass, value, to));
    if (node.kind === NodeKind.MemberAccess) supplyReceiver(pass, node);
    else if (node.kind === NodeKind.FunctionCall && model.callKindOf(node) === CallKind.TypeConversion)
      completeConversion(pass, node);
  }
}

/** `address(uint160(a))` was the only way to make an address payable. */
export function shortenPayableConversions(pass: Pass): void {
  const { model } = pass;
  for (const outer of pass.all(NodeKind.FunctionCall)) {
    const [inner] = outer.arguments;
    if (targetOfConversion(pass, outer) !== ADDRESS || inner.kind !== NodeKind.FunctionCall) continue;
    if (targetOfConversion(pass, inner) === UINT160 && model.typeOf(inner.arguments[0]).kind === TypeKind.Address)
      pass.edits.replace(outer, "payable(", argumentText(inner), ")");
  }
}

/** Converts a value to a type, whether or not it would get there by itself. */
export function convertTo(pass: Pass, value: Expression, to: Type, from = typeAfter(pass, value)): void {
  wrapInSteps(pass, value, from, stepsBetween(pass, from, to));
}

function supply(pass: Pass, value: Expression, to: Type): void {
  const from = typeAfter(pass, value);
  if (isWord(from) && isWord(to) && !convertsImplicitly(from, to, pass.to)) convertTo(pass, value, to);
  if (value.kind !== NodeKind.TupleExpression || from.kind !== TypeKind.Array || to.kind !== TypeKind.Array) return;
  // An array literal has the type of its elements.
  for (const element of value.components as Expression[]) {
    const own = typeAfter(pass, element);
    if (to.base === ADDRESS_PAYABLE) supply(pass, element, to.base);
    else if (isWord(own) && isWord(to.base) && !convertsImplicitly(from.base, to.base, pass.to))
      convertTo(pass, element, to.base, own.kind === TypeKind.Rational ? own : from.base);
  }
}

function supplyReceiver(pass: Pass, node: MemberAccess): void {
  const { model, edits } = pass;
  const receiver = node.expression;
  const { callable, self, owner } = pass.functionAt(node) ?? {};
  const [before, after] = [model.typeOf(receiver), typeAfter(pass, receiver)];
  if (callable === CallableKind.Transfer || callable === CallableKind.Send)
    return supply(pass, receiver, ADDRESS_PAYABLE);
  if (before.kind === TypeKind.Contract && model.builtinMemberOf(node) !== BuiltinMember.None)
    return supply(pass, receiver, ADDRESS);

  // `using` attaches to one exact type, so a receiver that changes its type becomes an argument.
  const call = pass.parentOf(node);
  if (!self || !owner || !isWord(after) || call.kind !== NodeKind.FunctionCall || call.names.length > 0) return;
  const gainsPayable = pass.crosses(Feature.AddressPayable) && after === ADDRESS_PAYABLE;
  const losesPayable = !pass.crosses(Feature.AddressPayable) && before !== after;
  if (!gainsPayable && !losesPayable && convertsImplicitly(after, self, pass.to)) return;
  supply(pass, receiver, self);
  const rest = call.arguments.length > 0 ? [", ", argumentText(call)] : [];
  edits.replace(call, `${owner.name}.${node.memberName}(`, receiver, ...rest, ")");
}

function completeConversion(pass: Pass, call: FunctionCall): void {
  const [value] = call.arguments;
  const [from, to] = [typeAfter(pass, value), targetOfConversion(pass, call)!];
  if (convertsExplicitly(from, to, pass.to)) return;
  if (from.kind === TypeKind.Function) return pass.edits.replace(call, value, ".address");
  if (!isWord(from) || !isWord(to)) return;
  const isMinusOne = from.kind === TypeKind.Rational && from.value.isInteger && from.value.numerator === -1n;
  if (isMinusOne && pass.to.has(Feature.IntegerLimits) && to.kind === TypeKind.Integer)
    pass.edits.replace(call, `type(${originalText(call.expression)}).max`);
  else wrapInSteps(pass, value, from, stepsBetween(pass, from, to).slice(0, -1));
}

function targetOfConversion({ model }: Pass, call: FunctionCall): Type | undefined {
  const callee = model.typeOf(call.expression);
  return callee.kind === TypeKind.TypeType ? callee.actual : undefined;
}

function isWord({ kind }: Type): boolean {
  return WORD_KINDS.includes(kind);
}

/** The fewest conversions that the new release allows, along the route that the old one took at once. */
function stepsBetween({ to: language }: Pass, from: Type, to: Type): Type[] {
  const route = routeBetween(from, to);
  const steps: Type[] = [];
  for (let i = -1, at = from; i < route.length - 1; steps.push((at = route[i])))
    i = Math.max(
      i + 1,
      route.findLastIndex((type) => convertsExplicitly(at, type, language)),
    );
  return steps;
}

/** Old conversions went through integers, and changed the width before the sign. */
function routeBetween(from: Type, to: Type): Type[] {
  const isAddress = ({ kind }: Type): boolean => kind === TypeKind.Address || kind === TypeKind.Contract;
  const route: Type[] = isAddress(from) ? [ADDRESS] : [];
  if (!isAddress(from) || !isAddress(to)) {
    const [first, last] = [integerBehind(from), integerBehind(to)];
    route.push(first);
    if (to.kind !== TypeKind.Enum) route.push(integerType(last.bits, first.signed), last);
    if (isAddress(to)) route.push(ADDRESS);
  }
  if (to.kind === TypeKind.Contract && to.acceptsEther) route.push(ADDRESS_PAYABLE);
  return [...route, to];
}

function integerBehind(type: Type): IntegerType {
  const mobile = mobileType(type);
  if (mobile?.kind === TypeKind.Integer) return mobile;
  if (type.kind === TypeKind.FixedBytes) return integerType(8 * type.bytes, false);
  return type.kind === TypeKind.Enum ? UINT256 : UINT160;
}

function wrapInSteps(pass: Pass, value: Expression, from: Type, steps: readonly Type[]): void {
  const names = steps.flatMap((step, i) => namesOfStep(pass, steps[i - 1] ?? from, step, value));
  pass.edits.wrap(
    value,
    names
      .toReversed()
      .map((name) => `${name}(`)
      .join(""),
    ")".repeat(names.length),
  );
}

/** Innermost first. */
function namesOfStep(pass: Pass, from: Type, to: Type, near: Node): string[] {
  if (to !== ADDRESS_PAYABLE) return [spell(pass, to, near)];
  if (from.kind !== TypeKind.Address && pass.to.has(Feature.PayableByDefault)) return ["address"];
  return pass.to.has(Feature.PayableConversion) ? ["payable"] : ["uint160", "address"];
}

/** An expression's type in the new release, where that differs only in which addresses are payable. */
function typeAfter(pass: Pass, node: Expression): Type {
  const type = pass.model.typeOf(node);
  if (type.kind !== TypeKind.Address) return type;
  const isPayable = payabilityAfter(pass, withoutParentheses(node));
  return (isPayable ?? (type.payable && !pass.crosses(Feature.AddressPayable))) ? ADDRESS_PAYABLE : ADDRESS;
}

/** Nothing for an expression that takes its type from a declaration. */
function payabilityAfter(pass: Pass, node: Expression): boolean | undefined {
  const byDefault = pass.to.has(Feature.PayableByDefault);
  switch (node.kind) {
    case NodeKind.Literal:
      return byDefault;
    case NodeKind.Conditional:
      return [node.trueExpression, node.falseExpression].every((branch) => typeAfter(pass, branch) === ADDRESS_PAYABLE);
    case NodeKind.MemberAccess: {
      const member = pass.model.builtinMemberOf(node);
      if (member === BuiltinMember.MessageSender || member === BuiltinMember.TransactionOrigin) return byDefault;
      return member === BuiltinMember.BlockCoinbase || undefined;
    }
    case NodeKind.FunctionCall: {
      if (targetOfConversion(pass, node) !== ADDRESS) return undefined;
      const from = typeAfter(pass, node.arguments[0]);
      if (from.kind === TypeKind.Address) return from.payable && !pass.to.has(Feature.PayableConversion);
      return byDefault && (from.kind === TypeKind.Contract ? from.acceptsEther : isWord(from));
    }
    default:
      return undefined;
  }
}
