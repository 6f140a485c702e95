import assert from "node:assert/strict";
import { existsSync, lstatSync, readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { Sandbox, solidity } from "./sandbox";

const LIBRARY = solidity("library L {\n    modifier m() { check(); _; }\n    function check() private pure {}\n}");
const USER = solidity('import "dep/L.sol";\ncontract C {\n    function f() external L.m {}\n}');
const PROJECT = { "src/C.sol": USER, "lib/dep/L.sol": LIBRARY, "remappings.txt": "dep/=lib/dep/\n" };

test("prints a diff and changes nothing", (t) => {
  const box = new Sandbox(t, PROJECT);
  const { status, stdout } = box.run(["lower"]);
  assert.equal(status, 0);
  assert.match(stdout, /^\+\+\+ b\/src\/C.sol\n[^]*^\+ {4}function f\(\) external L_m \{\}$/m);
  assert.equal(box.read("src/C.sol"), USER);
});

test("writes a copy that builds without extensions", (t) => {
  const box = new Sandbox(t, PROJECT);
  assert.match(box.run(["build"]).stdout, /extensions.*: src\/C.sol/);
  assert.equal(box.run(["lower", "-o", "plain"]).status, 0);
  const { status, stdout } = box.run(["build", "plain"]);
  assert.equal(status, 0);
  assert.doesNotMatch(stdout, /extensions/);
  assert.match(box.run(["lower", "-o", "."]).stderr, /would overwrite/);
  assert.equal(box.read("lib/dep/L.sol"), LIBRARY);
});

test("changes a dependency in place only when it is named", (t) => {
  const box = new Sandbox(t, PROJECT);
  const { status, stderr } = box.run(["lower", "--write"]);
  assert.equal(status, 1);
  assert.match(stderr, /must change too: lib\/dep\/L.sol/);
  assert.equal(box.read("src/C.sol"), USER);
  assert.equal(box.run(["lower", "--write", "src", "lib/dep"]).status, 0);
  assert.equal(box.read("lib/dep/L.sol"), LIBRARY.replace("private", "internal"));
  assert.match(box.run(["lower"]).stderr, /No file uses/);
});

test("keeps a file's encoding, its line endings and links to it", (t) => {
  const latin1 = (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1");
  const source = (pragma) => latin1(`// é\n${pragma}contract C {}\n`);
  const box = new Sandbox(t, { "real.txt": source("pragma experimental solstice;\n") });
  symlinkSync(box.path("real.txt"), box.path("C.sol"));
  assert.equal(box.run(["lower", "--write"]).status, 0);
  assert.deepEqual(readFileSync(box.path("real.txt")), source(""));
  assert.ok(lstatSync(box.path("C.sol")).isSymbolicLink());
});

test("writes nothing if any use has no equivalent, or the project has errors", (t) => {
  for (const [member, wanted] of [
    ["contract modifier m { if (msg.data.length > 3) _; }", /has no equivalent[^]*src\/D.sol:3:/],
    ["uint x = y;", /DeclarationError/],
  ] as const) {
    const box = new Sandbox(t, { ...PROJECT, "src/D.sol": solidity(`contract D { ${member} }`) });
    const { status, stderr } = box.run(["lower", "-o", "plain"]);
    assert.equal(status, 1);
    assert.match(stderr, wanted);
    assert.equal(existsSync(box.path("plain")), false);
  }
});
