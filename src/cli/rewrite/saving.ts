/** What a command must make sure of before it saves a rewritten project, and saving a copy of one. */
import { join } from "node:path";
import type { Layout } from "../build/find-sources";
import type { Project, Source } from "../build/project";
import { CommandError } from "../command-error";
import { isInside, realPath, writeWhole } from "../host/files";
import { type Changes, newContentOf } from "./changes";

export function requireImports(sources: Iterable<Source>): void {
  for (const source of sources)
    for (const [name, reason] of source.missing)
      throw new CommandError(`${source.name} imports "${name}", which cannot be read. ${reason}`);
}

/** A change to a file that was only imported would be lost at the next install, or break others who import it. */
export function refuseDependencies({ targets }: Project, changes: Changes): void {
  const others = [...changes.keys()].filter((source) => !targets.includes(source)).map(({ name }) => name);
  if (others.length > 0)
    throw new CommandError(
      `These imported files must change too: ${others.join(", ")}. Name them, or write a copy with --output-dir.`,
    );
}

/** Each source goes under its source name, so the same remappings find it. */
export function writeCopy({ sources, remappings }: Project, changes: Changes, { outputFolder }: Layout): void {
  const originals = new Set([...sources.values()].map(({ path }) => realPath(path)));
  const files = new Map<string, string | Uint8Array>();
  for (const source of sources.values()) {
    const path = join(outputFolder, source.name);
    if (!isInside(outputFolder, path) || /^(\/|\w:)/.test(source.name))
      throw new CommandError(`${source.name} is outside the project. Give a --root that holds it.`);
    if (originals.has(realPath(path)))
      throw new CommandError(`The copy would overwrite ${source.name}. Choose another folder, or use --write.`);
    const text = changes.get(source);
    files.set(path, text === undefined ? source.content : newContentOf(source, text));
  }
  if (remappings.length > 0) files.set(join(outputFolder, "remappings.txt"), `${remappings.join("\n")}\n`);
  writeWhole(files);
}
