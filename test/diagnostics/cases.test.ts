/** Runs the files in cases/. `UPDATE=1` rewrites their expectations, from solc-js wherever it is the reference. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { solc, solstice } from "../harness/compilers";
import { diagnosticsOf, parseCases, printCases } from "./case-file";

const folder = join(__dirname, "cases");

for (const name of readdirSync(folder)) {
  const path = join(folder, name);
  const language = name.endsWith(".yul") ? "Yul" : "Solidity";
  const cases = parseCases(readFileSync(path, "utf8"));
  if (process.env.UPDATE) {
    for (const each of cases) each.expected = diagnosticsOf(each.isLikeSolc ? solc : solstice, each, language);
    writeFileSync(path, printCases(cases));
  }
  describe(name, () => {
    for (const each of cases)
      test(each.title, () => assert.deepEqual(diagnosticsOf(solstice, each, language), each.expected));
  });
}
