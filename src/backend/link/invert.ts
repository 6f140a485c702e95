/** Negates a branch's condition, without an `ISZERO` where the comparison itself can be turned round. */

import { Opcode } from "../../evm/opcodes";
import type { Constants } from "../../ir/constants";
import type { Span } from "../../source/span";
import { MAX_WORD, SIGN_BIT, toWord } from "../../support/word";
import { Item, Pseudo } from "../machine";
import { isDup, mirrorOpcode } from "../peephole";

export function invertsForFree(items: readonly Item[]): boolean {
  const code = items[items.length - 1]?.code;
  return (
    code === Opcode.EQ || code === Opcode.SUB || code === Opcode.XOR || code === Opcode.ISZERO || limitAt(items, 0) >= 0
  );
}

/** The block's items are those of `code` from `start` on. */
export function invertCondition(code: Item[], start: number, span: Span | null, constants: Constants): void {
  const end = code.length - 1;
  const last = end >= start ? code[end] : undefined;
  const limit = limitAt(code, start);
  if (last?.code === Opcode.ISZERO) {
    code.pop();
  } else if (last?.code === Opcode.EQ) {
    code[end] = new Item(Opcode.SUB, last.span);
  } else if (last?.code === Opcode.SUB || last?.code === Opcode.XOR) {
    code[end] = new Item(Opcode.EQ, last.span);
  } else if (limit >= 0) {
    // not (x < c) is x > c - 1, and not (x > c) is x < c + 1.
    const isLess = last!.code === Opcode.LT || last!.code === Opcode.SLT;
    const moved = toWord(code[limit].value!.word + (isLess === (limit === end - 2) ? -1n : 1n));
    code[limit] = new Item(Pseudo.Push, code[limit].span, constants.of(moved));
    code[end] = new Item(mirrorOpcode(last!.code)!, last!.span);
  } else {
    code.push(new Item(Opcode.ISZERO, span));
  }
}

/** The index of the constant in a final `PUSH; LT` or `PUSH; DUPn; LT` (or another ordering), or -1. */
function limitAt(items: readonly Item[], start: number): number {
  const end = items.length - 1;
  if (end - 1 < start || items[end].code < Opcode.LT || items[end].code > Opcode.SGT) return -1;
  const copiesOther = isDup(items[end - 1].code) && items[end - 1].code !== Opcode.DUP1;
  const index = copiesOther ? end - 2 : end - 1;
  if (index < start || items[index].code !== Pseudo.Push) return -1;
  const { word } = items[index].value!;
  return word === 0n || word === MAX_WORD || word === SIGN_BIT || word === SIGN_BIT - 1n ? -1 : index;
}
