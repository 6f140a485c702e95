/** Each function here adds one token, perhaps `Illegal`, and returns the offset to go on from. */
import { UNDECODABLE_MARK } from "../../source/decode";
import { Feature, type Language } from "../../source/language";
import { toUtf8 } from "../../source/utf8";
import { Token } from "../token";
import { Char, isDigit, isHexDigit, isLineBreak, isWordStart, skipNewline } from "./characters";
import { checkDirectionality } from "./comments";
import type { Tokens } from "./tokens";

/** Misplaced underscores are let through, for the syntax checks to explain. */
export function scanNumber(bytes: string, start: number, language: Language, tokens: Tokens): number {
  const isLoose = language.has(Feature.LooseNumberLiterals);
  const second = bytes.charCodeAt(start + 1);
  const startsWithZero = bytes.charCodeAt(start) === Char.Zero;
  let at = start;
  if (startsWithZero && (second === Char.LowerX || (isLoose && second === Char.UpperX))) {
    at += 2;
    if (!isHexDigit(bytes.charCodeAt(at))) return numberFault(start, at, tokens, "`0x` needs digits after it.");
    while (isHexDigit(bytes.charCodeAt(at)) || bytes.charCodeAt(at) === Char.Underscore) at++;
  } else {
    if (startsWithZero && isDigit(second))
      return numberFault(start, at + 1, tokens, "A number cannot start with 0; there are no octal numbers.");
    at = startsWithZero ? at + 1 : skipDigits(bytes, at);
    if (bytes.charCodeAt(at) === Char.Period) {
      const first = bytes.charCodeAt(at + 1);
      if (first === Char.Underscore) return addNumber(bytes, start, skipDigits(bytes, at + 2), language, tokens);
      if (!isDigit(first) && !isLoose) return addNumber(bytes, start, at, language, tokens);
      at = skipDigits(bytes, at + 1);
    }
    if ((bytes.charCodeAt(at) | 32) === Char.LowerE) {
      const first = bytes.charCodeAt(++at);
      if (first === Char.Underscore) return addNumber(bytes, start, skipDigits(bytes, at + 1), language, tokens);
      if (first === Char.Minus) at++;
      if (!isDigit(bytes.charCodeAt(at))) return numberFault(start, at, tokens, "The exponent has no digits.");
      at = skipDigits(bytes, at);
    }
  }
  if (isWordStart(bytes.charCodeAt(at)))
    return numberFault(start, at, tokens, "A name cannot follow a number without a space.");
  return addNumber(bytes, start, at, language, tokens);
}

function skipDigits(bytes: string, at: number): number {
  if (!isDigit(bytes.charCodeAt(at))) return at;
  while (isDigit(bytes.charCodeAt(at)) || bytes.charCodeAt(at) === Char.Underscore) at++;
  return at;
}

function addNumber(bytes: string, start: number, end: number, language: Language, tokens: Tokens): number {
  const text = bytes.slice(start, end);
  if (!language.has(Feature.UnderscoresInNumbers) && text.includes("_"))
    tokens.addFault(start, end, "A number cannot hold `_`.", language.explainAbsence(Feature.UnderscoresInNumbers));
  else tokens.add(Token.Number, start, end, text);
  return end;
}

function numberFault(start: number, end: number, tokens: Tokens, message: string): number {
  tokens.addFault(start, end, message);
  return end;
}

const UNCLOSED = "This string has no closing quote on its line.";
const ESCAPES: Partial<Record<string, string>> = { "'": "'", '"': '"', "\\": "\\", n: "\n", r: "\r", t: "\t" };
const OLD_ESCAPES: Partial<Record<string, string>> = { b: "\b", f: "\f", v: "\v" };

/** @param quoteAt The offset of the opening quote, after any prefix. */
export function scanString(
  bytes: string,
  start: number,
  quoteAt: number,
  kind: Token,
  language: Language,
  tokens: Tokens,
): number {
  const quote = bytes.charCodeAt(quoteAt);
  let value = "";
  let copied = quoteAt + 1;
  let at = copied;
  for (let char = bytes.charCodeAt(at); char !== quote; char = bytes.charCodeAt(at)) {
    if (char === Char.Backslash) {
      const end = escapeEnd(bytes, at);
      const meaning = escapeMeaning(bytes.slice(at + 1, end), language);
      if (meaning === undefined) return escapeFault(bytes, start, quoteAt, at, language, tokens);
      value += bytes.slice(copied, at) + meaning;
      copied = at = end;
    } else if (char >= Char.Space && char <= Char.Tilde) {
      at++;
    } else if (at >= bytes.length || isLineBreak(bytes, at)) {
      tokens.addFault(start, at, UNCLOSED);
      return at;
    } else if (char === 0xef && bytes.startsWith(toUtf8(UNDECODABLE_MARK), at)) {
      tokens.addFault(start, at + 1, "This string holds bytes that are not UTF-8.", "save the file as UTF-8.");
      return skipRestOfString(bytes, quoteAt);
    } else if (kind === Token.String && language.has(Feature.UnicodeStrings)) {
      const help = 'write `unicode"…"`, or use an escape such as `\\t` or `\\u00e9`.';
      tokens.addFault(start, at + 1, "A plain string holds only printable ASCII.", help);
      return skipRestOfString(bytes, quoteAt);
    } else {
      at++;
    }
  }
  if (kind === Token.String || checkDirectionality(bytes, start, at, language, tokens))
    tokens.add(kind, start, at + 1, value + bytes.slice(copied, at));
  return at + 1;
}

function escapeEnd(bytes: string, backslash: number): number {
  const letter = bytes.charCodeAt(backslash + 1);
  if (letter === Char.LowerX) return backslash + 4;
  if (letter === Char.LowerU) return backslash + 6;
  return Math.max(skipNewline(bytes, backslash + 1), backslash + 2);
}

function escapeMeaning(escape: string, language: Language): string | undefined {
  if (/^[\r\n]/.test(escape)) return "";
  if (/^x[\da-fA-F]{2}$/.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  if (/^u[\da-fA-F]{4}$/.test(escape)) return encodeCodeUnit(parseInt(escape.slice(1), 16));
  if (escape.length !== 1) return undefined;
  return ESCAPES[escape] ?? (language.has(Feature.BackspaceEscapes) ? OLD_ESCAPES[escape] : undefined);
}

/** As UTF-8, but a surrogate is encoded like any other value. */
function encodeCodeUnit(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), 0x80 | (code & 0x3f));
  return String.fromCharCode(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
}

function escapeFault(
  bytes: string,
  start: number,
  quoteAt: number,
  backslash: number,
  language: Language,
  tokens: Tokens,
): number {
  const old = OLD_ESCAPES[bytes.charAt(backslash + 1)];
  const help = old
    ? language.explainAbsence(Feature.BackspaceEscapes, `\`\\x0${old.charCodeAt(0).toString(16)}\``)
    : "the escapes are `\\\\`, `\\'`, `\\\"`, `\\n`, `\\r`, `\\t`, `\\xNN` and `\\uNNNN`.";
  tokens.addFault(start, Math.min(backslash + 2, bytes.length), "This string has an unknown escape.", help);
  return skipRestOfString(bytes, quoteAt);
}

export function scanHexString(
  bytes: string,
  start: number,
  quoteAt: number,
  language: Language,
  tokens: Tokens,
): number {
  const quote = bytes.charCodeAt(quoteAt);
  let value = "";
  let at = quoteAt + 1;
  let fault: string | undefined;
  while (fault === undefined && bytes.charCodeAt(at) !== quote) {
    const char = bytes.charCodeAt(at);
    if (isHexDigit(char) && isHexDigit(bytes.charCodeAt(at + 1))) {
      value += String.fromCharCode(parseInt(bytes.slice(at, (at += 2)), 16));
    } else if (char === Char.Underscore && language.has(Feature.UnderscoresInHexStrings)) {
      const followsByte = isHexDigit(bytes.charCodeAt(at++ - 1));
      if (!followsByte || bytes.charCodeAt(at) === quote) fault = "In a hex string, `_` goes only between two bytes.";
    } else {
      fault = at < bytes.length ? "A hex string holds pairs of hexadecimal digits." : UNCLOSED;
    }
  }
  if (fault !== undefined) {
    tokens.addFault(start, at, fault);
    return skipRestOfString(bytes, quoteAt);
  }
  tokens.add(Token.HexString, start, at + 1, value);
  return at + 1;
}

/** Steps over a faulty string, so that its content is not taken for code. */
function skipRestOfString(bytes: string, quoteAt: number): number {
  for (let at = quoteAt + 1; at < bytes.length; at++) {
    if (bytes[at] === bytes[quoteAt] || bytes[at] === "\n") return at + 1;
    if (bytes[at] === "\\") at++;
  }
  return bytes.length;
}
