/** Inline assembly that reaches Solidity's variables by other ways than Solidity does. */
import { Fork } from "../../../../src/evm/forks";
import { UINT, isValue } from "../../solidity/general/types";
import { number } from "../../solidity/general/values";
import { braces } from "../../solidity/text";
import type { Writers } from "./draft";
import { isGrowable } from "./places";
import { probe } from "./probes";
import { type Scope, type Variable, whole } from "./scope";

export const YUL_ARITHMETIC: Writers = [
  [6, (scope) => assembly(scope, (result) => [`${result} := ${word(scope, 2)}`])],
  [1, dirt],
];
export const YUL_MEMORY: Writers = [
  [8, (scope) => assembly(scope, (result) => accesses(scope, result, memoryAccess))],
  [1, forgedPointer],
];
export const YUL_STORAGE: Writers = [
  [8, (scope) => assembly(scope, (result) => accesses(scope, result, storageAccess))],
  [1, forgedSlot],
];

function assembly(scope: Scope, body: (result: string) => string[]): string {
  const name = scope.draft.fresh("v");
  const lines = body(name);
  scope.declare(UINT, "stack", { name });
  return [`uint256 ${name};`, `assembly ${braces(lines)}`, ...(scope.choices.oneIn(2) ? [probe(scope)] : [])].join(
    "\n",
  );
}

function accesses(
  scope: Scope,
  result: string,
  access: (scope: Scope, result: string, at: string) => string,
): string[] {
  const { choices, draft } = scope;
  return choices.list("access", 1, 3, () => {
    const i = draft.fresh("k");
    const inner = (at: string) => braces([access(scope, result, at)]);
    return choices.weighted<() => string>([
      [8, () => access(scope, result, choices.pick(["0", "1", "and(p, 3)", "mod(q, 3)"]))],
      [2, () => `for { let ${i} := 0 } lt(${i}, n) { ${i} := add(${i}, 1) } ${inner(i)}`],
      [1, () => `if lt(p, q) ${inner("0")}`],
      [1, () => `switch p case 0 ${inner("0")} case 1 {} default ${inner("1")}`],
    ])();
  });
}

function word(scope: Scope, depth: number): string {
  const { choices, draft, variables } = scope;
  return choices.group("word", () => {
    if (depth === 0 || choices.below(5) === 0) {
      const locals = variables.filter(({ location }) => location === "stack").map(({ name }) => name);
      return choices.oneIn(2) ? String(number(choices, UINT)) : choices.pick(locals);
    }
    const part = () => word(scope, depth - 1);
    const shifts = draft.fork >= Fork.Constantinople ? ["shl", "shr", "sar"] : [];
    const binary = "add sub mul div sdiv mod smod and or xor lt gt slt sgt eq".split(" ");
    const amount = () => choices.pick(["0", "1", "8", "30", "31", "32", "255", "256", "n", "q"]);
    return choices.weighted<() => string>([
      [10, () => `${choices.pick(binary)}(${part()}, ${part()})`],
      [5, () => `${choices.pick(["byte", "signextend", ...shifts])}(${amount()}, ${part()})`],
      [2, () => `${choices.pick(["not", "iszero"])}(${part()})`],
      [1, () => `${choices.pick(["addmod", "mulmod"])}(${part()}, ${part()}, ${part()})`],
      [1, () => `exp(${choices.pick(["0", "2", "256", "p"])}, ${amount()})`],
      [1, () => `calldataload(${choices.pick(["4", "5", "36", "p", "sub(calldatasize(), 1)"])})`],
    ])();
  });
}

function pickVariable(scope: Scope, test: (variable: Variable) => boolean): Variable | undefined {
  const candidates = scope.variables.filter(test);
  if (candidates.length === 0) return undefined;
  const chosen = scope.choices.pick(candidates);
  scope.touched.push(whole(chosen));
  return chosen;
}

/** Sets the bits that a narrow variable does not use. */
function dirt(scope: Scope): string | undefined {
  const variable = pickVariable(scope, ({ location, isReadOnly }) => location === "stack" && !isReadOnly);
  return variable && `assembly { ${variable.name} := ${word(scope, 1)} }`;
}

function memoryAccess(scope: Scope, result: string, at: string): string {
  const { choices, draft } = scope;
  const address = () => {
    const object = choices.oneIn(5) ? undefined : pickVariable(scope, ({ location }) => location === "memory");
    const base = object?.name ?? choices.pick(["mload(0x40)", "0"]);
    const skip =
      base === "0" ? 0 : choices.pick([32, 32, 32, 32, 1, 31, 33, 64, object && isGrowable(object.type) ? 32 : 0]);
    return base === "0" ? `and(mul(${at}, 31), 31)` : `add(${base}, add(${skip}, mul(${at}, 32)))`;
  };
  const size = () => choices.pick(["32", "n", "33", "64", "0"]);
  const resize = () => {
    const list = pickVariable(scope, ({ location, type }) => location === "memory" && isGrowable(type));
    return list ? `mstore(${list.name}, ${choices.pick(["n", "1", `add(mload(${list.name}), 2)`])})` : "mstore(0, p)";
  };
  return choices.weighted<() => string>([
    [6, () => `mstore(${address()}, ${word(scope, 0)})`],
    [5, () => `${result} := mload(${address()})`],
    [2, () => `mstore8(add(${address()}, ${choices.pick([0, 31, 30])}), ${word(scope, 0)})`],
    [2, () => `calldatacopy(${address()}, ${choices.pick(["4", "35", "calldatasize()"])}, ${size()})`],
    [draft.fork >= Fork.Cancun ? 3 : 0, () => `mcopy(${address()}, ${address()}, ${size()})`],
    [
      1,
      () => `pop(staticcall(50000, ${choices.pick(["4", "who"])}, ${address()}, ${size()}, ${address()}, ${size()}))`,
    ],
    [1, () => `${result} := eq(keccak256(${address()}, 32), keccak256(${address()}, 32))`],
    [1, resize],
    // The next allocation then overlaps the last one, or is not aligned.
    [
      1,
      () =>
        `mstore(0x40, ${choices.pick(["add(mload(0x40), n)", "sub(mload(0x40), mul(32, gt(mload(0x40), 0xa0)))"])})`,
    ],
  ])();
}

function forgedPointer(scope: Scope): string | undefined {
  const [a, b] = [0, 1].map(() => pickVariable(scope, ({ location }) => location === "memory"));
  return a && b && `assembly { ${a.name} := add(${b.name}, ${scope.choices.pick([0, 0, 32])}) }`;
}

const hasSlot = ({ location, attribute }: Variable) => location === "storage" && attribute !== "immutable";

function storageAccess(scope: Scope, result: string, at: string): string {
  const { choices, draft } = scope;
  const variable = pickVariable(scope, hasSlot);
  const [preparation, slot] =
    variable && !choices.oneIn(6) ? slotWithin(scope, variable, at) : ["", choices.pick([at, "n", "p"])];
  const [load, store] = variable?.attribute === "transient" ? ["tload", "tstore"] : ["sload", "sstore"];
  const shifted = draft.fork >= Fork.Constantinople ? "shl(8, q)" : "mul(256, q)";
  const value = () =>
    choices.pick([word(scope, 0), "n", `or(${load}(${slot}), ${shifted})`, `add(${load}(${slot}), 1)`]);
  return preparation + (choices.oneIn(3) ? `${result} := ${load}(${slot})` : `${store}(${slot}, ${value()})`);
}

/** Code that fills the scratch space, and then an expression for a slot of the variable. */
function slotWithin({ choices, draft }: Scope, { name, type }: Variable, at: string): [string, string] {
  const base = draft.slotOf(name);
  if (type.kind === "mapping") {
    const key = choices.pick(
      type.key.kind === "address" ? ["who", draft.minor >= 6 ? "caller()" : "caller"] : [at, "p", "q"],
    );
    const slot = "keccak256(0, 64)";
    return [`mstore(0, ${key}) mstore(32, ${base}) `, isValue(type.value) ? slot : `add(${slot}, ${choices.below(2)})`];
  }
  if (isGrowable(type) && !choices.oneIn(4)) return [`mstore(0, ${base}) `, `add(keccak256(0, 32), ${at})`];
  return ["", isValue(type) || isGrowable(type) ? base : `add(${base}, ${at})`];
}

/** Points a storage pointer at a variable of another type. */
function forgedSlot(scope: Scope): string | undefined {
  const { choices, draft } = scope;
  const types = draft.objectTypes.filter(({ kind }) => kind !== "mapping");
  const other = pickVariable(scope, (variable) => hasSlot(variable) && variable.attribute !== "transient");
  if (!other || types.length === 0 || draft.minor < 7) return undefined;
  const { name, type } = scope.declare(choices.pick(types), "storage");
  scope.touched.push(whole(scope.variables.at(-1)!));
  return `${type.name} storage ${name};\nassembly { ${name}.slot := ${choices.pick([`${other.name}.slot`, "n"])} }`;
}
