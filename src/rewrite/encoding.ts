import { decodeSource, UNDECODABLE_MARK } from "../source/decode";
import { byteArray, sequenceLength, toUtf8 } from "../source/utf8";

const UTF8_ORDER_MARK = "\xef\xbb\xbf";

/**
 * The inverse of `decodeSource`: new text for a file, in the encoding of its old content. Bytes that were not UTF-8, as
 * in a Latin-1 comment, are put back. Gives nothing if some of the old content would be damaged.
 */
export function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const isLittleEndian = original[0] === 0xff && original[1] === 0xfe;
  if (!isLittleEndian && !(original[0] === 0xfe && original[1] === 0xff)) return encodeUtf8(original, text);
  const again = encodeUtf16(decodeSource(original), isLittleEndian);
  const isWellFormed = again.length === original.length && again.every((byte, i) => byte === original[i]);
  return isWellFormed ? encodeUtf16(text, isLittleEndian) : undefined;
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const marked = `\ufeff${text}`;
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUtf8(original: Uint8Array, text: string): Uint8Array | undefined {
  const bytes = Array.from(original, (byte) => String.fromCharCode(byte)).join("");
  const marked = markedSequences(bytes);
  const pieces = text.split(UNDECODABLE_MARK);
  if (pieces.length !== marked.length + 1) return undefined;
  const orderMark = bytes.startsWith(UTF8_ORDER_MARK) ? UTF8_ORDER_MARK : "";
  return byteArray(orderMark + pieces.map((piece, i) => toUtf8(piece) + (marked[i] ?? "")).join(""));
}

/** What each `UNDECODABLE_MARK` in the decoded text stands for. */
function markedSequences(bytes: string): string[] {
  const mark = toUtf8(UNDECODABLE_MARK);
  const sequences: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) sequences.push(bytes[at]);
    else if (bytes.startsWith(mark, at)) sequences.push(mark);
    at += length || 1;
  }
  return sequences;
}
