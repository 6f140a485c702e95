import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeSource } from "../../src/source/decode";
import { build } from "./support";

const SOURCE = `/// @title Café\n/// @dev Two lines.\ncontract Till {\n  // Zoë's till\n  string public name = "till";\n}\n`;
const codeOf = (data: Uint8Array) => build(decodeSource(data)).output.contracts["a.sol"].Till.evm.bytecode.object;
const utf16 = Buffer.from(`\ufeff${SOURCE}`, "utf16le");

for (const [name, data] of Object.entries({
  "a byte-order mark": Buffer.from(`\ufeff${SOURCE}`),
  CRLF: Buffer.from(SOURCE.replaceAll("\n", "\r\n")),
  "UTF-16, low byte first": utf16,
  "UTF-16, high byte first": Buffer.from(utf16).swap16(),
  "a Windows code page in comments": Buffer.from(SOURCE, "latin1"),
  "no final newline": Buffer.from(`${SOURCE}// end`),
}))
  test(`${name} gives the same code`, () => assert.equal(codeOf(data), codeOf(Buffer.from(SOURCE))));

test("a byte-order mark in content that a client sends is skipped, and counts in ranges", () => {
  assert.equal(build("\ufeffcontract Till { 1 }").errors[0].sourceLocation.start, 19);
});

test("a Windows code page in a string is refused, as its bytes would be a guess", () => {
  const { errors } = build(decodeSource(Buffer.from('string constant S = unicode"Café";', "latin1")));
  assert.match(errors[0].message, /not UTF-8/);
});
