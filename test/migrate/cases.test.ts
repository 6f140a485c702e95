/**
 * Each cases/NAME.sol is old code, and cases/NAME.migrated.sol what it must become, with its notes; `--update` rewrites
 * those. The result must compile under solc-js, and each function of its contract `Test` must do what it did.
 */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { LAST_VERSIONS, type Release, RELEASES } from "../../src/rewrite/migrate/releases";
import type { SourceFile } from "../../src/source/source-file";
import { Chain } from "../harness/chain";
import { type Compiler, solc, solstice } from "../harness/compilers";
import { build, migrateSources, type Sources } from "./support";

const FOLDER = join(__dirname, "cases");

for (const name of readdirSync(FOLDER).filter((name) => !name.endsWith(".migrated.sol"))) {
  const sources = { "test.sol": readFileSync(join(FOLDER, name), "utf8") };
  const release = /pragma solidity \^(0\.\d)/.exec(sources["test.sol"])![1] as Release;

  test(name, async () => {
    const migration = migrateSources(sources);
    const findings = migration.findings("new").map(({ span, severity, message }) => {
      return `// ${severity}, line ${(span!.file as SourceFile).position(span!.start).line + 1}: ${message}\n`;
    });
    const text = migration.sources["test.sol"] + findings.join("");
    const expected = join(FOLDER, name.replace(/sol$/, "migrated.sol"));
    if (process.argv.includes("--update")) writeFileSync(expected, text);
    assert.equal(text, readFileSync(expected, "utf8"));
    assert.equal(migration.errors.length, 0, findings.join(""));
    assert.deepEqual(await observe(solc, migration.sources), await observe(solstice, sources, LAST_VERSIONS[release]));
  });

  test(`${name}, one release at a time`, () => {
    let current: Sources = sources;
    for (const to of RELEASES.filter((other) => other > release)) {
      const migration = migrateSources(current, { to });
      assert.deepEqual([to, ...migration.errors.map(({ message }) => message)], [to]);
      current = migration.sources;
    }
    assert.deepEqual(current, migrateSources(sources).sources);
    assert.equal(migrateSources(current).changes.size, 0);
  });
}

async function observe(compiler: Compiler, sources: Sources, version?: string) {
  const { code, selectors } = build(compiler, sources, version).Test;
  const chain = await Chain.create();
  const { created } = await chain.send({ data: code });
  assert.ok(created);
  const results: Record<string, object> = {};
  for (const signature of Object.keys(selectors).sort()) {
    const { success, output, logs } = await chain.send({ to: created, data: selectors[signature] + "00".repeat(96) });
    assert.equal(success, !signature.startsWith("fails"), signature);
    results[signature] = { output: success && output, logs, storage: chain.storage(created) };
  }
  return results;
}
