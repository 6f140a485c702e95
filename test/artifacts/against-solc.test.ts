/** The outputs that do not depend on the code generator must equal solc's. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inputOf } from "../driver/inputs";
import { errorsOf, solc, solstice } from "../harness/compilers";

const folder = join(__dirname, "sources");
const sources = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

function both(input) {
  return [solstice, solc].map((compiler) => {
    const output = compiler.compile(input);
    assert.deepEqual(errorsOf(output), [], compiler.name);
    return output;
  });
}

for (const name of ["abi", "evm.methodIdentifiers", "storageLayout", "transientStorageLayout", "userdoc", "devdoc"])
  test(`${name} equals solc's`, () => {
    const [ours, theirs] = both(inputOf(sources, [name]));
    assert.deepEqual(ours.contracts, theirs.contracts);
  });

for (const stopAfter of [undefined, "parsing"] as const)
  test(`the AST equals solc's after ${stopAfter ?? "analysis"}`, () => {
    const [ours, theirs] = both(inputOf(sources, ["ast"], { stopAfter }));
    assert.deepEqual(ours.sources, theirs.sources);
  });

test("the AST of a Yul object equals solc's", () => {
  const content = 'object "A" { code { sstore(0, datasize("B")) } object "B" { code { } } data "d" hex"00ff" }';
  const [ours, theirs] = both({ ...inputOf({}, ["ast"]), language: "Yul", sources: { "a.yul": { content } } });
  assert.deepEqual(ours.sources, theirs.sources);
});

const METADATA_SETTINGS = [
  {},
  { metadata: { bytecodeHash: "bzzr1" }, optimizer: { enabled: true, runs: 7 }, evmVersion: "prague" },
  {
    metadata: { appendCBOR: false, useLiteralContent: true },
    debug: { revertStrings: "strip" },
    libraries: { "b.sol": { L: `0x00${"Ab".repeat(19)}` }, "a.sol": { M: `0x${"11".repeat(20)}` } },
    remappings: ["z/=y/", "a:b=c"],
    viaIR: true,
  },
] as const;

for (const settings of METADATA_SETTINGS)
  test(`the metadata is solc's text but for the version and one URL, with ${JSON.stringify(settings)}`, () => {
    const [ours, theirs] = both(inputOf(sources, ["metadata"], settings as object));
    const otherUrl = JSON.stringify(settings).includes("bzzr1") ? /,"dweb:[^"]*"/g : /"bzz-raw:[^"]*",/g;
    const withoutVersion = (text) => text.replace(/\+commit[^"]*/, "");
    for (const [source, contracts] of Object.entries<any>(theirs.contracts))
      for (const [name, { metadata }] of Object.entries<any>(contracts))
        assert.equal(
          withoutVersion(ours.contracts[source][name].metadata),
          withoutVersion(metadata).replace(otherUrl, ""),
        );
  });

test("source hashes equal solc's on both sides of every chunk boundary", () => {
  const sizes = [0, 4095, 4096, 4097, 262144, 262145, 524288, 524288 + 4096];
  const padded = sizes.map((size) => [`${size}`, { content: size ? "//".padEnd(size, "abcdefg") : "" }]);
  const root = { content: `${sizes.map((size) => `import "${size}";`).join("")} contract C {}` };
  const urls = (compiler, bytecodeHash) => {
    const input = {
      ...inputOf({}, ["metadata"], { metadata: { bytecodeHash } }),
      sources: { root, ...Object.fromEntries(padded) },
    };
    return Object.values<any>(JSON.parse(compiler.compile(input).contracts.root.C.metadata).sources).map(
      (source) => source.urls,
    );
  };
  const [swarm, ipfs] = [urls(solstice, "bzzr1"), urls(solstice, "ipfs")];
  assert.deepEqual(
    swarm.map((url, i) => [...url, ...ipfs[i]]),
    urls(solc, "ipfs"),
  );
});
