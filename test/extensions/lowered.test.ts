/** Lowers each program that uses the extensions, compiles the result with solc-js, and compares the two. */
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { test } from "node:test";
import { lowerProgram } from "../../src/rewrite/lower/lower";
import { errorsOf, solc, solstice } from "../harness/compilers";
import { execute } from "../harness/execute";
import { CONFIGURATIONS, findPrograms } from "../harness/programs";
import { readTestFile } from "../harness/test-file";

/** Their contract modifiers can make a call succeed without reaching `_`. */
const WITHOUT_EQUIVALENT = [
  "contract-modifier-before-checks.sol",
  "contract-modifier-calls.sol",
  "contract-modifier-in-library.sol",
  "contract-modifier-leaving.sol",
  "contract-modifier-no-placeholder.sol",
  "example-admin-proxy.sol",
];

/** The ABI and the places in storage of each contract. */
function interfacesOf(compiler, sources: ReadonlyMap<string, string>) {
  const output = compiler.compile({
    language: "Solidity",
    sources: Object.fromEntries([...sources].map(([name, content]) => [name, { content }])),
    settings: { outputSelection: { "*": { "*": ["abi", "storageLayout"] } } },
  });
  assert.deepEqual(errorsOf(output), []);
  return Object.values<any>(output.contracts)
    .flatMap((contracts) => Object.entries<any>(contracts))
    .map(([name, { abi, storageLayout }]) => ({
      name,
      abi,
      storage: storageLayout.storage.map(({ label, slot, offset, type }) => [
        label.replace(/^_/, ""),
        slot,
        offset,
        storageLayout.types[type].label,
      ]),
    }));
}

for (const path of findPrograms(join(__dirname, "../programs/extensions"))) {
  test(basename(path), async () => {
    const file = readTestFile(path);
    const { changes, diagnostics } = lowerProgram({ sources: file.sources });
    const errors = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
    if (WITHOUT_EQUIVALENT.includes(basename(path))) {
      assert.equal(changes, undefined);
      assert.ok(errors.length > 0 && errors.every((message) => message.includes("has no equivalent")), errors.join());
      return;
    }
    assert.deepEqual(errors, []);
    const sources = new Map([...file.sources, ...[...changes!].map(([{ name }, text]) => [name, text] as const)]);
    for (const [name, original] of file.sources)
      for (const comment of original.match(/\/\/.*|\/\*.*?\*\//g) ?? [])
        assert.ok(sources.get(name)!.includes(comment));
    assert.deepEqual(interfacesOf(solc, sources), interfacesOf(solstice, file.sources));

    // Both pipelines, but not solc-js's optimiser, which is slow.
    for (const configuration of CONFIGURATIONS.filter(({ optimise }) => !optimise)) {
      const { outcomes } = await execute({ ...file, sources }, solc, configuration);
      const expected = file.steps.map((step) => step.expected);
      assert.deepEqual(outcomes, expected, configuration.name);
    }
  });
}
