/** Writes a run in the form that the standard output has, with the world that it needs. */
import { STARTING_BALANCE } from "../../chain/accounts";
import type { Hex, Message, Step } from "../../driver/checking";
import type { Counterexample, CounterexampleStep } from "../../driver/standard-output";
import type { Fork } from "../../evm/forks";
import type { Run } from "./history";
import { addressText } from "./notation";
import { type Cue, standInCode } from "./stand-in";

export function counterexampleOf({ steps, chainId, balances, contracts }: Run, fork: Fork): Counterexample {
  const cues = new Map<Hex, Cue[]>([...contracts].map((address) => [address, []]));
  const spent = new Map<Hex, bigint>();
  const spend = (from: Hex, value: bigint): unknown => spent.set(from, (spent.get(from) ?? 0n) + value);
  const visit = (from: Hex, { value, replies }: Message, blockNumber: bigint): void => {
    spend(from, value);
    for (const reply of replies) {
      cues.set(reply.by, [...(cues.get(reply.by) ?? []), { blockNumber, reply }]);
      if (reply.credit) spend(reply.by, reply.credit.value);
      for (const callback of reply.callbacks) visit(reply.by, callback, blockNumber);
    }
  };
  for (const step of steps) if (step.kind !== "credit") visit(step.from, step, step.context.number!);

  const accounts: Counterexample["accounts"] = {};
  for (const [address, total] of spent)
    accounts[address] = { balance: String(total > STARTING_BALANCE ? total : STARTING_BALANCE) };
  for (const [address, balance] of balances) accounts[address] = { balance: String(balance) };
  for (const [address, own] of cues) accounts[address] = { ...accounts[address], code: standInCode(own, fork) };
  // A contract gets its code from its constructor, and its ether from the steps.
  for (const step of steps) if (step.kind !== "credit") delete accounts[step.to];
  return { accounts, chainId: chainId?.toString(), steps: steps.map(stepOf) };
}

function stepOf(step: Step): CounterexampleStep {
  const value = String(step.value);
  if (step.kind === "credit") return { credit: step.to, value };
  const { origin, gasPrice, ...block } = step.context;
  const texts = Object.entries(block).map(([field, it]) => [
    field,
    field === "coinbase" ? addressText(it) : String(it),
  ]);
  return {
    from: step.from,
    ...(step.kind === "create" ? { create: step.contract, at: step.to } : { to: step.to }),
    value,
    data: step.data,
    origin: origin === undefined ? undefined : addressText(origin),
    gasPrice: gasPrice?.toString(),
    block: Object.fromEntries(texts),
  };
}
