import { decodeSource } from "../source/decode";
import type { Diagnostics } from "../source/diagnostics";
import { SourceFile } from "../source/source-file";
import { keccak256Hex } from "../support/keccak";
import { compareText } from "../support/order";
import { NodeKind, type ImportDirective, type SourceUnit } from "../syntax/tree";
import { resolveImport, type Remapping } from "./import-paths";
import type { ImportCallback, ImportResult, InputSource } from "./standard-input";

/** The parsed sources of a compilation, and how they import each other. */
export class SourceSet {
  /** In the order of their names, which is that of their indices. */
  units: SourceUnit[] = [];
  private readonly byName = new Map<string, SourceUnit>();
  private readonly importedNames = new Map<ImportDirective, string>();

  constructor(
    private readonly remappings: readonly Remapping[],
    private readonly diagnostics: Diagnostics,
  ) {}

  /**
   * Parses the given files and, unless `read` is null, all that they import. The order is solc's, because AST ids
   * depend on it: the given files by name, then what each file adds, by name.
   */
  load(given: SourceFile[], parse: (file: SourceFile) => SourceUnit | undefined, read: ImportCallback | null): void {
    const queue = given.toSorted(byName);
    const known = new Set(queue.map((file) => file.name));
    for (const file of queue) {
      const unit = parse(file);
      if (!unit) continue;
      this.byName.set(file.name, unit);
      const added: SourceFile[] = [];
      for (const directive of importDirectives(unit)) {
        const name = resolveImport(directive.path, file.name, this.remappings);
        this.importedNames.set(directive, name);
        if (known.has(name) || !read) continue;
        const result = ask(read, name);
        if ("error" in result) this.reportMissing(directive, name, result.error);
        else {
          known.add(name);
          added.push(sourceFile(name, result.contents));
        }
      }
      queue.push(...added.sort(byName));
    }
    queue.sort(byName).forEach((file, index) => (file.index = index));
    this.units = queue.flatMap((file) => this.byName.get(file.name) ?? []);
  }

  importedName(directive: ImportDirective): string {
    return this.importedNames.get(directive)!;
  }

  importedUnit(directive: ImportDirective): SourceUnit {
    return this.byName.get(this.importedName(directive))!;
  }

  /** The roots and all that they import, in the order of their names. */
  closure(roots: readonly SourceUnit[]): SourceUnit[] {
    const reached = new Set(roots);
    for (const unit of reached)
      for (const directive of importDirectives(unit)) reached.add(this.importedUnit(directive));
    return [...reached].sort((a, b) => a.file.index - b.file.index);
  }

  private reportMissing(directive: ImportDirective, name: string, reason: string): void {
    // Tools pick the name out of this sentence.
    this.diagnostics.parserError(6275, directive, `Source "${name}" not found: ${reason}`);
  }
}

/** The files that the input names, from their `content` or `urls`. One that cannot be had is reported and left out. */
export function givenFiles(
  sources: ReadonlyMap<string, InputSource>,
  read: ImportCallback,
  diagnostics: Diagnostics,
): SourceFile[] {
  const files: SourceFile[] = [];
  for (const [name, source] of [...sources].sort((a, b) => compareText(a[0], b[0]))) {
    const failures: string[] = [];
    const contents = contentsOf(name, source, read, failures);
    if (contents !== undefined) files.push(sourceFile(name, contents));
    for (const failure of failures)
      diagnostics.report(contents === undefined ? "IOError" : "Warning", 0, undefined, failure);
  }
  return files;
}

function contentsOf(
  name: string,
  { content, urls = [], keccak256 }: InputSource,
  read: ImportCallback,
  failures: string[],
): string | Uint8Array | undefined {
  const hashMatches = (contents: string | Uint8Array, origin: string): boolean => {
    if (!keccak256 || keccak256Hex(contents) === keccak256.replace(/^0x/, "").toLowerCase()) return true;
    failures.push(`The ${origin} of "${name}" has the hash 0x${keccak256Hex(contents)}, not the \`keccak256\` given.`);
    return false;
  };
  if (content !== undefined) return hashMatches(content, "content") ? content : undefined;
  for (const url of urls) {
    const result = ask(read, url);
    if ("error" in result) failures.push(`"${name}" cannot be read from "${url}": ${result.error}`);
    else if (hashMatches(result.contents, `copy at "${url}"`)) return result.contents;
  }
  return undefined;
}

/** The callback is the user's code: whatever it does, the answer is contents or an error. */
function ask(read: ImportCallback, name: string): ImportResult {
  try {
    const { contents, error }: { contents?: unknown; error?: unknown } = read(name) ?? {};
    if (typeof contents === "string" || contents instanceof Uint8Array) return { contents };
    return { error: String(error ?? "the import callback must return `{ contents }` or `{ error }` at once.") };
  } catch (thrown) {
    return { error: `the import callback threw: ${thrown instanceof Error ? thrown.message : String(thrown)}` };
  }
}

function sourceFile(name: string, contents: string | Uint8Array): SourceFile {
  return new SourceFile(name, typeof contents === "string" ? contents : decodeSource(contents));
}

function importDirectives(unit: SourceUnit): ImportDirective[] {
  return unit.nodes.filter((node) => node.kind === NodeKind.ImportDirective);
}

function byName(a: SourceFile, b: SourceFile): number {
  return compareText(a.name, b.name);
}
