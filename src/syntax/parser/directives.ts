import { FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { fromUtf8 } from "../../source/utf8";
import { isBitOperator, isComparisonOperator, Token, tokenText } from "../token";
import {
  type ImportDirective,
  NodeKind,
  type PragmaDirective,
  type SymbolAlias,
  type UsingForDirective,
  type UsingForEntry,
} from "../tree";
import { parseVersionRange } from "../version-range";
import { EXTENSIONS_HELP } from "./hints";
import { NONE, type Parser } from "./parser";
import { parseIdentifier } from "./primary-expressions";
import { parseIdentifierPath, parseTypeName } from "./type-names";

export function parsePragmaDirective(p: Parser): PragmaDirective {
  const { start, file } = p;
  const tokens: Token[] = [];
  const literals: string[] = [];
  p.advance();
  do {
    const fault = p.tokens.faults.get(p.index);
    if (fault) {
      p.error(6281, fault.message).help(fault.help);
    } else {
      tokens.push(p.token);
      literals.push(p.text || tokenText(p.token));
    }
    p.advance();
  } while (p.token !== Token.Semicolon && p.token !== Token.End);
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.PragmaDirective;
  const pragma: PragmaDirective = { kind, id: ++p.ids.count, file, start, end, tokens, literals };
  if (literals[0] === "solidity") checkVersion(p, pragma);
  return pragma;
}

/** Source for another version would give errors that mislead, so parsing stops here. */
function checkVersion(p: Parser, pragma: PragmaDirective): void {
  const range = parseVersionRange(pragma);
  const { version } = p.language;
  if (range?.includes(version)) return;
  p.abandoned = true;
  throw new FatalError(
    range === undefined
      ? p
          .error(1684, "This is not a range of versions.", pragma)
          .help("write one such as `^0.8.20` or `>=0.7.0 <0.9.0`.")
      : p
          .error(5333, `This file is not for Solidity ${version}, the language version in use.`, pragma)
          .help("choose another with `--language-version` or `SOLSTICE_LANGUAGE_VERSION`."),
  );
}

export function parseImportDirective(p: Parser): ImportDirective {
  const { start, file } = p;
  p.advance();
  let path: string | undefined;
  let symbolAliases: readonly SymbolAlias[] = NONE;
  let hasAlias = false;
  if (p.token === Token.String) {
    path = parseImportPath(p);
    hasAlias = p.accept(Token.As);
  } else if (p.token === Token.LeftBrace) {
    symbolAliases = parseSymbolAliases(p);
  } else {
    if (!p.accept(Token.Mul)) p.failUnexpected(9478, "a path in quotes, `*` or `{`");
    p.expect(Token.As);
    hasAlias = true;
  }
  const nameStart = hasAlias ? p.start : -1;
  const nameEnd = hasAlias ? p.end : -1;
  const name = hasAlias ? p.expectIdentifier() : "";
  if (path === undefined) {
    if (!p.atWord("from")) p.failUnexpected(8208, "`from`");
    p.advance();
    path = parseImportPath(p);
  }
  if (path === "") p.fail(6326, "The path of an import cannot be empty.");
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.ImportDirective;
  return { kind, id: ++p.ids.count, file, start, end, name, nameStart, nameEnd, path, symbolAliases };
}

function parseImportPath(p: Parser): string {
  if (p.token !== Token.String) p.failUnexpected(6845, "a path in quotes");
  const path = fromUtf8(p.text);
  p.advance();
  return path;
}

function parseSymbolAliases(p: Parser): SymbolAlias[] {
  const aliases: SymbolAlias[] = [];
  do {
    p.advance();
    const foreign = parseIdentifier(p);
    const local = p.accept(Token.As) ? p.expectIdentifier() : undefined;
    const nameEnd = p.previousEnd;
    aliases.push({ foreign, local, nameStart: nameEnd - (local ?? foreign.name).length, nameEnd });
  } while (p.token === Token.Comma);
  p.expect(Token.RightBrace);
  return aliases;
}

export function parseUsingDirective(p: Parser): UsingForDirective {
  const { start, file } = p;
  p.advance();
  const functionList = p.token === Token.LeftBrace ? parseUsingList(p) : undefined;
  const libraryName = functionList ? undefined : parseIdentifierPath(p);
  p.expect(Token.For);
  const typeName = p.accept(Token.Mul) ? undefined : parseTypeName(p);
  const global = p.atWord("global");
  if (global) {
    p.require(Feature.UsingForLists, "Global `using` directives");
    p.advance();
  }
  const end = p.expect(Token.Semicolon);
  const kind = NodeKind.UsingForDirective;
  return { kind, id: ++p.ids.count, file, start, end, libraryName, functionList, typeName, global };
}

function parseUsingList(p: Parser): UsingForEntry[] {
  p.require(Feature.UsingForLists, "Lists of functions in `using`");
  const entries: UsingForEntry[] = [];
  do {
    p.advance();
    entries.push({ function: parseIdentifierPath(p), operator: p.accept(Token.As) ? parseOperator(p) : undefined });
  } while (p.token === Token.Comma);
  p.expect(Token.RightBrace);
  return entries;
}

function parseOperator(p: Parser): Token {
  p.require(Feature.UserDefinedOperators, "User-defined operators");
  const { token } = p;
  const isStandard = isBitOperator(token) || isComparisonOperator(token) || (token >= Token.Add && token <= Token.Mod);
  const isExtension = token === Token.Shl || token === Token.Sar || token === Token.Exp || token === Token.Not;
  if (!isStandard && !(isExtension && p.hasExtensions))
    p.error(4403, "This is not an operator that a function can define.").help(
      isExtension ? EXTENSIONS_HELP : "those are `| & ^ ~ + - * / % == != < > <= >=`.",
    );
  p.advance();
  return token;
}
