import assert from "node:assert/strict";
import { test } from "node:test";
import { MemoryUse } from "../../src/ir/function";
import { printFunction } from "../../src/ir/printer";
import { functionsOf, prepare } from "./support";

const SOURCE = `
  abstract contract Base {
    uint stored;
    modifier guarded() virtual { _; }
    function hook() internal pure virtual returns (uint) { return 1; }
    function alone(uint x) public pure returns (uint) { return x + 1; }
    function reads() public view returns (uint) { return stored; }
    function direct() public pure returns (uint) { return hook(); }
    function ping(uint n) public pure returns (uint) { return n == 0 ? 0 : pong(n - 1); }
    function pong(uint n) public pure returns (uint) { return n == 0 ? direct() : ping(n - 1); }
    function modified() public guarded {}
    function indirect() public pure returns (uint) { return [alone, ping][0](1); }
  }
  contract Earlier { uint first; }
  contract Plain is Base {}
  contract Same is Base { function extra() public {} }
  contract Shifted is Earlier, Base {}
  contract Hooked is Base { function hook() internal pure override returns (uint) { return 2; } }
  contract Guarded is Base { modifier guarded() override { require(msg.sender != address(0)); _; } }
`;

/** The bodies of Plain that another contract cannot reuse. They hold function pointers, or it answers differently. */
const UNSHARED = {
  Same: ["indirect"],
  Shifted: ["indirect", "reads"],
  Hooked: ["direct", "hook", "indirect", "ping", "pong"],
  Guarded: ["indirect", "modified"],
};

for (const [name, expected] of Object.entries(UNSHARED)) {
  test(`${name} reuses exactly the functions that mean the same in it`, () => {
    const { lowering, contracts } = prepare(SOURCE);
    const bodies = functionsOf(lowering.runtime(contracts.Plain)).filter((fn) => fn.declarationId >= 0);
    const others = functionsOf(lowering.runtime(contracts[name]));
    const unshared = bodies.filter((fn) => !others.includes(fn)).map((fn) => fn.name);
    assert.deepEqual(unshared.sort(), expected);
  });

  test(`the IR of ${name} does not depend on what was lowered before`, () => {
    const printed = (before: string[]) => {
      const { lowering, contracts } = prepare(SOURCE);
      for (const other of before) lowering.runtime(contracts[other]);
      return functionsOf(lowering.runtime(contracts[name])).map((fn) => printFunction(fn));
    };
    assert.deepEqual(printed(["Guarded", "Plain", "Hooked", "Shifted"].filter((it) => it !== name)), printed([]));
  });
}

test("only assembly that an object reaches changes its code", () => {
  const source = `
    function hash(uint x) pure returns (bytes32) { return keccak256(abi.encode(x)); }
    function top() pure returns (uint p) { assembly { p := mload(0x40) } }
    contract Plain { function f(uint x) public pure returns (bytes32) { return hash(x); } }
    contract Watched is Plain { function g() public pure returns (uint) { return top(); } }
    contract WatchedInCreation is Plain { uint start = top(); }`;
  const printed = (name: string, ...before: string[]) => {
    const { lowering, contracts } = prepare(source);
    for (const other of before) lowering.runtime(contracts[other]);
    return printFunction(functionsOf(lowering.runtime(contracts[name])).find((fn) => fn.name === "hash")!);
  };
  assert.notEqual(printed("Watched"), printed("Plain"));
  assert.equal(printed("Plain", "Watched"), printed("Plain"));
  assert.equal(printed("Watched", "Plain"), printed("Watched"));
  assert.equal(printed("WatchedInCreation"), printed("Plain"));
});

test("assembly that assigns to a function pointer counts as a use of memory", () => {
  const { lowering, contracts } = prepare(
    "contract C { function f(uint x) public pure { function() g; assembly { g := x } } }",
  );
  assert.ok(functionsOf(lowering.runtime(contracts.C)).some((fn) => fn.memoryUse === MemoryUse.Safe));
});

test("modifiers with two placeholders make code that grows linearly", () => {
  const { lowering, contracts } = prepare(
    `contract C { modifier m() { _; _; } function f() public ${"m ".repeat(40)} {} }`,
  );
  const values = functionsOf(lowering.runtime(contracts.C)).reduce((sum, fn) => sum + fn.valueCount, 0);
  assert.ok(values < 1000, `${values} values`);
});

test("a chain of calls may be longer than JavaScript's stack is deep", () => {
  const links = Array.from({ length: 5000 }, (_, i) => `function f${i}() pure { f${i + 1}(); }`);
  const { lowering, contracts } = prepare(
    `${links.join("\n")} function f5000() pure {} contract C { fallback() external { f0(); } }`,
  );
  assert.ok(functionsOf(lowering.runtime(contracts.C)).length > 5000);
});
