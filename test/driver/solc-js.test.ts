import assert from "node:assert/strict";
import { test } from "node:test";
import solcJs from "solc";
import solcLinker from "solc/linker";
import solcSoljson from "solc/soljson";
import solcWrapper from "solc/wrapper";
import manifest from "../../package.json";
import solstice from "../../src/index";
import { findLinkReferences, linkBytecode } from "../../src/linker";
import soljson from "../../src/soljson";
import { keccak256Hex } from "../../src/support/keccak";
import wrapper from "../../src/wrapper";
import { HEADER, inputOf } from "./inputs";

test("the version has the form that clients parse, and ends in the package's", () => {
  assert.equal(/^0\.8\.39\+commit\.[0-9a-f]{8}\.solstice\.(.*)$/.exec(solstice.version())?.[1], manifest.version);
});

const PAIRS = [
  ["our soljson in solc's wrapper", () => solcWrapper(soljson), solstice],
  ["our soljson in our wrapper", () => wrapper(soljson), solstice],
  ["solc's soljson in our wrapper", () => wrapper(solcSoljson), solcJs],
] as const;

for (const [name, wrap, plain] of PAIRS)
  test(`${name} compiles, with imports`, () => {
    const wrapped = wrap();
    assert.equal(wrapped.version(), plain.version());
    assert.equal(wrapped.license(), plain.license());
    const input = JSON.stringify(inputOf({ a: 'import "gr\\u00f6\\u00dfe";' }, ["userdoc"]));
    for (const answer of [(path) => ({ contents: `${HEADER}/// ${path}\ninterface I {}` }), () => ({ error: "gone" })])
      assert.equal(wrapped.compile(input, { import: answer }), plain.compile(input, { import: answer }));
  });

test("the linker finds and fills both forms of placeholder", () => {
  const hashed = (name) => `__$${keccak256Hex(name).slice(0, 34)}$__`;
  const code = `73${hashed("a.sol:L")}73${hashed("b.sol:M")}73${"__a.sol:L".padEnd(40, "_")}73${"__L".padEnd(40, "_")}73${hashed("a.sol:L")}`;
  const at = (...starts) => starts.map((start) => ({ start, length: 20 }));
  assert.deepEqual(findLinkReferences(code), {
    [hashed("a.sol:L").slice(2, -2)]: at(1, 85),
    [hashed("b.sol:M").slice(2, -2)]: at(22),
    "a.sol:L": at(43),
    L: at(64),
  });
  for (const libraries of [
    { "a.sol:L": "0x1234" },
    { "a.sol": { L: `0x${"ab".repeat(20)}` }, "b.sol": { M: "0x01" } },
    {},
  ])
    assert.equal(linkBytecode(code, libraries as any), solcLinker.linkBytecode(code, libraries));
  for (const address of ["1234", "0xzz", `0x${"0".repeat(41)}`, null])
    assert.throws(() => linkBytecode(code, { "a.sol:L": address as string }), /a\.sol:L/);
});
