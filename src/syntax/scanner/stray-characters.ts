import { UNDECODABLE_MARK } from "../../source/decode";
import { fromUtf8, sequenceLength } from "../../source/utf8";
import type { Tokens } from "./tokens";

/** Adds an `Illegal` token for a character that code cannot hold, naming the usual causes. Returns where it ends. */
export function scanStrayCharacter(bytes: string, start: number, tokens: Tokens): number {
  const end = start + (sequenceLength(bytes, start) || 1);
  const [message, help] = describe(fromUtf8(bytes.slice(start, end)));
  tokens.addFault(start, start + 1, message, help);
  return end;
}

function describe(char: string): [message: string, help?: string] {
  const code = "U+" + char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  if (/[\u2018-\u201f]/.test(char))
    return [`A curly quote (${code}) cannot start or end a string.`, "write a straight `\"` or `'`."];
  if (/[\u00a0\u202f]/.test(char))
    return [`There is a no-break space (${code}) in the code.`, "replace it with an ordinary space."];
  if (/[\u2010-\u2015\u2212]/.test(char)) return [`A dash (${code}) is not a minus sign.`, "write `-`."];
  if (char === UNDECODABLE_MARK || char === "\ufffd") return ["These bytes are not UTF-8.", "save the file as UTF-8."];
  if (char === "\0") return ["There is a zero byte in the code.", "if the file is UTF-16, save it as UTF-8."];
  if (/[\p{Z}\p{C}]/u.test(char)) return [`There is an invisible character (${code}) in the code.`, "delete it."];
  return [`\`${char}\` (${code}) can appear only in comments and strings.`];
}
