/** Builds what the checker gives for a failure, for tests of what is made of it. */
import { ACCOUNTS } from "../../src/chain/accounts";
import type { Hex, Scenario, Step, Transaction } from "../../src/driver/checking";
import type { Counterexample } from "../../src/driver/standard-output";
import { compileObject } from "../../src/index";
import { keccak256Hex } from "../../src/support/keccak";
import { inputOf } from "../driver/inputs";

export const AT: Hex = `0x${"c0de".padStart(40, "0")}`;
export const STAND_IN: Hex = `0x${"bad0".padStart(40, "0")}`;

export function words(...values: (bigint | number | string)[]): Hex {
  return `0x${values.map((value) => BigInt.asUintN(256, BigInt(value)).toString(16).padStart(64, "0")).join("")}`;
}

export function calldata(signature: string, ...values: Parameters<typeof words>): Hex {
  return `0x${keccak256Hex(signature).slice(0, 8)}${words(...values).slice(2)}`;
}

export function call(data: Hex, more: Partial<Transaction> = {}): Transaction {
  const usual = { contract: "a.sol:C", to: AT, from: ACCOUNTS[0], value: 0n, replies: [], context: {} };
  return { kind: "call", ...usual, data, ...more };
}

export function create(data: Hex = "0x", more: Partial<Transaction> = {}): Transaction {
  return call(data, { kind: "create", ...more });
}

export function scenarioOf(steps: Step[], accounts: Counterexample["accounts"] = {}): Scenario {
  return { steps, counterexample: { accounts, steps: steps.map(plainStep) } };
}

function plainStep(step: Step) {
  const { to, value } = step;
  if (step.kind === "credit") return { credit: to, value: String(value) };
  const text = ([field, value]: [string, bigint]) => [
    field,
    field === "origin" || field === "coinbase" ? `0x${value.toString(16).padStart(40, "0")}` : String(value),
  ];
  const { origin, gasPrice, ...block } = Object.fromEntries(Object.entries(step.context).map(text));
  const where = step.kind === "create" ? { create: step.contract, at: to } : { to };
  return { ...where, from: step.from, origin, gasPrice, value: String(value), data: step.data, block };
}

/** The source as `a.sol`, with the interfaces of its contracts. */
export function subjectOf(source: string) {
  const input = inputOf({ "a.sol": source }, ["abi", "evm.methodIdentifiers"]);
  const built = Object.entries(compileObject(input).contracts?.["a.sol"] ?? {});
  const interfaces = built.map(([name, { abi, evm }]) => [`a.sol:${name}`, { abi, selectors: evm!.methodIdentifiers }]);
  return { input, contracts: new Map(interfaces as [string, any][]) };
}
