import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { errorsOf, solstice } from "../harness/compilers";
import { CHECKOUT, returning, Sandbox, solidity } from "./sandbox";

/** A copy of the command without the cache that it is shipped with, as a user with another V8 has it. */
function setUp(t: TestContext) {
  const box = new Sandbox(t, { "a.sol": solidity(returning("A", 7)) });
  cpSync(join(CHECKOUT, "dist"), box.path("dist"), {
    recursive: true,
    filter: (path) => !/\.cache$|types$/.test(path),
  });
  const compile = (env = {}) =>
    box.succeed("a.sol --bin --optimize", {
      command: box.path("dist/solstice.js"),
      env: { XDG_CACHE_HOME: box.path("home"), ...env },
    });
  const caches = () => readdirSync(box.path("home/solstice")).map((name) => box.path(`home/solstice/${name}`));
  return { box, compile, caches, expected: box.succeed("a.sol --bin --optimize") };
}

test("the cache that the build ships is accepted", (t) => {
  const box = new Sandbox(t);
  box.succeed("--version", { env: { XDG_CACHE_HOME: box.path("home") } });
  assert.ok(!existsSync(box.path("home")));
});

test("the first run writes a cache, and later runs accept it", (t) => {
  const { compile, caches, expected } = setUp(t);
  assert.equal(compile(), expected);
  const { ino } = statSync(caches()[0]);
  assert.equal(compile(), expected);
  assert.equal(statSync(caches()[0]).ino, ino);
});

test("a damaged cache is replaced", (t) => {
  const { compile, caches, expected } = setUp(t);
  compile();
  const [path] = caches();
  const intact = readFileSync(path);
  for (const damaged of [
    Buffer.from(intact).fill(0xab, 5000, 9000),
    intact.subarray(0, 4000),
    Buffer.alloc(intact.length),
  ]) {
    writeFileSync(path, damaged);
    assert.equal(compile(), expected);
    assert.ok(!readFileSync(path).equals(damaged));
  }
});

test("a differently configured V8 gets a cache of its own", (t) => {
  const { compile, caches, expected } = setUp(t);
  compile();
  assert.equal(compile({ NODE_OPTIONS: "--max-old-space-size=1000" }), expected);
  assert.equal(caches().length, 2);
});

test("the caches of old releases are removed", (t) => {
  const { box, compile, caches } = setUp(t);
  box.write(Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`home/solstice/${i}.cache`, ""])));
  compile();
  assert.equal(caches().length, 8);
  assert.equal(caches().filter((path) => statSync(path).size > 0).length, 1);
});

test("the command works where no cache can be written", (t) => {
  const { box, compile, expected } = setUp(t);
  assert.equal(compile({ XDG_CACHE_HOME: box.path("a.sol") }), expected);
});

test("the warm-up program compiles, so the cache covers code generation", () => {
  const content = readFileSync(join(CHECKOUT, "src/cli/start/warm-up.sol"), "utf8");
  const settings = { outputSelection: { "*": { "*": ["evm.bytecode.object"] } } };
  const output = solstice.compile({ language: "Solidity", sources: { "warm-up.sol": { content } }, settings });
  assert.deepEqual(errorsOf(output), []);
  assert.ok(output.contracts["warm-up.sol"].Ledger.evm.bytecode.object);
});
