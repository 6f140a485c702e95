import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { compileStandard } from "../../src/driver/compile";
import { compile, compileObject, forVersion } from "../../src/index";
import { HEADER, inputOf } from "./inputs";

const valid = inputOf({ "a.sol": "contract C {}" }, ["abi"]);
const withSettings = (settings) => ({ ...valid, settings });

const MALFORMED = [
  [[], "The input must be an object"],
  [null, "The input must be an object"],
  [{ ...valid, source: {} }, "`source` is not a known field"],
  [{ ...valid, language: "Vyper" }, "`language`"],
  [{ ...valid, language: "SolidityAST" }, "reads only source text"],
  [{ language: "Solidity" }, "`sources` must name at least one"],
  [{ ...valid, sources: { "a.sol": {} } }, '`sources["a.sol"]` needs `content`'],
  [{ ...valid, sources: { "a.sol": { content: 1 } } }, '`sources["a.sol"].content`'],
  [{ ...valid, sources: { a: { urls: ["x", 1] } } }, "`sources.a.urls[1]`"],
  [{ language: "Yul", sources: { a: { content: "{}" }, b: { content: "{}" } } }, "exactly one source"],
  [withSettings({ optimiser: {} }), "`settings.optimiser` is not a known field"],
  [withSettings({ optimizer: { enabled: "yes" } }), "`settings.optimizer.enabled`"],
  [withSettings({ optimizer: { runs: -1 } }), "`settings.optimizer.runs`"],
  [withSettings({ optimizer: { runs: 1.5 } }), "`settings.optimizer.runs`"],
  [withSettings({ evmVersion: "frontier" }), "`settings.evmVersion` must be one of"],
  [withSettings({ evmVersion: "amsterdam" }), "experimental"],
  [withSettings({ remappings: ["=x"] }), "`settings.remappings[0]`"],
  [withSettings({ libraries: { "a.sol": { L: "0x12" } } }), '`settings.libraries["a.sol"].L`'],
  [withSettings({ metadata: { appendCBOR: false, bytecodeHash: "ipfs" } }), "`settings.metadata.bytecodeHash`"],
  [withSettings({ debug: { revertStrings: "none" } }), "`settings.debug.revertStrings`"],
  [withSettings({ outputSelection: { "*": ["abi"] } }), '`settings.outputSelection["*"]` must be an object'],
  [
    withSettings({ stopAfter: "parsing", outputSelection: { "*": { "*": ["evm"] } } }),
    "`settings.stopAfter` rules out",
  ],
] as const;

for (const [input, expected] of MALFORMED)
  test(`a JSONError says: ${expected}`, () => {
    const { errors } = JSON.parse(compile(JSON.stringify(input)));
    assert.deepEqual(
      errors.map((error) => error.type),
      ["JSONError"],
    );
    assert.ok(errors[0].message.includes(expected), errors[0].message);
    assert.ok(errors[0].formattedMessage.includes(expected));
  });

test("null stands for a setting that is left out", () => {
  assert.deepEqual(compileObject(withSettings(null)), { sources: { "a.sol": { id: 0 } } });
  assert.equal(compileObject(withSettings({ optimizer: null, libraries: null, evmVersion: null })).errors, undefined);
});

test("what is not JSON text is a JSONError", () => {
  for (const text of ["", "{", undefined, valid])
    assert.equal(JSON.parse(compile(text as string)).errors[0].type, "JSONError");
});

test("no value in any field makes the compiler throw or blame itself", () => {
  const paths = [["sources"], ["sources", "a.sol"], ["language"], ["settings"]].concat(
    ["debug", "evmVersion", "libraries", "metadata", "modelChecker", "optimizer", "outputSelection", "remappings"].map(
      (key) => ["settings", key],
    ),
  );
  const property = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 3 }), (path, value) => {
    const input = structuredClone(valid);
    path.slice(0, -1).reduce((object, key) => object[key], input)[path.at(-1)!] = value;
    assert.doesNotMatch(compile(JSON.stringify(input)), /InternalCompilerError/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an internal fault names the stage and the contract, and yields no contracts", () => {
  const sha256 = () => assert.fail("broken");
  const { errors, contracts } = compileStandard(inputOf({ "a.sol": "contract C {}" }, ["abi", "metadata"]), { sha256 });
  assert.equal(errors![0].type, "InternalCompilerError");
  assert.match(errors![0].message, /in metadata, .*contract `C` of a\.sol: broken/);
  assert.equal(contracts, undefined);
});

test("running out of JavaScript's stack is reported as a limit, with its place", () => {
  const sha256 = (data) => sha256(data).slice();
  const { errors } = compileStandard(inputOf({ "a.sol": "contract C {}" }, ["metadata"]), { sha256 });
  assert.equal(errors![0].type, "CompilerError");
  assert.match(errors![0].message, /nested too deeply .*contract `C`/);
});

test("the selection picks by source, contract and prefix", () => {
  const outputSelection = { "a.sol": { A: ["evm.deployedBytecode"], "*": ["abi"] }, "*": { B: ["userdoc"] } };
  const { contracts } = compileObject(
    inputOf({ "a.sol": "interface A {} interface B {}", "c.sol": "interface C {}" }, [], { outputSelection }),
  );
  assert.deepEqual(Object.keys(contracts!), ["a.sol"]);
  assert.deepEqual(Object.keys(contracts!["a.sol"].B), ["abi", "userdoc"]);
  assert.deepEqual(contracts!["a.sol"].A, {
    abi: [],
    evm: {
      deployedBytecode: {
        functionDebugData: {},
        generatedSources: [],
        immutableReferences: {},
        linkReferences: {},
        object: "",
        opcodes: "",
        sourceMap: "",
      },
    },
  });
});

test("a source that is neither selected nor imported is only parsed", () => {
  const sources = { "a.sol": "contract A {}", "b.sol": 'contract B { uint x = ""; }' };
  const output = compileObject(inputOf(sources, [], { outputSelection: { "a.sol": { "*": ["abi"] } } }));
  assert.deepEqual(output, {
    contracts: { "a.sol": { A: { abi: [] } } },
    sources: { "a.sol": { id: 0 }, "b.sol": { id: 1 } },
  });
});

test("what Solstice lacks gets a warning when it is asked for by name, and only then", () => {
  const messages = (outputs, settings = {}) =>
    compileObject(inputOf({ "a.sol": "interface I {}" }, outputs, settings)).errors?.map(
      (e) => `${e.severity} ${e.message}`,
    );
  assert.match(messages(["irOptimized"])![0], /^warning .*"irOptimized"/);
  assert.match(messages(["evm.legacyAssembly"])![0], /^warning .*"evm.legacyAssembly"/);
  assert.match(messages([], { modelChecker: { engine: "chc" } })![0], /^warning .*checked nothing/);
  assert.equal(messages(["*", "evm"], { optimizer: { details: { yulDetails: { optimizerSteps: "u" } } } }), undefined);
});

test("names that JavaScript objects have are ordinary", () => {
  const text = "interface __proto__ { /** @param __proto__ Text.*/ function toString(uint __proto__) external; }";
  const input = inputOf({ ["__proto__"]: text, constructor: 'import "__proto__";' }, ["*"]);
  const { contracts, sources, errors } = compileObject(input);
  assert.equal(errors, undefined);
  assert.deepEqual(Object.keys(sources!), ["__proto__", "constructor"]);
  assert.deepEqual(Object.keys(sources!["constructor" as string].ast!.exportedSymbols!), ["__proto__"]);
  assert.match(
    contracts!["__proto__"]["__proto__"].metadata!,
    /"params":\{"__proto__":"Text."\}.*"compilationTarget":\{"__proto__":"__proto__"\}/,
  );
});

test("a release answers to its own pragma, with its own default target", () => {
  const targets = {
    "0.8.39": "osaka",
    "0.8.30": "prague",
    "0.8.26": "cancun",
    "0.8.20": "shanghai",
    "0.8.19": "paris",
    "0.8.0": "istanbul",
    "0.4.26": "byzantium",
  };
  for (const [version, target] of Object.entries(targets)) {
    const output = forVersion(version).compileObject(
      inputOf({ "a.sol": `pragma solidity ${version}; contract C {}` }, ["metadata"]),
    );
    const { compiler, settings } = JSON.parse(output.contracts!["a.sol"].C.metadata!);
    assert.deepEqual([compiler.version, settings.evmVersion], [forVersion(version).version(), target]);
  }
  assert.equal(compileObject(inputOf({ "a.sol": "pragma solidity 0.8.26;" }, [])).errors![0].errorCode, "5333");
  for (const version of ["0.8", "0.8.99", "0.3.6", "latest"]) assert.throws(() => forVersion(version), /not a release/);
});

test("a source may be given as the bytes of a file", () => {
  const content = Buffer.from(`\ufeff${HEADER}interface I {}`, "utf16le");
  assert.deepEqual(compileObject({ ...valid, sources: { a: { content } } }).contracts, { a: { I: { abi: [] } } });
});

test("older languages' abstract contracts get no code, though nothing marks them", () => {
  const text = `
    contract NoBody { function f() public; }
    contract Hidden { constructor() internal {} }
    contract Base { constructor(uint) public {} }
    contract NoArguments is Base {}`;
  const { contracts } = forVersion("0.5.17").compileObject(inputOf({ a: text }, ["evm.bytecode.object"]));
  assert.deepEqual(
    Object.keys(contracts!.a).filter((name) => contracts!.a[name].evm!.bytecode!.object),
    ["Base"],
  );
});
