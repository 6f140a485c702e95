/** The built package with its real checker and solver. */
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, Sandbox, solidity } from "../cli/sandbox";
import { HEADER, inputOf } from "../driver/inputs";

const { compileObject } = createRequire(__filename)(join(CHECKOUT, "dist/index.js"));

const COUNTER = `contract C {
  uint8 x;
  function add(uint8 step) public { require(step <= 2 && x < 100); x += step; }
  function holds() public view { assert(x <= 101); }
  function fails() public view { assert(x != 4); }
}`;

test("a compilation proves and refutes, alike each time", () => {
  const input = inputOf({ "a.sol": COUNTER }, ["abi"], { modelChecker: { engine: "chc" } });
  const { errors } = compileObject(input);
  assert.deepEqual(
    errors.map(({ errorCode }) => errorCode),
    ["6328", "1391"],
  );
  const { sourceLocation, counterexample, message } = errors[0];
  assert.equal((HEADER + COUNTER).slice(sourceLocation.start, sourceLocation.end), "assert(x != 4)");
  assert.equal(counterexample.steps[0].create, "a.sol:C");
  assert.match(message, /C\.add.*\(2\)\n.*C\.add.*\(2\)\n.*C\.fails.*\(\)$/);
  assert.deepEqual(compileObject(input).errors, errors);
});

test("the calls of a failure make it happen in `solstice run`", (t) => {
  const box = new Sandbox(t, { "a.sol": solidity(COUNTER) });
  const { targets } = JSON.parse(box.run("prove --json").stdout);
  const calls = targets.find(({ verdict }) => verdict === "fails").steps.slice(1);
  const { stdout } = box.run(["run", "a.sol", ...calls.flatMap(({ text }) => ["--call", text])]);
  assert.match(stdout, /C\.fails\(\).*\n +reverted Panic\(0x01\)/);
});

test("the example has one assertion that holds, and one that a callback breaks", (t) => {
  const box = new Sandbox(t);
  box.copy(join(CHECKOUT, "examples/Auction.sol"), "Auction.sol");
  const { status, stdout } = box.run("prove");
  assert.equal(status, 1);
  assert.match(stdout, /calls back Auction\.\w+\(\)[^]*1 proved, 1 failed, 0 unknown/);

  const mended = box.read("Auction.sol").replace(/( +\(bool paid.*\n.*\n)(.*\n.*\n)/, "$2$1");
  box.write({ "Auction.sol": mended });
  assert.match(box.succeed("prove"), /2 proved, 0 failed, 0 unknown/);
});
