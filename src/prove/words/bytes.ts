/** Strings of bytes. */
import { bytesToBigInt } from "../../support/bytes";
import type { Term } from "../smt/term";
import type { Terms } from "../smt/terms";
import type { Fields } from "./fields";

export interface Source {
  /** The number that up to 32 bytes spell, the highest first. */
  read(offset: Term, count: number): Term;
}

/** What is read beyond its size is anything. */
export interface Bytes extends Source {
  readonly size: Term;
}

export function zeros(t: Terms, size: Term): Bytes {
  return { size, read: () => t.zero };
}

export function bytesFrom(t: Terms, source: Source, start: Term, size: Term): Bytes {
  return { size, read: (offset, count) => source.read(t.add(start, offset), count) };
}

export function eitherBytes(t: Terms, isFirst: Term, first: Bytes, second: Bytes): Bytes {
  if (first === second) return first;
  return {
    size: t.choice(isFirst, first.size, second.size),
    read: (offset, count) =>
      t.branch(
        isFirst,
        () => first.read(offset, count),
        () => second.read(offset, count),
      ),
  };
}

/** Whole words, one after the other, with word `i` from byte `32 * i` on. */
export function wordsSource(t: Terms, fields: Fields, wordAt: (index: Term) => Term): Source {
  const readAt = (index: Term, skipped: number, count: number): Term => {
    const taken = Math.min(count, 32 - skipped);
    const first = fields.slice(wordAt(index), 8 * (32 - skipped - taken), 8 * taken);
    if (taken === count) return first;
    return t.linear([first, readAt(t.add(index, 1), 0, count - taken)], [1n << BigInt(8 * (count - taken)), 1n]);
  };
  return {
    read(offset, count) {
      const [index, skipped] = [t.quotient(offset, 32), t.remainder(offset, 32)];
      if (skipped.isConstant) return readAt(index, Number(skipped.value), count);
      if (count === 1) return fields.get(wordAt(index), t.linear([skipped], [-8n], 248n), 8);
      let result = readAt(index, 0, count);
      for (let i = 1; i < 32; i++) {
        const isIt = t.equal(skipped, i);
        if (isIt !== t.false) result = t.choice(isIt, readAt(index, i, count), result);
      }
      return result;
    },
  };
}

export function listedWords(t: Terms, fields: Fields, words: readonly Term[]): Source {
  return wordsSource(t, fields, (index) => {
    if (index.isConstant) return words[Number(index.value)] ?? t.zero;
    return words.reduceRight((rest, word, i) => t.choice(t.equal(index, i), word, rest), t.zero);
  });
}

export function constantBytes(t: Terms, fields: Fields, bytes: Uint8Array): Bytes {
  const padded = new Uint8Array(32 * Math.ceil(bytes.length / 32));
  padded.set(bytes);
  const wordAt = (_: unknown, i: number): Term => t.of(bytesToBigInt(padded.subarray(32 * i, 32 * i + 32)));
  return { size: t.of(bytes.length), ...listedWords(t, fields, Array.from({ length: padded.length / 32 }, wordAt)) };
}
