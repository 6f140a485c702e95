import { keccak256 as hasher } from "js-sha3";

/** Keccak-256 of bytes, or of a string's UTF-8 form. */
export function keccak256(data: Uint8Array | string): Uint8Array {
  return new Uint8Array(hasher.arrayBuffer(data));
}

export function keccak256Hex(data: Uint8Array | string): string {
  return hasher.hex(data);
}

export function keccak256Word(data: Uint8Array | string): bigint {
  return BigInt(`0x${hasher.hex(data)}`);
}
