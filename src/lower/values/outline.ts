/** Helpers that take typed values. */
import type { Operand } from "../../ir/emitter";
import type { Value } from "../../ir/value";
import { ArrayKind, CallableKind, type Type, TypeKind, isValueType } from "../../sema/types";
import type { Code } from "../code";
import { assumeValid, cleaned, representationOf } from "./cleanup";
import { type Item, itemsFromWords, wordsOfAll } from "./item";

export type TypedBody = (b: Code, items: Item[], ...extra: Value[]) => readonly Operand[] | void;

const LOCATION_NAMES = ["storage", "memory", "calldata"];

/**
 * Calls the helper for `operation` on items of these types, which it is given cleaned, and on some `extra` words.
 * The operation and the keys of the types must determine the body.
 */
export function outline(
  b: Code,
  operation: string,
  items: readonly Item[],
  extra: readonly Operand[],
  resultCount: number,
  body: TypedBody,
): Value[] {
  const types = items.map((item) => item.type);
  const args: Operand[] = wordsOfAll(items.map((item) => (isValueType(item.type) ? cleaned(b, item) : item)));
  const firstExtra = args.length;
  for (const word of extra) args.push(word);
  return b.callHelper(`${operation} ${keyOfAll(types)}`, args, resultCount, (b, ...params) => {
    const inner = itemsFromWords(types, params);
    for (const item of inner) assumeValid(b, item);
    return body(b, inner, ...params.slice(firstExtra));
  });
}

/** Like `outline`, for code that debuggers expect to find at its place in the source when the optimiser is off. */
export function outlineIfOptimising(
  b: Code,
  operation: string,
  items: Item[],
  extra: readonly Value[],
  resultCount: number,
  body: TypedBody,
): Value[] {
  if (!b.env.settings.marksStatements) return outline(b, operation, items, extra, resultCount, body);
  return (body(b, items, ...extra) ?? []).map((result) => b.value(result));
}

/** Equal for types whose values are represented alike, such as `address[]` and `uint160[]`. */
export function keyOf(declared: Type): string {
  const type = representationOf(declared);
  switch (type.kind) {
    case TypeKind.Integer:
      return (type.signed ? "int" : "uint") + type.bits;
    case TypeKind.FixedBytes:
      return `bytes${type.bytes}`;
    case TypeKind.Bool:
      return "bool";
    case TypeKind.Enum:
      return `enum${type.definition.members.length}`;
    case TypeKind.Function:
      return type.callable === CallableKind.External ? "external" : "internal";
    case TypeKind.Array: {
      const name = type.arrayKind === ArrayKind.Ordinary ? `${keyOf(type.base)}[${type.length ?? ""}]` : "bytes ";
      return name + LOCATION_NAMES[type.location];
    }
    case TypeKind.Struct:
      return `${type.definition.name}#${type.definition.id} ${LOCATION_NAMES[type.location]}`;
    case TypeKind.StringLiteral:
      return `text${type.value.length}:${type.value}`;
    default:
      return type.kind === TypeKind.Mapping ? "mapping" : "opaque";
  }
}

export function keyOfAll(types: readonly Type[]): string {
  let key = "";
  for (const type of types) key += `${keyOf(type)},`;
  return key;
}
