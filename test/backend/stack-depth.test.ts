/** The stack has a price: recursion gets as deep as under solc, crowded code stays cheap, and overflow is reported. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Chain } from "../harness/chain";
import { type Compiler, errorsOf, solc, solstice } from "../harness/compilers";

const each = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const UNSAFE = "function poke(uint at) external pure { assembly { mstore(at, 1) } }";
/** Of `f(uint256)`. */
const SELECTOR = "b3de648b";
const SETTINGS = [
  { optimizer: { enabled: false } },
  { optimizer: { enabled: true } },
  { optimizer: { enabled: true }, viaIR: true },
];

function compile(compiler: Compiler, body: string, settings: object) {
  const outputSelection = { "*": { C: ["evm.bytecode.object"] } };
  const sources = { "c.sol": { content: `contract C { ${body} }` } };
  return compiler.compile({ language: "Solidity", sources, settings: { ...settings, outputSelection } });
}

async function deploy(compiler: Compiler, body: string, settings: object) {
  const output = compile(compiler, body, settings);
  assert.deepEqual(errorsOf(output), []);
  const chain = await Chain.create();
  const { created } = await chain.send({ data: output.contracts["c.sol"].C.evm.bytecode.object });
  return async (n: number, measuresHeight = false) => {
    let height = 0;
    if (measuresHeight) chain.evm.events.on("step", ({ stack }) => void (height = Math.max(height, stack.length)));
    const receipt = await chain.send({ to: created, data: SELECTOR + n.toString(16).padStart(64, "0") });
    chain.evm.events.removeAllListeners();
    return { ...receipt, height };
  };
}

describe("a level of recursion takes no more of the stack than under solc", () => {
  const step = (body: string) => `function f(uint n) public returns (uint r) { if (n == 0) return 1; ${body} }`;
  const programs = {
    "a chain of statements after the call": step(`r = f(n - 1); ${each(8, (i) => `r = addmod(r, ${i}, 101);`)}`),
    "the same slots before and after": `mapping(uint => uint) a; mapping(uint => uint) b;
      ${step("r = a[n] + b[n]; f(n - 1); return a[n] + b[n];")}`,
    "a struct": `struct S { uint a; uint b; uint c; uint d; }
      ${step("S memory s = S(n * 2, n * 3, n * n, n % 7); r = f(n - 1); r += s.a + s.b + s.c + s.d;")}`,
    "cheap locals": step(`unchecked { ${each(6, (i) => `uint v${i} = n ^ ${i + 1};`)}
      r = f(n - 1); ${each(6, (i) => `r = r * 3 + v${i};`)} }`),
    "values that are computed before a branch": `uint immutable k = 7;
      function g(uint n, uint m) internal returns (uint r) { unchecked {
        uint a = n * m; uint b = n + m; uint c = mulmod(n, m, 101); uint d = k;
        if (n > 0) r = g(n - 1, m + 2);
        return ((r + a) * b ^ c) + d; } }
      function f(uint n) external returns (uint) { return g(n, n); }`,
    "differences that are tested after the call": `mapping(uint => uint) m;
      ${step(`${each(3, (i) => `uint v${i} = m[n + ${i}] ^ m[n + ${i + 9}];`)}
        r = f(n - 1); ${each(3, (i) => `if (v${i} != 0) r += v${i};`)}`)}`,
    "a sum of the call's own arguments": `function g(uint n, uint8 x, uint8 y, uint8 z) internal returns (uint r) {
        if (n == 0) return 0;
        uint v = uint(x) + y + z; r = g(n - 1, y, z, x); r += v; }
      function f(uint n) external returns (uint) { return g(n, 1, 2, uint8(n)); }`,
    "many parameters": `function g(uint n, ${each(9, (i) => `uint p${i},`).slice(0, -1)}) internal returns (uint) {
        if (n == 0) return ${each(9, (i) => `p${i} +`)} 1;
        return g(n - 1, ${each(9, (i) => `p${(i + 1) % 9},`).slice(0, -1)}) + 1; }
      function f(uint n) external returns (uint) { return g(n, ${each(9, (i) => `n + ${i},`).slice(0, -1)}); }`,
    "many parameters, passed twice or not at all": `
      function g(uint n, ${each(12, (i) => `uint p${i},`).slice(0, -1)}) internal returns (uint) { unchecked {
        if (n == 0) return ${each(12, (i) => `p${i} +`)} 1;
        return g(n - 1, ${each(12, (i) => `p${i >> 1},`).slice(0, -1)}) + 1; } }
      function f(uint n) external returns (uint) { return g(n, ${each(12, (i) => `n + ${i},`).slice(0, -1)}); }`,
    "many parameters, some of which die in an argument": `
      function g(${each(11, (i) => `uint p${i},`)} uint n) internal returns (uint r) { unchecked {
        if (n == 0) return ${each(11, (i) => `p${i} ^`)} 1;
        r = g(p2, 7, 7, p2, p2, 7, 7, p2, 7, p0 ^ p1, p2, n - 1);
        r = r ^ p8 ^ p9 ^ p10; } }
      function f(uint n) external returns (uint) { return g(${each(11, (i) => `n + ${i},`)} n); }`,
    "a power of values that are kept anyway": `function g(uint n, uint b, uint e) internal returns (uint r) { unchecked {
        if (n == 0) return 1;
        uint p = b ** e; r = g(n - 1, b, e); if (r == 999) r += p; r += b + e; } }
      function f(uint n) external returns (uint) { return g(n, n + 1, n >> 1); }`,
    "an argument of another call": `function g(uint a, uint b, uint c) internal pure returns (uint) { return a ^ b ^ c; }
      ${step("r = g(1, n, f(n - 1)) + g(n, n, n);")}`,
    "two functions": `function g(uint n) internal returns (uint) { return f(n) ^ 5; } ${step("r = g(n - 1) + 1;")}`,
    "a pointer": `function(uint) returns (uint) next = f; ${step("r = next(n - 1) + 1;")}`,
  };
  for (const [name, body] of Object.entries(programs)) {
    test(name, async () => {
      // The legacy pipeline finds these too deep.
      for (const settings of name.startsWith("many parameters") ? SETTINGS.slice(2) : SETTINGS) {
        const [ours, theirs] = [await deploy(solstice, body, settings), await deploy(solc, body, settings)];
        assert.equal((await ours(9)).output, (await theirs(9)).output);
        const growth = async (call: typeof ours) => (await call(7, true)).height - (await call(3, true)).height;
        const [own, limit] = [await growth(ours), await growth(theirs)];
        assert.ok(own > 0 && own <= limit, `${own} words against ${limit} with ${JSON.stringify(settings)}`);
      }
    });
  }
});

describe("where nothing can be spilled, optimised code is cheaper than solc's", () => {
  const programs = {
    "a long chain of statements": each(30, (i) => `r = addmod(mulmod(r, n, 1009), ${i}, 1009);`),
    "cheap values used twice": [1, 2]
      .map(() => each(40, (i) => `r = r * 3 % 1009 + uint8(msg.data[${i % 36}]);`))
      .join(""),
    "checked products used twice": [1, 2].map(() => each(40, (i) => `r ^= n * ${2 * i + 3};`)).join(""),
    "values that wait outside two loops": `unchecked {
      ${each(9, (i) => `uint a${i} = n * ${2 * i + 3} % 1009;`)}
      for (; n < 9; n++) {
        uint s = n;
        { ${each(10, (i) => `uint b${i} = s * ${2 * i + 3} % 1009;`)}
          for (uint j; j < 4; j++) { ${each(10, (i) => `b${i} += b${(i + 4) % 10} ^ j;`)} }
          ${each(10, (i) => `s ^= b${i};`)} }
        ${each(9, (i) => `a${i} += s;`)}
      }
      ${each(9, (i) => `r ^= a${i};`)} }`,
    "a long constant behind many early returns": `uint q = ${2n ** 254n - 3n ** 150n};
      ${each(12, (i) => `if (n == ${100 + i * i}) return ${i};`)}
      for (uint i; i < 20; i++) { ${each(5, () => "r = addmod(mulmod(r, r, q), i, q);")} }`,
    "slots used twice": [1, 2].map(() => each(24, (i) => `r += m[n ^ ${i}];`)).join(""),
  };
  for (const [name, statements] of Object.entries(programs)) {
    test(name, async () => {
      const body = `${UNSAFE} mapping(uint => uint) m; function f(uint n) external view returns (uint r) { ${statements} }`;
      const ours = await (await deploy(solstice, body, SETTINGS[1]))(5);
      const theirs = await (await deploy(solc, body, SETTINGS[1]))(5);
      assert.equal(ours.output, theirs.output);
      assert.ok(ours.gas < theirs.gas, `${ours.gas} gas against ${theirs.gas}`);
    });
  }
});

test("sharing a long constant does not make a block that uses it often much dearer", async () => {
  const body = `function f(uint n) public returns (uint r) {
    if (n == 0) return 1;
    r = f(n - 1);
    ${each(40, () => `r = addmod(r, n, ${2n ** 254n - 3n ** 150n});`)} }`;
  const gasWith = async (optimizer: object) => (await (await deploy(solstice, body, { optimizer }))(20)).gas;
  const [plain, small] = [await gasWith({ enabled: false }), await gasWith({ enabled: true, runs: 1 })];
  assert.ok(small < 1.25 * plain, `${small} gas against ${plain}`);
});

describe("a chain of calls whose frames add up to more than the stack", () => {
  const [LEVELS, WORDS] = [18, 60];
  const chain = (guard: string) => `
    ${each(
      LEVELS,
      (level) => `function g${level}(uint n) internal view returns (uint r) {
        ${guard}
        ${each(WORDS, (i) => `uint v${i} = gasleft();`)}
        r = ${level + 1 < LEVELS ? `g${level + 1}(n - 1)` : "0"};
        ${each(WORDS, (i) => `assembly { r := add(r, gt(v${WORDS - 1 - i}, 0)) }`)}
      }`,
    )}
    function f(uint n) external view returns (uint) { return g0(n); }`;
  const reportsOf = (body: string, settings: object): string[] =>
    compile(solstice, body, settings)
      .errors.filter(({ message }: any) => message.includes("words of stack"))
      .map(({ type }: any) => type);

  for (const settings of SETTINGS.slice(0, 2)) {
    const mode = settings.optimizer.enabled ? "optimised" : "plain";
    test(`runs where values can go to memory, ${mode}`, async () => {
      const { output } = await (await deploy(solstice, chain(""), settings))(LEVELS);
      assert.equal(Number(`0x${output}`), LEVELS * WORDS);
    });
    test(`is an error where they cannot, ${mode}`, () =>
      assert.deepEqual(reportsOf(chain("") + UNSAFE, settings), ["CompilerError"]));
    test(`is a warning if a call may stop short, ${mode}`, () =>
      assert.deepEqual(reportsOf(chain("if (n == 0) return 0;") + UNSAFE, settings), ["Warning"]));
  }

  test("is a warning if a callee may end the call", () => {
    const stop = "function stop(uint n) internal pure { if (n == 0) assembly { return(0, 0) } }";
    assert.deepEqual(reportsOf(chain("stop(n);") + stop + UNSAFE, SETTINGS[0]), ["Warning"]);
  });

  test("is reported alike when another contract has used its lower part first", () => {
    const base = `abstract contract Base { ${chain("").replace("external view", "external view virtual")} ${UNSAFE} }`;
    const short = `contract A is Base { function f(uint n) external view override returns (uint) { return g${LEVELS - 5}(n); } }`;
    const { errors } = solstice.compile({
      language: "Solidity",
      sources: { "c.sol": { content: `${base} ${short} contract C is Base {}` } },
      settings: { outputSelection: { "*": { "*": ["evm.bytecode.object"] } } },
    });
    assert.match(errors.find(({ type }: any) => type === "CompilerError").message, /words of stack/);
  });
});

test("junk does not fill the stack along a chain of calls", async () => {
  const link = (level: number) => `function g${level}(uint n) internal pure returns (uint r) { unchecked {
    uint m = n + 1;
    ${each(20, () => "r = (n ^ m) + r * m; m = (m | 3) + (r & m);")}
    r += ${level < 59 ? `g${level + 1}(m)` : "0"} ^ m; } }`;
  const body = `${UNSAFE} ${each(60, link)} function f(uint n) external pure returns (uint) { return g0(n); }`;
  const [ours, theirs] = [await deploy(solstice, body, SETTINGS[0]), await deploy(solc, body, SETTINGS[0])];
  assert.equal((await ours(5)).output, (await theirs(5)).output);
});

test("junk that is out of reach does not pile up", async () => {
  const body = `function f(uint n) external pure returns (uint r) { assembly {
    mstore(n, 1)
    ${each(20, (i) => `let v${i} := mul(n, ${i + 3})`)}
    ${each(1100, (i) => `v${i % 20} := xor(add(v${(i + 1) % 20}, v${(i + 5) % 20}), v${i % 20})`)}
    ${each(20, (i) => `r := xor(r, v${i})`)} } }`;
  const words = Array.from({ length: 20 }, (_, i) => BigInt(5 * (i + 3)));
  for (let i = 0; i < 1100; i++) words[i % 20] ^= BigInt.asUintN(256, words[(i + 1) % 20] + words[(i + 5) % 20]);
  const { output } = await (await deploy(solstice, body, SETTINGS[0]))(5);
  assert.equal(
    BigInt(`0x${output}`),
    words.reduce((a, b) => a ^ b),
  );
});

describe("any number of empty blocks may lie on a jump's way", () => {
  for (const arms of [31, 32, 33, 34, 65, 300]) {
    test(`${arms} arms`, async () => {
      const body = `function f(uint n) external pure returns (uint r) {
        ${each(arms, (i) => `if (n == ${i}) r = ${i + 1}; else`)} {} }`;
      const call = await deploy(solstice, body, SETTINGS[0]);
      for (const n of [0, arms - 1, arms]) assert.equal(Number(`0x${(await call(n)).output}`), n < arms ? n + 1 : 0);
    });
  }
});
