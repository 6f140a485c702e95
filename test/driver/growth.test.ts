import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { compileObject } from "../../src/index";
import { inputOf } from "./inputs";

const CODE_LIMIT = 24_576;
const MOST_RUNS = 2 ** 32 - 1;
const OUTPUTS = ["evm.bytecode.object", "evm.deployedBytecode.object"];

function build(source: string, runs: number, settings = {}) {
  const all = { optimizer: { enabled: true, runs }, metadata: { appendCBOR: false }, ...settings };
  const { contracts, errors = [] } = compileObject(inputOf({ "a.sol": source }, OUTPUTS, all));
  assert.deepEqual(
    errors.filter(({ severity }) => severity === "error"),
    [],
  );
  const evm = (name: string) => contracts["a.sol"][name].evm;
  return {
    code: (name = "C") => evm(name).deployedBytecode.object,
    size: (name = "C") => evm(name).deployedBytecode.object.length / 2,
    initcode: (name = "C") => evm(name).bytecode.object,
    infos: errors.filter(({ severity }) => severity === "info").map(({ message }) => message),
    warnings: errors.filter(({ severity }) => severity === "warning").map(({ errorCode }) => errorCode),
  };
}

/** Each function calls the one before it three times. */
function tower(height: number) {
  const levels = Array.from(
    { length: height },
    (_, i) => `function f${i + 1}(uint x) internal view returns (uint) { return f${i}(f${i}(f${i}(x))); }`,
  );
  return `contract C {
    uint seed;
    function f0(uint x) internal view returns (uint) { return x * 3 + seed; }
    ${levels.join("\n")}
    function run(uint x) external view returns (uint) { return f${height}(x); }
  }`;
}

/** Each function runs `body`, which calls the one before it as `NEXT`. Only the outermost call has constants. */
function relay(height: number, body: string) {
  const params = "uint a, uint b, uint c, uint d, uint e, uint f";
  const levels = Array.from(
    { length: height },
    (_, i) => `function f${i + 1}(${params}) internal { ${body.replaceAll("NEXT", `f${i}(a, b, c, d, e, f)`)} }`,
  );
  return `contract C {
    uint sum;
    mapping(uint => uint) totals;
    function f0(${params}) internal { sum += a ^ b ^ c ^ d ^ e ^ f; totals[sum] = a; }
    ${levels.join("\n")}
    function constants() external { f${height}(1, 2, 3, 4, 5, 6); }
    function variables(${params}) external { f${height}(a, b, c, d, e, f); }
  }`;
}

/** Members whose code is much larger at high `runs`: each step has a mask that can be pushed or computed. */
function bulk(steps: number) {
  const step = (i: number) => `x = (x + data[${i}]) & ${2n ** BigInt(100 + (i % 150)) - 1n};`;
  const functions = Array.from({ length: steps / 10 }, (_, n) => {
    const body = Array.from({ length: 10 }, (_, i) => step(n * 10 + i)).join(" ");
    return `function f${n}(uint x) external view returns (uint) { unchecked { ${body} } return x; }`;
  });
  return `uint[10000] data; ${functions.join("\n")}`;
}

describe("growth", () => {
  test("stays linear in the source at any runs", () => {
    for (const runs of [200, 10_000, MOST_RUNS]) {
      const [low, high] = [9, 18].map((height) => build(tower(height), runs).size());
      assert.ok(low < 1000 && high < 2.5 * low, `${low} and ${high} bytes at ${runs} runs`);
    }
  });

  test("stays linear where constants are handed down a tree of calls", () => {
    for (const body of ["NEXT; totals[sum] += a; NEXT;", "NEXT; for (uint i; i < sum; i++) NEXT;"]) {
      for (const runs of [0, 200, MOST_RUNS]) {
        const [low, high] = [5, 10].map((height) => build(relay(height, body), runs).size());
        assert.ok(high < 2.5 * low, `${low} and ${high} bytes at ${runs} runs`);
      }
    }
  });

  test("is priced in finite numbers, however deeply inlining nests loops", () => {
    const levels = Array.from(
      { length: 360 },
      (_, i) => `function f${i + 1}(uint x) internal { while (left > ${i}) { if (left == x) left = 7; f${i}(x); } }`,
    );
    const source = `contract C {
      uint left;
      function f0(uint x) internal { left -= x; }
      ${levels.join("\n")}
      function run(uint x) external { f${levels.length}(x); }
    }`;
    for (const runs of [0, 200]) assert.deepEqual(build(source, runs).warnings, []);
  });

  test("ends where more runs buy nothing", () => {
    assert.equal(build(tower(5), 10_000).code(), build(tower(5), MOST_RUNS).code());
  });
});

describe("a contract that is too large", () => {
  const large = `contract C { ${bulk(800)} }`;

  test("gives up only as much as it must, and says so", () => {
    const { size, infos, warnings } = build(large, MOST_RUNS);
    assert.ok(size() <= CODE_LIMIT && size() > build(large, 0).size(), `${size()} bytes`);
    assert.deepEqual(warnings, []);
    assert.equal(infos.length, 1);
    assert.match(infos[0], new RegExp(`optimised for \\d+ runs: its code takes ${size()} bytes`));
  });

  test("is embedded as it is deployed, whichever contract is built first", () => {
    const alone = build(large, MOST_RUNS);
    const reader = "{ function code() external pure returns (bytes memory) { return type(C).runtimeCode; } }";
    const { code, initcode } = build(`contract A ${reader} ${large} contract Z ${reader}`, MOST_RUNS);
    assert.equal(code(), alone.code());
    for (const holder of [initcode(), code("A"), code("Z")]) assert.ok(holder.includes(code()));
  });

  test("shrinks for the limit on creation code too", () => {
    const text = "0123456789".repeat(3600);
    const source = `contract C { event E(string); constructor() { emit E("${text}"); } ${bulk(500)} }`;
    assert.ok(build(source, MOST_RUNS, { evmVersion: "paris" }).initcode().length / 2 > 2 * CODE_LIMIT);
    const { initcode, infos, warnings } = build(source, MOST_RUNS);
    assert.ok(initcode().length / 2 <= 2 * CODE_LIMIT - 1024, "it leaves room for arguments");
    assert.deepEqual([infos.length, warnings], [1, []]);
  });

  test("is optimised for size alone before the warning", () => {
    const source = `contract C { string public constant TEXT = "${"0123456789".repeat(2000)}"; ${bulk(500)} }`;
    const { code, infos, warnings } = build(source, MOST_RUNS);
    assert.ok(code() === build(source, 0).code());
    assert.match(infos[0], /for size alone/);
    assert.deepEqual(warnings, ["5574"]);
  });

  test("is left as it is if it is a test, is far too large, or has no limit", () => {
    for (const { size, infos } of [
      build(`contract C { bool public IS_TEST = true; ${bulk(800)} }`, MOST_RUNS),
      build(`contract C { bool public IS_SCRIPT = true; ${bulk(800)} }`, MOST_RUNS),
      build(`contract C { ${bulk(2400)} }`, MOST_RUNS),
      build(large, MOST_RUNS, { evmVersion: "homestead" }),
    ]) {
      assert.ok(size() > CODE_LIMIT);
      assert.deepEqual(infos, []);
    }
  });
});
