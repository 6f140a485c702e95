const assert = require("node:assert/strict");
const { artifacts, network } = require("hardhat");

it("deploys and calls a contract", async () => {
  const [from] = await network.provider.send("eth_accounts");
  const { bytecode } = await artifacts.readArtifact("Greeter");
  const hash = await network.provider.send("eth_sendTransaction", [{ from, data: bytecode }]);
  const { contractAddress } = await network.provider.send("eth_getTransactionReceipt", [hash]);
  assert.equal(Number(await network.provider.send("eth_call", [{ to: contractAddress, data: "0x010203" }])), 3);
});
