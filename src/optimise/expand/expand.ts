import { blockFrequencies } from "../../analysis/frequency";
import { applyReplacements } from "../../ir/edit";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Address, Op } from "../../ir/op";
import { type Value, resolve } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";
import { hashOfConstants, isWorthFolding } from "../rewrites/hashes";
import { isConstant } from "../rewrites/patterns";
import { expandGetBits, expandSetBits } from "./bit-fields";
import { expandChecked } from "./checked-arithmetic";

/**
 * Spells Solidity's operations out in the EVM's.
 *
 *   v = checked_add a, b, @panic   →   v = add a, b; c = lt v, a; fail_if c, @panic
 */
export function expand(fn: IrFunction, { gasWeight }: PassContext): boolean {
  let frequencies: number[] | undefined;
  const gasWeightAt = ({ id }: Block): number => gasWeight * (frequencies ??= blockFrequencies(fn))[id];
  return replaceEach(fn, isSolidityOperation, (value, to) => expansionOf(value, to, gasWeightAt));
}

/** Replaces each instruction whose operation matches by the code that `expansion` emits, and its result. */
export function replaceEach(
  fn: IrFunction,
  matches: (op: Op) => boolean,
  expansion: (value: Value, to: Emitter) => Value | null,
): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    const { instructions } = block;
    if (!instructions.some(({ op }) => matches(op))) continue;
    const to = new Emitter(fn, block);
    block.instructions = [];
    for (const value of instructions) {
      if (matches(value.op)) {
        to.span = value.span;
        value.replacement = expansion(value, to);
      }
      if (value.replacement === null) block.instructions.push(value);
      else changed = true;
    }
  }
  if (changed) applyReplacements(fn);
  return changed;
}

function isSolidityOperation(op: Op): boolean {
  return op >= Op.CheckedAdd && op <= Op.Allocate;
}

function expansionOf(value: Value, to: Emitter, gasWeightAt: (block: Block) => number): Value {
  const args = value.args.map(resolve);
  switch (value.op) {
    case Op.GetBits:
      return expandGetBits(args[0], args[1].aux, args[2].aux, to);
    case Op.SetBits:
      return expandSetBits(value, to);
    case Op.MappingSlot:
    case Op.ArraySlot:
      return args.every(isConstant) && isWorthFolding(gasWeightAt(to.block))
        ? hashOfConstants(args, to)
        : expandHash(args, to);
    case Op.Allocate: {
      const pointer = to.freePointer();
      to.mstore(Address.FreePointer, to.add(pointer, args[0]));
      return pointer;
    }
    default:
      return expandChecked(value, args[0], args[1], to, () => gasWeightAt(to.block));
  }
}

function expandHash(words: readonly Value[], to: Emitter): Value {
  words.forEach((word, i) => to.mstore(Address.Scratch + i * WORD_BYTES, word));
  return to.emit(Op.Keccak256, Address.Scratch, words.length * WORD_BYTES);
}
