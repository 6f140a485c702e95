import { Token } from "../token";
import { YulDialect } from "../yul-builtins";
import { type YulData, YulKind, type YulObject } from "../yul-tree";
import { NONE, type Parser } from "./parser";
import { YulParser } from "./yul";
import { checkDebugComments, parseUsedSources } from "./yul-debug-comments";

/** The names already taken in an object. */
interface Container {
  readonly name: string;
  readonly childNames: Set<string>;
}

export function parseYulFile(p: Parser): YulObject {
  const dialect = new YulDialect(p.language, p.fork, true);
  let object: YulObject;
  if (p.token === Token.LeftBrace) {
    const { code, yulNodeCount } = parseCode(p, dialect, parseUsedSources(p));
    const { file, start, end } = code;
    object = { kind: YulKind.Object, file, start, end, name: "object", code, yulNodeCount, children: NONE };
  } else {
    if (!p.atWord("object")) p.failUnexpected(4294, "`object` or `{`");
    object = parseObject(p, dialect, undefined);
  }
  if (p.token !== Token.End) p.failExpecting(Token.End);
  return object;
}

function parseObject(p: Parser, dialect: YulDialect, parent: Container | undefined): YulObject {
  p.descend(1);
  const { start, file } = p;
  const sources = parseUsedSources(p);
  const name = parseName(p, parent);
  p.expect(Token.LeftBrace);
  if (!p.atWord("code")) p.failUnexpected(4846, "`code`");
  p.advance();
  const { code, yulNodeCount } = parseCode(p, dialect, sources);

  const container = { name, childNames: new Set<string>() };
  const children: (YulObject | YulData)[] = [];
  while (!p.accept(Token.RightBrace)) {
    if (p.atWord("object")) children.push(parseObject(p, dialect, container));
    else if (p.atWord("data")) children.push(parseData(p, container));
    else p.failUnexpected(8143, "`object`, `data` or `}`");
  }
  p.depth--;
  return { kind: YulKind.Object, file, start, end: p.previousEnd, name, code, yulNodeCount, children };
}

function parseCode(
  p: Parser,
  dialect: YulDialect,
  sources: ReadonlySet<number> | undefined,
): Pick<YulObject, "code" | "yulNodeCount"> {
  const first = p.index;
  const yul = new YulParser(p, dialect);
  const code = yul.parseBlock();
  if (sources) checkDebugComments(p, first, sources);
  return { code, yulNodeCount: yul.nodeCount };
}

function parseData(p: Parser, container: Container): YulData {
  const { start, file } = p;
  const name = parseName(p, container);
  const value = p.text;
  const end = p.expect(p.token === Token.HexString ? Token.HexString : Token.String);
  return { kind: YulKind.Data, file, start, end, name, value };
}

/** Parses `object` or `data`, and the name after it. */
function parseName(p: Parser, container: Container | undefined): string {
  p.advance();
  if (p.token !== Token.String) p.failExpecting(Token.String);
  const name = p.text;
  if (name === "") p.error(3287, "The name cannot be empty.");
  else if (container?.name === name) p.error(8311, "This is the name of the enclosing object.");
  else if (container?.childNames.has(name)) p.error(8794, "The enclosing object already has a part with this name.");
  container?.childNames.add(name);
  p.advance();
  return name;
}
