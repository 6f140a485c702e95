/** The addresses and limits that counterexamples use. */
import { ACCOUNTS } from "../../chain/accounts";
import type { Hex } from "../../driver/checking";
import { toHex } from "../../support/bytes";

export const GAS_LIMIT = 30_000_000n;
export const CONTRACT_ADDRESS = 0xc0de000000000000000000000000000000000000n;
/** Senders and stand-ins have these where they can. */
export const FAMILIAR_ADDRESSES = ACCOUNTS.map(BigInt);

export function libraryAddressAt(index: number): bigint {
  return CONTRACT_ADDRESS + 1n + BigInt(index);
}

export function addressText(address: bigint): Hex {
  return `0x${address.toString(16).padStart(40, "0")}`;
}

export function hexOf(bytes: Uint8Array): Hex {
  return `0x${toHex(bytes)}`;
}
