const DIGITS = "0123456789abcdef";
/** Up to this many bytes, joining characters is quicker than a call of the decoder. */
const SHORT = 32;

/** Lower-case hexadecimal, without a prefix. */
export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
    digits[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
  }
  return bytes.length <= SHORT ? String.fromCharCode(...digits) : new TextDecoder().decode(digits);
}

/** Reads an even number of hexadecimal digits, without a prefix. */
export function fromHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = (digitAt(text, 2 * i) << 4) | digitAt(text, 2 * i + 1);
  return bytes;
}

/** In ASCII a digit's value is in its low four bits; a letter has bit 6 set, and is worth nine more. */
function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return (code & 15) + (code >> 6) * 9;
}

export function bytesToBigInt(bytes: Uint8Array): bigint {
  return bytes.length === 0 ? 0n : BigInt(`0x${toHex(bytes)}`);
}

/** Big-endian, padded on the left to `length` bytes, which must be enough. */
export function bigIntToBytes(value: bigint, length: number): Uint8Array {
  return length === 0 ? new Uint8Array(0) : fromHex(value.toString(16).padStart(length * 2, "0"));
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}
