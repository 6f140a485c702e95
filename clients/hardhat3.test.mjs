import assert from "node:assert/strict";
import { test } from "node:test";
import { assertStackTraces, openProject, readJson } from "./project.mjs";

const CLI = "hardhat3/node_modules/hardhat/dist/src/cli.js";
const hardhat = openProject("hardhat3", CLI);

test("Hardhat 3 compiles with Solstice, as the release that its configuration names", () => {
  hardhat("build");
  const { buildInfoId } = readJson("hardhat3/artifacts/contracts/Vault.sol/Vault.json");
  assert.match(readJson(`hardhat3/artifacts/build-info/${buildInfoId}.json`).solcLongVersion, /^0\.8\.26\+.*solstice/);
});

test("Hardhat 3 runs Solidity tests and prints console.log", () => {
  const text = hardhat("test", "solidity");
  assert.match(text, /Vault holds 42/);
  assert.match(text, /1 passing/);
});

test("Hardhat 3's stack traces name the right functions and lines", () => {
  assertStackTraces(hardhat("run", "stack-traces.js"));
});

test("Hardhat 3 also loads Solstice by path, as it would a build of solc-js", () => {
  const byPath = openProject("hardhat3", CLI, { SOLSTICE_LANGUAGE_VERSION: "0.8.26" });
  assert.match(byPath("test", "solidity", "--config", "by-path.config.js"), /1 passing/);
});

test("Hardhat 3's production profile builds", () => {
  assert.match(hardhat("build", "--build-profile", "production"), /solstice 0\.8\.26/);
});
