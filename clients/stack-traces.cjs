// Makes Vault.sol fail in several ways on Hardhat's network, and prints each message and stack trace as JSON.
const SELECTORS = {
  withdraw: "0x2e1a7d4d",
  clear: "0x3d0a4061",
  share: "0xc3d9c4b4",
  overdraw: "0x55dcec0e",
  callNobody: "0x9333f944",
};
const word = (number) => number.toString(16).padStart(64, "0");

module.exports = async function printStackTraces(provider, artifacts) {
  const [from] = await provider.request({ method: "eth_accounts" });
  const send = (transaction) => provider.request({ method: "eth_sendTransaction", params: [{ from, ...transaction }] });
  const deploy = async (name) => {
    const hash = await send({ data: (await artifacts.readArtifact(name)).bytecode });
    return (await provider.request({ method: "eth_getTransactionReceipt", params: [hash] })).contractAddress;
  };
  const [vault, customer] = [await deploy("Vault"), await deploy("Customer")];
  const failures = {
    customError: { to: vault, data: SELECTORS.withdraw + word(1) },
    nested: { to: customer, data: SELECTORS.overdraw },
    modifier: { to: vault, data: SELECTORS.clear + word(1) },
    panic: { to: vault, data: SELECTORS.share + word(0) },
    missingCallee: { to: customer, data: SELECTORS.callNobody },
    notPayable: { to: vault, data: SELECTORS.withdraw + word(0), value: "0x1" },
    badArguments: { to: vault, data: SELECTORS.withdraw },
    unknownSelector: { to: vault, data: "0x12345678" },
  };
  const traces = {};
  for (const [name, transaction] of Object.entries(failures)) {
    const { message, stack } = await send({ ...transaction, gas: "0x100000" }).then(
      () => new Error("It succeeded."),
      (error) => error,
    );
    const frames = [...stack.matchAll(/at (\S+) \(.*Vault\.sol:(\d+)\)/g)].map(([, name, line]) => `${name}:${line}`);
    traces[name] = { message, frames };
  }
  console.log(JSON.stringify(traces));
};
