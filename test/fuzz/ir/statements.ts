/** Random control flow and calls. Every loop and every cycle of calls has a small bound. */
import { Op, Region } from "../../../src/ir/op";
import type { Value } from "../../../src/ir/value";
import { toWord } from "../../../src/support/word";
import { hazard } from "./hazards";
import { lateShape } from "./late-shapes";
import { accessElementAt, encode, memoryStatement, observe, valueOf } from "./memory";
import type { Kind, Scope, Signature } from "./scope";
import { storageStatement, worldStatement } from "./state";
import { nearMiss, sandwich } from "./traps";
import { checked, condition, constant, leaf, operand, small, word } from "./words";

const DEEPEST = 3;

export function statements(scope: Scope, most: number): void {
  const { choices, plan, to } = scope;
  const { weights } = plan;
  const control = scope.depth < DEEPEST ? Math.ceil(weights.control / (scope.depth + 1)) : 0;
  choices.list("statement", 1, most, () =>
    choices.weighted<(scope: Scope) => unknown>([
      [weights.arithmetic, () => observe(scope, word(scope, 3))],
      [3, assign],
      [1, () => declare(scope, choices.pick(["word", "word", weights.memory > 0 ? "struct" : "word"]))],
      [weights.checks, check],
      [weights.memory, memoryStatement],
      [weights.storage, storageStatement],
      [weights.world, worldStatement],
      [weights.calls, call],
      [scope.depth < DEEPEST ? 2 + ((weights.memory + weights.storage) >> 2) : 0, sandwich],
      [2 + weights.checks, nearMiss],
      [scope.depth < DEEPEST ? 2 : 0, hazard],
      [scope.depth < DEEPEST ? 1 : 0, lateShape],
      [control, () => choices.pick([conditional, conditional, select, choice, loop, loop])(scope)],
      [scope.depth > 0 ? 1 : 0, () => to.ifThen(condition(scope), () => scope.nested(() => leave(scope)))],
      [1, () => to.emit(Op.Statement)],
    ])(scope),
  );
}

export function declare(scope: Scope, kind: Kind): void {
  scope.variables.push({ kind, variable: scope.to.variable(valueOf(scope, kind)) });
}

export function finish(scope: Scope): void {
  const { to, signature, plan } = scope;
  if (plan.functions.includes(signature)) return to.ret(signature.results.map((kind) => valueOf(scope, kind)));
  to.exit(Op.Return, ...encode(scope));
}

function block(scope: Scope): void {
  scope.nested(() => statements(scope, 3));
}

function assign(scope: Scope): void {
  const { choices, to, variables } = scope;
  if (variables.length === 0) return declare(scope, "word");
  const { kind, variable } = choices.pick(variables);
  const old = to.read(variable);
  const other = choices.pick(variables.filter((each) => each.kind === kind)).variable;
  choices.weighted<() => void>([
    [3, () => to.write(variable, valueOf(scope, kind))],
    [kind === "word" ? 3 : 0, () => to.write(variable, to.add(old, operand(scope)))],
    [kind === "word" ? 1 : 0, () => to.write(variable, to.binary(choices.pick([Op.Mul, Op.Sub]), old, leaf(scope)))],
    [2, () => (to.write(variable, to.read(other)), to.write(other, old))],
  ])();
}

function check(scope: Scope): void {
  const { choices, to } = scope;
  if (!choices.oneIn(3)) return observe(scope, checked(scope));
  to.failIf(choices.oneIn(2) ? condition(scope) : to.and(condition(scope), condition(scope)), scope.failure());
}

function conditional(scope: Scope): void {
  const { choices, to } = scope;
  const test = condition(scope);
  // What the test says of its operands is of use only to code that goes on to use them.
  const arm = () =>
    scope.nested(() => {
      for (const part of test.op >= Op.Lt && test.op <= Op.Eq ? test.args : []) scope.keep(part);
      statements(scope, 3);
    });
  if (choices.oneIn(2)) to.ifElse(test, arm, arm);
  else to.ifThen(test, arm);
}

/** `c ? a : b`, or `c && d`, which is often branched on at once. */
function select(scope: Scope): void {
  const { choices, to } = scope;
  const result = to.variable(choices.oneIn(2) ? choices.below(2) : operand(scope, 0));
  to.ifThen(condition(scope), () => scope.nested(() => to.write(result, condition(scope))));
  if (choices.oneIn(2)) to.ifThen(to.read(result), () => block(scope));
  else scope.keep(to.read(result));
}

function choice(scope: Scope): void {
  const { choices, to } = scope;
  const isDense = choices.oneIn(2);
  const selector = isDense ? to.and(leaf(scope), 15) : word(scope, 1);
  const words = choices.list("case", 1, 14, () => (isDense ? BigInt(choices.below(16)) : constant(scope).word));
  const cases = [...new Set(words)];
  const end = to.newBlock();
  const arms = Array.from({ length: choices.between(1, 5) }, () => to.newBlock());
  const target = () => choices.pick([...arms, end]);
  to.switch(selector, cases, cases.map(target), target());
  for (const [i, arm] of arms.entries()) {
    to.enter(arm);
    to.emit(Op.Log1, 0, 0, i);
    scope.nested(() => statements(scope, 1));
    if (!choices.oneIn(6)) to.jump(end);
  }
  to.enter(end);
}

interface Counter {
  start: Value;
  test(counter: Value): Value;
  step(counter: Value): Value;
  array?: Value;
}

function counterOf(scope: Scope): Counter {
  const { choices, to, plan } = scope;
  const stepBy = (op: Op, checkedOp: Op, amount: number) => (counter: Value) =>
    choices.oneIn(2) ? to.binary(op, counter, amount) : to.checked(checkedOp, counter, amount, scope.failure());
  const up = stepBy(Op.Add, Op.CheckedAdd, 1);
  const down = stepBy(Op.Sub, Op.CheckedSub, 1);
  const start = choices.oneIn(2) ? operand(scope, 0) : to.value(0);
  const trips = small(scope, 3);
  const end = to.add(start, trips);
  return choices.weighted<() => Counter>([
    [4, () => ({ start, test: (i) => to.lt(i, end), step: up })],
    [1, () => ({ start, test: (i) => to.isZero(to.eq(i, end)), step: up })],
    [1, () => ({ start, test: (i) => to.binary(Op.SLt, i, end), step: stepBy(Op.Add, Op.CheckedSAdd, 1) })],
    [
      1,
      () => ({ start: to.value(0), test: (i) => to.isZero(to.gt(i, trips)), step: stepBy(Op.Add, Op.CheckedAdd, 2) }),
    ],
    [1, () => ({ start: to.value(0), test: (i) => to.lt(i, to.shl(5, trips)), step: (i) => to.add(i, 32) })],
    [1, () => ({ start: end, test: (i) => to.gt(i, start), step: down })],
    [1, () => ({ start: trips, test: (i) => i, step: down })],
    [1, () => ({ start: trips, test: (i) => to.lt(i, 4), step: (i) => to.add(i, toWord(-1n)) })],
    [1, () => ({ start: leaf(scope), test: (i) => i, step: (i) => to.shr(100, i) })],
    [
      plan.weights.memory > 0 ? 6 : 0,
      () => {
        const array = valueOf(scope, "array");
        return { start: to.value(0), test: (i) => to.lt(i, to.mload(array, Region.Length)), step: up, array };
      },
    ],
  ])();
}

function loop(scope: Scope): void {
  loopAround(scope, () => statements(scope, 4));
}

export function loopAround(scope: Scope, build: () => void): void {
  const { choices, to } = scope;
  const { start, test, step, array } = counterOf(scope);
  const counter = to.variable(start);
  const [body, next, end] = [to.newBlock(), to.newBlock(), to.newBlock()];
  const testsLast = choices.oneIn(4);
  if (testsLast) {
    const first = to.newBlock();
    to.branch(test(start), first, end);
    to.enter(first);
  }
  const header = to.enterLoop();
  if (!testsLast) to.branch(test(to.read(counter)), body, end);
  to.enter(body);
  scope.loops.push({ next, end });
  scope.nested(() => {
    const index = scope.keep(to.read(counter));
    if (array) accessElementAt(scope, array, index);
    build();
  });
  scope.loops.pop();
  to.enter(next);
  to.write(counter, step(to.read(counter)));
  if (testsLast) to.branch(test(to.read(counter)), header, end);
  else to.jump(header);
  to.closeLoop();
  to.enter(end);
  if (choices.oneIn(3)) scope.keep(to.read(counter));
}

function leave(scope: Scope): void {
  const { choices, to, loops } = scope;
  choices.weighted<() => void>([
    [4, () => finish(scope)],
    [loops.length * 8, () => to.jump(choices.recent(loops)[choices.pick(["next", "end"] as const)])],
    [1, () => to.exit(choices.pick([Op.Revert, Op.Return]), ...encode(scope))],
    [1, () => to.invokeLast(scope.failure(), [])],
    [
      1,
      () => (choices.oneIn(4) ? to.exit(Op.SelfDestruct, leaf(scope)) : to.exit(choices.pick([Op.Stop, Op.Invalid]))),
    ],
  ])();
}

export function call(scope: Scope): void {
  const { choices, to, plan, fuel } = scope;
  const own = plan.functions.indexOf(scope.signature);
  if (own >= 0 && fuel !== null && choices.oneIn(2)) {
    const callee = plan.functions[choices.between(0, own)];
    to.ifThen(fuel, () => scope.nested(() => invoke(scope, callee, to.sub(fuel, 1))));
  } else if (own + 1 < plan.functions.length) {
    invoke(scope, choices.pick(plan.functions.slice(own + 1)), fuel);
  }
}

export function invoke(scope: Scope, { fn, params, results }: Signature, fuel: Value | null): void {
  const { choices, to } = scope;
  const args = params.map((kind) => choices.group("argument", () => valueOf(scope, kind)));
  to.invoke(fn, fuel === null ? args : [fuel, ...args]).forEach((result, i) => {
    if (results[i] === "word") observe(scope, result);
    else scope.keep(result, results[i]);
  });
}
