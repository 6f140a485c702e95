import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { here, line, openProject, readJson } from "./project.mjs";

const forge = openProject("foundry", "node_modules/@foundry-rs/forge/bin.mjs", { SOLSTICE_LANGUAGE_VERSION: "0.8.26" });

test("forge builds with Solstice, as the release that the environment names", () => {
  assert.match(forge("build"), /Compiler run successful/);
  assert.match(readJson("foundry/out/Vault.sol/Vault.json").metadata.compiler.version, /^0\.8\.26\+.*solstice/);
});

test("forge's tests pass with the optimiser off and on", () => {
  assert.match(forge("test"), /4 passed; 0 failed/);
  assert.match(forge("test", "--optimize", "--out", "out/optimised", "--no-cache"), /4 passed; 0 failed/);
});

test("forge's traces name contracts, errors and internal functions", () => {
  const trace = forge("test", "-vvvv", "--decode-internal");
  assert.match(trace, /Vault::withdraw\(1\)\n.*\[Revert\] TooLittle\(0, 1\)/);
  assert.match(trace, /Vault::withdraw\(2\)\n.*Vault::debit\(0x\w+, 2\)/);
});

test("forge coverage counts the right lines and branches", () => {
  forge("coverage", "--report", "lcov");
  const records = readFileSync(`${here}/foundry/lcov.info`, "utf8").split("end_of_record");
  const record = records.find((text) => text.includes("SF:contracts/Vault.sol"));
  const counts = (pattern) =>
    [...record.matchAll(new RegExp(`^${pattern},([\\d-]+)$`, "gm"))].map(([, n]) => Number(n) || 0);

  const lines = { branch: 2, large: 0, small: 2, credit: 2, withdraw: 2, divide: 0, check: 2, refuse: 1, debit: 1 };
  const found = Object.keys(lines).map((marker) => [marker, counts(`DA:${line(marker)}`)[0]]);
  assert.deepEqual(Object.fromEntries(found), lines);
  assert.deepEqual(counts(`BRDA:${line("branch")},\\d+,\\d+`), [0, 2]);
  assert.deepEqual(counts(`BRDA:${line("negated")},\\d+,\\d+`), [0, 3]);
  assert.deepEqual(counts(`BRDA:${line("assembly")},\\d+,\\d+`), [1]);
  assert.deepEqual(counts(`BRDA:${line("check")},\\d+,\\d+`), [1]);
});
