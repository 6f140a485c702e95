import { hasRecursion, recurses } from "../../analysis/recursion";
import { forEachValue } from "../../analysis/uses";
import { applyReplacements, discard } from "../../ir/edit";
import { type IrFunction, MemoryUse } from "../../ir/function";
import { Op } from "../../ir/op";
import { type Value, resolve, smallConstant } from "../../ir/value";
import { type Variable, Variables } from "../../ir/variables";
import { WORD_BYTES } from "../../support/word";
import type { PassContext } from "../context";

/** More words than this would crowd the stack. */
const MOST_WORDS = 10;

interface Candidate {
  readonly size: number;
  escapes: boolean;
  words: Variable[];
}

interface Pointer {
  readonly object: Candidate;
  readonly offset: number;
}

/**
 * Turns a memory object whose address goes nowhere into one value for each of its words.
 *
 *   p = allocate 64; q = add p, 32; mstore q, x; v = mload q   →   v = x
 *
 * Safe because only loads and stores of whole words ever see the address, and no assembly may find the object by
 * looking next to another.
 */
export function splitObjects(fn: IrFunction, { memory, isFrugal }: PassContext): boolean {
  if (memory.use === MemoryUse.Unsafe || isFrugal) return false;
  const pointers = findPointers(fn);
  if (pointers.size === 0) return false;
  forEachValue(fn, (user) => {
    user.args.forEach((argument, i) => {
      const pointer = pointers.get(argument);
      if (pointer !== undefined && !(i === 0 && staysLocal(user, pointer, pointers))) pointer.object.escapes = true;
    });
  });
  if (hasRecursion(fn.blocks)) keepWholeAcrossRecursion(fn, pointers);
  if ([...pointers.values()].every(({ object }) => object.escapes)) return false;

  const variables = new Variables(fn);
  const { zero } = fn.constants;
  for (const block of fn.blocks) {
    for (const value of block.instructions) {
      const pointer = pointers.get(value.op === Op.Allocate ? value : value.args[0]);
      if (pointer === undefined || pointer.object.escapes) continue;
      const { object } = pointer;
      const word = pointer.offset / WORD_BYTES;
      discard(fn, value);
      if (value.op === Op.Allocate) {
        object.words = Array.from({ length: object.size / WORD_BYTES }, () => variables.declare(zero, block));
        for (const variable of object.words) variables.write(variable, zero, block);
      } else if (value.op === Op.MLoad) {
        value.replacement = variables.read(object.words[word], block);
      } else if (value.op === Op.MStore) {
        variables.write(object.words[word], resolve(value.args[1]), block);
      } else if (value.op === Op.CallDataCopy) {
        for (let i = 0; i < value.args[2].aux / WORD_BYTES; i++) variables.write(object.words[word + i], zero, block);
      }
    }
  }
  variables.complete();
  applyReplacements(fn);
  return true;
}

function findPointers(fn: IrFunction): Map<Value, Pointer> {
  const pointers = new Map<Value, Pointer>();
  for (const { instructions } of fn.blocks) {
    for (const value of instructions) {
      if (value.op === Op.Allocate) {
        const size = smallConstant(value.args[0]);
        if (!isWholeWords(size) || size > MOST_WORDS * WORD_BYTES) continue;
        pointers.set(value, { object: { size, escapes: false, words: [] }, offset: 0 });
      } else if (value.op === Op.Add && pointers.size > 0 && isWholeWords(smallConstant(value.args[1]))) {
        const base = pointers.get(value.args[0]);
        if (base !== undefined) pointers.set(value, { object: base.object, offset: base.offset + value.args[1].aux });
      }
    }
  }
  return pointers;
}

/** Across a call that may recurse, an object takes one word of the stack where its parts would take many. */
function keepWholeAcrossRecursion({ blocks }: IrFunction, pointers: ReadonlyMap<Value, Pointer>): void {
  for (const { instructions } of blocks) {
    const recent = new Set<Candidate>();
    for (const value of instructions) {
      if (recurses(value)) recent.clear();
      const object = pointers.get(value.op === Op.Allocate ? value : value.args[0])?.object;
      if (object === undefined) continue;
      if (value.op === Op.Allocate) recent.add(object);
      else if (!recent.has(object) && object.size > WORD_BYTES) object.escapes = true;
    }
  }
}

function staysLocal(user: Value, { object, offset }: Pointer, pointers: ReadonlyMap<Value, Pointer>): boolean {
  if (user.op === Op.MLoad || user.op === Op.MStore) return offset < object.size;
  if (user.op === Op.Add) return pointers.has(user);
  // Copying from the end of the calldata is how memory is zeroed.
  const size = user.op === Op.CallDataCopy && user.args[1].op === Op.CallDataSize ? smallConstant(user.args[2]) : -1;
  return isWholeWords(size) && offset + size <= object.size;
}

function isWholeWords(bytes: number): boolean {
  return bytes >= 0 && bytes % WORD_BYTES === 0;
}
