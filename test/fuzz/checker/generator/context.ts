/** What a call can learn of its surroundings, and what of that may differ between two readings. */
import { Fork } from "../../../../src/evm/forks";
import { UINT } from "../../solidity/general/types";
import { braces } from "../../solidity/text";
import type { Writers } from "./draft";
import { usePlace } from "./places";
import { likely, probe } from "./probes";
import type { Scope } from "./scope";
import { statements } from "./statements";

export const CONTEXT: Writers = [
  [4, twoReadings],
  [3, remembered],
];

/** In Yul, where it is written the same in all versions. */
function reading({ choices, draft }: Scope): string {
  const account = () => choices.pick(["who", "caller()", "address()", "origin()"]);
  return choices.weighted<() => string>([
    [3, () => `${choices.pick(["timestamp", "number", "gaslimit", "callvalue", "calldatasize", "returndatasize"])}()`],
    [2, () => `eq(${account()}, ${account()})`],
    [2, () => `iszero(extcodesize(${account()}))`],
    [2, () => `balance(${account()})`],
    [1, () => "iszero(codesize())"],
    [draft.fork >= Fork.Constantinople ? 1 : 0, () => `iszero(extcodehash(${account()}))`],
    [draft.fork >= Fork.London ? 1 : 0, () => "basefee()"],
    [1, () => `iszero(blockhash(${choices.pick(["2", "n", "sub(number(), 1)"])}))`],
  ])();
}

function read(scope: Scope, value: string): string {
  const { name } = scope.declare(UINT);
  return `uint256 ${name};\nassembly { ${name} := ${value} }`;
}

function twoReadings(scope: Scope): string {
  const value = reading(scope);
  return braces(
    scope.nested(() => {
      const lines = [read(scope, value)];
      const first = scope.variables.at(-1)!;
      lines.push(...statements(scope, 1), read(scope, value));
      return [...lines, probe(scope, [likely(`${first.name} == ${scope.variables.at(-1)!.name}`)])];
    }),
  );
}

/** Compares a reading with one from an earlier transaction. */
function remembered(scope: Scope): string | undefined {
  const place = usePlace(scope, { test: ({ name }) => name === UINT.name, isWritten: true, locations: ["storage"] });
  if (!place) return undefined;
  return braces(
    scope.nested(() => {
      const line = read(scope, reading(scope));
      const { name } = scope.variables.at(-1)!;
      const claims = [likely(`${place.text} <= ${name}`), likely(`${place.text} == 0 || ${place.text} == ${name}`)];
      return [line, probe(scope, claims), `${place.text} = ${name};`];
    }),
  );
}
