import assert from "node:assert/strict";
import { test } from "node:test";
import { solc, solstice, type Compiler } from "../harness/compilers";

const PROGRAMS: Record<string, Record<string, string>> = {
  "names pass along a chain": { a: "struct Coin { uint n; }", b: 'import "a";', c: 'import "b"; struct P { Coin c; }' },
  "a single import brings one name": {
    a: "struct Coin { uint n; } struct Note { uint n; }",
    b: 'import {Coin} from "a";',
    c: 'import "b"; struct P { Coin c; Note n; }',
  },
  "a file that is not imported stays out of sight": { a: "struct Coin { uint n; }", b: "struct P { Coin c; }" },
  "one declaration may arrive twice": {
    a: "uint constant FEE = 1;",
    b: 'import "a";',
    c: 'import "a"; import "b"; import {FEE} from "b";',
  },
  "two declarations clash at the import": {
    a: "uint constant FEE = 1;",
    b: "uint constant FEE = 2;",
    c: 'import "a"; import "b";',
  },
  "an alias clashes with a declaration": { a: "uint constant FEE = 1;", b: 'import {FEE as T} from "a"; enum T { A }' },
  "functions overload across files": {
    a: "function id(uint) pure {}",
    b: 'import "a"; function id(bool) pure { id(1); }',
  },
  "a unit alias has members": { a: "enum Side { Left }", b: 'import "a" as A; A.Side constant S = A.Side.Left;' },
  "a missing name": { a: "", b: 'import {Coin} from "a";' },
  "a cycle passes on what is known so far": {
    a: 'import "b"; import "c";',
    b: 'import "a"; struct P { Coin c; }',
    c: "struct Coin { uint n; }",
  },
  "an imported name can hide a built-in one": { a: "uint constant tx = 1;", b: 'import "a";' },
};

function outcome(compiler: Compiler, files: Record<string, string>) {
  const sources = Object.fromEntries(Object.entries(files).map(([name, content]) => [name, { content }]));
  const output = compiler.compile({
    language: "Solidity",
    sources,
    settings: { outputSelection: { "*": { "": ["ast"] } } },
  });
  const diagnostics = (output.errors ?? [])
    .filter(({ errorCode }) => errorCode !== "1878" && errorCode !== "3420")
    .map(({ errorCode, sourceLocation: at }) => `${errorCode} ${at.file}:${at.start}-${at.end}`);
  const exports = Object.values<{ ast: { exportedSymbols: object } }>(output.sources ?? {});
  return { diagnostics: diagnostics.sort(), exports: exports.map(({ ast }) => ast.exportedSymbols) };
}

for (const [title, files] of Object.entries(PROGRAMS))
  test(title, () => assert.deepEqual(outcome(solstice, files), outcome(solc, files)));
