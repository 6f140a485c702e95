/** Phrases that many messages of the type checker share. */
import type { Language } from "../../source/language";
import { type Expression, NodeKind } from "../../syntax/tree";
import {
  ADDRESS_PAYABLE,
  CallableKind,
  DataLocation,
  isReferenceType,
  isValueType,
  mobileType,
  type Type,
  TypeKind,
  typeString,
} from "../types";
import { convertsExplicitly } from "./conversions";

/** A type as a reader would name it, to stand in a sentence. */
export function describe(type: Type): string {
  switch (type.kind) {
    case TypeKind.Rational:
      return `the number ${typeString(type).replace(/^\w+ /, "")}`;
    case TypeKind.StringLiteral:
      return `a string literal of ${count(type.value.length, "byte")}`;
    case TypeKind.TypeType:
      return `the type name \`${spell(type.actual, true)}\``;
    case TypeKind.Tuple:
      return type.components.length === 0 ? "no value" : `\`${spell(type, false)}\``;
    case TypeKind.Function:
      if (type.callable === CallableKind.Event) return `the event \`${type.declaration?.name}\``;
      if (type.callable === CallableKind.Error) return `the error \`${type.declaration?.name}\``;
  }
  return `\`${spell(type, false)}\``;
}

/** A type as it is written in source, with at most its outermost location. */
export function spell(type: Type, withoutLocation: boolean): string {
  if (type.kind === TypeKind.Tuple)
    return `(${type.components.map((part) => (part ? spell(mobileType(part) ?? part, false) : "")).join(", ")})`;
  const text = typeString(type, type.kind !== TypeKind.Function).replace(/\b(struct|enum|contract|library) /g, "");
  if (withoutLocation || !isReferenceType(type)) return text;
  return `${text} ${["storage", "memory", "calldata"][type.location]}`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** The expression's own text if it is short, for use in a help line. */
export function excerpt(node: Expression): string {
  const text = node.end - node.start <= 40 ? node.file.text(node.start, node.end) : "…";
  return text.includes("\n") ? "…" : text;
}

/** "`x` is `uint256`, which", or a description of a value that has no name. */
export function introduce(node: Expression | undefined, type: Type): string {
  const isNamed = node?.kind === NodeKind.Identifier || node?.kind === NodeKind.MemberAccess;
  if (isNamed && (isValueType(type) || isReferenceType(type)) && excerpt(node) !== "…")
    return `\`${excerpt(node)}\` has the type ${describe(type)}, which`;
  const text = describe(type);
  if (text.startsWith("`")) return `A value of the type ${text}`;
  return type.kind === TypeKind.Tuple ? "An expression with no value" : text[0].toUpperCase() + text.slice(1);
}

/** What to do about a value that does not convert implicitly. */
export function conversionHelp(
  node: Expression | undefined,
  from: Type,
  to: Type,
  language: Language,
): string | undefined {
  const value = node ? excerpt(node) : "…";
  if (from.kind === TypeKind.Address && to === ADDRESS_PAYABLE) return `write \`payable(${value})\`.`;
  if (from.kind === TypeKind.Rational && to.kind === TypeKind.Integer)
    return from.value.isInteger ? `\`${spell(to, true)}\` holds ${to.min} to ${to.max}.` : "it is not a whole number.";
  if (to.kind === TypeKind.UserDefinedValue) return `make one with \`${to.definition.name}.wrap(…)\`.`;
  if (from.kind === TypeKind.UserDefinedValue)
    return `get its value with \`${from.definition.name}.unwrap(${value})\`.`;
  if (isReferenceType(from) && isReferenceType(to) && spell(from, true) === spell(to, true))
    return to.location === DataLocation.Calldata
      ? "only data that is already in calldata can be used as `calldata`; declare the target `memory`."
      : "a `storage` variable points to existing storage; declare the target `memory` to hold a copy.";
  if (to.kind === TypeKind.Function || !convertsExplicitly(from, to, language)) return undefined;
  const caution = from.kind === TypeKind.Integer && to.kind === TypeKind.Integer ? ", after checking that it fits" : "";
  return `convert it with \`${spell(to, true)}(${value})\`${caution}.`;
}

export const CODER_V2_HELP = "put `pragma abicoder v2;` at the top of the file.";
export const EXTENSION_HELP = "Solstice allows this with `pragma experimental solstice;`, or with `--extensions`.";
