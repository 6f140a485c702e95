import { sequenceLength } from "./utf8";

/**
 * Stands for a byte that is not UTF-8. It is a noncharacter, so no text holds it by right: a comment may have it, and
 * in a string literal, whose meaning would be a guess, the scanner reports it.
 */
export const UNDECODABLE_MARK = "\ufdd0";

/** The text of a source file as editors save it: UTF-8 or UTF-16 by its byte-order mark, which is dropped. */
export function decodeSource(data: Uint8Array): string {
  if (data[0] === 0xff && data[1] === 0xfe) return new TextDecoder("utf-16le").decode(data);
  if (data[0] === 0xfe && data[1] === 0xff) {
    const swapped = Uint8Array.from(data, (_, i) => data[i ^ 1]);
    return new TextDecoder("utf-16le").decode(swapped);
  }
  const text = new TextDecoder().decode(data);
  return text.includes("\ufffd") ? decodeMarkingFaults(data) : text;
}

function decodeMarkingFaults(data: Uint8Array): string {
  const decoder = new TextDecoder();
  let text = "";
  let runStart = 0;
  for (let at = 0; at < data.length;) {
    const length = data[at] < 0x80 ? 1 : sequenceLength(String.fromCharCode(...data.subarray(at, at + 4)), 0);
    if (length === 0) {
      text += decoder.decode(data.subarray(runStart, at)) + UNDECODABLE_MARK;
      runStart = at + 1;
    }
    at += length || 1;
  }
  return text + decoder.decode(data.subarray(runStart));
}
