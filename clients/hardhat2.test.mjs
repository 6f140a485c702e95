import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { assertStackTraces, here, openProject, readJson } from "./project.mjs";

const hardhat = openProject("hardhat2", "node_modules/hardhat/internal/cli/cli.js");

test("Hardhat 2 compiles with Solstice, as the release that its configuration names", () => {
  assert.match(hardhat("compile"), /Compiled 3 Solidity files successfully \(evm target: paris\)/);
  const [buildInfo] = readdirSync(`${here}/hardhat2/artifacts/build-info`);
  assert.match(readJson(`hardhat2/artifacts/build-info/${buildInfo}`).solcLongVersion, /^0\.8\.26\+.*solstice/);
});

test("Hardhat 2 runs tests and prints console.log", () => {
  const text = hardhat("test");
  assert.match(text, /Hello from Greeter, number 42/);
  assert.match(text, /1 passing/);
  assert.doesNotMatch(text, /Compiled/);
});

test("Hardhat 2's stack traces name the right functions and lines", () => {
  assertStackTraces(hardhat("run", "stack-traces.cjs"));
});
