import type { Operand } from "../../ir/emitter";
import type { Value } from "../../ir/value";
import { ADDRESS, CallOption, CallableKind, EMPTY_TUPLE, type FunctionType, type Type } from "../../sema/types";
import { TupleType, TypeKind, variableWords } from "../../sema/types";

const NO_WORDS: readonly Value[] = [];
const NO_COMPONENTS: readonly Item[] = [];

/**
 * A Solidity value, as the words that stand for it:
 *
 * - one word for a value type, whose unused bits may be dirty, and for a number literal;
 * - an address and a right-aligned selector for an external function, or a library's;
 * - after a function's own words, those of what its type says is attached to it;
 * - a slot, an address or an offset for data in storage, memory or calldata;
 * - an offset and a length for a dynamic array in calldata;
 * - none for a string literal, a type or a module.
 *
 * A tuple has components instead. So has a struct on its way to storage, which then never exists in memory.
 */
export class Item {
  constructor(
    readonly type: Type,
    readonly words: readonly Value[] = NO_WORDS,
    readonly components: readonly Item[] = NO_COMPONENTS,
  ) {}

  get word(): Value {
    return this.words[0];
  }
}

/** A function with what `x.f` and `f{…}` have attached to it. */
export class BoundFunction extends Item {
  self: Item | undefined = undefined;
  gas: Value | undefined = undefined;
  value: Value | undefined = undefined;
  salt: Value | undefined = undefined;

  static of(item: Item, type: FunctionType = item.type as FunctionType): BoundFunction {
    const bound = new BoundFunction(type, item.words);
    if (item instanceof BoundFunction) {
      bound.self = item.self;
      bound.gas = item.gas;
      bound.value = item.value;
      bound.salt = item.salt;
    }
    return bound;
  }
}

export const NOTHING = new Item(EMPTY_TUPLE);

/** What a call with these results evaluates to: the only one, or a tuple. */
export function resultItem(items: readonly Item[]): Item {
  return items.length === 1 ? items[0] : items.length === 0 ? NOTHING : tupleItem(items);
}

/** The inverse of `resultItem`. */
export function componentsOf(item: Item): readonly Item[] {
  return item.type.kind === TypeKind.Tuple ? item.components : [item];
}

export function tupleItem(items: readonly Item[]): Item {
  return new Item(new TupleType(items.map((item) => item.type)), NO_WORDS, items);
}

const OPTIONS = [
  [CallOption.Gas, "gas"],
  [CallOption.Value, "value"],
  [CallOption.Salt, "salt"],
] as const;

function optionsOf({ options }: FunctionType): ("gas" | "value" | "salt")[] {
  return OPTIONS.filter(([option]) => options & option).map(([, name]) => name);
}

/** The type of what stands before the dot, if the function keeps it. */
function receiverOf({ self, callable }: FunctionType): Type | undefined {
  return callable >= CallableKind.BareCall && callable <= CallableKind.Transfer ? ADDRESS : self;
}

function ownWordCount({ callable }: FunctionType): number {
  if (callable === CallableKind.Internal) return 1;
  return callable === CallableKind.External || callable === CallableKind.DelegateCall ? 2 : 0;
}

export function wordCount(type: Type): number {
  if (type.kind === TypeKind.Function)
    return ownWordCount(type) + wordCountOfAll([receiverOf(type)]) + optionsOf(type).length;
  if (type.kind <= TypeKind.Mapping) return variableWords(type);
  if (type.kind === TypeKind.Tuple) return wordCountOfAll(type.components);
  if (type.kind === TypeKind.ArraySlice) return 2;
  return type.kind === TypeKind.Rational || type.kind === TypeKind.Inaccessible ? 1 : 0;
}

export function wordCountOfAll(types: readonly (Type | undefined)[]): number {
  let count = 0;
  for (const type of types) if (type !== undefined) count += wordCount(type);
  return count;
}

export function wordsOfAll(items: readonly Item[], words: Operand[] = []): Value[] {
  for (const item of items) {
    for (let i = 0; i < item.words.length; i++) words.push(item.words[i]);
    if (item.components.length > 0) wordsOfAll(item.components, words);
    else if (item instanceof BoundFunction) {
      const type = item.type as FunctionType;
      if (receiverOf(type) !== undefined) wordsOfAll([item.self!], words);
      for (const option of optionsOf(type)) words.push(item[option]!);
    }
  }
  return words as Value[];
}

/** The inverse of `wordsOfAll`. */
export function itemsFromWords(types: readonly Type[], words: readonly Value[]): Item[] {
  let next = 0;
  return types.map((type) => {
    const own = words.slice(next, (next += wordCount(type)));
    if (type.kind === TypeKind.Tuple) return tupleItem(itemsFromWords(type.components as Type[], own));
    if (type.kind === TypeKind.Function) return functionFromWords(type, own);
    return new Item(type.kind === TypeKind.ArraySlice ? type.array : type, own);
  });
}

function functionFromWords(type: FunctionType, words: Value[]): Item {
  const bound = new BoundFunction(type, words.splice(0, ownWordCount(type)));
  const receiver = receiverOf(type);
  if (receiver !== undefined) bound.self = new Item(receiver, words.splice(0, wordCount(receiver)));
  optionsOf(type).forEach((option, i) => (bound[option] = words[i]));
  return bound;
}
