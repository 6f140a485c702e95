import assert from "node:assert/strict";
import { test } from "node:test";
import type { AbiEntry, AbiParameter } from "../../src/artifacts/formats";
import { AddressBook } from "../../src/chain/accounts";
import { parseCall, parseList } from "../../src/chain/notation";
import { formatWei } from "../../src/chain/numbers";
import { UsageError } from "../../src/chain/usage-error";
import { Values } from "../../src/chain/values";

const values = new Values(new AddressBook());
const CHECKSUMMED = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

function parameter(type: string, name = "p"): AbiParameter {
  const components = type.startsWith("tuple") ? [parameter("uint8", "x"), parameter("string", "y")] : undefined;
  return { name, type, internalType: type, components };
}

function taking(type: string): AbiEntry {
  return { type: "function", name: "f", inputs: [parameter(type)] };
}

function refusal(pattern: RegExp) {
  return (error: unknown) => error instanceof UsageError && (assert.match(error.message, pattern), true);
}

const ACCEPTED = [
  ["uint256", "1_000", "1000"],
  ["uint256", "0xff", "255"],
  ["uint256", "2.5e3", "2500"],
  ["uint256", "1.5 ether", "1500000000000000000"],
  ["uint256", "2 days", "172800"],
  ["uint256", String(2n ** 256n - 1n)],
  ["int8", "-128"],
  ["int256", "-0.5 gwei", "-500000000"],
  ["bool", "false"],
  ["address", "account3"],
  ["address", CHECKSUMMED],
  ["address", CHECKSUMMED.toLowerCase(), CHECKSUMMED],
  ["bytes", "0x"],
  ["bytes", '"é"', "0xc3a9"],
  ["bytes4", '"ab"', "0x61620000"],
  ["function", `0x${"ab".repeat(24)}`],
  ["string", '""'],
  ["string", `'a, "b" (c)\\n😀'`, '"a, \\"b\\" (c)\\n😀"'],
  ["string", '"\\u001b[2J\\u202e\\u009b"'],
  ["uint8[2][]", "[[1,2], [3,4]]", "[[1, 2], [3, 4]]"],
  ["tuple", '(1, "a")', '{x: 1, y: "a"}'],
  ["tuple[]", '[{y: "a", x: 1}]', '[{x: 1, y: "a"}]'],
];

for (const [type, written, printed = written] of ACCEPTED) {
  test(`${type} takes ${written}, and what is printed means the same`, () => {
    const entry = taking(type);
    const data = values.encodeArguments(entry, parseList(written));
    assert.deepEqual(values.decode(entry.inputs!, data), [printed]);
    assert.equal(values.encodeArguments(entry, parseList(printed)), data);
    assert.equal(values.encodeArguments(entry, [written]), data);
  });
}

const REFUSED: [string, string, RegExp][] = [
  ["uint8", "256", /^`p` of `f` \(uint8\) takes a whole number from 0 to 255; got `256`/],
  ["int8", "-129", /from -128 to 127/],
  ["uint256", "-1", /from 0 to 2\^256 - 1/],
  ["int256", "1e77", /from -2\^255 to 2\^255 - 1/],
  ["uint256", "1.5", /whole number/],
  ["uint256", "1 constructor", /whole number/],
  ["uint256", "", /it is empty/],
  ["bool", "1", /true or false/],
  ["address", "0x12", /40 hexadecimal digits/],
  ["address", CHECKSUMMED.replace("aA", "Aa"), /checksum/],
  ["bytes", "0x123", /even number/],
  ["bytes4", "0x12", /8 hexadecimal digits/],
  ["bytes1", '"ab"', /text in quotes that fits/],
  ["uint8[2]", "[1]", /a list of 2/],
  ["uint8[]", "[1", /a list in brackets/],
  ["tuple", "(1)", /\(uint8 x, string y\)/],
  ["tuple", '{x: 1, z: "a"}', /\(uint8 x, string y\)/],
  ["tuple[]", '[(1, "a"), (2, b)]', /^`p\[1\]\.y` of `f` \(string\) takes text in quotes/],
];

for (const [type, written, message] of REFUSED)
  test(`${type} refuses ${written}`, () =>
    assert.throws(() => values.encodeArguments(taking(type), [written]), refusal(message)));

test("text in a field needs no quotes", () => {
  const entry = taking("string");
  for (const text of ["", " it's (open, ", "[1]", "12"])
    assert.deepEqual(values.decode(entry.inputs!, values.encodeArguments(entry, [text])), [JSON.stringify(text)]);
});

test("a call has a target, a signature, options and arguments", () => {
  const { target, name, signature, options, args } = parseCall(" A.f(uint8, (bool,bytes)[]){value: 1 ether}(1, []); ");
  assert.deepEqual([target, name, signature], ["A", "f", "f(uint8,(bool,bytes)[])"]);
  assert.deepEqual([options.get("value")!.text, ...args.map(({ text }) => text)], ["1 ether", "1", "[]"]);
});

test("a malformed call is explained", () => {
  const calls = ["", "f(", "f(1,)", "f(1))", 'f("a)', "f([1)", "f{1}()", 'f("\\q")', "f{a: 1, a: 2}()"];
  for (const call of [...calls, `f(${"[".repeat(100_000)}`])
    assert.throws(() => parseCall(call), refusal(/expected|not an escape|twice/), call.slice(0, 20));
});

test("amounts are printed exactly", () => {
  const amounts = [0n, 7n, 10n ** 19n, 15n * 10n ** 17n + 1n].map(formatWei);
  assert.deepEqual(amounts, ["0 wei", "7 wei", "10 ether", "1.500000000000000001 ether"]);
});
