/** A value of a value type as one word: the form it has in memory and in the ABI, and the form it has in storage. */
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { type Type, TypeKind, isLeftAligned, storageBytes } from "../../sema/types";
import { lowMask } from "../../support/word";
import type { Code } from "../code";
import { clean, cleanSelector, isExternalFunction, markValid, representationOf } from "./cleanup";
import { Item } from "./item";

export function toWord(b: Code, item: Item): Value {
  if (!isExternalFunction(item.type)) return clean(b, item.word, item.type);
  return b.or(b.shl(96, item.words[0]), b.shl(64, cleanSelector(b, item.words[1])));
}

export function fromWord(b: Code, word: Value, type: Type): Item {
  return new Item(type, isExternalFunction(type) ? [b.shr(96, word), b.and(b.shr(64, word), lowMask(32))] : [word]);
}

export function fieldBits(type: Type): number {
  return 8 * storageBytes(type);
}

/** The value in the low `fieldBits` of a word, with anything above them. */
export function toField(b: Code, item: Item): Value {
  const type = representationOf(item.type);
  if (isExternalFunction(type)) return b.or(b.shl(32, item.words[0]), cleanSelector(b, item.words[1]));
  if (type.kind === TypeKind.FixedBytes) return b.shr(256 - fieldBits(type), item.word);
  return type.kind === TypeKind.Integer ? item.word : clean(b, item.word, type);
}

/** Like `toField`, with zeros above. */
export function toCleanField(b: Code, item: Item): Value {
  const type = representationOf(item.type);
  if (type.kind === TypeKind.Integer && !type.signed) return clean(b, item.word, type);
  const field = toField(b, item);
  return type.kind === TypeKind.Bool || type.kind === TypeKind.Enum ? field : b.and(field, lowMask(fieldBits(type)));
}

/** The value in the high `fieldBits` of a word, with zeros below. */
export function toLeftAligned(b: Code, item: Item): Value {
  return isLeftAligned(item.type) ? toWord(b, item) : b.shl(256 - fieldBits(item.type), toField(b, item));
}

/** The value that lies `offset` bits up in a word of storage. */
export function fromField(b: Code, word: Value, offset: Value, declared: Type): Item {
  const type = representationOf(declared);
  const bits = fieldBits(type);
  if (bits === 256) return new Item(declared, [word]);
  if (type.kind === TypeKind.Integer && type.signed) {
    const extended = b.binary(Op.SignExtend, bits / 8 - 1, readField(b, word, offset, bits, false));
    return new Item(declared, [markValid(b, extended, type)]);
  }
  if (type.kind === TypeKind.FixedBytes)
    return new Item(declared, [markValid(b, b.shl(256 - bits, readField(b, word, offset, bits, false)), type)]);
  const field = readField(b, word, offset, bits, true);
  return new Item(declared, isExternalFunction(type) ? [b.shr(32, field), b.and(field, lowMask(32))] : [field]);
}

function readField(b: Code, word: Value, offset: Value, bits: number, needsMask: boolean): Value {
  if (offset.op === Op.Const || b.isProbed) return b.emit(Op.GetBits, word, offset, bits);
  const shifted = b.shr(offset, word);
  return needsMask ? b.and(shifted, lowMask(bits)) : shifted;
}

/** The word of storage with a value put `offset` bits up. */
export function withField(b: Code, word: Value, offset: Value, item: Item): Value {
  const bits = fieldBits(item.type);
  if (offset.op === Op.Const || b.isProbed) return b.emit(Op.SetBits, word, offset, bits, toField(b, item));
  const field = toField(b, item);
  if (field === b.value(0)) return b.and(word, b.not(b.shl(offset, lowMask(bits))));
  const change = b.and(b.binary(Op.Xor, b.shr(offset, word), field), lowMask(bits));
  return b.binary(Op.Xor, word, b.shl(offset, change));
}
