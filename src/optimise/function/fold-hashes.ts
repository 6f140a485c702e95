import { blockFrequencies } from "../../analysis/frequency";
import { Location, wordAccessedBy } from "../../analysis/locations";
import type { Emitter } from "../../ir/emitter";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, smallConstant } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";
import { replaceEach } from "../expand/expand";
import { hashOfConstants } from "../rewrites/hashes";
import { isConstant } from "../rewrites/patterns";

/** The store of a hashed word is looked for this many instructions back. */
const FURTHEST_STORE = 16;
/** Inlining multiplies such hashes, and each takes 25 more bytes as a constant. So gas must be worth this many. */
const HOT = 100;

/**
 * Works out the hash of one or two constant words, which is how libraries find an array's first slot in assembly.
 *
 *   mstore 0, 3; v = keccak256 0, 32   →   mstore 0, 3; v = 0xc2575a…f85b
 *
 * Safe because each word was stored in the same block, and nothing since may have changed it.
 */
export function foldHashes(fn: IrFunction, context: PassContext): boolean {
  let frequencies: number[] | undefined;
  return replaceEach(
    fn,
    (op) => op === Op.Keccak256,
    ({ args: [start, size] }, to) => {
      const count = smallConstant(size) / WORD_BYTES;
      if (smallConstant(start) < 0 || (count !== 1 && count !== 2)) return null;
      const words = Array.from({ length: count }, (_, i) => constantAt(start.aux + i * WORD_BYTES, to, context));
      if (!words.every((word) => word !== null)) return null;
      const frequency = (frequencies ??= blockFrequencies(fn))[to.block.id];
      return context.gasWeight * frequency >= HOT ? hashOfConstants(words, to) : null;
    },
  );
}

/** The constant that the instructions so far leave at an address, if that is plain to see. */
function constantAt(address: number, to: Emitter, { aliases }: PassContext): Value | null {
  const location = new Location(to.value(address), WORD_BYTES);
  for (const value of to.block.instructions.slice(-FURTHEST_STORE).reverse()) {
    if (value.op === Op.MStore && location.equals(wordAccessedBy(value)))
      return isConstant(value.args[1]) ? value.args[1] : null;
    if (aliases.mayChange(value, Op.MLoad, location)) return null;
  }
  return null;
}
