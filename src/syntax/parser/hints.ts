/** What to say about a token that the grammar does not allow. */
import { Feature } from "../../source/language";
import { Token, tokenText } from "../token";
import type { Parser } from "./parser";

export const EXTENSIONS_HELP = "this is a Solstice extension; switch it on with `pragma experimental solstice;`.";

export function describeToken(p: Parser): string {
  if (p.token === Token.End) return "the end of the file";
  if (p.token >= Token.String && p.token <= Token.HexString) return "a string";
  if (p.token === Token.Reserved) return `the reserved word \`${p.text}\``;
  if (p.token > Token.Identifier) return `the keyword \`${p.text}\``;
  return `\`${p.text || tokenText(p.token)}\``;
}

/** Words that belong to other versions: the feature, and what newer code writes. */
const WORDS_OF_OTHER_VERSIONS = new Map<string, readonly [Feature, string?]>([
  ["var", [Feature.VarDeclarations, "the variable's type"]],
  ["byte", [Feature.ByteType, "`bytes1`"]],
  ["finney", [Feature.FinneyAndSzabo, "`* 1e15`"]],
  ["szabo", [Feature.FinneyAndSzabo, "`* 1e12`"]],
  ["gwei", [Feature.GweiUnit]],
  ["try", [Feature.TryCatch]],
  ["type", [Feature.TypeExpressions]],
  ["abstract", [Feature.VirtualAndOverride]],
  ["override", [Feature.VirtualAndOverride]],
  ["immutable", [Feature.Immutables]],
  ["unchecked", [Feature.CheckedArithmetic]],
]);

export function hintForUnexpectedToken(p: Parser): string | undefined {
  const { language, tokens, index, file } = p;
  const word = p.token >= Token.Identifier ? WORDS_OF_OTHER_VERSIONS.get(p.text) : undefined;
  if (word && !language.has(word[0])) return language.explainAbsence(word[0], word[1]);
  if (p.token === Token.Contract && p.peek(1) === Token.Modifier) return EXTENSIONS_HELP;
  if (p.token === Token.End) return tokens.bracesBalance ? undefined : "a `{` above is never closed.";
  if (index === 0) return undefined;

  const previous: Token = tokens.kinds[index - 1];
  if (p.token === Token.Constant && followsFunctionHeader(p) && !language.has(Feature.ConstantFunctions))
    return language.explainAbsence(Feature.ConstantFunctions, "`view` or `pure`");
  const canEndStatement =
    previous === Token.RightParen ||
    previous === Token.RightBracket ||
    (previous >= Token.Number && previous <= Token.Identifier);
  const line = file.position(p.previousEnd).line;
  if (canEndStatement && line < file.position(p.start).line)
    return `is something missing at the end of line ${line + 1}?`;
  return undefined;
}

function followsFunctionHeader(p: Parser): boolean {
  for (let i = p.index - 1; i >= 0; i--) {
    const token: Token = p.tokens.kinds[i];
    if (token === Token.Function) return true;
    if (token === Token.Semicolon || token === Token.LeftBrace || token === Token.RightBrace) break;
  }
  return false;
}
