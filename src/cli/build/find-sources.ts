import { join, resolve } from "node:path";
import { CommandError } from "../command-error";
import { isFile, isFolder, realPath } from "../host/files";
import { foundrySetting } from "./foundry-config";
import type { ProjectFiles } from "./project-files";

export interface Layout {
  readonly root: string;
  /** The files and folders to build. If there are none, they are found by convention. */
  readonly paths: readonly string[];
  readonly outputFolder: string;
}

const PROJECT_MARKS = ["package.json", "foundry.toml", "remappings.txt"];
const SOURCE_FOLDERS = ["src", "contracts"];
/** Folders of the root that hold dependencies or other tools' outputs. */
const FOREIGN_FOLDERS = ["lib", "dependencies", "out", "artifacts", "cache"];

/** What the paths on a command line and `--root` name. A lone folder that looks like a project is the root. */
export function layoutOf(paths: readonly string[], rootOption: string | undefined, outputFolder?: string): Layout {
  const namesProject = paths.length === 1 && PROJECT_MARKS.some((mark) => isFile(join(paths[0], mark)));
  const root = rootOption ?? (namesProject ? paths[0] : ".");
  if (!isFolder(root)) throw new CommandError(`The root ${root} is not a folder.`);
  return {
    root: resolve(root),
    paths: paths.filter((path) => resolve(path) !== resolve(root) || !namesProject),
    outputFolder: resolve(outputFolder ?? join(root, "build")),
  };
}

/** The absolute paths of the sources to build. */
export function findSources({ root, paths, outputFolder }: Layout, files: ProjectFiles): string[] {
  const skipped = [outputFolder, ...FOREIGN_FOLDERS.map((name) => join(root, name))];
  const visited = new Set<string>();

  const walk = (path: string): string[] => {
    if (!files.isFolder(path)) return path.endsWith(".sol") ? [path] : [];
    // Symbolic links can lead in a circle.
    const real = realPath(path);
    if (visited.has(real)) return [];
    visited.add(real);
    const matters = (name: string): boolean =>
      name !== "node_modules" &&
      !skipped.includes(join(path, name)) &&
      (name.endsWith(".sol") || isFolder(join(path, name)));
    return files.list(path, matters).flatMap((name) => walk(join(path, name)));
  };

  const named = (path: string): string[] => {
    if (files.isFolder(path)) return walk(resolve(path));
    if (files.isFile(path)) return [resolve(path)];
    throw new CommandError(`${path} does not exist.`);
  };

  const byConvention = (): string[] => {
    const configured = foundrySetting(files.text(join(root, "foundry.toml")), "src");
    const sources = (configured.length > 0 ? configured : SOURCE_FOLDERS).flatMap((name) => walk(resolve(root, name)));
    return sources.length > 0 ? sources : walk(root);
  };

  const sources = paths.length > 0 ? paths.flatMap(named) : byConvention();
  if (sources.length === 0) throw new CommandError(`There are no .sol files in ${paths.join(", ") || root}.`);
  return [...new Set(sources)].sort();
}
