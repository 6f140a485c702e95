import type { Protocol } from "./protocol";
import { ALICE, BOB, CAROL, OWNER } from "./scenario";

export const erc721: Protocol = {
  name: "ERC-721",
  root: ".",
  contracts: { Collectible: "protocols/contracts/Collectible.sol", Holder: "protocols/contracts/Collectible.sol" },
  highRuns: 1_000_000,

  async play(scenario) {
    const nft = await scenario.deploy(
      "Collectible",
      "Benchmark Art",
      "ART",
      "https://example.org/collection/metadata/",
    );
    const holder = await scenario.deploy("Holder");
    for (const id of [4101n, 4102n]) await scenario.setUp(OWNER, nft.call("safeMint", ALICE, id));

    await scenario.transact("safeMint", OWNER, nft.call("safeMint", BOB, 4103n));
    await scenario.transact("approve", ALICE, nft.call("approve", CAROL, 4101n));
    await scenario.transact("transferFrom, approved", CAROL, nft.call("transferFrom", ALICE, BOB, 4101n));
    await scenario.transact("setApprovalForAll", BOB, nft.call("setApprovalForAll", CAROL, true));
    await scenario.transact("safeTransferFrom", CAROL, nft.call("safeTransferFrom", BOB, holder.address, 4103n));
    await scenario.transact("burn", ALICE, nft.call("burn", 4102n));

    await scenario.view("ownerOf", nft.call("ownerOf", 4103n));
    await scenario.view("tokenURI", nft.call("tokenURI", 4101n));
    await scenario.view("supportsInterface", nft.call("supportsInterface", "0x5b5e139f"));
  },
};
