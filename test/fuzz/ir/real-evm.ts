import { createAddressFromString, unpadBytes } from "@ethereumjs/util";
import { FORK_NAMES, type Fork } from "../../../src/evm/forks";
import { Chain } from "../../harness/chain";
import { type Input, describeLog, describeSlots, wordBytes } from "./machine";

const ACCOUNT = "c0de".repeat(10);

/** Runs code on the ethereumjs EVM, and describes the outcome as `visibleOnChain` does. */
export async function runOnChain(code: Buffer, fork: Fork, input: Input): Promise<string[]> {
  const chain = await Chain.create(FORK_NAMES[fork]);
  await chain.setCode(ACCOUNT, code.toString("hex"));
  const address = createAddressFromString(`0x${ACCOUNT}`);
  for (const [slot, value] of input.storage) {
    await chain.evm.stateManager.putStorage(address, wordBytes(slot), unpadBytes(wordBytes(value)));
  }
  const { success, output, logs } = await chain.send({ to: ACCOUNT, data: input.calldata.toString("hex") });
  if (!success) return [`revert ${output}`];
  const topicsOf = (topics: string[]) => topics.map((topic) => BigInt(`0x${topic}`));
  const events = logs.map(({ topics, data }) => describeLog(topicsOf(topics), data));
  return [`return ${output}`, ...events, `storage ${describeSlots(chain.storage(ACCOUNT))}`];
}

/** The part of a `Machine`'s outcome that is left once the transaction is over. */
export function visibleOnChain(outcome: readonly string[]): string[] {
  return outcome[0].startsWith("return") ? outcome.slice(0, -1) : [outcome[0].replace("invalid", "revert")];
}
