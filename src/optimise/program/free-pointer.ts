/**
 * Sets up the free-memory pointer only in the external functions that use it.
 *
 * `seedFreePointer` repeats the dispatcher's `mstore 0x40, memory_start` at the top of each, so that the other passes know the
 * pointer's value there and turn its uses into constants. `settleFreePointer` then keeps whichever stores are still needed:
 * those, or the dispatcher's.
 */

import { type Aliases, loadsFreePointer } from "../../analysis/aliases";
import { Area, Location, areasWrittenBy, memoryReadBy } from "../../analysis/locations";
import { weigh } from "../../evm/cost";
import { Effect } from "../../ir/effect";
import { Emitter } from "../../ir/emitter";
import type { Block, IrFunction } from "../../ir/function";
import { Address, Op } from "../../ir/op";
import { type Value, calleeOf, effectsOf, hasCallee, smallConstant } from "../../ir/value";
import { WORD_BYTES } from "../../support/word";

/** `PUSH1 0x80 PUSH1 0x40 MSTORE`, with the memory that it touches. */
const SET_UP = { gas: 18, bytes: 5 };

/** The functions that the entry ends in, if the pointer still has its first value when they begin. */
export function externalFunctionsOf(entry: IrFunction): IrFunction[] {
  const setUp = setUpIn(entry);
  if (setUp === undefined) return [];
  const instructions = entry.blocks.flatMap((block) => block.instructions);
  const isLast = (value: Value): boolean => value.op === Op.Invoke && !calleeOf(value).returns;
  const keepsPointer = instructions.every((value) => value === setUp || isLast(value) || !mayWritePointer(value));
  const comesFirst = !entry.blocks[0].instructions.slice(0, entry.blocks[0].instructions.indexOf(setUp)).some(isLast);
  return keepsPointer && comesFirst
    ? instructions
        .filter(isLast)
        .map(calleeOf)
        .filter((fn) => fn.effects & Effect.MayFinish)
    : [];
}

export function seedFreePointer(fn: IrFunction): void {
  const [block] = fn.blocks;
  const rest = block.instructions.splice(0);
  const to = new Emitter(fn, block);
  to.mstore(Address.FreePointer, to.emit(Op.MemoryStart));
  block.instructions = block.instructions.concat(rest);
}

/** Takes the finished functions, callees first. */
export function settleFreePointer(
  functions: readonly IrFunction[],
  seeded: ReadonlySet<IrFunction>,
  aliases: Aliases,
  gasWeight: number,
): void {
  const entry = functions[functions.length - 1];
  const pointer = new Location(entry.constants.of(Address.FreePointer), WORD_BYTES);
  const readers = new Set<IrFunction>();
  const known = new Set<IrFunction>();
  const mayRead = (value: Value): boolean => {
    if (hasCallee(value.op)) return readers.has(calleeOf(value)) || !known.has(calleeOf(value));
    if (!(effectsOf(value) & Effect.ReadsMemory)) return false;
    const read = memoryReadBy(value);
    return read === null || loadsFreePointer(value) || aliases.mayOverlap(read, pointer);
  };
  for (const fn of functions) {
    if (fn.blocks.some((block) => readsOldPointer(block, mayRead))) readers.add(fn);
    else if (!fn.returns) for (const block of fn.blocks) removeLastStores(block, mayRead);
    known.add(fn);
  }

  const external = functions.filter((fn) => seeded.has(fn));
  const users = external.filter((fn) => setUpIn(fn) !== undefined);
  const readsUnseeded = (value: Value): boolean =>
    mayRead(value) && !(value.op === Op.Invoke && seeded.has(calleeOf(value)));
  const entryNeedsIt = entry.blocks.some(
    ({ instructions, exit }) => instructions.some(readsUnseeded) || readsUnseeded(exit),
  );
  const inEach = weigh({ gas: SET_UP.gas * users.length, bytes: SET_UP.bytes * users.length }, gasWeight);
  const inEntry = weigh({ gas: SET_UP.gas * external.length, bytes: SET_UP.bytes }, gasWeight);
  if (setUpIn(entry) === undefined) return;
  for (const fn of entryNeedsIt || inEntry < inEach ? users : [entry]) {
    const { instructions } = fn.blocks[0];
    instructions.splice(instructions.indexOf(setUpIn(fn)!), 1);
  }
}

/** Whether the block may read the pointer's word before writing it. A short revert message covers the word, but writes it first. */
function readsOldPointer({ instructions, exit }: Block, mayRead: (value: Value) => boolean): boolean {
  for (const value of instructions) {
    if (storesPointer(value)) return false;
    if (mayRead(value)) return true;
  }
  return mayRead(exit);
}

/** Removes the stores of the pointer that nothing in the block reads. */
function removeLastStores(block: Block, mayRead: (value: Value) => boolean): void {
  if (!block.instructions.some(storesPointer) || mayRead(block.exit)) return;
  const lastRead = block.instructions.findLastIndex(mayRead);
  block.instructions = block.instructions.filter((value, i) => i < lastRead || !storesPointer(value));
}

/** The `mstore 0x40, memory_start` in the first block, if it is the first thing there that may write the pointer. */
function setUpIn({ blocks }: IrFunction): Value | undefined {
  const first = blocks[0].instructions.find(mayWritePointer);
  return first !== undefined && storesPointer(first) && first.args[1].op === Op.MemoryStart && first.args[1].aux === 0
    ? first
    : undefined;
}

function storesPointer({ op, args }: Value): boolean {
  return op === Op.MStore && smallConstant(args[0]) === Address.FreePointer;
}

function mayWritePointer(value: Value): boolean {
  return (areasWrittenBy(value) & ~Area.Scratch) !== 0;
}
