import * as AbiParameters from "ox/AbiParameters";
import * as Hash from "ox/Hash";
import * as Hex from "ox/Hex";
import { ZERO_ADDRESS } from "../../src/chain/accounts";
import type { Protocol } from "./protocol";
import { ALICE, BOB, type Call, OWNER, UNIT, UNLIMITED } from "./scenario";

/** Two currencies in the order of their addresses, the fee in millionths, the spacing of ticks, and the hooks. */
type PoolKey = readonly [Hex.Hex, Hex.Hex, number, number, Hex.Hex];

/** Prices are square roots, with 96 bits after the point. This one is at tick 1,906. */
const FIRST_PRICE = (11n << 96n) / 10n;
const LOWEST_PRICE = 1n << 64n;
const HIGHEST_PRICE = 1n << 128n;
const NO_SALT = Hex.fromNumber(0, { size: 32 });
/** Where PoolManager keeps its mapping of pools. */
const POOLS_SLOT = Hex.fromNumber(6, { size: 32 });

export const uniswapV4: Protocol = {
  name: "Uniswap v4",
  root: "node_modules/@uniswap/v4-core",
  // The other test routers spend much of their gas on assertions.
  contracts: {
    PoolManager: "src/PoolManager.sol",
    PoolModifyLiquidityTestNoChecks: "src/test/PoolModifyLiquidityTestNoChecks.sol",
    SwapRouterNoChecks: "src/test/SwapRouterNoChecks.sol",
    MockERC20: "lib/solmate/src/test/utils/mocks/MockERC20.sol",
  },
  highRuns: 44_444_444,

  async play(scenario) {
    const manager = await scenario.deploy("PoolManager", OWNER);
    const liquidityRouter = await scenario.deploy("PoolModifyLiquidityTestNoChecks", manager.address);
    const swapRouter = await scenario.deploy("SwapRouterNoChecks", manager.address);
    const tokens = [
      await scenario.deploy("MockERC20", "First", "ONE", 18),
      await scenario.deploy("MockERC20", "Second", "TWO", 18),
    ];
    for (const token of tokens) {
      for (const user of [ALICE, BOB]) await scenario.setUp(OWNER, token.call("mint", user, 1_000_000n * UNIT));
      await scenario.setUp(ALICE, token.call("approve", liquidityRouter.address, UNLIMITED));
      await scenario.setUp(BOB, token.call("approve", swapRouter.address, UNLIMITED));
    }

    const modify = (key: PoolKey, lowerTick: number, upperTick: number, liquidity: bigint): Call =>
      liquidityRouter.call("modifyLiquidity", key, [lowerTick, upperTick, liquidity, NO_SALT], "0x");
    // A negative amount is what goes in, and a positive one what comes out.
    const swap = (key: PoolKey, direction: "down" | "up", amount: bigint): Call =>
      swapRouter.call(
        "swap",
        key,
        direction === "down" ? [true, amount, LOWEST_PRICE] : [false, amount, HIGHEST_PRICE],
      );

    const [first, second] = tokens.map(({ address }) => address).sort();
    const pool: PoolKey = [first, second, 3000, 60, ZERO_ADDRESS];
    await scenario.transact("initialize", ALICE, manager.call("initialize", pool, FIRST_PRICE));
    await scenario.setUp(ALICE, modify(pool, -6000, 9000, 10_000n * UNIT));
    await scenario.setUp(ALICE, modify(pool, 1740, 2100, 3000n * UNIT));
    // The first fees in each currency fill an empty slot, which happens once in a pool's life.
    for (const direction of ["down", "up"] as const) await scenario.setUp(BOB, swap(pool, direction, -UNIT));

    await scenario.transact("add liquidity, new ticks", ALICE, modify(pool, 1800, 2040, 5000n * UNIT));
    await scenario.transact("swap, exact input", BOB, swap(pool, "down", -7n * UNIT));
    await scenario.transact("swap, exact output", BOB, swap(pool, "up", 5n * UNIT));
    await scenario.transact("add to a position", ALICE, modify(pool, 1800, 2040, 2000n * UNIT));
    await scenario.transact("swap across two ticks", BOB, swap(pool, "down", -250n * UNIT));
    await scenario.transact("remove liquidity", ALICE, modify(pool, 1800, 2040, -7000n * UNIT));

    const etherPool: PoolKey = [ZERO_ADDRESS, first, 500, 10, ZERO_ADDRESS];
    const swapEther = { ...swap(etherPool, "down", -UNIT / 10n), value: UNIT / 10n };
    await scenario.setUp(ALICE, manager.call("initialize", etherPool, FIRST_PRICE));
    await scenario.setUp(ALICE, { ...modify(etherPool, 1000, 3000, 200n * UNIT), value: 20n * UNIT });
    await scenario.setUp(BOB, swapEther);
    await scenario.transact("swap ether", BOB, swapEther);

    await scenario.view("extsload, a price", manager.call("extsload", stateSlot(pool)));
    await scenario.view("extsload, four slots", manager.call("extsload", stateSlot(pool), 4n));
  },
};

function stateSlot(key: PoolKey): Hex.Hex {
  const id = Hash.keccak256(AbiParameters.encode(AbiParameters.from("address, address, uint24, int24, address"), key));
  return Hash.keccak256(Hex.concat(id, POOLS_SLOT));
}
