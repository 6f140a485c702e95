import { Feature } from "../../source/language";
import { Token } from "../token";
import { type InlineAssembly, NodeKind } from "../tree";
import { YulDialect } from "../yul-builtins";
import type { Parser } from "./parser";
import { YulParser } from "./yul";

const MEMORY_SAFE_COMMENT = /@solidity\s+(?:[^\s@]+\s+)*?memory-safe-assembly(?!\S)/;

export function parseInlineAssembly(p: Parser, documentation: string | undefined): InlineAssembly {
  const { start } = p;
  p.advance();
  if (p.at(Token.String)) {
    if (p.text !== "evmasm") p.fail(4531, 'The only dialect of assembly is "evmasm".');
    p.advance();
  }
  const flags = p.at(Token.LeftParen) ? parseFlags(p) : undefined;

  // Yul has an allowance of nesting of its own.
  const { depth } = p;
  p.depth = 0;
  const yul = new YulParser(p, new YulDialect(p.language, p.fork, false));
  const body = yul.parseBlock();
  p.depth = depth;

  const hasFlag = flags !== undefined && flags.includes("memory-safe");
  const hasComment = documentation !== undefined && MEMORY_SAFE_COMMENT.test(documentation);
  return {
    kind: NodeKind.InlineAssembly,
    id: ++p.ids.count,
    file: p.file,
    start,
    end: body.end,
    documentation,
    flags,
    markedMemorySafe: hasFlag || hasComment,
    body,
    yulNodeCount: yul.nodeCount,
  };
}

function parseFlags(p: Parser): string[] {
  p.require(Feature.AssemblyFlags, "Flags on assembly blocks");
  const flags: string[] = [];
  do {
    p.advance();
    flags.push(p.text);
    p.expect(Token.String);
  } while (p.token === Token.Comma);
  p.expect(Token.RightParen);
  return flags;
}
