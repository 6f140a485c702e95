/** What the bytes of a contract are spent on, and the warnings that say so. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compileStandard } from "../../src/driver/compile";
import type { CodeSize, MeasuredOutput } from "../../src/driver/contract-sizes";
import { compileObject } from "../../src/index";
import { inputOf } from "../driver/inputs";

const OUTPUTS = ["evm.bytecode.object", "evm.deployedBytecode.object"];
const OPTIMISED = { optimizer: { enabled: true } };

function measured(input, languageVersion?: string): Record<string, MeasuredOutput> {
  const { contracts, errors } = compileStandard(input, { measuresSizes: true, languageVersion });
  assert.ok(contracts, errors?.[0].formattedMessage);
  return Object.assign({}, ...Object.values(contracts));
}

const byName = ({ parts }: CodeSize) => Object.fromEntries(parts.map(({ name, size }) => [name, size]));

function partsOf(source: string, settings = {}, languageVersion?: string) {
  const { sizes } = measured(inputOf({ "a.sol": source }, OUTPUTS, settings), languageVersion).C;
  return { deployed: byName(sizes!.deployed), creation: byName(sizes!.creation) };
}

const ownNames = (parts: object) =>
  Object.keys(parts)
    .filter((name) => !name.startsWith("("))
    .sort();

test("the parts add up to the exact size, largest first", () => {
  const folder = join(__dirname, "../../examples");
  const files = readdirSync(folder).filter((name) => name.endsWith(".sol"));
  const sources = Object.fromEntries(
    files.map((name) => [name, { content: readFileSync(join(folder, name), "utf8") }]),
  );
  sources["L.sol"] = { content: "library L { function f(uint[] storage a) public { a.push(1); } }" };
  for (const settings of [{}, OPTIMISED, { metadata: { appendCBOR: false } }]) {
    const contracts = measured({ ...inputOf({}, OUTPUTS, { ...settings, extensions: true }), sources });
    const deployable = Object.values(contracts).filter(({ evm }) => evm!.bytecode!.object !== "");
    assert.ok(deployable.length > 3);
    for (const { evm, sizes } of deployable) {
      for (const [{ parts }, code] of [
        [sizes!.creation, evm!.bytecode],
        [sizes!.deployed, evm!.deployedBytecode],
      ] as const) {
        const figures = parts.map(({ size }) => size);
        assert.equal(
          figures.reduce((sum, size) => sum + size),
          code!.object!.length / 2,
        );
        assert.deepEqual(
          figures,
          figures.toSorted((a, b) => b - a),
        );
      }
    }
  }
});

test("each kind of declaration has its qualified name", () => {
  const { deployed, creation } = partsOf(`
    function free(uint x) pure returns (uint) { return x / 3; }
    contract B { uint public count = 7; constructor() { count++; } modifier guarded() { require(count > 1); _; } }
    contract C is B {
      struct S { uint a; }
      S s;
      constructor() { s.a = 1; }
      function f(uint x) external guarded returns (uint) { return free(x) + g(s); }
      function f(S memory t, bytes calldata) external pure returns (uint) { return t.a; }
      function g(S storage t) internal view returns (uint) { return t.a; }
      receive() external payable {}
      fallback() external {}
    }`);
  const expected = "B.count B.guarded C.f(C.S,bytes) C.f(uint256) C.fallback C.g C.receive free";
  assert.equal(ownNames(deployed).join(" "), expected);
  assert.deepEqual(ownNames(creation), ["B.constructor", "B.count", "C.constructor"]);
  const old = partsOf("contract C { uint x; function C() public { x = 1; } function() public { x++; } }", {}, "0.4.26");
  assert.deepEqual([...ownNames(old.creation), ...ownNames(old.deployed)], ["C.constructor", "C.fallback"]);
});

test("namesakes are told apart by their files", () => {
  const library = (n: number) => `library M { function f(uint x) internal pure returns (uint) { return x * ${n}; } }`;
  const main = `import {M as X} from "x.sol"; import {M as Y} from "y.sol";
    contract C { function g(uint x) external pure returns (uint) { return X.f(Y.f(x)); } }`;
  const { sizes } = measured(inputOf({ "a.sol": main, "x.sol": library(3), "y.sol": library(5) }, OUTPUTS)).C;
  assert.deepEqual(ownNames(byName(sizes!.deployed)), ["C.g", "x.sol:M.f", "y.sol:M.f"]);
});

test("inlined code counts for the function that it was written in", () => {
  const { deployed } = partsOf(
    `contract C {
      function mix(uint x) internal pure returns (uint) { return x ^ 0x${"9e3779b1".repeat(8)}; }
      function f(uint x) external pure returns (uint) { return mix(x); }
    }`,
    OPTIMISED,
  );
  assert.ok(deployed["C.mix"] >= 33 && deployed["C.f"] < 33, JSON.stringify(deployed));
});

test("a helper counts for its only user, and by its topic once it has two", () => {
  const f = "function f(string[] memory a) external returns (string[] memory) { s = a[0]; return a; }";
  const g = "function g(string[] memory a) external returns (uint, string[] memory) { s = a[1]; return (1, a); }";
  for (const settings of [{}, OPTIMISED]) {
    const alone = partsOf(`contract C { string s; ${f} }`, settings).deployed;
    const shared = partsOf(`contract C { string s; ${f} ${g} }`, settings).deployed;
    for (const topic of ["ABI decoding", "ABI encoding", "storage access"]) {
      assert.equal(alone[`(shared ${topic})`], undefined);
      assert.ok(shared[`(shared ${topic})`] > 50, `${topic}: ${JSON.stringify(shared)}`);
    }
    assert.ok(alone["C.f"] > shared["C.f"] + 300);
  }
});

test("embedded contracts, data and the metadata are parts of their own", () => {
  const source = `contract D { uint public x; }
    contract C {
      function make() external returns (D, bytes memory) { return (new D(), type(D).runtimeCode); }
      function text() external pure returns (string memory) { return "${"Some long string".repeat(20)}"; }
    }`;
  const { C, D } = measured(inputOf({ "a.sol": source }, OUTPUTS));
  const parts = byName(C.sizes!.deployed);
  assert.equal(parts["creation code of D"], D.sizes!.creation.size);
  assert.equal(parts["deployed code of D"], D.sizes!.deployed.size);
  assert.equal(parts['data "Some long string"...'], 320);
  assert.equal(parts["(metadata)"], parseInt(C.evm!.deployedBytecode!.object!.slice(-4), 16) + 2);
  assert.equal(byName(C.sizes!.creation)["(deployed code)"], C.sizes!.deployed.size);
});

const bulk = (size: number) => `function f() external pure returns (string memory) { return "${"x".repeat(size)}"; }`;

function warningsOf(source: string, settings = {}): string[] {
  return compileObject(inputOf({ "a.sol": source }, OUTPUTS, settings)).errors!.map(({ message }) => message);
}

test("the warning says how many bytes must go, and lists the largest parts", () => {
  const [plain] = warningsOf(`contract C { ${bulk(25000)} }`);
  const [, size, excess] = /^Contract code size is (\d+) .* Help: (\d+) bytes must go/.exec(plain)!;
  assert.equal(Number(size) - Number(excess), 24576);
  assert.match(plain, /switch the optimiser on.*\n +25000 {2}data "x{16}"\.\.\.\n[^]* C\.f\b/);
  assert.doesNotMatch(warningsOf(`contract C { ${bulk(25000)} }`, OPTIMISED)[0], /runs|optimiser/);
});

test("the initcode warning lists the creation code, and advises fewer runs for what it embeds", () => {
  const source = `contract A { ${bulk(20000)} } contract B { ${bulk(19000)} }
    contract C { constructor() { new A(); new B(); } ${bulk(18000)} }`;
  const [warning, ...others] = warningsOf(source, OPTIMISED);
  assert.deepEqual(others, []);
  assert.match(
    warning,
    /^Contract initcode size .*`optimizer.runs`.*\n.*creation code of A\n.*of B\n.*\(deployed code\)/,
  );
});

test("standard JSON has no sizes", () => {
  const { contracts } = compileObject(inputOf({ "a.sol": `contract C { ${bulk(25000)} }` }, OUTPUTS));
  assert.deepEqual(Object.keys(contracts!["a.sol"].C), ["evm"]);
});
