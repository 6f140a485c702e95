/** Random uses of memory. Each keeps the promises of its `Region` and of the program's `MemoryUse`. */
import { Fork } from "../../../src/evm/forks";
import { MemoryUse } from "../../../src/ir/function";
import { Address, Op, Region } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import type { Kind, Scope } from "./scope";
import { leaf, operand, small, word } from "./words";

const STRUCT_WORDS = 3;

export function valueOf(scope: Scope, kind: Kind): Value {
  const { choices, to } = scope;
  if (kind === "word") return operand(scope, 1);
  const box = kind !== "box" && choices.oneIn(4) && scope.find("box");
  if (box) return scope.keep(to.mload(to.add(box, kind === "struct" ? 0 : 32), Region.Contents), kind);
  return (!choices.oneIn(5) && scope.find(kind)) || scope.keep(create(scope, kind), kind);
}

export function memoryStatement(scope: Scope): void {
  const { memoryUse, fork } = scope.plan;
  scope.choices.weighted<(scope: Scope) => unknown>([
    [8, accessMember],
    [6, accessElement],
    [2, () => scope.keep(scope.to.mload(valueOf(scope, "array"), Region.Length))],
    [2, fillBox],
    [2, readWhole],
    [2, useBuffer],
    [2, useScratch],
    [fork >= Fork.Cancun ? 1 : 0, copyStruct],
    [memoryUse >= MemoryUse.Safe ? 6 : 0, safeAssembly],
    [memoryUse === MemoryUse.Unsafe ? 10 : 0, unsafeAssembly],
  ])(scope);
}

/** Encodes a few words above the free-memory pointer, and returns where they are. */
export function encode(scope: Scope, skip = 0, region = Region.Buffer): [start: Value, size: Value] {
  const { choices, to } = scope;
  const words = choices.list("word", 0, 3, () => word(scope, 1));
  const start = to.freePointer();
  let end = to.add(start, skip);
  for (const each of words) {
    to.mstore(end, each, region);
    end = to.add(end, 32);
  }
  return [start, to.sub(end, start)];
}

function create(scope: Scope, kind: Kind): Value {
  const { choices, to } = scope;
  if (kind === "array") return createArray(scope);
  const isZeroed = kind === "struct" && choices.oneIn(4);
  const kinds: Kind[] = kind === "box" ? ["struct", "array"] : new Array(STRUCT_WORDS).fill("word");
  const members = isZeroed ? [] : kinds.map((member) => valueOf(scope, member));
  const pointer = to.emit(Op.Allocate, 32 * kinds.length);
  if (isZeroed) to.copy(Op.CallDataCopy, pointer, to.emit(Op.CallDataSize), 32 * kinds.length, Region.Contents);
  members.forEach((member, i) => to.mstore(to.add(pointer, 32 * i), member, Region.Contents));
  return pointer;
}

function createArray(scope: Scope): Value {
  const { choices, to, plan } = scope;
  if (choices.oneIn(12)) return to.value(Address.ZeroSlot);
  if (choices.oneIn(3)) {
    const byHand = plan.memoryUse !== MemoryUse.Managed && choices.oneIn(2);
    const [start, size] = encode(scope, 32, byHand ? Region.Any : Region.Buffer);
    to.mstore(start, to.sub(to.shr(5, size), 1), byHand ? Region.Any : Region.Length);
    to.mstore(Address.FreePointer, to.add(start, size));
    return start;
  }
  const length = to.add(small(scope, 3), 1);
  const bytes = to.mul(length, 32);
  const pointer = to.emit(Op.Allocate, to.add(bytes, 32));
  to.mstore(pointer, length, Region.Length);
  to.copy(
    Op.CallDataCopy,
    to.add(pointer, 32),
    choices.oneIn(2) ? to.emit(Op.CallDataSize) : 0,
    bytes,
    Region.Contents,
  );
  return pointer;
}

export function member(scope: Scope): Value {
  const { choices, to } = scope;
  const struct = valueOf(scope, "struct");
  const index = choices.oneIn(6) ? to.binary(Op.Mod, leaf(scope), STRUCT_WORDS) : choices.below(STRUCT_WORDS);
  return to.add(struct, to.mul(index, 32));
}

/** Assembly may read an object at every level, but writes one only from `Safe` on. */
function access(scope: Scope, address: Value): void {
  const { choices, to, plan } = scope;
  const isAssembly = choices.oneIn(4);
  if (choices.oneIn(2)) return observe(scope, to.mload(address, isAssembly ? Region.Any : Region.Contents));
  const region = isAssembly && plan.memoryUse !== MemoryUse.Managed ? Region.Any : Region.Contents;
  if (!choices.oneIn(8)) to.mstore(address, operand(scope), region);
  else to.instruction(Op.MStore8, [to.add(address, small(scope, 31)), word(scope, 1)], null, region);
}

/** Makes a word visible at once, or leaves it for later code to use. */
export function observe(scope: Scope, value: Value): void {
  scope.keep(value);
  if (!scope.choices.oneIn(3)) scope.to.emit(Op.Log1, 0, 0, value);
}

function accessMember(scope: Scope): void {
  access(scope, member(scope));
}

function accessElement(scope: Scope): void {
  const { choices, to } = scope;
  const array = valueOf(scope, "array");
  const index = small(scope, choices.pick([1, 3]));
  const isInside = to.lt(index, to.mload(array, Region.Length));
  const accessIt = () => accessElementAt(scope, array, index);
  if (!choices.oneIn(8)) return to.ifThen(isInside, () => scope.nested(accessIt));
  to.failIf(to.isZero(isInside), scope.failure());
  accessIt();
}

export function accessElementAt(scope: Scope, array: Value, index: Value): void {
  const { choices, to } = scope;
  const offset = to.mul(index, 32);
  access(scope, choices.oneIn(2) ? to.add(to.add(array, 32), offset) : to.add(to.add(array, offset), 32));
}

function fillBox(scope: Scope): void {
  const { choices, to } = scope;
  const index = choices.below(2);
  to.mstore(to.add(valueOf(scope, "box"), 32 * index), valueOf(scope, index ? "array" : "struct"), Region.Contents);
}

function readWhole(scope: Scope): void {
  const { choices, to } = scope;
  const isArray = choices.oneIn(2);
  const object = valueOf(scope, isArray ? "array" : "struct");
  const size = isArray ? to.shl(5, to.mload(object, Region.Length)) : 32 * STRUCT_WORDS;
  consume(scope, to.add(object, isArray ? 32 : 0), to.value(size));
}

function useBuffer(scope: Scope): void {
  consume(scope, ...encode(scope));
}

function consume(scope: Scope, start: Value, size: Value): void {
  const { choices, to } = scope;
  if (choices.oneIn(2)) return observe(scope, to.emit(Op.Keccak256, start, size));
  const topics = choices.list("word", 0, 4, () => leaf(scope));
  to.emit(Op.Log0 + topics.length, start, size, ...topics);
}

function useScratch(scope: Scope): void {
  const { choices, to } = scope;
  const words = [operand(scope), operand(scope)];
  words.forEach((each, i) => to.mstore(32 * i, each));
  if (choices.oneIn(3)) to.mstore(choices.pick([4, 20, 31]), words[0]);
  if (choices.oneIn(3)) observe(scope, to.mload(choices.oneIn(2) ? 32 * choices.below(2) : small(scope, 31)));
  else consume(scope, to.value(choices.pick([0, 28])), to.value(choices.pick([32, 36])));
}

function copyStruct(scope: Scope): void {
  const { choices, to } = scope;
  const place = () => to.add(valueOf(scope, "struct"), 32 * choices.below(2));
  to.copy(Op.MCopy, place(), place(), choices.pick([64, 32, 0, 7]), Region.Contents);
}

function safeAssembly(scope: Scope): void {
  const { choices, to } = scope;
  choices.pick([
    () => consume(scope, ...encode(scope, 0, Region.Any)),
    // Shortens an array.
    () => {
      const array = valueOf(scope, "array");
      to.mstore(array, to.shr(1, to.mload(array)));
    },
    // Takes a word of a struct for the length of an array, as libraries that cast pointers do.
    () => observe(scope, to.mload(member(scope), Region.Length)),
    // Borrows a length word, and puts it back.
    () => {
      const array = valueOf(scope, "array");
      const length = to.mload(array);
      to.mstore(array, leaf(scope));
      consume(scope, array, to.value(32));
      to.mstore(array, length);
    },
    // Borrows the word before an object, and puts it back.
    () => {
      const [value, before] = [leaf(scope), to.sub(valueOf(scope, "struct"), 32)];
      const saved = to.mload(before);
      to.mstore(before, value);
      consume(scope, before, to.value(64));
      to.mstore(before, saved);
    },
    // Makes an object, gives its memory back, and makes it again.
    () => {
      const words = [leaf(scope), leaf(scope)];
      const make = () => {
        const pointer = to.emit(Op.Allocate, 64);
        words.forEach((each, i) => to.mstore(to.add(pointer, 32 * i), each, Region.Contents));
        consume(scope, pointer, to.value(64));
      };
      const before = to.freePointer();
      make();
      to.mstore(Address.FreePointer, before);
      to.mstore(to.add(to.freePointer(), small(scope, 31)), 1, Region.Buffer);
      make();
    },
  ])();
}

/** Any address above the scratch space, whose contents after a hash are not defined. */
function unsafeAssembly(scope: Scope): void {
  const { choices, to } = scope;
  const address = choices.pick([
    () => to.value(Address.FirstFree + 32 * choices.below(12)),
    () => to.add(to.mul(small(scope, 15), choices.pick([32, 20])), Address.FirstFree),
    () => to.add(valueOf(scope, "struct"), 32 * choices.below(6)),
    () => to.sub(valueOf(scope, "struct"), 32),
    () => to.add(to.freePointer(), 32 * choices.below(8)),
  ])();
  choices.weighted<() => unknown>([
    [4, () => observe(scope, to.mload(address))],
    [3, () => to.mstore(address, small(scope, 3))],
    [1, () => observe(scope, address)],
    [2, () => consume(scope, address, to.value(choices.pick([64, 512])))],
    [1, () => to.mstore(Address.FreePointer, to.add(address, 32))],
  ])();
}
