/** Turns solc's command line into the sources and settings of a standard input. */
import { dirname, relative, resolve } from "node:path";
import { parseRemapping } from "../../driver/import-paths";
import type { InputSettings } from "../../driver/standard-input";
import { FORK_NAMES } from "../../evm/forks";
import { CommandError } from "../command-error";
import { isFolder, isInside, readBytes, realPath, statOf, withForwardSlashes } from "../host/files";
import type { SearchPaths } from "../host/import-reader";
import { print, readStandardInput, Stream } from "../host/terminal";
import { SUBCOMMANDS } from "../subcommands";
import { readLibraries } from "./libraries";
import { readModelChecker } from "./model-checker";
import type { SolcArguments } from "./options";

export interface Inputs {
  readonly sources: ReadonlyMap<string, { content: Buffer }>;
  readonly remappings: string[];
  readonly searchPaths: SearchPaths | undefined;
}

export function readInputs(args: SolcArguments): Inputs {
  const remappings = args.positionals.filter((word) => word.includes("="));
  const paths = args.positionals.filter((word) => !word.includes("=") && word !== "-" && !isSkipped(word, args));
  // Naming a file or a remapping's target allows its folder.
  const allowed = [...paths.map((path) => dirname(realPath(path))), ...remappings.flatMap(folderOfTarget)];
  const searchPaths = readSearchPaths(args, allowed);

  const roots = [args.text("base-path") || ".", ...args.all("include-path")];
  const sources = new Map<string, { content: Buffer }>();
  const pathsByName = new Map<string, string>();
  for (const path of paths) {
    const name = sourceNameOf(path, roots);
    const earlier = pathsByName.get(name) ?? path;
    if (realPath(earlier) !== realPath(path))
      throw new CommandError(`${earlier} and ${path} would both have the source name "${name}".`);
    pathsByName.set(name, path);
    sources.set(name, { content: readBytes(path) });
  }
  if (args.positionals.includes("-")) sources.set("<stdin>", { content: readStandardInput() });
  if (sources.size === 0) throw new CommandError("There are no input files. Name some, or `-` for standard input.");
  return { sources, remappings, searchPaths };
}

function isSkipped(path: string, args: SolcArguments): boolean {
  const stats = statOf(path);
  if (stats && !stats.isDirectory()) return false;
  if (args.has("ignore-missing")) {
    print(`Info: Skipping ${path}, which is not a file.\n`, Stream.Error);
    return true;
  }
  if (stats) throw new CommandError(`${path} is a folder. To compile one, run \`solstice build ${path}\`.`);
  if (/\W/.test(path)) throw new CommandError(`${path} does not exist.`);
  const commands = SUBCOMMANDS.map(({ name }) => name).join(", ");
  throw new CommandError(`${path} is not a file, nor a command in first place (${commands}).`);
}

function folderOfTarget(text: string): string[] {
  const remapping = parseRemapping(text);
  if (!remapping) throw new CommandError(`"${text}" is not a remapping, which reads [context:]prefix=target.`);
  const { target } = remapping;
  if (target === "") return [];
  return [/(\/|(^|\/)\.\.)$/.test(target) ? target : dirname(target)];
}

/** A file is named by its path from the first root that holds it, or else by its absolute path. */
function sourceNameOf(path: string, roots: readonly string[]): string {
  const root = roots.find((root) => isInside(root, path));
  return withForwardSlashes(root === undefined ? resolve(path) : relative(root, path));
}

export function readSearchPaths(args: SolcArguments, alsoAllowed: readonly string[]): SearchPaths | undefined {
  const base = args.text("base-path") ?? "";
  const includes = args.all("include-path");
  if (base !== "" && !isFolder(base)) throw new CommandError(`The base path ${base} is not a folder.`);
  if (base === "" && includes.length > 0) throw new CommandError("--include-path needs a --base-path.");
  if (includes.includes("")) throw new CommandError("--include-path cannot be empty.");
  if (args.has("no-import-callback")) return undefined;
  const allowed = args.all("allow-paths").flatMap((list) => list.split(","));
  return { base, includes, allowed: [...allowed.filter((path) => path !== ""), ...alsoAllowed] };
}

export function readSettings(args: SolcArguments): InputSettings {
  return {
    optimizer: { enabled: args.has("optimize") || args.has("optimize-yul"), runs: args.count("optimize-runs") },
    viaIR: args.has("via-ir") || args.has("experimental-via-ir"),
    evmVersion: args.choice("evm-version", FORK_NAMES),
    extensions: args.has("extensions"),
    experimental: args.has("experimental"),
    stopAfter: args.choice("stop-after", ["parsing"]),
    debug: { revertStrings: args.choice("revert-strings", ["default", "strip", "debug", "verboseDebug"]) },
    metadata: {
      appendCBOR: !args.has("no-cbor-metadata"),
      bytecodeHash: args.choice("metadata-hash", ["ipfs", "bzzr1", "none"]),
      useLiteralContent: args.has("metadata-literal"),
    },
    libraries: readLibraries(args.all("libraries")),
    modelChecker: readModelChecker(args),
  };
}
