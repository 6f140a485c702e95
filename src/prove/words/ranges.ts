/** The ranges that values have, among them those that the checker assumes. docs/prove.md lists the assumptions. */
import { lowMask, MAX_WORD } from "../../support/word";
import type { Range } from "../smt/term";

export const MODULUS = MAX_WORD + 1n;

export function bitsRange(bits: number): Range {
  return { lo: 0n, hi: lowMask(bits) };
}

export const BIT = bitsRange(1);
export const WORD = bitsRange(256);
export const ADDRESS = bitsRange(160);
/** Of a contract: it is not that of a precompiled one. */
export const NEW_ADDRESS: Range = { lo: 0x200n, hi: ADDRESS.hi };

/** A balance, or the value of a call. */
export const ETHER = bitsRange(128);
/** Gas, the rounds of a loop, the length of an array in storage, a block's number or time. */
export const COUNT = bitsRange(64);
/** All transactions and rounds of loops together. */
export const STEPS = bitsRange(96);
/** An address in memory, or the size of calldata, return data or code. More would take 2^64 gas. */
export const SIZE = bitsRange(48);

/** No hash is this near to zero, or to another hash. */
export const HASH_DISTANCE = 1n << 96n;
export const HASH: Range = { lo: HASH_DISTANCE, hi: MAX_WORD - HASH_DISTANCE };
