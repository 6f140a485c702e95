import { applyReplacements } from "../../ir/edit";
import { Emitter } from "../../ir/emitter";
import type { IrFunction } from "../../ir/function";
import { Address, Op } from "../../ir/op";
import { type Value, resolve } from "../../ir/value";
import { bigIntToBytes, concatBytes } from "../../support/bytes";
import { keccak256Word } from "../../support/keccak";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";
import { expandGetBits, expandSetBits } from "./bit-fields";
import { expandChecked } from "./checked-arithmetic";

/** Hashing constants takes about this much more gas, and this many fewer bytes, than pushing their hash. */
const HASH_GAS = 55;
const HASH_BYTES = 24;

/**
 * Spells Solidity's operations out in the EVM's.
 *
 *   v = checked_add a, b, @panic   →   v = add a, b; c = lt v, a; fail_if c, @panic
 */
export function expand(fn: IrFunction, context: PassContext): boolean {
  return replaceEach(fn, isSolidityOperation, (value, to) => expansionOf(value, to, context));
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

function expansionOf(value: Value, to: Emitter, context: PassContext): Value {
  const args = value.args.map(resolve);
  switch (value.op) {
    case Op.GetBits:
      return expandGetBits(args[0], args[1].aux, args[2].aux, to);
    case Op.SetBits:
      return expandSetBits(value, to);
    case Op.MappingSlot:
    case Op.ArraySlot:
      return expandHash(args, to, context.gasWeight);
    case Op.Allocate: {
      const pointer = to.freePointer();
      to.mstore(Address.FreePointer, to.add(pointer, args[0]));
      return pointer;
    }
    default:
      return expandChecked(value, args[0], args[1], to, context.gasWeight);
  }
}

function expandHash(words: readonly Value[], to: Emitter, gasWeight: number): Value {
  if (words.every(({ op }) => op === Op.Const) && HASH_GAS * gasWeight > HASH_BYTES) {
    return to.value(keccak256Word(concatBytes(words.map(({ word }) => bigIntToBytes(word, WORD_BYTES)))));
  }
  words.forEach((word, i) => to.mstore(Address.Scratch + i * WORD_BYTES, word));
  return to.emit(Op.Keccak256, Address.Scratch, words.length * WORD_BYTES);
}
