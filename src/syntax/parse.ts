/** The entry points of the parsers. Each returns nothing if it reported an error. */
import { FatalError } from "../source/diagnostics";
import { MAX_SOURCE_BYTES } from "../source/limits";
import type { SourceFile } from "../source/source-file";
import { NodeIds, type ParseContext, Parser } from "./parser/parser";
import { parseFile } from "./parser/source-unit";
import { parseYulFile } from "./parser/yul-objects";
import { scan } from "./scanner/scan";
import type { SourceUnit } from "./tree";
import type { YulObject } from "./yul-tree";

export { NodeIds, type ParseContext };

/** For ids to equal solc's, parse the given files in order of name, and then those that imports load. */
export function parseSourceUnit(
  file: SourceFile,
  context: ParseContext & { readonly ids: NodeIds },
): SourceUnit | undefined {
  return run(file, context, context.ids, false, parseFile);
}

export function parseYulObject(file: SourceFile, context: ParseContext): YulObject | undefined {
  return run(file, context, new NodeIds(), true, parseYulFile);
}

function run<T>(
  file: SourceFile,
  context: ParseContext,
  ids: NodeIds,
  isYul: boolean,
  parse: (p: Parser) => T,
): T | undefined {
  if (file.bytes.length > MAX_SOURCE_BYTES) {
    const message = `This file is larger than the limit of ${MAX_SOURCE_BYTES >> 20} MiB.`;
    context.diagnostics.parserError(0, { file, start: -1, end: -1 }, message);
    return undefined;
  }
  const parser = new Parser(file, scan(file.bytes, context.language, isYul), context, ids);
  try {
    const tree = parse(parser);
    return parser.errorCount === 0 ? tree : undefined;
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}
