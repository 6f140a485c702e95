/** Random uses of storage and of the world outside. */
import { Fork } from "../../../src/evm/forks";
import { opcodeInfo } from "../../../src/evm/opcodes";
import type { DataSegment } from "../../../src/ir/object";
import { Op, Region } from "../../../src/ir/op";
import { OPS } from "../../../src/ir/op-table";
import type { Value } from "../../../src/ir/value";
import { fromHex } from "../../../src/support/bytes";
import { encode, observe } from "./memory";
import type { Scope } from "./scope";
import { checked, field, leaf, operand, small } from "./words";

const segment = (name: string): DataSegment => ({ kind: "data", name, bytes: fromHex(name) });
const DATA = [segment("5b60".repeat(20)), segment("c0ffee")];
/** `SUB`, and `DUP2 ADD`. */
const VERBATIM = [segment("03"), segment("8101")];

export function storageStatement(scope: Scope): void {
  const { choices, to, plan } = scope;
  const [load, store] = plan.fork >= Fork.Cancun && choices.oneIn(6) ? [Op.TLoad, Op.TStore] : [Op.SLoad, Op.SStore];
  const at = slot(scope, 2);
  const place = field(choices);
  choices.weighted<() => unknown>([
    [4, () => observe(scope, to.emit(load, at))],
    [4, () => to.emit(store, at, operand(scope))],
    [2, () => observe(scope, to.emit(Op.GetBits, to.emit(load, at), ...place))],
    [3, () => to.emit(store, at, to.emit(Op.SetBits, to.emit(load, at), ...place, operand(scope)))],
    [2, () => to.emit(store, at, to.add(to.emit(load, at), operand(scope, 0)))],
    [1, () => to.emit(store, at, to.checked(Op.CheckedAdd, to.emit(load, at), small(scope, 7), scope.failure()))],
    [1, () => to.emit(store, at, checked(scope))],
  ])();
}

export function slot(scope: Scope, depth: number): Value {
  const { choices, to, slots } = scope;
  const made = choices.weighted<() => Value>([
    [4, () => to.value(choices.below(3))],
    [slots.length > 0 ? 6 : 0, () => choices.recent(slots)],
    [depth * 2, () => to.emit(Op.MappingSlot, small(scope, 1), slot(scope, depth - 1))],
    [depth, () => to.add(to.emit(Op.ArraySlot, slot(scope, depth - 1)), small(scope, 1))],
    [depth, () => to.add(slot(scope, depth - 1), 1)],
    [2, () => small(scope, 3)],
    [1, () => to.value((1n << 200n) + BigInt(choices.below(2)))],
  ])();
  slots.push(made);
  return made;
}

export function worldStatement(scope: Scope): void {
  const { choices, to, plan } = scope;
  choices.weighted<(scope: Scope) => unknown>([
    [8, readEnvironment],
    [6, callOut],
    [plan.fork >= Fork.Byzantium ? 3 : 0, readReturnData],
    [2, readCode],
    [1, () => observe(scope, to.emit(Op.Gas))],
    [
      1,
      () =>
        observe(scope, to.instruction(choices.pick([Op.Immutable, Op.LibraryAddress]), [], choices.pick(["a", "b"]))),
    ],
    [1, () => choices.oneIn(8) && stopOptimiser(scope)],
  ])(scope);
}

function available(scope: Scope, first: Op, last: Op): Op[] {
  return OPS.slice(first, last + 1)
    .filter(({ op, opcode }) => op !== Op.CodeSize && opcodeInfo(opcode!)!.since <= scope.plan.fork)
    .map(({ op }) => op);
}

function readEnvironment(scope: Scope): void {
  const { choices, to } = scope;
  const op = choices.pick(choices.oneIn(2) ? available(scope, Op.Address, Op.BlobBaseFee) : [Op.Timestamp, Op.Balance]);
  observe(scope, OPS[op].inputs === 0 ? to.emit(op) : to.emit(op, small(scope, 1)));
}

export function callOut(scope: Scope): void {
  const { choices, to } = scope;
  const op = choices.pick(available(scope, Op.Create, Op.StaticCall).slice(choices.oneIn(2) ? -1 : 0));
  const words = Array.from({ length: OPS[op].inputs - (op <= Op.Create2 ? 2 : 4) }, () => leaf(scope));
  if (op <= Op.Create2) return observe(scope, to.emit(op, words[0], ...encode(scope), ...words.slice(1)));
  const [start, size] = encode(scope);
  const answer = choices.oneIn(2) ? to.value(0) : to.add(start, size);
  to.mstore(answer, 7, answer.op === Op.Const ? Region.Any : Region.Buffer);
  const success = to.emit(op, ...words, start, size, answer, choices.pick([32, 0]));
  observe(scope, to.mload(answer));
  scope.keep(success);
}

function readReturnData(scope: Scope): void {
  const { choices, to } = scope;
  const size = scope.keep(to.emit(Op.ReturnDataSize));
  const start = to.freePointer();
  const copied = choices.oneIn(8) ? 32 : size;
  to.copy(Op.ReturnDataCopy, start, 0, copied, Region.Buffer);
  if (!choices.oneIn(4)) to.emit(Op.Log0, start, copied);
}

function readCode(scope: Scope): void {
  const { choices, to } = scope;
  const data = choices.pick(DATA);
  const size = to.instruction(Op.DataSize, [], data);
  const start = to.freePointer();
  if (choices.oneIn(3)) to.emit(Op.ExtCodeCopy, 1, start, 0, size);
  else to.copy(Op.CodeCopy, start, to.instruction(Op.DataOffset, [], data), size, Region.Buffer);
  to.emit(Op.Log1, start, size, to.isZero(to.emit(Op.CodeSize)));
}

/** `msize` and `verbatim`, which keep the whole program from being optimised. */
function stopOptimiser(scope: Scope): void {
  const { choices, to } = scope;
  if (choices.oneIn(2)) return observe(scope, to.and(to.emit(Op.MSize), 31));
  const count = choices.between(1, 2);
  const call = to.instruction(Op.Verbatim, [leaf(scope), leaf(scope)], VERBATIM[count - 1], count);
  for (const result of to.resultsOf(call, count)) observe(scope, result);
}
