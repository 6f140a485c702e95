/** Conversions between text and "byte strings", which hold UTF-8 with one character a byte. */

const NOT_ASCII = /[\u0080-\uffff]/;

/** How many arguments one call can safely take. */
const CHUNK = 4096;

export function toUtf8(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  // Built afresh, since V8 would keep two bytes a character in anything cut from `text`.
  const bytes = new TextEncoder().encode(text);
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK)
    chunks.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)));
  return chunks.join("");
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function fromUtf8(bytes: string): string {
  if (!NOT_ASCII.test(bytes)) return bytes;
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(byteArray(bytes));
}

export function byteArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

/** The offset of the first sequence that is not UTF-8, or -1. */
export function firstInvalidUtf8(bytes: string): number {
  for (let i = 0; i < bytes.length;) {
    const length = sequenceLength(bytes, i);
    if (length === 0) return i;
    i += length;
  }
  return -1;
}

/** The length of the well-formed sequence at `offset`, or 0. */
export function sequenceLength(bytes: string, offset: number): number {
  const lead = bytes.charCodeAt(offset);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and values above U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = 1; i < length; i++) {
    const byte = bytes.charCodeAt(offset + i);
    if (!(byte >= low && byte <= high)) return 0;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}
