/** Reads a project for a command that rewrites its source. */
import type { Program } from "../../rewrite/program";
import { decodeSource } from "../../source/decode";
import { closureOf, type Project, type Source } from "../build/project";
import { VersionChooser } from "../build/versions";
import { requireImports } from "./saving";

/** Some of a project's own sources, and the program that holds them. */
export interface ProjectPart {
  readonly targets: readonly Source[];
  readonly program: Program & { readonly languageVersion: string };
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
    requireImports(closure);
    const sources = new Map(closure.map(({ name, content }) => [name, decodeSource(content)]));
    return { targets, program: { sources, languageVersion, settings: { remappings: [...project.remappings] } } };
  });
}
