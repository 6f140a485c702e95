import { Opcode, STACK_REACH } from "../evm/opcodes";
import { Item, Pseudo } from "./machine";

/**
 * Appends an item, unless it cancels or merges with those before it:
 *
 *   SWAPn SWAPn →          SWAP1 ADD → ADD        DUPn POP →
 *   DUPn SWAPn  → DUPn     SWAP1 LT  → GT         SWAP1 POP POP → POP POP
 *
 * The scheduler emits through it, so that it prices each choice as the code that will really stand there.
 */
export function append(items: Item[], item: Item): void {
  const end = items.length - 1;
  if (end >= 0) {
    const { code } = item;
    const last = items[end].code;
    if (isSwap(code)) {
      if (last === code) return void items.pop();
      if (last === code - Opcode.SWAP1 + Opcode.DUP1) return;
    } else if (code === Opcode.POP) {
      if (isDup(last) || last === Pseudo.Push) return void items.pop();
      if (last === Opcode.POP && end > 0 && items[end - 1].code === Opcode.SWAP1) items.splice(end - 1, 1);
    } else if (last === Opcode.SWAP1) {
      const mirror = mirrorOpcode(code);
      if (mirror !== undefined) {
        items[end] = new Item(mirror, item.span);
        return;
      }
    }
  }
  items.push(item);
}

export function isDup(code: number): boolean {
  return code >= Opcode.DUP1 && code < Opcode.DUP1 + STACK_REACH;
}

export function isSwap(code: number): boolean {
  return code >= Opcode.SWAP1 && code < Opcode.SWAP1 + STACK_REACH;
}

export function mirrorOpcode(code: number): Opcode | undefined {
  switch (code) {
    case Opcode.ADD:
    case Opcode.MUL:
    case Opcode.EQ:
    case Opcode.AND:
    case Opcode.OR:
    case Opcode.XOR:
    case Opcode.ADDMOD:
    case Opcode.MULMOD:
      return code;
    case Opcode.LT:
      return Opcode.GT;
    case Opcode.GT:
      return Opcode.LT;
    case Opcode.SLT:
      return Opcode.SGT;
    case Opcode.SGT:
      return Opcode.SLT;
    default:
      return undefined;
  }
}
