/** String literals. Their text is the bytes, one character each. */
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { Code } from "../code";
import { allocate } from "./allocate";

/** Longer texts are cheaper, in both gas and size, to copy from the code. */
const LONGEST_PUSHED = 64;

/** The 32 bytes from `offset` on, with zeros after the end. */
export function textWord(text: string, offset: number): bigint {
  let digits = "0x";
  const end = Math.min(text.length, offset + 32);
  for (let i = offset; i < end; i++) digits += (0x100 + text.charCodeAt(i)).toString(16).slice(1);
  return BigInt(digits.padEnd(66, "0"));
}

/** The first bytes of a word. */
export function wordText(word: bigint, bytes: number): string {
  const digits = word.toString(16).padStart(64, "0");
  let text = "";
  for (let i = 0; i < bytes; i++) text += String.fromCharCode(parseInt(digits.slice(2 * i, 2 * i + 2), 16));
  return text;
}

export function paddedLength(length: number): number {
  return 32 * Math.ceil(length / 32);
}

/** Writes the text, and zeros to the end of its last word. */
export function writeText(b: Code, address: Value, text: string, region: Region): void {
  if (text.length <= LONGEST_PUSHED) {
    for (let i = 0; i < text.length; i += 32) b.mstore(b.add(address, i), textWord(text, i), region);
    return;
  }
  if (text.length % 32 !== 0) b.mstore(b.add(address, paddedLength(text.length) - 32), 0, region);
  b.copy(Op.CodeCopy, address, b.instruction(Op.DataOffset, [], b.env.segmentOf(text)), text.length, region);
}

export function allocateText(b: Code, text: string): Value {
  if (text.length === 0 || text.length > 32) return b.callHelper(`text ${text}`, [], 1, (b) => [newText(b, text)])[0];
  return b.callHelper("short text", [textWord(text, 0), text.length], 1, (b, word, length) => {
    const pointer = allocate(b, 64);
    b.mstore(pointer, length, Region.Length);
    b.mstore(b.add(pointer, 32), word, Region.Contents);
    return [pointer];
  })[0];
}

function newText(b: Code, text: string): Value {
  const pointer = allocate(b, 32 + paddedLength(text.length));
  b.mstore(pointer, text.length, Region.Length);
  writeText(b, b.add(pointer, 32), text, Region.Contents);
  return pointer;
}
