/** Shapes that the late passes look for, each as often spoilt in some small way as not. */
import { MemoryUse } from "../../../src/ir/function";
import { Op, Region } from "../../../src/ir/op";
import { countedLoop } from "./hazards";
import { observe, valueOf } from "./memory";
import type { Scope } from "./scope";
import { input, leaf, small } from "./words";

export function lateShape(scope: Scope): void {
  scope.choices.weighted<(scope: Scope) => void>([
    [1, zeroStores],
    [scope.plan.memoryUse === MemoryUse.Managed ? 1 : 2, constantHash],
    [1, limitTest],
  ])(scope);
}

function zeroStores(scope: Scope): void {
  const { choices, to } = scope;
  const struct = valueOf(scope, "struct");
  const members = choices.pick([
    [0, 1, 2],
    [0, 1, 2],
    [0, 1, 1],
    [0, 0, 2],
    [1, 2, 0],
  ]);
  const read = choices.below(6);
  const memberAt = (i: number) => to.add(struct, 32 * i);
  // No load can be answered from a store before it.
  to.copy(Op.CallDataCopy, struct, 0, 96, Region.Contents);
  let old = to.value(0);
  members.forEach((member, i) => {
    if (i === read) old = to.mload(memberAt(2), Region.Contents);
    to.mstore(memberAt(member), 0, Region.Contents);
  });
  observe(scope, old);
  observe(scope, to.emit(Op.Keccak256, struct, 96));
}

function constantHash(scope: Scope): void {
  const { choices, to } = scope;
  const words = choices.between(1, 2);
  countedLoop(scope, to.add(small(scope, 1), 1), () => {
    for (let i = 0; i < words; i++) to.mstore(32 * i, choices.oneIn(6) ? leaf(scope) : choices.below(4));
    if (choices.oneIn(2)) to.emit(Op.MStore8, choices.below(64), leaf(scope));
    to.emit(Op.Log1, 0, 0, to.emit(Op.Keccak256, 0, 32 * words));
  });
}

/** A value within two of a power of two is tested against a limit that is as near. */
function limitTest(scope: Scope): void {
  const { choices, to } = scope;
  const power = 1n << BigInt(choices.pick([16, 17, 64, 160, 255]));
  const value = to.add(to.and(input(scope), 3), power - 2n);
  const limit = power + BigInt(choices.between(-1, 1));
  const fails = choices.oneIn(2) ? to.lt(limit, value) : to.isZero(to.lt(value, limit));
  if (choices.oneIn(2)) to.failIf(fails, scope.failure());
  else to.ifThen(fails, () => to.invokeLast(scope.failure(), []));
}
