import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { threadsWorthUsing } from "../../src/cli/host/thread-count";
import { CHECKOUT, Sandbox, solidity } from "./sandbox";

/** Enough contracts that workers start in time to take some. */
const heirs = Array.from(
  { length: 12 },
  (_, i) => `contract C${i} is Ledger { uint${8 * (1 + (i % 32))} public n = ${i}; }`,
);
const SOURCES = {
  "warm-up.sol": readFileSync(join(CHECKOUT, "src/cli/start/warm-up.sol"), "utf8"),
  "heirs.sol": solidity(`import "./warm-up.sol"; ${heirs.join("\n")}`),
};

function request(...names: (keyof typeof SOURCES)[]): string {
  const sources = Object.fromEntries(names.map((name) => [name, { content: SOURCES[name] }]));
  const settings = {
    optimizer: { enabled: true },
    outputSelection: { "*": { "*": ["abi", "metadata", "evm.deployedBytecode"] } },
  };
  return JSON.stringify({ language: "Solidity", sources, settings });
}

test("the output does not depend on the threads", (t) => {
  const box = new Sandbox(t, SOURCES);
  const input = request("heirs.sol", "warm-up.sol");
  const expected = box.succeed("--standard-json --threads 1", { input });
  assert.ok(JSON.parse(expected).contracts["heirs.sol"].C11.evm.deployedBytecode.object);
  assert.ok(box.succeed("--standard-json --threads 3", { input }) === expected, "with every source in the input");
  assert.ok(
    box.succeed("--standard-json --threads 2", { input: request("heirs.sol") }) === expected,
    "with an import from disk",
  );

  cpSync(join(CHECKOUT, "dist"), box.path("dist"), { recursive: true });
  box.write({
    "dist/worker.js":
      'Atomics.add(require("node:worker_threads").workerData.claimed, 0, 2); throw new Error("out of memory");',
  });
  const command = box.path("dist/solstice.js");
  assert.ok(box.succeed("--standard-json --threads 2", { input, command }) === expected, "with a worker that fails");
});

test("errors are reported once, and the workers stop", (t) => {
  const box = new Sandbox(t, { "a.sol": solidity("contract A is Missing {}") });
  assert.equal(box.fail("a.sol --bin --threads 3"), box.fail("a.sol --bin --threads 1"));
});

test("small inputs, inputs that need no code and malformed inputs get one thread", () => {
  const large = { "a.sol": { content: "x".repeat(5_000_000) } };
  const inputs = [
    JSON.parse(request("heirs.sol")),
    { sources: large, settings: { outputSelection: { "*": { "*": ["abi", "evm.methodIdentifiers"] } } } },
    { sources: large },
    { sources: { a: null, b: { content: { length: "x" } } }, settings: 1 },
    null,
  ];
  for (const input of inputs) assert.equal(threadsWorthUsing(input, new Map(), 8), 1);
});

test("a large build gets a thread for every two cores", () => {
  const imports = new Map([["b.sol", { contents: "x".repeat(5_000_000) }]]);
  const threads = [1, 2, 4, 9, 64].map((cores) => threadsWorthUsing(JSON.parse(request("heirs.sol")), imports, cores));
  assert.deepEqual(threads, [1, 1, 2, 4, 6]);
});
