/** The values of a test file, such as `1, -2, 0x20, true, "text", hex"00ff", left(0x61)`, to and from hexadecimal. */

const WORD_DIGITS = 64;
const ESCAPES: Record<string, string> = { n: "0a", r: "0d", t: "09", "0": "00", "\\": "5c", '"': "22" };

/** Splits a list at the commas that are outside strings. */
export function splitList(text: string): string[] {
  return (text.match(/(?:"(?:\\.|[^"\\])*"|[^,])+/g) ?? []).map((item) => item.trim()).filter((item) => item !== "");
}

export function encodeLiterals(literals: readonly string[]): string {
  return literals.map(encodeLiteral).join("");
}

export function encodeWord(value: bigint): string {
  return BigInt.asUintN(256, value).toString(16).padStart(WORD_DIGITS, "0");
}

function encodeLiteral(literal: string): string {
  const raw = /^hex"((?:[0-9a-fA-F]{2})*)"$/.exec(literal);
  if (raw) return raw[1].toLowerCase();
  if (/^".*"$/.test(literal)) return padRight(encodeString(literal.slice(1, -1)));

  const [, side, inner = literal] = /^(left|right)\(\s*(.*?)\s*\)$/.exec(literal) ?? [];
  const number = inner === "true" ? "1" : inner === "false" ? "0" : inner;
  if (!/^(-?\d+|0x[0-9a-fA-F]+)$/.test(number)) throw new Error(`\`${literal}\` is not a value.`);
  const value = BigInt(number);
  if (value >= 2n ** 256n || value < -(2n ** 255n)) throw new Error(`\`${literal}\` does not fit a word.`);
  if (side !== "left" || value < 0n) return encodeWord(value);
  const digits = number.startsWith("0x") ? number.slice(2).toLowerCase() : value.toString(16);
  return padRight(digits.length % 2 ? `0${digits}` : digits);
}

function encodeString(text: string): string {
  return text.replace(/\\x([0-9a-fA-F]{2})|\\(.)|[^\\]+/g, (plain, byte?: string, escape?: string) => {
    if (byte) return byte.toLowerCase();
    if (escape === undefined) return Buffer.from(plain).toString("hex");
    if (!(escape in ESCAPES)) throw new Error(`\`\\${escape}\` is not an escape.`);
    return ESCAPES[escape];
  });
}

function padRight(hex: string): string {
  return hex.padEnd(Math.max(1, Math.ceil(hex.length / WORD_DIGITS)) * WORD_DIGITS, "0");
}

/** Readable literals that encode to exactly these bytes. */
export function formatLiterals(hex: string): string[] {
  const odd = hex.length % WORD_DIGITS;
  if (odd === 8) return [`hex"${hex.slice(0, 8)}"`, ...formatLiterals(hex.slice(8))];
  const words = (hex.slice(0, hex.length - odd).match(/.{64}/g) ?? []).map(formatWord);
  return odd === 0 ? words : [...words, `hex"${hex.slice(-odd)}"`];
}

function formatWord(hex: string): string {
  const value = BigInt.asIntN(256, BigInt(`0x${hex}`));
  if (value > -(2n ** 64n) && value < 2n ** 64n) return value.toString();
  const head = hex.replace(/(00)+$/, "");
  const text = Buffer.from(head, "hex").toString("latin1");
  if (/^[ -~]+$/.test(text)) return JSON.stringify(text);
  return head.length <= 32 && !head.startsWith("00") ? `left(0x${head})` : `0x${hex.replace(/^(00)+/, "")}`;
}
