import { loadProject } from "../src/cli/build/project";
import { ProjectFiles } from "../src/cli/build/project-files";

export interface Sources {
  texts: Map<string, string>;
  /** The names of the sources that were asked for, rather than imported. */
  targets: string[];
  remappings: string[];
}

/** Some files or folders and all that they import. Exact pragmas become ranges, so that one solc-js builds them all. */
export function gatherSources(root: string, paths: string[]): Sources {
  const { sources, targets, remappings } = loadProject({ root, paths, outputFolder: root }, new ProjectFiles());
  const relax = (text: string) => text.replace(/(pragma solidity )=?(0\.8\.\d+;)/, "$1^$2");
  return {
    texts: new Map([...sources].map(([name, { content }]) => [name, relax(content.toString())])),
    targets: targets.map(({ name }) => name),
    remappings: [...remappings],
  };
}

export function standardInput({ texts, remappings }: Sources, settings: object): object {
  const sources = Object.fromEntries([...texts].map(([name, content]) => [name, { content }]));
  return { language: "Solidity", sources, settings: { remappings, ...settings } };
}
