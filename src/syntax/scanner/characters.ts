export const enum Char {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Dollar = 36,
  Percent = 37,
  Ampersand = 38,
  Quote = 39,
  LeftParen = 40,
  RightParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Period = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  UpperA = 65,
  UpperE = 69,
  UpperX = 88,
  UpperZ = 90,
  LeftBracket = 91,
  Backslash = 92,
  RightBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerE = 101,
  LowerF = 102,
  LowerU = 117,
  LowerX = 120,
  LowerZ = 122,
  LeftBrace = 123,
  Bar = 124,
  RightBrace = 125,
  Tilde = 126,
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine;
}

export function isHexDigit(char: number): boolean {
  return isDigit(char) || ((char | 32) >= Char.LowerA && (char | 32) <= Char.LowerF);
}

export function isWordStart(char: number): boolean {
  return ((char | 32) >= Char.LowerA && (char | 32) <= Char.LowerZ) || char === Char.Underscore || char === Char.Dollar;
}

/** Whether any of Unicode's line breaks starts at `at`. Editors show them all, so each ends a comment or string. */
export function isLineBreak(bytes: string, at: number): boolean {
  const char = bytes.charCodeAt(at);
  if (char < 0xc2) return char >= Char.LineFeed && char <= Char.Return;
  return (
    bytes.startsWith("\xc2\x85", at) || bytes.startsWith("\xe2\x80\xa8", at) || bytes.startsWith("\xe2\x80\xa9", at)
  );
}

/** The offset after the LF, CR or CRLF at `at`; `at` itself if there is none. */
export function skipNewline(bytes: string, at: number): number {
  const char = bytes.charCodeAt(at);
  if (char === Char.Return) return bytes.charCodeAt(at + 1) === Char.LineFeed ? at + 2 : at + 1;
  return char === Char.LineFeed ? at + 1 : at;
}

export function skipBlanks(bytes: string, at: number): number {
  for (let char = bytes.charCodeAt(at); char === Char.Space || char === Char.Tab;) char = bytes.charCodeAt(++at);
  return at;
}

/**
 * The offset after what a sticky `pattern` matches at `at`; it must match the empty string too. Patterns are machine
 * code from their first uses, whereas a loop over characters is slow until V8 has optimised it.
 */
export function skip(pattern: RegExp, bytes: string, at: number): number {
  pattern.lastIndex = at;
  pattern.test(bytes);
  return pattern.lastIndex;
}
