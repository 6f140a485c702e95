import { mayFloat } from "../../analysis/legality";
import { type Location, wordAccessedBy } from "../../analysis/locations";
import { Emitter } from "../../ir/emitter";
import type { IrFunction } from "../../ir/function";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";

/** Two stores cost about as much as the copy. */
const FEWEST_STORES = 3;

/**
 * Clears neighbouring words of memory with one copy from beyond the calldata, where all is zero.
 *
 *   mstore p, 0; mstore p+32, 0; mstore p+64, 0   →   n = calldatasize; calldatacopy p, n, 96
 *
 * Safe because nothing that has an effect lies between the stores.
 */
export function mergeZeroStores(fn: IrFunction): boolean {
  const isZeroStore = ({ op, args }: Value): boolean => op === Op.MStore && args[1] === fn.constants.zero;
  let changed = false;
  for (const block of fn.blocks) {
    const runs = runsIn(block.instructions, isZeroStore).filter(({ length }) => length >= FEWEST_STORES);
    if (runs.length === 0) continue;
    const runOf = new Map(runs.flatMap((run) => run.map((store) => [store, run])));
    const to = new Emitter(fn, block);
    for (const value of block.instructions.splice(0)) {
      const run = runOf.get(value);
      if (run === undefined) {
        block.instructions.push(value);
      } else if (value === run[0]) {
        to.span = value.span;
        to.copy(Op.CallDataCopy, value.args[0], to.emit(Op.CallDataSize), run.length * WORD_BYTES);
      }
    }
    changed = true;
  }
  return changed;
}

/** The chosen stores, grouped where each writes the word after the last one's. */
function runsIn(instructions: readonly Value[], isChosen: (value: Value) => boolean): Value[][] {
  const runs: Value[][] = [];
  let last: Location | null = null;
  for (const value of instructions) {
    if (isChosen(value)) {
      const place = wordAccessedBy(value);
      if (last !== null && place.base === last.base && place.offset === last.offset + WORD_BYTES)
        runs.at(-1)!.push(value);
      else runs.push([value]);
      last = place;
    } else if (last !== null && !mayFloat(value)) {
      last = null;
    }
  }
  return runs;
}
