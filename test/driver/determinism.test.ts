import assert from "node:assert/strict";
import { test } from "node:test";
import { compileStandard, startCompilation } from "../../src/driver/compile";
import { compile, compileObject } from "../../src/index";
import { inputOf } from "./inputs";

const SOURCES = {
  "base.sol": `
    struct Order { address maker; uint128 amount; bytes note; }
    error Refused(string why);
    function isOdd(uint x) pure returns (bool) { return x & 1 != 0; }
    library Sums { function sum(uint[] memory xs) public pure returns (uint s) { for (uint i; i < xs.length; i++) s += xs[i]; } }
    abstract contract Base {
      mapping(uint => Order) public orders;
      uint immutable born = block.number;
      uint immutable chain = block.chainid;
      event Placed(uint indexed id, Order order);
      function fee(uint amount) internal view virtual returns (uint) { return amount / 100 + born + chain; }
      function place(uint id, Order calldata order) external {
        if (isOdd(id) || fee(order.amount) == 0) revert Refused("an order so small that it would pay no fee");
        orders[id] = order;
        emit Placed(id, order);
      }
    }`,
  "markets.sol": `
    import "./base.sol";
    contract Plain is Base {}
    contract Named is Base {
      string public name;
      constructor(string memory first) { name = first; }
      function differs(uint x, bool odd) external pure returns (bool) { return odd != isOdd(x); }
    }
    contract Dear is Base {
      function(uint) pure returns (uint) rule = double;
      function double(uint x) internal pure returns (uint) { return 2 * x; }
      function triple(uint x) internal pure returns (uint) { return 3 * x; }
      function raise() external { rule = triple; }
      function fee(uint amount) internal view override returns (uint) { return rule(super.fee(amount)); }
    }`,
  "factory.sol": `
    import "./markets.sol";
    contract Factory is Base {
      function make(uint[] memory xs) external returns (Base) { return Sums.sum(xs) > 1 ? Base(new Dear()) : new Plain(); }
    }`,
};

const UNRELATED = `
  import "./base.sol";
  contract Early is Base {
    function(uint) view returns (uint) other = fee;
    function echo(Order memory order, uint[] memory xs) external view returns (Order memory, uint) { return (order, other(xs[0])); }
  }`;

for (const enabled of [false, true]) {
  const settings = { optimizer: { enabled } };
  const mode = `optimiser ${enabled ? "on" : "off"}`;
  const everything = inputOf(SOURCES, ["*"], settings);

  test(`the output is the same text on every run and in any source order, ${mode}`, () => {
    const first = compile(JSON.stringify(everything));
    assert.doesNotMatch(first, /"severity":"error"/);
    const reversed = Object.fromEntries(Object.entries(SOURCES).reverse());
    assert.equal(compile(JSON.stringify(inputOf(reversed, ["*"], settings))), first);
  });

  test(`a contract's outputs do not depend on which others are built, or on what thread, ${mode}`, () => {
    const main = startCompilation(everything);
    const results = main.jobs.map((_, index) => structuredClone(startCompilation(everything).run(index)));
    const together = JSON.stringify(compileStandard(everything));
    assert.equal(JSON.stringify(main.finish(results)), together);
    const backwards = main.jobs.map((_, index) => main.run(main.jobs.length - 1 - index)).reverse();
    assert.equal(JSON.stringify(main.finish(backwards)), together);
  });

  test(`a contract's code does not change when unrelated files are added, ${mode}`, () => {
    const build = (sources) =>
      compileObject(inputOf(sources, ["evm.bytecode.object", "metadata"], settings)).contracts!;
    const [alone, among] = [build(SOURCES), build({ ...SOURCES, "a.sol": UNRELATED })];
    for (const name of Object.keys(SOURCES)) assert.deepEqual(among[name], alone[name]);
  });
}
