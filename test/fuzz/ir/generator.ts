import { Fork } from "../../../src/evm/forks";
import { Builder } from "../../../src/ir/builder";
import { Constants } from "../../../src/ir/constants";
import { IrFunction, MemoryUse } from "../../../src/ir/function";
import { Address, Op } from "../../../src/ir/op";
import type { Choices } from "../choices";
import type { Subject } from "./check";
import { writeThenFail } from "./hazards";
import { type Input, wordBytes } from "./machine";
import { type Kind, type Plan, Scope, type Signature } from "./scope";
import { call, declare, finish, invoke, statements } from "./statements";
import { INPUT_WORDS, boundaryWord, small, word } from "./words";

const FORKS = [Fork.Cancun, Fork.Paris, Fork.Constantinople, Fork.Byzantium, Fork.Homestead];

/** A random program that ends, with inputs to run it on. */
export function generateIr(choices: Choices, prefersSmall = false): Subject {
  const isSmall = prefersSmall && !choices.oneIn(40);
  const constants = new Constants();
  const weight = (usual: number) => choices.pick([0, usual, usual, 4 * usual]);
  const plan: Plan = {
    choices,
    fork: choices.oneIn(4) ? choices.pick(FORKS) : Fork.Osaka,
    memoryUse: choices.pick([MemoryUse.Managed, MemoryUse.Managed, MemoryUse.Safe, MemoryUse.Unsafe]),
    isRecursive: choices.oneIn(4),
    pressure: isSmall ? 3 : choices.pick([3, 3, 3, 3, 6, 6, 6, 12, 12, 20, 30, 60]),
    mostStatements: isSmall ? 3 : 6,
    weights: {
      arithmetic: 1 + weight(4),
      checks: weight(1),
      control: 2 + weight(3),
      memory: weight(4),
      storage: weight(3),
      world: choices.oneIn(2) ? weight(2) : 0,
      calls: 1 + weight(1),
    },
    landmarks: choices.list("landmark", 1, 3, () => boundaryWord(choices, [])),
    failures: [0x11, 0x32].map((code) => failure(code, constants)),
    functions: [],
  };
  const runs = choices.pick([200, 1, 100_000, 100_000, 0]);
  const inputs = choices.list("input", isSmall ? 3 : 4, isSmall ? 3 : 4, () => input(plan));
  plan.functions.push(...choices.list("signature", 0, isSmall ? 1 : 3, (i) => signature(plan, `f${i + 1}`, constants)));
  for (const each of plan.functions) choices.group("function", () => buildBody(plan, each));
  const entry = new IrFunction("main", 0, 0, constants);
  if (choices.oneIn(isSmall ? 8 : 3)) buildDispatcher(plan, entry);
  else choices.group("function", () => buildBody(plan, { fn: entry, params: [], results: [] }));
  const mayOverflowStack = plan.isRecursive && plan.pressure >= 20;
  const sibling = plan.functions.length > 0 && choices.oneIn(isSmall ? 6 : 3) ? siblingOf(plan, constants) : undefined;
  return { entry, sibling, fork: plan.fork, runs, inputs, mayOverflowStack };
}

function input({ choices, landmarks }: Plan): Input {
  const isTame = choices.oneIn(2);
  const draw = () => choices.group("input word", () => (isTame ? choices.bits(2) : boundaryWord(choices, landmarks)));
  return {
    calldata: Buffer.concat(Array.from({ length: INPUT_WORDS }, () => wordBytes(draw()))),
    storage: new Map([0n, 1n, 2n].map((slot) => [slot, draw()])),
  };
}

function failure(code: number, constants: Constants): IrFunction {
  const to = new Builder(new IrFunction(`panic${code.toString(16)}`, 0, 0, constants));
  to.mstore(0, code);
  to.exit(Op.Revert, 31, 1);
  to.finish();
  return to.fn;
}

function signature({ choices, weights, pressure, isRecursive }: Plan, name: string, constants: Constants): Signature {
  const kind = (): Kind => (weights.memory > 0 && choices.oneIn(2) ? choices.pick(["struct", "array", "box"]) : "word");
  const params = choices.list("kind", 0, choices.oneIn(2) ? pressure : 3, kind);
  const results = choices.list("kind", 0, choices.oneIn(3) ? pressure : 2, kind);
  return { fn: new IrFunction(name, params.length + Number(isRecursive), results.length, constants), params, results };
}

function buildDispatcher(plan: Plan, entry: IrFunction): void {
  const to = new Builder(entry);
  to.mstore(Address.FreePointer, to.emit(Op.MemoryStart));
  const [first, second] = ["first", "second"].map((name) => () => {
    const fn = new IrFunction(name, 0, 0, entry.constants);
    plan.choices.group("function", () => buildBody(plan, { fn, params: [], results: [] }));
    to.invokeLast(fn, []);
  });
  to.ifElse(to.and(to.emit(Op.CallDataLoad, 32 * (INPUT_WORDS - 1)), 1), first, second);
  to.finish();
}

function siblingOf({ functions }: Plan, constants: Constants): IrFunction {
  const to = new Builder(new IrFunction("sibling", 0, 0, constants));
  for (const { fn } of [...functions, ...functions]) to.invoke(fn, new Array(fn.params.length).fill(1));
  to.exit(Op.Stop);
  to.finish();
  return to.fn;
}

function buildBody(plan: Plan, own: Signature): void {
  const { choices } = plan;
  const scope = new Scope(plan, own);
  const { to } = scope;
  const isEntry = !plan.functions.includes(own);
  const params = own.fn.params.slice();
  if (isEntry) own.fn.memoryUse = plan.memoryUse;
  if (own.fn.name === "main") to.mstore(Address.FreePointer, to.emit(Op.MemoryStart));
  if (plan.isRecursive) scope.fuel = isEntry ? to.add(small(scope, 1), 1) : params.shift()!;
  params.forEach((param, i) => scope.keep(param, own.params[i]));
  if (isEntry) choices.list("first write", 0, Number(choices.oneIn(4)), () => writeThenFail(scope));

  choices.list("live", 0, plan.pressure, () =>
    choices.oneIn(2) ? declare(scope, "word") : scope.keep(word(scope, 1)),
  );
  const words = scope.values.filter(({ kind }) => kind === "word").map(({ value }) => value);
  const variables = scope.variables.map(({ variable }) => variable);
  statements(scope, isEntry || choices.oneIn(2) ? plan.mostStatements : 2);
  if (plan.isRecursive && !isEntry) choices.group("recursion", () => call(scope));
  if (isEntry) {
    const callees = plan.functions;
    choices.list("call", callees.length, callees.length, () => invoke(scope, choices.pick(callees), scope.fuel));
  }

  const live = [...words, ...variables.map((variable) => to.read(variable))];
  if (choices.oneIn(2)) live.reverse();
  if (live.length > 0) {
    const digest = scope.keep(live.reduce((sum, each) => to.add(to.mul(sum, 3), each)));
    if (isEntry || choices.oneIn(2)) to.emit(Op.Log1, 0, 0, digest);
  }
  choices.group("finish", () => finish(scope));
  to.finish();
}
