import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { here } from "./project.mjs";

const SOLSTICE = join(here, "node_modules/solstice/dist/solstice.js");
const FORGE = join(here, "node_modules/@foundry-rs/forge/bin.mjs");

/** Each assertion fails in a way that a test must repeat differently. */
const FAULTS = `// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;
interface Oracle { function price() external view returns (uint256); }
contract Born { constructor(uint256 x) { assert(x != 7); } }
contract Timed { function f() public payable { assert(block.timestamp != 12345 || msg.value != 3); } }
contract Forced { function f() public view { assert(address(this).balance == 0); } }
contract Told { function f(Oracle oracle) public view { assert(oracle.price() != 42); } }
contract Passing {
    uint256 transient mark;
    bool isSet;
    function set() public { (mark, isSet) = (1, true); }
    function f() public view { assert(!isSet || mark == 1); }
}
contract Swallowed {
    bool isBusy;
    function work() public { isBusy = true; (bool done, ) = msg.sender.call(""); isBusy = done && false; }
    function f() public view { assert(!isBusy); }
}
`;

function project(t, source, settings = "") {
  const cwd = mkdtempSync(join(tmpdir(), "solstice-"));
  t.after(() => rmSync(cwd, { recursive: true, force: true }));
  const toml = `[profile.default]\nsolc = ${JSON.stringify(SOLSTICE)}\noffline = true\n[lint]\nlint_on_build = false\n`;
  writeFileSync(join(cwd, "foundry.toml"), toml + settings);
  mkdirSync(join(cwd, "src"));
  const write = (text) => writeFileSync(join(cwd, "src/A.sol"), text);
  write(source);
  const env = { ...process.env, NO_COLOR: "1" };
  const run = (...args) => spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" }).stdout;
  return { write, run };
}

for (const [name, source, failures] of [
  ["the example", readFileSync(join(here, "../examples/Auction.sol"), "utf8"), 1],
  ["failures of many kinds", FAULTS, 6],
])
  test(`the tests of ${name} fail under forge, until nothing panics`, (t) => {
    const { write, run } = project(t, source);
    assert.equal(JSON.parse(run(SOLSTICE, "prove", "--json", "--write-tests", "test")).tests.length, failures);
    const output = run(FORGE, "test").split("Failing tests:")[0];
    assert.equal(output.match(/\[FAIL: The assertion fails at src\/A\.sol:/g)?.length, failures, output);
    write(source.replaceAll("assert(", "require("));
    assert.match(run(FORGE, "test"), new RegExp(`${failures} tests passed, 0 failed`));
  });

test("forge's own settings run the checker", (t) => {
  const settings = '[profile.default.model_checker]\nengine = "chc"\ncontracts = { "src/A.sol" = ["Born"] }\n';
  assert.match(project(t, FAULTS, settings).run(FORGE, "build"), /Warning \(6328\).*\n +1\. new Born.*\(7\)/);
});
