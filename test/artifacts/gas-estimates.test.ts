import assert from "node:assert/strict";
import { test } from "node:test";
import { compileObject } from "../../src/index";
import { inputOf } from "../driver/inputs";
import { Chain } from "../harness/chain";

const SOURCE = `
  contract C {
    uint immutable mode = block.number;
    uint public total = 1;
    mapping(uint => uint) slots;
    event Moved(uint indexed key, uint value);
    function arithmetic(uint a) external pure returns (uint) { return a > 9 ? a / 3 : a * a + 1; }
    function power(uint a) external pure returns (uint) { unchecked { return 3 ** a; } }
    function store(uint a) external { if (a > 1) slots[a] = a; emit Moved(a, total); }
    function byImmutable(uint a) external { if (mode != 0) slots[a] = 1; }
    function hash(uint a) external view returns (bytes32) { return keccak256(abi.encode(a, address(0xdead).balance)); }
    function farMemory(uint a) external pure { assembly { mstore(and(a, 0xffff), 1) return(0, 32) } }
    function fixedLoop(uint a) external { for (uint i; i < 3; i++) slots[i + 100] = a; }
    function openLoop(uint a) external pure returns (uint s) { for (uint i; i < a; i++) s ^= i; }
    function recursion(uint a) public pure returns (uint) { return a == 0 ? 1 : recursion(a - 1) + 1; }
    function allocation(uint a) external pure returns (bytes memory) { return new bytes(a); }
    function call(uint a) external view returns (uint) { return this.arithmetic(a); }
  }`;
const UNBOUNDED = ["allocation(uint256)", "call(uint256)", "openLoop(uint256)", "recursion(uint256)"];

for (const enabled of [false, true])
  test(`estimates bound the gas used, closely, with the optimiser ${enabled ? "on" : "off"}`, async () => {
    const { evm } = compileObject(inputOf({ a: SOURCE }, ["evm"], { optimizer: { enabled } })).contracts!.a.C;
    const { creation, external } = evm!.gasEstimates!;
    const assertBound = (name, estimate, used) =>
      assert.ok(used <= Number(estimate) && Number(estimate) <= 1.1 * used + 100, `${name}: ${estimate} for ${used}`);

    const chain = await Chain.create();
    const deploy = () => chain.send({ data: evm!.bytecode!.object! });
    assertBound("creation", creation!.totalCost, (await deploy()).gas);
    assert.deepEqual(
      Object.keys(external!).filter((name) => external![name] === "infinite"),
      UNBOUNDED,
    );
    for (const [name, selector] of Object.entries(evm!.methodIdentifiers!)) {
      if (UNBOUNDED.includes(name)) continue;
      const { created } = await deploy();
      let most = 0;
      for (const word of ["f".repeat(64), "0", "2", "a"])
        most = Math.max(most, (await chain.send({ to: created, data: selector + word.padStart(64, "0") })).gas);
      assertBound(name, external![name], most);
    }
  });
