/** Conversions between types, implicit and explicit. The type checker has allowed each one. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ArrayType, FixedBytesType, RationalType, ReferenceType, Type } from "../../sema/types";
import { DataLocation, TypeKind, isReferenceType, literalWord, mobileType } from "../../sema/types";
import { MAX_WORD, lowMask, toSigned, toWord } from "../../support/word";
import type { ContractDefinition } from "../../syntax/tree";
import type { Code } from "../code";
import { Panic, panicIf } from "../failures";
import { copyToMemory } from "../memory/copy";
import { allocateText, textWord } from "../memory/text";
import { firstWordOfStoredBytes } from "../storage/bytes";
import { Unsupported } from "../unsupported";
import { dataStart, lengthOf } from "./aggregates";
import { clean, cleanIfEager, cleaned, markValid, representationOf } from "./cleanup";
import { BoundFunction, Item, tupleItem } from "./item";

export function convert(b: Code, item: Item, to: Type): Item {
  const from = item.type;
  if (from === to) return item;
  switch (from.kind) {
    case TypeKind.Rational:
      return new Item(to, [b.value(convertLiteral(b, from, to))]);
    case TypeKind.StringLiteral:
      if (to.kind === TypeKind.StringLiteral) return item;
      if (to.kind === TypeKind.Array) return new Item(to, [allocateText(b, from.value)]);
      return new Item(to, [clean(b, b.value(textWord(from.value, 0)), to)]);
    case TypeKind.Array:
    case TypeKind.Struct:
      if (to.kind === TypeKind.FixedBytes) return new Item(to, [bytesToFixed(b, item, to)]);
      return isReferenceType(to) ? convertReference(b, item, from, to) : item;
    case TypeKind.Tuple: {
      const targets = to.kind === TypeKind.Tuple ? to.components : [];
      return tupleItem(item.components.map((each, i) => (targets[i] ? convert(b, each, targets[i]) : each)));
    }
    case TypeKind.TypeType:
      if (to.kind === TypeKind.TypeType || from.actual.kind !== TypeKind.Contract) return item;
      return new Item(to, [libraryAddress(b, from.actual.definition)]);
    case TypeKind.Function:
      // Before Solidity 0.6 an external function converted to its address.
      return to.kind === TypeKind.Function ? BoundFunction.of(item, to) : new Item(to, [item.word]);
    default:
      return from.kind < TypeKind.Function
        ? new Item(to, [convertWord(b, item.word, from, to)])
        : new Item(to, item.words);
  }
}

/** Converts to a value type of one word, and cleans. */
export function convertToClean(b: Code, item: Item, to: Type): Value {
  return clean(b, convert(b, item, to).word, to);
}

/** Converts what will be an element or member in memory. An enum that is out of range may panic already. */
export function convertForMemory(b: Code, item: Item, to: Type): Item {
  const converted = convert(b, item, to);
  return b.env.meaning.cleansForMemory && to.kind < TypeKind.Function ? cleaned(b, converted) : converted;
}

/** A number literal gets the smallest type that holds it; all else stays as it is. */
export function withConcreteType(b: Code, item: Item): Item {
  return item.type.kind === TypeKind.Rational ? convert(b, item, mobileType(item.type)!) : item;
}

export function libraryAddress(b: Code, library: ContractDefinition): Value {
  return b.instruction(Op.LibraryAddress, [], `${library.file.name}:${library.name}`);
}

function convertLiteral(b: Code, from: RationalType, declared: Type): bigint {
  if (declared.kind === TypeKind.FixedPoint || !from.value.isInteger) {
    if (declared.kind === TypeKind.Rational) return literalWord(from);
    throw new Unsupported("Fixed-point numbers can be declared, but not yet given a value.", b.span);
  }
  const to = representationOf(declared);
  const value = from.value.numerator;
  if (to.kind === TypeKind.FixedBytes) return toWord(value << BigInt(256 - 8 * to.bytes));
  if (to.kind === TypeKind.Enum) {
    panicIf(b, b.gt(toWord(value), to.definition.members.length - 1), Panic.InvalidEnum);
  } else if (to.kind === TypeKind.Integer && (value < to.min || value > to.max)) {
    return to.signed ? toWord(BigInt.asIntN(to.bits, toSigned(value))) : value & lowMask(to.bits);
  }
  return toWord(value);
}

function convertWord(b: Code, word: Value, source: Type, target: Type): Value {
  if ((source.kind === TypeKind.FixedPoint) !== (target.kind === TypeKind.FixedPoint))
    if (source.kind !== TypeKind.UserDefinedValue && target.kind !== TypeKind.UserDefinedValue)
      throw new Unsupported("Fixed-point numbers cannot yet be converted.", b.span);
  const from = representationOf(source);
  const to = representationOf(target);
  if (from === to) return cleanIfEager(b, word, to);
  if (from.kind === TypeKind.FixedBytes) {
    if (to.kind !== TypeKind.FixedBytes) return cleanIfEager(b, b.shr(256 - 8 * from.bytes, word), to);
    return to.bytes > from.bytes ? clean(b, word, from) : cleanIfEager(b, word, to);
  }
  if (from.kind === TypeKind.Enum) return cleanIfEager(b, clean(b, word, from), to);
  if (from.kind !== TypeKind.Integer) return word;
  if (to.kind === TypeKind.Enum) return clean(b, clean(b, word, from), to);
  if (to.kind === TypeKind.FixedBytes) {
    const number = 8 * to.bytes > from.bits ? clean(b, word, from) : word;
    return markValid(b, b.shl(256 - 8 * to.bytes, number), to, number);
  }
  const widens = to.kind === TypeKind.Integer && to.bits > from.bits;
  return cleanIfEager(b, widens ? clean(b, word, from) : word, to);
}

function convertReference(b: Code, item: Item, from: ReferenceType, to: ReferenceType): Item {
  const copies = to.location === DataLocation.Memory && from.location !== DataLocation.Memory;
  return new Item(to, copies ? [copyToMemory(b, item)] : item.words);
}

/** `bytesN(data)`: the first bytes, with zeros after the end of shorter data. */
function bytesToFixed(b: Code, data: Item, to: FixedBytesType): Value {
  const { location } = data.type as ArrayType;
  const length = lengthOf(b, data);
  let word: Value;
  if (location === DataLocation.Storage) word = firstWordOfStoredBytes(b, data.word);
  else if (location === DataLocation.Memory) word = b.mload(dataStart(b, data), Region.Contents);
  else word = b.emit(Op.CallDataLoad, data.word);
  // A shift by 256 or more gives 0, so data of a whole word or longer is kept.
  return clean(b, b.and(word, b.not(b.shr(b.shl(3, length), MAX_WORD))), to);
}
