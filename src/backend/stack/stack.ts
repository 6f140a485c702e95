import { Opcode, STACK_REACH } from "../../evm/opcodes";
import { Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import type { Value } from "../../ir/value";
import type { Span } from "../../source/span";
import { Item, Pseudo } from "../machine";
import { append, isDup, isSwap } from "../peephole";

/** What a stack slot holds; null for a word that nothing needs any more. Index 0 is the bottom. */
export type Slot = Value | null;

/** Items that exist only while a function is being scheduled. */
export const enum Draft {
  /** A `DeepAccess`. */
  Deep = 0x200,
  /** Pushes the address that the `invoke` in `value` returns to. */
  ReturnLabel,
  /** The IR instruction in `value`, which jumps or marks a place: `invoke`, `fail_if` or `statement`. */
  Control,
}

/** A `DUP` or `SWAP` of a slot that the EVM cannot name. */
export class DeepAccess extends Item {
  constructor(
    readonly isSwap: boolean,
    /** The n of `DUPn` or `SWAPn`. */
    readonly depth: number,
    /** The slot that was wanted and those above it; keeping some of them in memory would bring it within reach. */
    readonly crowd: readonly Slot[],
    span: Span | null,
  ) {
    super(Draft.Deep as number, span);
  }
}

/** How many plain moves a deep access is taken to cost. */
const DEEP_ACCESS_MOVES = 40;

/** A model of the stack, and the code that has brought it to that state. */
export class Stack {
  items: Item[] = [];
  span: Span | null = null;

  constructor(public slots: Slot[]) {}

  /** The index of a value's slot if a `SWAP` can reach it, or -1. */
  findWithinReach(value: Slot): number {
    const { slots } = this;
    for (let i = slots.length - 1; i >= 0 && slots.length - 1 - i <= STACK_REACH; i--) if (slots[i] === value) return i;
    return -1;
  }

  emit(code: number, value: Value | null = null): void {
    append(this.items, new Item(code, this.span, value));
  }

  /** Pushes a value for which `isFree` holds. */
  make(value: Value): void {
    if (value.op === Op.Const) this.emit(Pseudo.Push, value);
    else this.emit(OPS[value.op].opcode ?? Pseudo.Linked, value);
    this.slots.push(null);
  }

  /** Pushes any word at all. */
  pad(): void {
    this.emit(Opcode.CODESIZE);
    this.slots.push(null);
  }

  /** The copy is nameless. */
  dup(index: number): void {
    const depth = this.slots.length - index;
    if (depth <= STACK_REACH) this.emit(Opcode.DUP1 + depth - 1);
    else this.items.push(new DeepAccess(false, depth, this.slots.slice(index), this.span));
    this.slots.push(null);
  }

  /** Exchanges the top slot with a lower one. */
  swap(index: number): void {
    const { slots } = this;
    const top = slots.length - 1;
    if (top - index <= STACK_REACH) this.emit(Opcode.SWAP1 + top - index - 1);
    else this.items.push(new DeepAccess(true, top - index, slots.slice(index), this.span));
    const moved = slots[index];
    slots[index] = slots[top];
    slots[top] = moved;
  }

  /** Exchanges two slots, by way of the top. */
  exchange(low: number, high: number): void {
    const isTop = high === this.slots.length - 1;
    if (!isTop) this.swap(high);
    this.swap(low);
    if (!isTop) this.swap(high);
  }

  pop(): void {
    this.emit(Opcode.POP);
    this.slots.pop();
  }

  popJunk(): void {
    const { slots } = this;
    while (slots.length > 0 && slots[slots.length - 1] === null) this.pop();
  }

  /** Removes the highest junk slot above `floor`, if one is within reach. */
  removeJunkAbove(floor: number): boolean {
    const index = this.findWithinReach(null);
    if (index <= floor) return false;
    this.remove(index);
    return true;
  }

  /** The top slot takes its place. */
  remove(index: number): void {
    if (index < this.slots.length - 1) this.swap(index);
    this.pop();
  }
}

/** The cost, in bytes, of those items that only rearrange the stack. The others are the same in every schedule. */
export function costOfMoves(items: readonly Item[], gasWeight: number): number {
  let cost = 0;
  for (let i = 0; i < items.length; i++) {
    const code: number = items[i].code;
    if (isDup(code) || isSwap(code)) cost += 3 * gasWeight + 1;
    else if (code === Opcode.POP || code === Opcode.CODESIZE) cost += 2 * gasWeight + 1;
    else if (code === Draft.Deep) cost += DEEP_ACCESS_MOVES * (3 * gasWeight + 1);
  }
  return cost;
}
