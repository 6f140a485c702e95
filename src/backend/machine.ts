/** Stack code between scheduling and assembly: blocks of items, with no addresses yet. */

import type { Step } from "../evm/literals";
import { Opcode } from "../evm/opcodes";
import type { Constants } from "../ir/constants";
import type { Value } from "../ir/value";
import type { Span } from "../source/span";
import { JumpKind } from "./bytecode";

/** Items that are not one fixed byte. */
export const enum Pseudo {
  /** Pushes the constant `value`. */
  Push = 0x100,
  /** Pushes the address of `target`. */
  PushLabel,
  /** Stands for the IR instruction `value`, which only the assembler can finish: a segment's offset, say. */
  Linked,
  /** The `JUMPDEST` of `target`. */
  Label,
  /** Where `target` starts, if nothing jumps to it. It takes no bytes. */
  Start,
}

export class Item {
  constructor(
    readonly code: Opcode | Pseudo,
    readonly span: Span | null,
    readonly value: Value | null = null,
    readonly target: MachineBlock | null = null,
    readonly jump = JumpKind.Plain,
  ) {}
}

export function pushLabel(target: MachineBlock, span: Span | null): Item {
  return new Item(Pseudo.PushLabel, span, null, target);
}

export function itemOfStep(step: Step, span: Span | null, constants: Constants): Item {
  return typeof step === "bigint" ? new Item(Pseudo.Push, span, constants.of(step)) : new Item(step, span);
}

/**
 * Runs its items, then goes to `ifNonZero` if there is one and the word it pops is not zero, else to `next`. With
 * no `next`, the last item halts or jumps. Items may jump away too, as failed checks do.
 */
export class MachineBlock {
  items: Item[] = [];
  next: MachineBlock | null = null;
  ifNonZero: MachineBlock | null = null;
  /** `Into` when the jump to `next` is a call, which debuggers must see. */
  jump = JumpKind.Plain;
  exitSpan: Span | null = null;
  /** The span of the `PUSH` of `ifNonZero`; see `Builder.sourceBranch`. */
  branchSpan: Span | null = null;
  /** Its index in the list that `reachableBlocks` last made, for side tables. */
  index = -1;

  constructor(
    public span: Span | null,
    /** What one unit of gas spent here is worth, in bytes. */
    public gasWeight: number,
  ) {}

  /** Moves the items from `index` on, and the exit, to a new block that this one jumps to. */
  splitAt(index: number): MachineBlock {
    const span = this.items[index]?.span ?? this.exitSpan;
    const rest = Object.assign(new MachineBlock(span, 0), this);
    rest.items = this.items.slice(index);
    rest.span = span;
    this.cutAt(index, rest);
    return rest;
  }

  /** Drops the items from `index` on, and the exit, for a jump to `next`. */
  cutAt(index: number, next: MachineBlock): void {
    this.exitSpan = this.items[index]?.span ?? this.exitSpan;
    this.items = this.items.slice(0, index);
    this.next = next;
    this.ifNonZero = null;
    this.jump = JumpKind.Plain;
  }
}

/** A close guess, for choices made before assembly. */
export function sizeOfItem({ code, value }: Item): number {
  if (code === Pseudo.Push) return 1 + ((value!.bits + 7) >> 3);
  return code === Pseudo.PushLabel || code === Pseudo.Linked ? 3 : 1;
}

/**
 * The block where control really goes on: past those that only jump. A loop of such blocks has no end, so one of
 * them is given an instruction that does nothing.
 */
export function destinationOf(block: MachineBlock): MachineBlock {
  // Brent's method: a walk in a loop comes back to a mark that moves up ever more rarely.
  for (let hops = 1, mark = block; isDetour(block); hops++) {
    block = block.next!;
    if (block === mark) block.items.push(new Item(Opcode.JUMPDEST, block.span));
    if ((hops & (hops - 1)) === 0) mark = block;
  }
  return block;
}

function isDetour({ items, next, ifNonZero, jump }: MachineBlock): boolean {
  return items.length === 0 && next !== null && ifNonZero === null && jump === JumpKind.Plain;
}

/** The blocks that the entry reaches, detours left out, each numbered with its place in the list. */
export function reachableBlocks(entry: MachineBlock): MachineBlock[] {
  const blocks: MachineBlock[] = [];
  const add = (target: MachineBlock): void => {
    const block = destinationOf(target);
    if (block.index < 0 || blocks[block.index] !== block) block.index = blocks.push(block) - 1;
  };
  add(entry);
  for (let i = 0; i < blocks.length; i++) {
    const { items, next, ifNonZero } = blocks[i];
    for (let j = 0; j < items.length; j++) if (items[j].target !== null) add(items[j].target!);
    if (ifNonZero !== null) add(ifNonZero);
    if (next !== null) add(next);
  }
  return blocks;
}
