/** Shapes in which moving, dropping or running an instruction early is wrong, and shapes that pass the compiler's bounds. */
import { Fork } from "../../../src/evm/forks";
import { Builder } from "../../../src/ir/builder";
import { IrFunction } from "../../../src/ir/function";
import { Op, Region } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import { observe, valueOf } from "./memory";
import type { Scope } from "./scope";
import { slot } from "./state";
import { loopAround } from "./statements";
import { INPUT_WORDS, input, leaf, small } from "./words";

/** A frame of the recursion below needs five words, so this leaves one to spare in each. */
const DEEP = 160;

export function hazard(scope: Scope): void {
  const { weights } = scope.plan;
  scope.choices.weighted<(scope: Scope) => void>([
    [weights.storage > 0 ? 16 : 4, storesAroundGas],
    [16, liveScratch],
    [weights.memory > 0 ? 16 : 4, guardedLoad],
    [scope.depth === 0 ? 2 : 0, ladder],
    [scope.depth === 0 && scope.signature.fn.name === "main" ? 1 : 0, deepRecursion],
  ])(scope);
}

/** For the start of a call, where a static one is still running. */
export function writeThenFail(scope: Scope): void {
  const { choices, to, plan } = scope;
  const [load, store] = plan.fork >= Fork.Cancun && choices.oneIn(4) ? [Op.TLoad, Op.TStore] : [Op.SLoad, Op.SStore];
  const at = slot(scope, 1);
  const write = () => to.emit(store, at, choices.oneIn(2) ? leaf(scope) : to.add(to.emit(load, at), choices.below(2)));
  const fail = () => to.failIf(small(scope, 1), scope.failure());
  const steps = () => scope.nested(() => choices.list("step", 2, 3, () => (choices.oneIn(3) ? fail() : write())));
  if (choices.oneIn(3)) loopAround(scope, steps);
  else steps();
  to.ifThen(small(scope, 1), () => to.invokeLast(scope.failure(), []));
}

function storesAroundGas(scope: Scope): void {
  const { choices, to } = scope;
  const at = slot(scope, 1);
  const write = () => to.emit(Op.SStore, at, choices.oneIn(2) ? leaf(scope) : to.add(to.emit(Op.SLoad, at), 1));
  const round = () => (write(), observe(scope, to.emit(Op.Gas)));
  if (choices.oneIn(2)) loopAround(scope, round);
  else round();
  if (choices.oneIn(2)) write();
}

/** Zero in every run, which no compiler can know. */
function never({ to }: Scope): Value {
  return to.lt(to.emit(Op.CallDataSize), 32 * INPUT_WORDS);
}

/** No hash runs between the store and the load, though one stands there. */
function liveScratch(scope: Scope): void {
  const { choices, to } = scope;
  const [key, base] = [leaf(scope), choices.below(3)];
  const hash = () => (choices.oneIn(3) ? to.emit(Op.ArraySlot, key) : to.emit(Op.MappingSlot, key, base));
  const untaken = () => to.ifThen(never(scope), () => scope.nested(() => observe(scope, to.emit(Op.SLoad, hash()))));
  const address = 32 * choices.below(2);
  to.mstore(address, leaf(scope));
  if (choices.oneIn(4)) untaken();
  else countedLoop(scope, choices.oneIn(2) ? to.value(3) : small(scope, 3), untaken);
  to.emit(Op.Log1, 0, 0, to.mload(address));
}

/** A word that is an address only if a test says so. Otherwise a load from it would run out of gas. */
function guardedLoad(scope: Scope): void {
  const { choices, to } = scope;
  const isArray = !choices.oneIn(3);
  const object = valueOf(scope, isArray ? "array" : "struct");
  const isValid = to.and(input(scope), 1);
  const variable = to.variable(to.binary(Op.Or, input(scope), 1n << 60n));
  to.ifThen(isValid, () => to.write(variable, object));
  const pointer = to.read(variable);
  const load = () => scope.nested(() => observe(scope, to.mload(pointer, isArray ? Region.Length : Region.Contents)));
  const trips = to.add(small(scope, 1), 2);
  choices.pick([
    () => countedLoop(scope, trips, () => to.ifThen(isValid, load)),
    () => countedLoop(scope, to.mul(isValid, trips), load),
    () => countedLoop(scope, trips, () => (to.failIf(to.isZero(isValid), scope.failure()), load())),
    () => to.ifThen(isValid, load),
  ])();
}

/** Unlike `loopAround`, it adds no code that might hash. */
export function countedLoop({ to }: Scope, trips: Value, build: () => void): void {
  const counter = to.variable(0);
  const [body, end] = [to.newBlock(), to.newBlock()];
  const header = to.enterLoop();
  to.branch(to.lt(to.read(counter), trips), body, end);
  to.enter(body);
  build();
  to.write(counter, to.add(to.read(counter), 1));
  to.jump(header);
  to.closeLoop();
  to.enter(end);
}

/** An `else if` chain, whose joins are a long chain of empty blocks, or such a chain alone. */
function ladder(scope: Scope): void {
  const { choices, to } = scope;
  const selector = to.and(input(scope), 127);
  const length = choices.between(2, 80);
  if (choices.oneIn(2)) {
    return to.ifThen(selector, () => {
      for (let i = 0; i < length; i++) to.enter(to.newBlock());
    });
  }
  const arm = choices.pick([(i: number) => to.emit(Op.Log1, 0, 0, i), () => to.exit(Op.Stop), () => {}]);
  const rung = (i: number): void => {
    if (i < length)
      to.ifElse(
        to.eq(selector, i + 2),
        () => arm(i),
        () => rung(i + 1),
      );
  };
  rung(0);
}

/** Little is live across the call as it is written, but much could be: terms from before it, and operands after it. */
function deepRecursion(scope: Scope): void {
  const { choices } = scope;
  const fn = new IrFunction(`deep${scope.signature.fn.valueCount}`, 1, 1, scope.signature.fn.constants);
  const to = new Builder(fn);
  const [depth] = fn.params;
  const count = choices.between(1, 8);
  const terms = (start: Value) => {
    for (let i = 0; i < count; i++) start = to.binary(Op.Xor, to.mul(start, 3), to.mul(depth, 2 * i + 5));
    return start;
  };
  to.ifThen(to.isZero(depth), () => to.ret([to.value(1)]));
  const before = choices.oneIn(2) ? terms(depth) : depth;
  let [result] = to.invoke(fn, [to.sub(depth, 1)]);
  if (choices.oneIn(2)) result = terms(result);
  else for (let i = 0; i < count; i++) result = to.emit(Op.MulMod, result, i + 2, 1_000_003);
  to.ret([to.add(result, before)]);
  to.finish();
  const isDeep = scope.to.isZero(scope.to.and(input(scope), 3));
  observe(scope, scope.to.invoke(fn, [scope.to.add(scope.to.mul(isDeep, DEEP - 2), 2)])[0]);
}
