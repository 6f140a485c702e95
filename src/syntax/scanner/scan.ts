/**
 * Turns a file into tokens, all at once: the loop stays tight, and the parser looks ahead for free.
 * Text that is no token becomes `Illegal`, and scanning goes on, so the parser decides what to report.
 */
import type { Language } from "../../source/language";
import { Token } from "../token";
import { Char, isDigit, skip } from "./characters";
import { scanBlockComment, scanLineComment } from "./comments";
import { scanHexString, scanNumber, scanString } from "./literals";
import { scanStrayCharacter } from "./stray-characters";
import { Tokens } from "./tokens";
import { isSizedFixedPointType, vocabularyOf } from "./vocabulary";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const WORD = /[\w$]*/y;
const YUL_WORD = /[\w$.]*/y;
const WHITE_SPACE = /[ \t\r\n]*/y;

/** @param isYul Whether the whole text is Yul. Otherwise only the braces after `assembly` are. */
export function scan(bytes: string, language: Language, isYul: boolean): Tokens {
  const { solidity, yul } = vocabularyOf(language);
  const length = bytes.length;
  const tokens = new Tokens((length >> 3) + 16);
  let braceDepth = 0;
  let inYul = isYul;
  let afterAssemblyKeyword = false;
  let depthOutsideYul = -1;
  let at = bytes.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;

  while (at < length) {
    const start = at;
    let char = bytes.charCodeAt(at++);
    if (char === Char.Space) continue;

    if (
      (char >= Char.LowerA && char <= Char.LowerZ) ||
      (char >= Char.UpperA && char <= Char.UpperZ) ||
      char === Char.Underscore ||
      char === Char.Dollar
    ) {
      at = skip(inYul ? YUL_WORD : WORD, bytes, at);
      const word = bytes.slice(start, at);
      const keyword = (inYul ? yul : solidity).get(word);
      if (keyword === undefined) {
        const isType = (char === Char.LowerF || char === Char.LowerU) && !inYul && isSizedFixedPointType(word);
        tokens.add(isType ? Token.ElementaryType : Token.Identifier, start, at, word);
      } else if (keyword === Token.HexString || keyword === Token.UnicodeString) {
        at = scanPrefixedString(bytes, start, at, keyword, language, tokens);
      } else {
        afterAssemblyKeyword = keyword === Token.Assembly;
        tokens.add(keyword, start, at, word);
      }
      continue;
    }

    let token: Token;
    switch (char) {
      case Char.LineFeed:
      case Char.Tab:
      case Char.Return:
        at = skip(WHITE_SPACE, bytes, at);
        continue;
      case Char.LeftParen:
        token = Token.LeftParen;
        break;
      case Char.RightParen:
        token = Token.RightParen;
        break;
      case Char.Comma:
        token = Token.Comma;
        break;
      case Char.Semicolon:
        afterAssemblyKeyword = false;
        token = Token.Semicolon;
        break;
      case Char.LeftBracket:
        token = Token.LeftBracket;
        break;
      case Char.RightBracket:
        token = Token.RightBracket;
        break;
      case Char.Question:
        token = Token.Question;
        break;
      case Char.Tilde:
        token = Token.BitNot;
        break;
      case Char.LeftBrace:
        if (afterAssemblyKeyword) {
          afterAssemblyKeyword = false;
          inYul = true;
          depthOutsideYul = braceDepth;
        }
        braceDepth++;
        token = Token.LeftBrace;
        break;
      case Char.RightBrace:
        if (--braceDepth < 0) tokens.bracesBalance = false;
        if (braceDepth === depthOutsideYul) inYul = isYul;
        token = Token.RightBrace;
        break;
      case Char.Period:
        if (isDigit(bytes.charCodeAt(at))) {
          at = scanNumber(bytes, start, language, tokens);
          continue;
        }
        token = Token.Period;
        break;
      case Char.DoubleQuote:
      case Char.Quote:
        at = scanString(bytes, start, start, Token.String, language, tokens);
        continue;
      case Char.Slash:
        char = bytes.charCodeAt(at);
        if (char === Char.Slash) at = scanLineComment(bytes, start, language, tokens);
        else if (char === Char.Star) at = scanBlockComment(bytes, start, language, tokens);
        else at = scanOperator(bytes, start, tokens);
        continue;
      default:
        at = isDigit(char) ? scanNumber(bytes, start, language, tokens) : scanOperator(bytes, start, tokens);
        continue;
    }
    tokens.add(token, start, at, "");
  }
  tokens.add(Token.End, length, length, "");
  if (braceDepth !== 0) tokens.bracesBalance = false;
  return tokens;
}

function scanPrefixedString(
  bytes: string,
  start: number,
  at: number,
  kind: Token,
  language: Language,
  tokens: Tokens,
): number {
  const char = bytes.charCodeAt(at);
  if (char !== Char.DoubleQuote && char !== Char.Quote) {
    tokens.addFault(start, at, `\`${bytes.slice(start, at)}\` must be followed directly by a quoted string.`);
    return at;
  }
  return kind === Token.HexString
    ? scanHexString(bytes, start, at, language, tokens)
    : scanString(bytes, start, at, kind, language, tokens);
}

function scanOperator(bytes: string, start: number, tokens: Tokens): number {
  const char = bytes.charCodeAt(start);
  const next = bytes.charCodeAt(start + 1);
  let end = start + 1;
  // Each operator is a stem, which has another meaning if `=` follows it.
  let plain: Token;
  let withEquals: Token | undefined;
  if (next === char && DOUBLED[char] !== undefined) {
    end++;
    plain = DOUBLED[char];
    if (plain === Token.Sar && bytes.charCodeAt(end) === Char.Greater) {
      end++;
      plain = Token.Shr;
    }
    if (plain >= Token.Shl && plain <= Token.Shr) withEquals = plain - Token.Shl + Token.AssignShl;
  } else if (next === Char.Greater && (char === Char.Equals || char === Char.Minus)) {
    end++;
    plain = char === Char.Equals ? Token.DoubleArrow : Token.RightArrow;
  } else {
    const forms = SINGLE[char];
    if (forms === undefined) return scanStrayCharacter(bytes, start, tokens);
    plain = forms[0];
    withEquals = forms[1];
  }
  if (withEquals !== undefined && bytes.charCodeAt(end) === Char.Equals) tokens.add(withEquals, start, ++end, "");
  else tokens.add(plain, start, end, "");
  return end;
}

const SINGLE: Partial<Record<number, readonly [plain: Token, withEquals: Token]>> = {
  [Char.Equals]: [Token.Assign, Token.Equal],
  [Char.Bang]: [Token.Not, Token.NotEqual],
  [Char.Colon]: [Token.Colon, Token.ColonAssign],
  [Char.Less]: [Token.Less, Token.LessEqual],
  [Char.Greater]: [Token.Greater, Token.GreaterEqual],
  [Char.Plus]: [Token.Add, Token.AssignAdd],
  [Char.Minus]: [Token.Sub, Token.AssignSub],
  [Char.Star]: [Token.Mul, Token.AssignMul],
  [Char.Slash]: [Token.Div, Token.AssignDiv],
  [Char.Percent]: [Token.Mod, Token.AssignMod],
  [Char.Ampersand]: [Token.BitAnd, Token.AssignBitAnd],
  [Char.Bar]: [Token.BitOr, Token.AssignBitOr],
  [Char.Caret]: [Token.BitXor, Token.AssignBitXor],
};

const DOUBLED: Partial<Record<number, Token>> = {
  [Char.Plus]: Token.Increment,
  [Char.Minus]: Token.Decrement,
  [Char.Star]: Token.Exp,
  [Char.Ampersand]: Token.And,
  [Char.Bar]: Token.Or,
  [Char.Less]: Token.Shl,
  [Char.Greater]: Token.Sar,
};
