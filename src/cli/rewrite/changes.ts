/** Shows and saves what a command made of a project's sources. */
import { outputDiagnostic } from "../../driver/report";
import { unifiedDiff } from "../../rewrite/diff";
import { encodeLike } from "../../rewrite/encoding";
import { decodeSource } from "../../source/decode";
import type { Diagnostic } from "../../source/diagnostics";
import type { Source } from "../build/project";
import { CommandError } from "../command-error";
import { readBytes, realPath, writeWhole } from "../host/files";
import { Colour, paint, print, printDiagnostic, Stream, wantsColour } from "../host/terminal";

/** The new text of each source that changes. */
export type Changes = ReadonlyMap<Source, string>;

const LINE_COLOURS: Readonly<Record<string, Colour>> = { "+": Colour.Green, "-": Colour.Red, "@": Colour.Cyan };

export function printDiff(changes: Changes): void {
  const colour = wantsColour(Stream.Output);
  for (const [{ name, content }, text] of changes) {
    const diff = unifiedDiff(name, decodeSource(content), text);
    print(diff.replace(/(?<=^|\n)[-+@][^\r\n]*/g, (line) => paint(line, LINE_COLOURS[line[0]], colour)));
  }
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) printDiagnostic(outputDiagnostic(diagnostic), wantsColour(Stream.Error));
}

/** Changes the sources in place, through any symbolic links. If one cannot be written, none is. */
export function writeChanges(changes: Changes): void {
  const files = new Map<string, Uint8Array>();
  for (const [source, text] of changes) {
    if (!readBytes(source.path).equals(source.content))
      throw new CommandError(`${source.name} changed while it was being rewritten. No file was written.`);
    files.set(realPath(source.path), newContentOf(source, text));
  }
  writeWhole(files);
}

/** The text in the source's own encoding. */
export function newContentOf(source: Source, text: string): Uint8Array {
  const content = encodeLike(source.content, text);
  if (content) return content;
  throw new CommandError(`${source.name} has bytes that are not text, which would be lost. Save it as UTF-8 first.`);
}
