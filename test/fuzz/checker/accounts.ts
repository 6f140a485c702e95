import { generateAddress } from "@ethereumjs/util";
import { bigIntToBytes, fromHex, toHex } from "../../../src/support/bytes";
import { accountAddress } from "../../harness/chain";

export const USERS = [0, 1, 2].map(accountAddress);
/** The code that the checker cannot see. */
export const STRANGER = accountAddress(8);
export const LIBRARY_DEPLOYER = accountAddress(9);
export const MAIN = firstCreationOf(USERS[0]);
/** The first contract that `Main` creates. */
export const CHILD = firstCreationOf(MAIN);

function firstCreationOf(creator: string): string {
  return toHex(generateAddress(fromHex(creator), bigIntToBytes(1n, 1)));
}
