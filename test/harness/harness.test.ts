import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Sandbox } from "../cli/sandbox";
import { solc } from "./compilers";
import { encodeLiterals, formatLiterals } from "./literals";
import { checkProgram } from "./programs";

const FORMAT = join(__dirname, "format.sol");
const ONE = { configuration: "legacy-plain" };

test("every part of the format is read as solc's code behaves", async () => {
  assert.deepEqual(await checkProgram(FORMAT, { compiler: solc }), { status: "passed", problems: [] });
});

test("a wrong result, status or log fails, and refreshing puts it right", async (t) => {
  const box = new Sandbox(t);
  const text = readFileSync(FORMAT, "utf8");
  for (const [right, wrong] of [
    ["-> 42", "-> 43"],
    ["FAILURE, ", ""],
    ["#7", "#8"],
    ["// ~ emit <anonymous>: #-1, 1\n", ""],
  ]) {
    box.write({ "a.sol": text.replace(right, wrong) });
    assert.equal((await checkProgram(box.path("a.sol"), ONE)).status, "failed", right);
    assert.equal((await checkProgram(box.path("a.sol"), { ...ONE, update: true })).status, "updated");
    assert.equal((await checkProgram(box.path("a.sol"), ONE)).status, "passed");
    assert.match(box.read("a.sol"), /-> 42 # through the library #/);
  }
});

test("expectations are not refreshed when the two meanings disagree", async (t) => {
  const text =
    "contract A { function f(uint a) external pure returns (uint) { return ++a + a; } }\n// ----\n// f(uint256): 1 ->\n";
  const box = new Sandbox(t, { "a.sol": text });
  assert.equal((await checkProgram(box.path("a.sol"), { compiler: solc, update: true })).status, "failed");
  assert.equal(box.read("a.sol"), text);
});

test("formatted values encode to the bytes that they came from", () => {
  const words = [
    "00".repeat(32),
    "ff".repeat(32),
    "225c61".padEnd(64, "0"),
    "0102".padEnd(64, "0"),
    "ab".repeat(20).padStart(64, "0"),
  ];
  for (const hex of ["", "01", ...words, words.join(""), `4e487b71${words[0]}`, `${words[1]}00`])
    assert.equal(encodeLiterals(formatLiterals(hex)), hex);
});
