import { FatalError } from "../../source/diagnostics";
import { MAX_SYNTAX_ERRORS } from "../../source/limits";
import { Token } from "../token";
import type { Parser } from "./parser";

/**
 * Parses a list of statements or declarations up to `close`. After a syntax error it skips the rest of the faulty
 * item and goes on, so that one run reports independent errors.
 *
 * Skipping trusts the braces. If they do not balance, later errors would be echoes of the first, so it gives up.
 */
export function parseItems<T>(p: Parser, close: Token, parseItem: (p: Parser) => T): T[] {
  const items: T[] = [];
  const { depth, insideModifier } = p;
  while (p.token !== close) {
    const first = p.index;
    try {
      items.push(parseItem(p));
    } catch (error) {
      if (p.token === Token.End || !p.tokens.bracesBalance || p.errorCount >= MAX_SYNTAX_ERRORS) p.abandoned = true;
      if (p.abandoned || !(error instanceof FatalError)) throw error;
      p.depth = depth;
      p.insideModifier = insideModifier;
      p.seek(endOfItem(p, first));
    }
  }
  return items;
}

/** The index after the item that starts at `first` and is faulty at the current token. */
function endOfItem(p: Parser, first: number): number {
  const { kinds } = p.tokens;
  let braces = 0;
  let parens = 0;
  let inLoopHeader = false;
  for (let i = first; ; i++) {
    const token: Token = kinds[i];
    if (token === Token.End) return i;
    if (token === Token.LeftBrace) braces++;
    else if (token === Token.RightBrace && --braces < 0) return i;
    if (braces > 0) continue;

    if (token === Token.LeftParen && parens++ === 0) inLoopHeader = kinds[i - 1] === Token.For;
    else if (token === Token.RightParen) parens--;
    const isEnd = token === Token.RightBrace || (token === Token.Semicolon && !(inLoopHeader && parens > 0));
    if (isEnd && i >= p.index && !continuesItem(p, first, i + 1)) return i + 1;
  }
}

function continuesItem(p: Parser, first: number, index: number): boolean {
  const { kinds } = p.tokens;
  const next: Token = kinds[index];
  if (next === Token.Else || next === Token.Catch) return true;
  if (next === Token.While) return kinds[first] === Token.Do;
  if (kinds[index - 1] !== Token.RightBrace) return false;
  // Braces inside an item: call options, named arguments, and the lists of `import` and `using`.
  if (kinds[first] === Token.Import || kinds[first] === Token.Using) return true;
  return next === Token.LeftParen || next === Token.RightParen || next === Token.Semicolon;
}
