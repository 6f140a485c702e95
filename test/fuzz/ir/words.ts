/** Random computations on words, biased towards the shapes that rewrites and range proofs look for. */
import { Fork } from "../../../src/evm/forks";
import type { Operand } from "../../../src/ir/emitter";
import { Op } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import { MAX_WORD, SIGN_BIT, highMask, lowMask, toWord } from "../../../src/support/word";
import type { Choices } from "../choices";
import type { Scope } from "./scope";

export const INPUT_WORDS = 6;
const WIDTHS = [8, 1, 5, 16, 32, 64, 96, 128, 160, 192, 224, 248, 255];
const COMMON = [Op.Add, Op.Sub, Op.Mul, Op.And, Op.Or, Op.Xor];
const DIVISIONS = [Op.Div, Op.Mod, Op.SDiv, Op.SMod];
const COMPARISONS = [Op.Lt, Op.Gt, Op.Eq, Op.SLt, Op.SGt];
const SHIFTS = [Op.Shl, Op.Shr, Op.Sar];
const CHECKED = [Op.CheckedAdd, Op.CheckedSub, Op.CheckedMul, Op.CheckedSAdd, Op.CheckedSSub, Op.CheckedSMul];

export function boundaryWord(choices: Choices, landmarks: readonly bigint[]): bigint {
  const near = (word: bigint) => toWord(word + choices.pick([0n, 0n, -1n, 1n]));
  return choices.weighted<() => bigint>([
    [5, () => BigInt(choices.below(5))],
    [landmarks.length > 0 ? 8 : 0, () => near(choices.pick(landmarks))],
    [2, () => BigInt(choices.below(300))],
    [2, () => near(1n << BigInt(choices.pick(WIDTHS)))],
    [1, () => near(1n << BigInt(choices.pick(WIDTHS) - 1))],
    [1, () => near(-(1n << BigInt(choices.pick(WIDTHS) - 1)))],
    [1, () => near(choices.pick([MAX_WORD, SIGN_BIT, MAX_WORD - 31n]))],
    [1, () => toWord(lowMask(choices.pick(WIDTHS)) << BigInt(8 * choices.below(32)))],
    [1, () => choices.bits(choices.pick([256, 256, 32, 160]))],
  ])();
}

export function constant(scope: Scope): Value {
  return scope.to.value(boundaryWord(scope.choices, scope.plan.landmarks));
}

/** A word that exists already, or an input. */
export function leaf(scope: Scope): Value {
  return (!scope.choices.oneIn(8) && scope.find("word")) || input(scope);
}

export function input({ choices, to }: Scope): Value {
  return to.emit(Op.CallDataLoad, 32 * choices.below(INPUT_WORDS));
}

export function word(scope: Scope, depth = 2): Value {
  const { choices } = scope;
  return choices.group("word", () =>
    depth === 0 || choices.below(4) === 0 ? leaf(scope) : choices.weighted(SHAPES)(scope, depth - 1),
  );
}

export function operand(scope: Scope, depth = 1): Value {
  return scope.choices.oneIn(3) ? constant(scope) : word(scope, depth);
}

/** A word that is at most `mask`. */
export function small(scope: Scope, mask: number): Value {
  const { choices, to } = scope;
  return choices.oneIn(3) ? to.value(choices.below(mask + 1)) : to.and(word(scope, 1), mask);
}

export function condition(scope: Scope, depth = 1): Value {
  const { choices, to } = scope;
  return choices.weighted<() => Value>([
    [6, () => to.binary(choices.pick(COMPARISONS), word(scope, depth), operand(scope, 0))],
    [2, () => to.binary(choices.pick(COMPARISONS), constant(scope), word(scope, depth))],
    [2, () => word(scope, depth)],
    [1, () => to.and(leaf(scope), 1)],
    [1, () => to.shr(choices.pick(WIDTHS), leaf(scope))],
    [depth * 2, () => to.emit(Op.IsZero, condition(scope, choices.below(2)))],
    [depth * 2, () => to.binary(choices.pick([Op.And, Op.Or]), condition(scope, 0), condition(scope, 0))],
  ])();
}

export function checked(scope: Scope): Value {
  const { choices, to } = scope;
  const part = () => (choices.oneIn(2) ? narrow(scope, 0) : operand(scope, choices.below(2)));
  return to.checked(choices.pick(CHECKED), part(), part(), scope.failure());
}

export function field(choices: Choices): [offset: number, width: number] {
  const width = choices.pick([8, 16, 128, 1, 64, 160, 256]);
  return [Math.min(256 - width, choices.pick([0, 8, 16, 128, 3, 256])), width];
}

function narrow(scope: Scope, depth: number): Value {
  const { choices, to } = scope;
  const width = choices.pick(WIDTHS);
  const value = word(scope, depth);
  return choices.weighted<() => Value>([
    [4, () => to.and(value, lowMask(width))],
    [2, () => to.binary(Op.SignExtend, (width - 1) >> 3, value)],
    [1, () => to.binary(choices.pick([Op.Shr, Op.Sar]), 256 - width, value)],
    [1, () => to.and(value, highMask(width))],
    [1, () => to.binary(Op.Mod, value, operand(scope, 0))],
  ])();
}

function shiftAmount(scope: Scope): Operand {
  const { choices } = scope;
  if (choices.oneIn(6)) return choices.oneIn(2) ? small(scope, 255) : operand(scope, 0);
  return choices.oneIn(2) ? choices.pick(WIDTHS) : 256 - choices.pick([...WIDTHS, 0]);
}

/** Operations whose operands share a part, such as `(a + b) - a`. */
function related(scope: Scope, depth: number): Value {
  const { choices, to } = scope;
  const shared = word(scope, depth);
  const around = (value: Value): Value => {
    const op = choices.pick([Op.Add, Op.Add, Op.Sub, Op.Xor, Op.And, Op.Div]);
    const other = operand(scope, 0);
    return choices.oneIn(3) ? to.binary(op, other, value) : to.binary(op, value, other);
  };
  const side = () => [() => shared, () => around(shared), () => around(around(shared))][choices.below(3)]();
  return to.binary(choices.pick([Op.Sub, Op.Add, Op.Xor, Op.Or, Op.And, ...COMPARISONS]), side(), side());
}

function rare(scope: Scope, depth: number): Value {
  const { choices, to, plan } = scope;
  const part = () => operand(scope, depth);
  const shift = choices.pick(WIDTHS);
  return choices.pick([
    () => to.not(part()),
    () => to.emit(choices.pick([Op.AddMod, Op.MulMod]), part(), part(), part()),
    () => to.binary(Op.Exp, part(), small(scope, 3)),
    () => to.binary(Op.Exp, choices.pick([2, 0, 1, 256, 10]), choices.oneIn(2) ? small(scope, 255) : part()),
    () => to.binary(choices.pick([Op.Byte, Op.SignExtend]), small(scope, 63), part()),
    () => to.binary(choices.pick([Op.Mul, Op.Div]), part(), to.shl(small(scope, 511), 1)),
    () => to.eq(to.shl(shift, narrow(scope, 0)), to.shl(shift, choices.oneIn(2) ? narrow(scope, 0) : constant(scope))),
    () => (plan.fork >= Fork.Osaka ? to.emit(Op.Clz, part()) : to.not(to.not(part()))),
  ])();
}

function bitField(scope: Scope, depth: number): Value {
  const { choices, to } = scope;
  const packed = depth > 0 && choices.oneIn(2) ? bitField(scope, depth - 1) : word(scope, depth);
  const place = field(choices);
  if (choices.oneIn(2)) return to.emit(Op.GetBits, packed, ...place);
  const value = choices.pick([
    () => operand(scope),
    () => narrow(scope, 0),
    () => to.emit(Op.GetBits, packed, ...place),
  ]);
  return to.emit(Op.SetBits, packed, ...place, value());
}

const SHAPES: [number, (scope: Scope, depth: number) => Value][] = [
  [6, (scope, depth) => scope.to.binary(scope.choices.pick(COMMON), word(scope, depth), operand(scope, depth))],
  [1, (scope, depth) => scope.to.binary(scope.choices.pick(COMMON), constant(scope), word(scope, depth))],
  [2, (scope, depth) => scope.to.binary(scope.choices.pick(DIVISIONS), word(scope, depth), operand(scope, depth))],
  [3, (scope, depth) => scope.to.binary(scope.choices.pick(SHIFTS), shiftAmount(scope), word(scope, depth))],
  [3, (scope, depth) => condition(scope, Math.min(depth, 1))],
  [4, narrow],
  [2, related],
  [2, rare],
  [1, bitField],
];
