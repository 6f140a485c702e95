import * as AbiParameters from "ox/AbiParameters";
import * as Address from "ox/Address";
import * as Hash from "ox/Hash";
import * as Hex from "ox/Hex";
import * as Secp256k1 from "ox/Secp256k1";
import type { Protocol } from "./protocol";
import { ALICE, BOB, type Call, CAROL, type Contract, OWNER, UNIT, UNLIMITED } from "./scenario";

const SIGNER_KEY = Hash.keccak256(Hex.fromString("signer"));
const SIGNER = Address.fromPublicKey(Secp256k1.getPublicKey({ privateKey: SIGNER_KEY }));
const PERMIT_TYPE = "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)";
const DEADLINE = 2_000_000_000n;

export const erc20: Protocol = {
  name: "ERC-20",
  root: ".",
  contracts: { Token: "protocols/contracts/Token.sol" },
  highRuns: 1_000_000,

  async play(scenario) {
    const token = await scenario.deploy("Token", "Benchmark Token", "BENCH");
    await scenario.setUp(OWNER, token.call("mint", OWNER, 1_000_000n * UNIT));

    await scenario.transact("mint", OWNER, token.call("mint", ALICE, 5000n * UNIT));
    await scenario.transact("transfer to a new holder", ALICE, token.call("transfer", BOB, 120n * UNIT));
    await scenario.transact("transfer to a holder", ALICE, token.call("transfer", BOB, 35n * UNIT));
    await scenario.transact("approve", ALICE, token.call("approve", CAROL, 400n * UNIT));
    await scenario.transact("transferFrom, all allowed", CAROL, token.call("transferFrom", ALICE, BOB, 400n * UNIT));
    const domain = await scenario.view("DOMAIN_SEPARATOR", token.call("DOMAIN_SEPARATOR"));
    await scenario.transact("permit", CAROL, firstPermit(token, domain, CAROL));
    await scenario.transact("burn", BOB, token.call("burn", 55n * UNIT));

    await scenario.view("balanceOf", token.call("balanceOf", BOB));
    await scenario.view("allowance", token.call("allowance", SIGNER, CAROL));
    await scenario.view("name", token.call("name"));
  },
};

/** The signer's leave for a spender to take all its tokens (EIP-2612). */
function firstPermit(token: Contract, domain: Hex.Hex, spender: Hex.Hex): Call {
  const message = AbiParameters.encode(AbiParameters.from("bytes32, address, address, uint256, uint256, uint256"), [
    Hash.keccak256(Hex.fromString(PERMIT_TYPE)),
    SIGNER,
    spender,
    UNLIMITED,
    0n,
    DEADLINE,
  ]);
  const payload = Hash.keccak256(Hex.concat("0x1901", domain, Hash.keccak256(message)));
  // A random signature would change the price of the calldata from run to run.
  const { r, s, yParity } = Secp256k1.sign({ payload, privateKey: SIGNER_KEY, extraEntropy: false });
  return token.call("permit", SIGNER, spender, UNLIMITED, DEADLINE, 27 + yParity, r, s);
}
