/** Takes the place of js-sha3 in the page's bundles. That is faster on the command line, but five times the size. */
import { keccak_256 } from "@noble/hashes/sha3";
import { toHex } from "../support/bytes";

export const keccak256 = {
  arrayBuffer: (data: Uint8Array | string): ArrayBufferLike => keccak_256(data).buffer,
  hex: (data: Uint8Array | string): string => toHex(keccak_256(data)),
};
