import type { IrFunction } from "../../ir/function";
import { Address, Op } from "../../ir/op";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";
import { replaceEach } from "../expand/expand";

/**
 * Where assembly may read what the hash of a slot left in the scratch space, makes those stores explicit.
 *
 *   v = mapping_slot k, s   →   mstore 0, k; mstore 32, s; v = mapping_slot k, s
 *
 * The hash may then be dropped or reused like any other, and the stores go only if nothing reads them.
 */
export function storeHashedWords(fn: IrFunction, { memory }: PassContext): boolean {
  if (!memory.keepsScratch) return false;
  replaceEach(
    fn,
    (op) => op === Op.MappingSlot || op === Op.ArraySlot,
    ({ args }, to) => {
      args.forEach((word, i) => to.mstore(Address.Scratch + i * WORD_BYTES, word));
      return null;
    },
  );
  return true;
}
