import { concatBytes } from "../../support/bytes";

const enum Major {
  Bytes = 0x40,
  Text = 0x60,
  Map = 0xa0,
}

const TRUE = 0xf5;

/** The CBOR map that ends deployed code, followed by its length in two bytes. Every length must be below 256. */
export function cborTail(entries: readonly (readonly [key: string, value: Uint8Array | true])[]): Uint8Array {
  const parts = [header(Major.Map, entries.length)];
  for (const [key, value] of entries) {
    parts.push(header(Major.Text, key.length), new TextEncoder().encode(key));
    if (value === true) parts.push(Uint8Array.of(TRUE));
    else parts.push(header(Major.Bytes, value.length), value);
  }
  const map = concatBytes(parts);
  return concatBytes([map, Uint8Array.of(map.length >> 8, map.length & 0xff)]);
}

function header(major: Major, length: number): Uint8Array {
  return length < 24 ? Uint8Array.of(major + length) : Uint8Array.of(major + 24, length);
}
