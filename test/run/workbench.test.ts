import assert from "node:assert/strict";
import { test } from "node:test";
import { mainContract } from "../../src/chain/contracts";
import { callablesOf } from "../../src/chain/signatures";
import { Workbench } from "../../src/chain/workbench";
import { FORK_NAMES } from "../../src/evm/forks";
import { DEFAULT_SETTINGS, type Settings } from "../../src/playground/work/format";
import { compilerService } from "../../src/playground/workers/compiler-service";

async function deployed(content: string, settings: Partial<Settings> = {}) {
  const compile = (more: Partial<Settings>) =>
    compilerService.compile({ files: [{ name: "A.sol", content }], settings: { ...DEFAULT_SETTINGS, ...more } });
  const { build, fork, problems } = compile(settings);
  assert.ok(build, JSON.stringify(problems.map(({ message }) => message)));
  const workbench = await Workbench.create(fork);
  const program = { build, unoptimised: async () => compile({ ...settings, optimise: false }).build! };
  const outcomes = await workbench.deploy(program, mainContract(build.contracts)!.id, []);
  const call = (name: string, args: string[] = [], instance = outcomes.at(-1)!.created[0]) =>
    workbench.call(
      instance,
      callablesOf(instance.contract.abi).find((entry) => entry.name === name)!,
      args,
    );
  return { workbench, outcomes, call };
}

/** Each function fails on the lines that end in its name. Most have an equal twin, which the optimiser merges. */
const FAILURES = `// Offsets count bytes: ééééé 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀
library Maths {
  function half(uint x) public pure returns (uint) {
    require(x % 2 == 0, "odd"); // linked
    return x / 2;
  }
}
contract Inner {
  error Nope(uint[] why);
  function fail() external pure {
    revert Nope(new uint[](1)); // nested
  }
}
contract Outer {
  Inner inner = new Inner();
  uint8 public count = 254;
  uint[] list;
  function first(uint x) external pure {
    require(x > 1, "small"); // first
  }
  function second(uint x) external pure {
    require(x > 1, "small"); // second
  }
  function bump(uint) external {
    count += 1; // bump
  }
  function index(uint x) external view returns (uint) {
    return list[x]; // index
  }
  function bare(uint x) external pure {
    if (x == 0) revert();
    if (x == 1) revert(); // bare
  }
  function nested(uint) external view {
    inner.fail(); // nested
  }
  function caught(uint) external view {
    try inner.fail() {} catch {}
    assert(false); // caught
  }
  function linked(uint x) external pure {
    Maths.half(x); // linked
  }
  function raw(uint) external pure {
    assembly { mstore(0, not(0)) revert(0, 2) } // raw
  }
  function halt(uint) external pure {
    assembly { invalid() } // halt
  }
}`;

const REASONS = {
  first: '"small"',
  second: '"small"',
  bump: "Panic(0x11): arithmetic overflow or underflow",
  index: "Panic(0x32): an index is out of bounds",
  bare: "no reason given",
  nested: "Nope(why: [0])",
  caught: "Panic(0x01): an assertion failed",
  linked: '"odd"',
  raw: "unknown data 0xffff",
  halt: "invalid opcode",
};

for (const settings of [{}, { optimise: false }, { viaIR: true }]) {
  test(`each failure has its reason and its lines, with ${JSON.stringify(settings)}`, async () => {
    const { call } = await deployed(FAILURES, settings);
    assert.equal((await call("bump", ["1"])).failure, undefined);
    for (const [name, reason] of Object.entries(REASONS)) {
      const { failure } = await call(name, ["1"]);
      const lines = FAILURES.split("\n").flatMap((text, at) => (text.endsWith(`// ${name}`) ? [at + 1] : []));
      assert.deepEqual([failure?.reason, failure?.places.map(({ line }) => line)], [reason, lines], name);
    }
    assert.equal((await call("count")).returned, "255");
  });
}

test("a constructor's failure has its line, and leaves no contract", async () => {
  const { outcomes } = await deployed('contract A { constructor() {\n revert("no"); } }');
  assert.deepEqual([outcomes[0].failure?.places[0].line, outcomes[0].created], [2, []]);
});

test("a failure that depends on the code itself gets no line rather than a wrong one", async () => {
  const { call } = await deployed(`contract A { error Size(uint size);
    function f() external view { revert Size(address(this).code.length); } }`);
  assert.deepEqual((await call("f")).failure!.places, []);
});

test("running out of gas does not upset later lines", async () => {
  const { call } = await deployed(`contract A {
    function burn() external pure { assembly { return(0, 0xffffffff) } }
    function fail() external pure { revert(); }
    function nested() external view { this.burn(); } }`);
  assert.deepEqual((await call("nested")).failure, { reason: "no reason given", places: [] });
  assert.deepEqual((await call("burn")).failure, { reason: "out of gas", places: [] });
  assert.equal((await call("fail")).failure!.places[0].line, 3);
});

test("libraries are deployed once each, before what links to them, and can be called", async () => {
  const { outcomes, call } = await deployed(`
    struct Pair { uint a; uint b; }
    contract A { function f() external pure returns (uint) { return High.twice(3) + Low.sum(Pair(1, 1)); } }
    library High { function twice(uint x) public pure returns (uint) { return Low.sum(Pair(x, x)); } }
    library Low { function sum(Pair memory p) public pure returns (uint) { return p.a + p.b; } }`);
  assert.deepEqual(
    outcomes.map(({ title }) => title),
    ["new Low()", "new High()", "new A()"],
  );
  assert.equal((await call("f")).returned, "8");
  assert.equal((await call("sum", ["(2, 5)"], outcomes[0].created[0])).returned, "7");
});

test("libraries that link to each other are refused", async () => {
  const source = "library A { function f() public { B.g(); } } library B { function g() public { A.f(); } }";
  await assert.rejects(deployed(source), /needs its own address/);
});

test("events are decoded, and name an emitter that is not the target", async () => {
  const { call } = await deployed(`
    contract B { event Born(); constructor() { emit Born(); } }
    contract A {
      event Mixed(uint a, int8 indexed b, string indexed c, bool);
      event Quiet(address indexed who) anonymous;
      function f() external { emit Mixed(1, -2, "", true); emit Quiet(msg.sender); new B(); new B(); assembly { log0(0, 1) } }
    }`);
  assert.deepEqual((await call("f")).events, [
    "Mixed(a: 1, b: -2, c: hash 0xc5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470, true)",
    "Quiet(who: account0)",
    "B.Born()",
    "B_2.Born()",
    "log(topics: [], data: 0x00)",
  ]);
});

test("each call is a transaction of its own", async () => {
  const { call } = await deployed(`contract A {
    uint public stored = 1; uint transient passing;
    function touch() external returns (uint before) { before = passing; passing = 1; }
    function clear() external { stored = 0; } }`);
  const [first, second] = [await call("stored"), await call("stored")];
  assert.ok(first.executionGas > 2100 && first.executionGas === second.executionGas, "the slot is cold each time");
  assert.equal(first.gas - first.executionGas, 21_000 + 4 * 16);
  assert.deepEqual([(await call("touch")).returned, (await call("touch")).returned], ["0", "0"]);
  const cleared = await call("clear");
  assert.equal(cleared.gas - cleared.executionGas, 21_000 + 4 * 16 - 4800);
});

test("precompiles run, except that a KZG proof fails", async () => {
  const { call } = await deployed(`contract A {
    function f(uint160 at) external view returns (bool ok, bytes memory data) { return address(at).staticcall("a"); } }`);
  assert.match((await call("f", ["2"])).returned!, /^\(ok: true, data: 0xca978112/);
  assert.equal((await call("f", ["10"])).returned, "(ok: false, data: 0x)");
});

test("every EVM version runs", async () => {
  const source = "contract A { function f(uint x) external pure returns (uint) { return 6 / x; } }";
  for (const evmVersion of FORK_NAMES) {
    const { call } = await deployed(source, { evmVersion });
    assert.equal((await call("f", ["2"])).returned, "3", evmVersion);
    assert.equal((await call("f", ["0"])).failure?.places.length, 1, evmVersion);
  }
});
