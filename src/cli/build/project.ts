/** Loads a project's sources and everything that they import. */
import { dirname, relative, resolve } from "node:path";
import { decodeSource } from "../../source/decode";
import { Language } from "../../source/language";
import { toUtf8 } from "../../source/utf8";
import { scan } from "../../syntax/scanner/scan";
import { type VersionRange, versionPragmasOf } from "../../syntax/version-range";
import { isFolder, isInside, realPath, withForwardSlashes } from "../host/files";
import { findSources, type Layout } from "./find-sources";
import type { ProjectFiles } from "./project-files";
import { findRemappings, formatRemapping } from "./remappings";
import { type Place, Resolver } from "./resolver";
import { scanImports } from "./scan-imports";

export interface Source extends Place {
  readonly content: Buffer;
  readonly versionRanges: readonly VersionRange[];
  readonly hasCheckerPragma: boolean;
  readonly imports: Source[];
  /** The imports that could not be read, with the reason, by source name. */
  readonly missing: Map<string, string>;
}

export interface Project {
  /** The sources whose contracts get artifacts. */
  readonly targets: readonly Source[];
  readonly sources: ReadonlyMap<string, Source>;
  readonly remappings: readonly string[];
}

export function loadProject(layout: Layout, files: ProjectFiles): Project {
  const { root } = layout;
  const paths = findSources(layout, files);
  const folders = [...layout.paths.filter(isFolder), ...paths.map((path) => dirname(realPath(path)))];
  const resolver = new Resolver(root, findRemappings(root, files), folders, files);
  const sources = new Map<string, Source>();
  const unresolved: [Source, string[]][] = [];

  const load = ({ name, path }: Place): Source => {
    if (sources.has(name)) return sources.get(name)!;
    const content = files.bytes(path);
    const text = decodeSource(content);
    const source: Source = {
      name,
      path,
      content,
      versionRanges: versionRangesIn(text),
      hasCheckerPragma: hasCheckerPragma(text),
      imports: [],
      missing: new Map(),
    };
    sources.set(name, source);
    unresolved.push([source, scanImports(text)]);
    return source;
  };

  const targets = paths.map((path) => load({ name: sourceNameOf(path, root), path }));
  for (const [source, importPaths] of unresolved) {
    for (const importPath of importPaths) {
      const result = resolver.resolve(importPath, source);
      if ("reason" in result) source.missing.set(result.name, result.reason);
      else source.imports.push(load(result));
    }
  }
  return { targets, sources, remappings: resolver.remappings.map(formatRemapping) };
}

/** Scanning stops after the last pragma, which matters to a build that has nothing else to do. */
function versionRangesIn(text: string): VersionRange[] {
  return versionPragmasOf(text.slice(0, text.indexOf(";", text.lastIndexOf("pragma")) + 1));
}

/** Errs toward yes: any use of the pragma's word outside a comment counts. */
function hasCheckerPragma(text: string): boolean {
  return text.includes("SMTChecker") && scan(toUtf8(text), new Language(), false).texts.includes("SMTChecker");
}

function sourceNameOf(path: string, root: string): string {
  return withForwardSlashes(isInside(root, path) ? relative(root, path) : resolve(path));
}

/** The given sources and all that they import, nearest first, each with the source that first imported it. */
export function closureOf(roots: readonly Source[]): Map<Source, Source | undefined> {
  const importers = new Map<Source, Source | undefined>(roots.map((root) => [root, undefined]));
  for (const source of importers.keys())
    for (const imported of source.imports) if (!importers.has(imported)) importers.set(imported, source);
  return importers;
}
