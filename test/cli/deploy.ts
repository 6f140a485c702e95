import assert from "node:assert/strict";
import { keccak256Hex } from "../../src/support/keccak";
import { Chain } from "../harness/chain";

/** Deploys creation code, and gives the word that its `value()` returns. */
export async function valueOf(bytecode: string): Promise<bigint> {
  const chain = await Chain.create();
  const { created } = await chain.send({ data: bytecode.replace(/^0x/, "") });
  assert.ok(created);
  const { success, output } = await chain.send({ to: created, data: keccak256Hex("value()").slice(0, 8) });
  assert.ok(success);
  return BigInt(`0x${output}`);
}
