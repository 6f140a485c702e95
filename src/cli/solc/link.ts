import type { BytecodeOutput } from "../../artifacts/formats";
import { libraryPlaceholder } from "../../artifacts/code/placeholders";
import { findLinkReferences, linkBytecode } from "../../driver/solc-js/linker";
import { decodeSource } from "../../source/decode";
import { CommandError } from "../command-error";
import { readBytes, realPath, writeWhole } from "../host/files";
import { print, readStandardInput, Stream } from "../host/terminal";
import { readLibraries } from "./libraries";
import type { SolcArguments } from "./options";

const HINT = /\r?\n\/\/ (\$[0-9a-f]{34}\$) -> .*/g;

/** `--link`: fills in library addresses, in place. */
export function linkFiles(args: SolcArguments): number {
  if (args.positionals.length === 0) throw new CommandError("--link needs files of bytecode, or `-`.");
  const libraries = readLibraries(args.all("libraries"));
  const linked = new Map<string, string>();

  for (const path of args.positionals) {
    const text = decodeSource(path === "-" ? readStandardInput() : readBytes(path));
    const code = text.replace(/^(?!\/\/).*/gm, (line) => linkLine(line, libraries, path));
    const result = code.replace(HINT, (hint, label) => (code.includes(`__${label}__`) ? hint : "")).trimEnd();
    if (path === "-") print(`${result}\n`);
    else linked.set(realPath(path), result);
  }
  writeWhole(linked);
  print("Linking completed.\n");
  return 0;
}

function linkLine(line: string, libraries: Record<string, Record<string, string>>, path: string): string {
  if (/^(0x)?[0-9a-fA-F]*_/.test(line.replace(/__.{36}__/g, "")))
    throw new CommandError(`${path} holds a library placeholder that is cut short.`);
  const linked = linkBytecode(line, libraries);
  for (const label of Object.keys(findLinkReferences(linked)))
    print(`Warning: ${path} still refers to the library ${label}.\n`, Stream.Error);
  return linked;
}

/** Bytecode as `--bin` shows it: followed by a comment for each placeholder that names its library. */
export function withLinkHints({ object = "", linkReferences = {} }: BytecodeOutput): string {
  const hints = Object.entries(linkReferences)
    .flatMap(([source, libraries]) =>
      Object.entries(libraries).flatMap(([name, places]) =>
        places.map(({ start }) => ({ start, library: `${source}:${name}` })),
      ),
    )
    .sort((a, b) => a.start - b.start)
    .map(({ library }) => `\n// ${libraryPlaceholder(library).slice(2, -2)} -> ${library}`);
  return hints.length === 0 ? object : `${object}\n${hints.join("")}`;
}
