import { Feature, type Language } from "../../source/language";
import { KEYWORDS, Token } from "../token";

/** The words that are not identifiers, in one version of the language. */
export interface Vocabulary {
  readonly solidity: ReadonlyMap<string, Token>;
  readonly yul: ReadonlyMap<string, Token>;
}

const ALWAYS_RESERVED = "after case default final in inline let match null of relocatable static switch typeof";
const RESERVED_SINCE_0_5 =
  "alias apply auto copyof define implements macro mutable partial promise reference sealed sizeof supports typedef";
const YUL_KEYWORDS = "function let if switch case default for break continue leave true false";

const vocabularies = new WeakMap<Language, Vocabulary>();

export function vocabularyOf(language: Language): Vocabulary {
  let vocabulary = vocabularies.get(language);
  if (!vocabulary)
    vocabularies.set(language, (vocabulary = { solidity: solidityWords(language), yul: yulWords(language) }));
  return vocabulary;
}

/** Whether a word is `fixedMxN` or `ufixedMxN`, of which there are too many for a table. */
export function isSizedFixedPointType(word: string): boolean {
  const match = /^u?fixed([1-9]\d{0,2})x(0|[1-9]\d?)$/.exec(word);
  return match !== null && Number(match[1]) % 8 === 0 && Number(match[1]) <= 256 && Number(match[2]) <= 80;
}

function solidityWords(language: Language): Map<string, Token> {
  const words = new Map<string, Token>();
  const define = (list: string, token: Token): void => list.split(" ").forEach((word) => words.set(word, token));
  const free = (list: string): void => list.split(" ").forEach((word) => words.delete(word));
  const reserveUnless = (feature: Feature, list: string): void => {
    if (!language.has(feature)) define(list, Token.Reserved);
  };

  KEYWORDS.forEach((word, i) => words.set(word, Token.Abstract + i));
  words.set("delete", Token.Delete);
  words.set("hex", Token.HexString);
  free("leave");
  define(ALWAYS_RESERVED, Token.Reserved);
  define("wei ether seconds minutes hours days weeks years", Token.Unit);
  define("address bool string bytes byte int uint fixed ufixed", Token.ElementaryType);
  for (let size = 1; size <= 32; size++) {
    words.set("bytes" + size, Token.ElementaryType);
    words.set("int" + size * 8, Token.ElementaryType);
    words.set("uint" + size * 8, Token.ElementaryType);
  }

  reserveUnless(Feature.ByteType, "byte");
  reserveUnless(Feature.VarDeclarations, "var");
  reserveUnless(Feature.TryCatch, "try catch");
  reserveUnless(Feature.TypeExpressions, "type");
  reserveUnless(Feature.VirtualAndOverride, "abstract override");
  reserveUnless(Feature.Immutables, "immutable");
  reserveUnless(Feature.CheckedArithmetic, "unchecked");
  if (language.has(Feature.UnicodeStrings)) words.set("unicode", Token.UnicodeString);
  if (language.has(Feature.GweiKeyword)) define("gwei", Token.Unit);
  if (language.has(Feature.FinneyAndSzabo)) define("finney szabo", Token.Unit);
  if (!language.has(Feature.VirtualAndOverride)) free("virtual");
  if (!language.has(Feature.ReceiveAndFallback)) free("receive fallback");
  if (language.has(Feature.ConstructorKeyword)) define(RESERVED_SINCE_0_5, Token.Reserved);
  else free("constructor emit calldata immutable override unchecked");
  return words;
}

function yulWords(language: Language): Map<string, Token> {
  const words = new Map<string, Token>([["hex", Token.HexString]]);
  for (const word of YUL_KEYWORDS.split(" ")) words.set(word, Token.Abstract + KEYWORDS.indexOf(word));
  if (!language.has(Feature.YulLeave)) words.delete("leave");
  return words;
}
