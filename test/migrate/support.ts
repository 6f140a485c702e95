import assert from "node:assert/strict";
import { migrate, type MigrationRequest } from "../../src/rewrite/migrate/migrate";
import { type Compiler, errorsOf } from "../harness/compilers";

export type Sources = Record<string, string>;

/** Migrates the sources as one target. */
export function migrateSources(sources: Sources, options: Partial<MigrationRequest> = {}) {
  const migration = migrate({
    sources: new Map(Object.entries(sources)),
    targets: [Object.keys(sources)],
    to: "0.8",
    arithmetic: "unchecked",
    abiCoder: "v2",
    ...options,
  });
  return { ...migration, sources: { ...sources, ...Object.fromEntries(migration.changes) } as Sources };
}

/** Each contract's bytecode and selectors, by its name. The sources must compile. */
export function build(compiler: Compiler, sources: Sources, version?: string, withCode = Object.keys(sources)) {
  const selection = { "*": ["evm.bytecode.object", "evm.methodIdentifiers"] };
  const output = compiler.compile(
    {
      language: "Solidity",
      sources: Object.fromEntries(Object.entries(sources).map(([name, content]) => [name, { content }])),
      settings: { outputSelection: Object.fromEntries(withCode.map((name) => [name, selection])) },
    },
    version,
  );
  assert.deepEqual(errorsOf(output), []);
  const contracts = Object.values<any>(output.contracts).flatMap((file) => Object.entries<any>(file));
  return Object.fromEntries(
    contracts.map(([name, { evm }]) => [
      name,
      { code: evm.bytecode.object as string, selectors: evm.methodIdentifiers as Record<string, string> },
    ]),
  );
}
