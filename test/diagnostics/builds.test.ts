/** Verdicts that depend on the settings, or on generating code. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "./support";

test("`msize()` is refused only where solc would optimise assembly", () => {
  const source = "contract Gauge { function read() public pure returns (uint n) { assembly { n := msize() } } }";
  const codes = (optimizer: object, version?: string) =>
    build(source, { optimizer }, version).errors.map(({ errorCode }) => errorCode);
  assert.deepEqual(codes({ enabled: true }), ["6553"]);
  assert.deepEqual(codes({ details: { yul: true } }), ["6553"]);
  assert.deepEqual(codes({ enabled: false }), []);
  assert.deepEqual(codes({ enabled: true, details: { yul: false } }), []);
  assert.deepEqual(codes({ enabled: true }, "0.5.17"), []);
});

test("before 0.6, a library with a function that has no body gets no code, but can be called", () => {
  const source = "library Far { function f() public; } contract Near { function g() public { Far.f(); } }";
  const { output, errors } = build(source, {}, "0.5.17");
  assert.deepEqual(errors, []);
  const { Far, Near } = output.contracts["a.sol"];
  assert.equal(Far.evm.bytecode.object, "");
  assert.notEqual(Near.evm.bytecode.object, "");
});
