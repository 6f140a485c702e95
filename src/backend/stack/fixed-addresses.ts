import { evaluate } from "../../ir/evaluate";
import type { IrFunction } from "../../ir/function";
import { Op, isArithmetic } from "../../ir/op";
import type { Value } from "../../ir/value";

/**
 * The constant addresses that a function loads from or stores to, such as that of the word after an empty array. The
 * back end keeps nothing there, so that its own accesses can be told from the program's.
 */
export function fixedAddressesIn({ blocks }: IrFunction): Set<number> {
  const addresses = new Set<number>();
  const words = new Map<Value, bigint>();
  const wordOf = (value: Value): bigint | undefined => (value.op === Op.Const ? value.word : words.get(value));
  for (const { instructions } of blocks) {
    for (const value of instructions) {
      const { op } = value;
      const known = value.args.map(wordOf);
      if ((op === Op.MLoad || op === Op.MStore) && known[0] !== undefined) addresses.add(Number(known[0]));
      if (isArithmetic(op) && !known.includes(undefined))
        words.set(value, evaluate(op, known[0]!, known[1], known[2])!);
    }
  }
  return addresses;
}
