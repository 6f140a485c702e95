/**
 * Byte strings in storage. One of up to 31 bytes lies at the top of its slot, with twice its length in the lowest
 * byte. A longer one has twice its length plus one there, and its bytes from the slot's hash on.
 */
import { Op, Probe, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import { Feature } from "../../source/language";
import { MAX_WORD } from "../../support/word";
import type { Code } from "../code";
import { Panic, panicIf } from "../failures";
import { ADDRESS_BITS } from "../memory/allocate";
import { textWord } from "../memory/text";
import type { Item } from "../values/item";
import { outline } from "../values/outline";
import { withField } from "../values/words";

const WITHOUT_LENGTH = MAX_WORD - 0xffn;

/** @param word The content of the string's own slot. */
export function storedBytesLength(b: Code, word: Value): Value {
  return b.callHelper("stored length", [word], 1, (b, word) => {
    const isLong = b.and(word, 1);
    const length = b.shr(1, b.and(word, b.or(b.sub(0, isLong), 0xff)));
    if (b.env.has(Feature.PanicCodes)) panicIf(b, b.eq(isLong, b.lt(length, 32)), Panic.CorruptByteArray);
    b.probe(Probe.StoredLength, length);
    return [length];
  })[0];
}

export function firstWordOfStoredBytes(b: Code, slot: Value): Value {
  return b.callHelper("first stored word", [slot], 1, (b, slot) => {
    const word = b.emit(Op.SLoad, slot);
    b.ifThen(b.and(word, 1), () => b.ret([b.emit(Op.SLoad, b.emit(Op.ArraySlot, slot))]));
    return [word];
  })[0];
}

/** Writes the bytes, in whole words, above the free-memory pointer, and gives their number. */
export function loadStoredBytes(b: Code, slot: Value, address: Value): Value {
  return b.callHelper("load stored bytes", [slot, address], 1, (b, slot, address) => {
    const word = b.emit(Op.SLoad, slot);
    const length = storedBytesLength(b, word);
    b.mstore(address, b.and(word, WITHOUT_LENGTH), Region.Buffer);
    b.ifThen(b.and(word, 1), () => {
      const source = b.variable(b.emit(Op.ArraySlot, slot));
      const offset = b.variable(0);
      b.doWhile(
        () => {
          b.mstore(b.add(address, b.read(offset)), b.emit(Op.SLoad, b.read(source)), Region.Buffer);
          b.write(source, b.add(b.read(source), 1));
          b.write(offset, b.add(b.read(offset), 32));
        },
        () => b.lt(b.read(offset), length),
      );
    });
    return [length];
  })[0];
}

/** Replaces the string by `length` bytes of memory or calldata; `load` is `mload` or `calldataload`. */
export function storeBytes(b: Code, slot: Value, load: Op, start: Value, length: Value): void {
  const key = load === Op.MLoad ? "store memory bytes" : "store calldata bytes";
  b.callHelper(key, [slot, start, length], 0, (b, slot, start, length) => {
    const leading = (address: Value, count: Value): Value => leadingBytes(b, b.emit(load, address), count);
    b.ifThen(b.lt(length, 32), () => {
      storeShortBytes(b, slot, b.or(leading(start, length), b.add(length, length)));
      b.ret([]);
    });
    storeLongBytes(b, slot, length, (data) => {
      const target = b.variable(data);
      const source = b.variable(start);
      const left = b.variable(length);
      b.doWhile(
        () => {
          b.emit(Op.SStore, b.read(target), leading(b.read(source), b.read(left)));
          b.write(target, b.add(b.read(target), 1));
          b.write(source, b.add(b.read(source), 32));
          b.write(left, b.sub(b.read(left), 32));
        },
        () => b.lt(b.sub(b.read(left), 1), length),
      );
      return b.read(target);
    });
  });
}

/** Replaces the string by another one in storage, without the use of memory. */
export function copyStoredBytes(b: Code, slot: Value, from: Value): void {
  b.callHelper("copy stored bytes", [slot, from], 0, (b, slot, from) => {
    b.ifThen(b.eq(slot, from), () => b.ret([]));
    const word = b.emit(Op.SLoad, from);
    const length = storedBytesLength(b, word);
    b.ifThen(b.lt(length, 32), () => {
      storeShortBytes(b, slot, b.or(leadingBytes(b, word, length), b.add(length, length)));
      b.ret([]);
    });
    const source = b.emit(Op.ArraySlot, from);
    storeLongBytes(b, slot, length, (data) => {
      const count = slotsFor(b, length);
      b.stepThrough(b.value(0), count, 1, (i) => {
        const bytes = leadingBytes(b, b.emit(Op.SLoad, b.add(source, i)), b.sub(length, b.shl(5, i)));
        b.emit(Op.SStore, b.add(data, i), bytes);
      });
      return b.add(data, count);
    });
  });
}

/** Replaces the string by a literal, without the use of memory. */
export function storeText(b: Code, slot: Value, text: string): void {
  if (text.length < 32) return storeShortBytes(b, slot, b.value(textWord(text, 0) | BigInt(2 * text.length)));
  b.callHelper(`store text ${text}`, [slot], 0, (b, slot) =>
    storeLongBytes(b, slot, b.value(text.length), (data) => {
      const count = Math.ceil(text.length / 32);
      for (let i = 0; i < count; i++) b.emit(Op.SStore, b.add(data, i), textWord(text, 32 * i));
      return b.add(data, count);
    }),
  );
}

/** @param fill Writes the bytes from a slot on, and gives the slot after them. */
function storeLongBytes(b: Code, slot: Value, length: Value, fill: (data: Value) => Value): void {
  checkCopiedLength(b, length);
  const oldLength = storedBytesLength(b, b.emit(Op.SLoad, slot));
  b.emit(Op.SStore, slot, b.add(b.add(length, length), 1));
  const data = b.emit(Op.ArraySlot, slot);
  clearSlotsUpTo(b, fill(data), b.add(data, slotsFor(b, oldLength)));
}

export function checkCopiedLength(b: Code, length: Value): void {
  panicIf(b, b.shr(ADDRESS_BITS, length), Panic.TooMuchMemory);
}

/** The first `count` bytes of a word, or all of them. */
function leadingBytes(b: Code, word: Value, count: Value): Value {
  return b.and(word, b.not(b.shr(b.shl(3, count), MAX_WORD)));
}

/** Replaces the string by a short one. @param word Its bytes and length, as the slot holds them. */
export function storeShortBytes(b: Code, slot: Value, word: Value): void {
  b.callHelper("store short bytes", [slot, word], 0, (b, slot, word) => {
    const oldLength = storedBytesLength(b, b.emit(Op.SLoad, slot));
    b.emit(Op.SStore, slot, word);
    b.ifThen(b.gt(oldLength, 31), () => {
      const data = b.emit(Op.ArraySlot, slot);
      clearSlotsUpTo(b, data, b.add(data, slotsFor(b, oldLength)));
    });
  });
}

function slotsFor(b: Code, length: Value): Value {
  return b.shr(5, b.add(length, 31));
}

function clearSlotsUpTo(b: Code, start: Value, end: Value): void {
  b.callHelper("clear slots up to", [start, end], 0, (b, start, end) => {
    const slot = b.variable(start);
    b.whileLoop(
      () => b.lt(b.read(slot), end),
      () => {
        b.emit(Op.SStore, b.read(slot), 0);
        b.write(slot, b.add(b.read(slot), 1));
      },
    );
  });
}

/** Cuts the string short, or adds zero bytes. */
export function resizeStoredBytes(b: Code, slot: Value, length: Value): void {
  b.callHelper("resize stored bytes", [slot, length], 0, (b, slot, length) => {
    const leading = (word: Value): Value => leadingBytes(b, word, b.and(length, 31));
    b.ifThen(b.lt(length, 32), () => {
      storeShortBytes(b, slot, b.or(leading(firstWordOfStoredBytes(b, slot)), b.add(length, length)));
      b.ret([]);
    });
    const word = b.emit(Op.SLoad, slot);
    const oldLength = storedBytesLength(b, word);
    const data = b.emit(Op.ArraySlot, slot);
    b.emit(Op.SStore, slot, b.add(b.add(length, length), 1));
    b.ifThen(b.lt(oldLength, 32), () => b.emit(Op.SStore, data, b.and(word, WITHOUT_LENGTH)));
    b.ifThen(b.lt(length, oldLength), () => {
      const last = b.add(data, b.shr(5, length));
      b.emit(Op.SStore, last, leading(b.emit(Op.SLoad, last)));
      clearSlotsUpTo(b, b.add(last, 1), b.add(data, slotsFor(b, oldLength)));
    });
  });
}

/** The slot of a byte and the number of bits below it, after a bounds check. */
export function locateStoredByte(b: Code, slot: Value, index: Value): Value[] {
  const [holder] = b.callHelper("stored byte slot", [slot, index], 1, (b, slot, index) => {
    const word = b.emit(Op.SLoad, slot);
    panicIf(b, b.isZero(b.lt(index, storedBytesLength(b, word))), Panic.OutOfBounds);
    b.ifThen(b.and(word, 1), () => b.ret([longSlotOf(b, slot, index)]));
    return [slot];
  });
  return [holder, bitsBelowByte(b, index)];
}

function longSlotOf(b: Code, slot: Value, index: Value): Value {
  return b.add(b.emit(Op.ArraySlot, slot), b.shr(5, index));
}

function bitsBelowByte(b: Code, index: Value): Value {
  return b.shl(3, b.and(b.not(index), 31));
}

/** Appends a `bytes1`, and gives its index. Each slot is written once. */
export function pushStoredByte(b: Code, slot: Value, byte: Item): Value {
  return outline(b, "push stored byte", [byte], [slot], 1, (b, [byte], slot) => {
    const word = b.emit(Op.SLoad, slot);
    const length = storedBytesLength(b, word);
    const holder = b.variable(slot);
    const content = b.variable(b.add(word, 2));
    b.ifThen(b.gt(length, 30), () => {
      if (!b.env.meaning.checksLengthOnly) panicIf(b, b.shr(ADDRESS_BITS, length), Panic.TooMuchMemory);
      b.write(holder, longSlotOf(b, slot, length));
      // The bytes of a short string move out, and the new one takes the place of their length.
      b.ifThen(b.and(word, 1), () => b.write(content, b.emit(Op.SLoad, b.read(holder))));
      b.emit(Op.SStore, slot, b.add(b.add(length, length), 3));
    });
    b.emit(Op.SStore, b.read(holder), withField(b, b.read(content), bitsBelowByte(b, length), byte));
    return [length];
  })[0];
}

export function popStoredByte(b: Code, slot: Value): void {
  b.callHelper("pop stored byte", [slot], 0, (b, slot) => {
    const word = b.emit(Op.SLoad, slot);
    const length = storedBytesLength(b, word);
    panicIf(b, b.isZero(length), Panic.EmptyArray);
    const last = b.sub(length, 1);
    const withoutLast = b.not(b.shl(bitsBelowByte(b, last), 0xff));
    b.ifThen(b.lt(length, 32), () => {
      b.emit(Op.SStore, slot, b.sub(b.and(word, withoutLast), 2));
      b.ret([]);
    });
    const holder = longSlotOf(b, slot, last);
    const rest = b.and(b.emit(Op.SLoad, holder), withoutLast);
    b.ifElse(
      b.eq(length, 32),
      () => {
        b.emit(Op.SStore, holder, 0);
        b.emit(Op.SStore, slot, b.or(rest, 2 * 31));
      },
      () => {
        b.emit(Op.SStore, holder, rest);
        b.emit(Op.SStore, slot, b.sub(word, 2));
      },
    );
  });
}
