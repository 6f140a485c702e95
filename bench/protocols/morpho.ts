import * as AbiParameters from "ox/AbiParameters";
import * as Hash from "ox/Hash";
import type { Protocol } from "./protocol";
import { ALICE, BOB, CAROL, OWNER, UNIT, UNLIMITED } from "./scenario";

const PRICE_SCALE = 10n ** 36n;
/** The share of its collateral's value that a loan may reach before it is liquidated. */
const LOAN_LIMIT = (86n * UNIT) / 100n;

export const morphoBlue: Protocol = {
  name: "Morpho Blue",
  root: "node_modules/@morpho-org/morpho-blue",
  contracts: {
    Morpho: "src/Morpho.sol",
    ERC20Mock: "src/mocks/ERC20Mock.sol",
    IrmMock: "src/mocks/IrmMock.sol",
    OracleMock: "src/mocks/OracleMock.sol",
  },
  highRuns: 999_999,

  async play(scenario) {
    const morpho = await scenario.deploy("Morpho", OWNER);
    const loan = await scenario.deploy("ERC20Mock");
    const collateral = await scenario.deploy("ERC20Mock");
    const oracle = await scenario.deploy("OracleMock");
    const rateModel = await scenario.deploy("IrmMock");
    await scenario.setUp(OWNER, morpho.call("enableIrm", rateModel.address));
    await scenario.setUp(OWNER, morpho.call("enableLltv", LOAN_LIMIT));
    await scenario.setUp(OWNER, oracle.call("setPrice", 2000n * PRICE_SCALE));
    for (const user of [OWNER, ALICE, BOB, CAROL]) {
      for (const token of [loan, collateral]) {
        await scenario.setUp(user, token.call("setBalance", user, 10_000_000n * UNIT));
        await scenario.setUp(user, token.call("approve", morpho.address, UNLIMITED));
      }
    }

    const market = [loan.address, collateral.address, oracle.address, rateModel.address, LOAN_LIMIT] as const;
    await scenario.transact("createMarket", OWNER, morpho.call("createMarket", market));
    // Others lend and borrow first, so that interest accrues as it does in a live market.
    await scenario.setUp(OWNER, morpho.call("supply", market, 2_000_000n * UNIT, 0n, OWNER, "0x"));
    await scenario.setUp(OWNER, morpho.call("supplyCollateral", market, 1000n * UNIT, OWNER, "0x"));
    await scenario.setUp(OWNER, morpho.call("borrow", market, 300_000n * UNIT, 0n, OWNER, OWNER));

    await scenario.transact("supply", ALICE, morpho.call("supply", market, 50_000n * UNIT, 0n, ALICE, "0x"));
    await scenario.transact("supplyCollateral", BOB, morpho.call("supplyCollateral", market, 12n * UNIT, BOB, "0x"));
    await scenario.transact("borrow", BOB, morpho.call("borrow", market, 18_000n * UNIT, 0n, BOB, BOB));
    scenario.wait(30);
    await scenario.transact("repay", BOB, morpho.call("repay", market, 3000n * UNIT, 0n, BOB, "0x"));
    await scenario.transact("withdrawCollateral", BOB, morpho.call("withdrawCollateral", market, UNIT, BOB, BOB));
    await scenario.transact("withdraw", ALICE, morpho.call("withdraw", market, 20_000n * UNIT, 0n, ALICE, ALICE));
    await scenario.setUp(OWNER, oracle.call("setPrice", 1500n * PRICE_SCALE));
    await scenario.transact("liquidate", CAROL, morpho.call("liquidate", market, BOB, 4n * UNIT, 0n, "0x"));

    const id = Hash.keccak256(
      AbiParameters.encode(AbiParameters.from("address, address, address, address, uint256"), market),
    );
    await scenario.view("position", morpho.call("position", id, BOB));
    await scenario.view("market", morpho.call("market", id));
    await scenario.view("idToMarketParams", morpho.call("idToMarketParams", id));
  },
};
