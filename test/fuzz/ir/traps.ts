/** Shapes that tempt the optimiser to go one step too far, and that chance alone makes too seldom. */
import { Fork } from "../../../src/evm/forks";
import { MemoryUse } from "../../../src/ir/function";
import { Op, Region } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import { lowMask, toWord } from "../../../src/support/word";
import { member, memoryStatement, valueOf } from "./memory";
import type { Scope } from "./scope";
import { call, loopAround, statements } from "./statements";
import { callOut, slot } from "./state";
import { constant, input, leaf, small } from "./words";

interface Cell {
  read(): Value;
  write(value: Value): void;
}

/** Uses one place twice. In between comes something that may or may not touch it. */
export function sandwich(scope: Scope): void {
  const { choices, to, plan } = scope;
  const { weights } = plan;
  const makeCell = choices.weighted<(scope: Scope) => Cell>([
    [1 + weights.storage, storageCell],
    [weights.memory, memoryCell],
    [weights.world > 0 ? 1 : 0, () => ({ read: () => to.emit(Op.Timestamp), write: () => {} })],
  ]);
  const use = (cell: Cell) => (choices.oneIn(2) ? cell.write(leaf(scope)) : show(scope, cell.read()));
  const disturb = () =>
    choices.weighted<(scope: Scope) => void>([
      [8, () => use(makeCell(scope))],
      [weights.world > 0 ? 6 : 1, callOut],
      [2, call],
      [weights.memory > 0 ? 2 : 0, memoryStatement],
      [2, () => statements(scope, 1)],
    ])(scope);

  const cell = makeCell(scope);
  const middle = () => scope.nested(() => choices.list("filling", 1, 2, disturb));
  use(cell);
  choices.pick([
    middle,
    middle,
    () => to.ifThen(small(scope, 1), middle),
    () => loopAround(scope, () => (use(cell), middle())),
  ])();
  use(cell);
  if (choices.oneIn(2)) show(scope, cell.read());
}

function storageCell(scope: Scope): Cell {
  const { choices, to, plan } = scope;
  const [load, store] = plan.fork >= Fork.Cancun && choices.oneIn(8) ? [Op.TLoad, Op.TStore] : [Op.SLoad, Op.SStore];
  const at = choices.oneIn(2) ? slot(scope, 1) : to.emit(Op.MappingSlot, small(scope, 1), 0);
  return { read: () => to.emit(load, at), write: (value) => to.emit(store, at, value) };
}

function memoryCell(scope: Scope): Cell {
  const { choices, to, plan } = scope;
  if (choices.oneIn(5)) {
    const array = valueOf(scope, "array");
    const shorten = () => plan.memoryUse !== MemoryUse.Managed && to.mstore(array, to.shr(1, to.mload(array)));
    return { read: () => to.mload(array, Region.Length), write: shorten };
  }
  const at = member(scope);
  const casts = plan.memoryUse !== MemoryUse.Managed && choices.oneIn(3);
  return {
    read: () => to.mload(at, casts ? Region.Length : Region.Contents),
    write: (value) => to.mstore(at, value, casts ? Region.Any : Region.Contents),
  };
}

/** Compares two words that are often equal or adjacent, and then does what the answer makes safe, or just not. */
export function nearMiss(scope: Scope): void {
  const { choices, to } = scope;
  const centre = choices.oneIn(2) ? constant(scope).word : BigInt(choices.between(1, 3));
  const near = () => to.value(toWord(centre + BigInt(choices.between(-1, 1))));
  const varying = () =>
    choices.pick([
      () => input(scope),
      () => to.add(input(scope), toWord(centre - 1n)),
      () => to.add(to.and(input(scope), 3), toWord(centre - 1n)),
      () => to.and(input(scope), lowMask(choices.pick([2, 8, 255]))),
    ])();
  const [a, b] = [varying(), choices.oneIn(2) ? varying() : near()];
  const compare = (left: Value, right: Value) =>
    to.binary(choices.pick([Op.Lt, Op.Gt, Op.Lt, Op.Gt, Op.SLt, Op.SGt, Op.Eq]), left, right);
  const shifted = (value: Value) => to.add(value, toWord(BigInt(choices.between(-1, 1))));
  const checked = (op: Op, left: Value, right: Value) => to.checked(op, left, right, scope.failure());
  const bits = Math.max(1, b.bits - choices.below(2));
  const consequence = () =>
    choices.weighted<() => Value>([
      [4, () => compare(a, near())],
      [3, () => compare(shifted(a), b)],
      [3, () => (choices.oneIn(2) ? checked(Op.CheckedSub, a, b) : checked(Op.CheckedSub, b, a))],
      [1, () => checked(Op.CheckedAdd + choices.below(6), a, to.value(choices.between(1, 2)))],
      [1, () => checked(Op.CheckedAdd, a, to.not(near()))],
      [2, () => to.add(to.and(a, lowMask(bits)), 1)],
      [1, () => to.binary(Op.SignExtend, (bits - 1) >> 3, a)],
    ])();
  const arm = () => choices.list("consequence", 1, 2, () => show(scope, consequence()));
  const decide = () => to.ifElse(compare(a, b), arm, arm);
  if (choices.oneIn(3)) loopAround(scope, decide);
  else decide();
  // What was proved of these in an arm does not hold here.
  show(scope, choices.oneIn(2) ? to.shr(bits + 1, to.add(a, 1)) : to.shr(a.bits, to.sub(a, b)));
}

function show({ to }: Scope, value: Value): void {
  to.emit(Op.Log1, 0, 0, value);
}
