import assert from "node:assert/strict";
import { test } from "node:test";
import { Diagnostics } from "../../src/source/diagnostics";
import { formatDiagnostic } from "../../src/source/format";
import { SourceFile } from "../../src/source/source-file";
import { build } from "./support";

const inFunction = (code: string) => `contract C { uint[] s; event E(); function f(address a) public { ${code} } }`;

for (const [source, wanted] of [
  [inFunction("throw;"), /0\.5\.0 removed this; write `revert\(\)`/],
  [inFunction("var x = 1;"), /0\.5\.0 removed this; write the variable's type/],
  [inFunction("byte x;"), /0\.8\.0 removed this; write `bytes1`/],
  [inFunction("uint x = 1 finney;"), /0\.7\.0 removed this; write `\* 1e15`/],
  [inFunction("uint x = +1;"), /0\.5\.0 removed this/],
  [inFunction("E();"), /0\.5\.0 removed this; write `emit`/],
  [inFunction("msg.gas;"), /0\.5\.0 removed this; write `gasleft\(\)`/],
  [inFunction('"\\b";'), /0\.8\.0 removed this; write `\\x08`/],
  [inFunction("assembly { pop(gas) }"), /0\.6\.0 removed this; write `gas\(\)`/],
  [inFunction("assembly { pop(sha3(0, 0)) }"), /0\.5\.0 removed this; write `keccak256`/],
  [inFunction("assembly { pop(s_slot) }"), /0\.7\.0.*`s\.slot`/],
  [inFunction("assembly { mstroe(0, 0) }"), /did you mean `mstore`/],
  [inFunction("now;"), /0\.7\.0 removed this; write `block\.timestamp`/],
  [inFunction("1 years;"), /0\.5\.0 removed this; write `365 days`/],
  [inFunction("uint(-1);"), /0\.8\.0 removed.*`type\(uint256\)\.max`/],
  [inFunction("uint(a);"), /0\.8\.0 removed.*`uint256\(uint160\(a\)\)`/],
  [inFunction('a.call.value(1)("");'), /0\.7\.0 removed this; write `f\{value: …\}/],
  [inFunction("s.length = 0;"), /0\.6\.0 removed this; write `push\(\)`/],
  [inFunction("bytes b;"), /0\.5\.0 removed this; write `memory`/],
  [inFunction("a.transfer(1);"), /`payable\(a\)\.transfer`/],
  [inFunction("uint amount; uint128 reserve = amount;"), /`uint128\(amount\)`, after checking that it fits/],
  [inFunction("uint amount; amuont;"), /did you mean `amount`/],
  [inFunction("s.lenght;"), /did you mean `length`/],
  ["contract C { function f() constant {} }", /0\.5\.0 removed this; write `view` or `pure`/],
  ["contract C { function C() public {} }", /0\.5\.0 removed this; write `constructor/],
  ["contract C { function () external {} }", /0\.6\.0 removed.*`fallback\(\)` or `receive\(\)`/],
  ["contract C { contract modifier m { _; } }", /pragma experimental solstice/],
  ["contract C { uint a = 1\n uint b; }", /end of line 1/],
  ["string constant S = \u201chello\u201d;", /curly quote/],
  ["uint\u00a0constant N = 1;", /no-break space/],
  ["uint constant N = 1;\u200b", /invisible character \(U\+200B\)/],
  ["/* \u202e */ contract C {}", /text direction/],
] as const)
  test(`explains ${source}`, () => assert.match(build(source).errors[0].message, wanted));

test("the warnings that clients know by their words keep them", () => {
  const messages = build("contract C {}")
    .output.errors.map(({ message }) => message)
    .join();
  assert.match(messages, /SPDX license identifier not provided/);
  assert.match(messages, /Source file does not specify required compiler version/);
});

test("newer syntax names the version that brought it", () => {
  assert.match(build("error E();", {}, "0.8.3").errors[0].message, /needs Solidity 0\.8\.4 or later/);
});

function formatted(content: string, marked: string, colour = false) {
  const file = new SourceFile("Till.sol", content);
  const start = Buffer.from(content).indexOf(marked);
  const span = { file, start, end: start + Buffer.byteLength(marked) };
  return formatDiagnostic(new Diagnostics().typeError(1, span, "Wrong.").help("mend it."), { colour });
}

test("the marks line up after tabs and accents", () => {
  assert.equal(
    formatted('first\r\n\tname = unicode"é" + rest;\r\n', "rest"),
    [
      "TypeError: Wrong.",
      " --> Till.sol:2:23:",
      "  |",
      '2 | \tname = unicode"é" + rest;',
      "  | \t                    ^^^^",
      "Help: mend it.",
      "\n",
    ].join("\n"),
  );
});

test("a long line is cut around the range", () => {
  const lines = formatted(`${"a".repeat(5000)} here ${"b".repeat(5000)}`, "here").split("\n");
  assert.ok(lines[3].length < 200);
  assert.equal(lines[3].indexOf("here"), lines[4].indexOf("^"));
});

test("escape codes come only from the colour option, never from the source", () => {
  assert.ok(!formatted("a \x1b[2J b", "b").includes("\x1b"));
  assert.ok(formatted("a b", "b", true).includes("\x1b[1;31mTypeError"));
});
