/** 256-bit EVM words, held as non-negative bigints. */

export const WORD_BITS = 256;
export const WORD_BYTES = 32;
export const MAX_WORD = (1n << 256n) - 1n;
export const SIGN_BIT = 1n << 255n;

const LOW_MASKS: bigint[] = [];

export function toWord(value: bigint): bigint {
  return BigInt.asUintN(WORD_BITS, value);
}

export function toSigned(word: bigint): bigint {
  return BigInt.asIntN(WORD_BITS, word);
}

/** The word whose lowest `bits` bits are set. */
export function lowMask(bits: number): bigint {
  return (LOW_MASKS[bits] ??= (1n << BigInt(bits)) - 1n);
}

/** The word whose highest `bits` bits are set. */
export function highMask(bits: number): bigint {
  return MAX_WORD ^ lowMask(WORD_BITS - bits);
}

/** The number of bits up to the highest set one, for a non-negative value of any size. */
export function bitLength(value: bigint): number {
  if (value <= 0xffffffffn) return 32 - Math.clz32(Number(value));
  const digits = value.toString(16);
  return digits.length * 4 + 28 - Math.clz32(parseInt(digits[0], 16));
}

export function byteLength(value: bigint): number {
  return (bitLength(value) + 7) >> 3;
}

/** The number of zero bits below the lowest set one; 256 for zero. */
export function trailingZeros(word: bigint): number {
  return word === 0n ? WORD_BITS : bitLength(word & -word) - 1;
}

export function isPowerOfTwo(word: bigint): boolean {
  return word !== 0n && (word & (word - 1n)) === 0n;
}

/** Whether the word is a run of ones that starts at bit 0. */
export function isLowMask(word: bigint): boolean {
  return word !== 0n && (word & (word + 1n)) === 0n;
}
