/** Reads a project for a command that rewrites its source. */
import { join, resolve } from "node:path";
import type { Program } from "../../rewrite/program";
import { decodeSource } from "../../source/decode";
import type { Layout } from "../build/find-sources";
import { closureOf, type Project, type Source } from "../build/project";
import { VersionChooser } from "../build/versions";
import { CommandError } from "../command-error";
import { isFile, isFolder } from "../host/files";

const PROJECT_MARKS = ["package.json", "foundry.toml", "remappings.txt"];

/** Some of a project's own sources, and the program that holds them. */
export interface ProjectPart {
  readonly targets: readonly Source[];
  readonly program: Program & { readonly languageVersion: string };
}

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

/** One part for each release of Solidity that the pragmas ask for, or one for `languageVersion`. */
export function partsOf(project: Project, languageVersion: string | undefined): ProjectPart[] {
  const versions = new VersionChooser();
  const groups = new Map<string, Source[]>();
  for (const target of project.targets) {
    const version = languageVersion ?? versions.choose(target);
    groups.set(version, [...(groups.get(version) ?? []), target]);
  }
  return [...groups].map(([languageVersion, targets]) => {
    const closure = [...closureOf(targets).keys()];
    for (const source of closure)
      for (const [name, reason] of source.missing)
        throw new CommandError(`${source.name} imports "${name}", which cannot be read. ${reason}`);
    const sources = new Map(closure.map(({ name, content }) => [name, decodeSource(content)]));
    return { targets, program: { sources, languageVersion, settings: { remappings: [...project.remappings] } } };
  });
}
