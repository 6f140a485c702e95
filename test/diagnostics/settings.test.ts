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
