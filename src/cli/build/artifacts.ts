/** Keeps the output folder in step with the sources: `<source name>/<contract>.json` for each contract. */
import { readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { AbiEntry, ContractOutput, LinkReferences } from "../../artifacts/formats";
import { longVersion } from "../../driver/identity";
import { CommandError } from "../command-error";
import { isFile, isFolder, isInside, isSystemError, readText, realPath, writeWhole } from "../host/files";
import type { SourceResult } from "./compile-sources";
import type { Layout } from "./find-sources";
import type { Source } from "./project";

const FORMAT = "solstice-artifact-1";

/** The fields are named as in Hardhat's artifacts, which viem, ethers and deployment tools already read. */
interface Artifact {
  readonly _format: typeof FORMAT;
  readonly contractName: string;
  readonly sourceName: string;
  readonly compiler: string;
  readonly abi: AbiEntry[];
  readonly bytecode: string;
  readonly deployedBytecode: string;
  readonly linkReferences: LinkReferences;
  readonly deployedLinkReferences: LinkReferences;
}

export function writeArtifacts(results: ReadonlyMap<Source, SourceResult>, layout: Layout): void {
  const artifacts = new Map<string, string>();
  for (const [source, { contracts, languageVersion }] of results) {
    const folder = folderFor(source.name, layout.outputFolder);
    for (const [name, contract] of Object.entries(contracts)) {
      const path = join(folder, `${name}.json`);
      if (artifacts.has(path)) throw new CommandError(`Two contracts would share the artifact ${path}.`);
      artifacts.set(path, `${JSON.stringify(artifactOf(contract, name, source.name, languageVersion), null, 2)}\n`);
    }
  }
  // Leaving the others alone spares whatever watches the folder.
  writeWhole(new Map([...artifacts].filter(([path, text]) => readText(path) !== text)));

  const built = new Set([...results.keys()].map(({ name }) => name));
  const isStale = (path: string): boolean => {
    const sourceName = artifacts.has(path) ? undefined : sourceNameIn(path);
    return sourceName !== undefined && (built.has(sourceName) || !isFile(resolve(layout.root, sourceName)));
  };
  if (isFolder(layout.outputFolder)) removeWhere(layout.outputFolder, isStale);
}

function artifactOf(
  { abi = [], evm }: ContractOutput,
  contractName: string,
  sourceName: string,
  version: string,
): Artifact {
  return {
    _format: FORMAT,
    contractName,
    sourceName,
    compiler: longVersion(version),
    abi,
    bytecode: `0x${evm?.bytecode?.object ?? ""}`,
    deployedBytecode: `0x${evm?.deployedBytecode?.object ?? ""}`,
    linkReferences: evm?.bytecode?.linkReferences ?? {},
    deployedLinkReferences: evm?.deployedBytecode?.linkReferences ?? {},
  };
}

/** A source name may be absolute, or hold `..`; its folder is under the output folder all the same. */
function folderFor(sourceName: string, outputFolder: string): string {
  const parts = sourceName.split(/[/\\]/).map((part) => (part === ".." ? "__" : part.replace(/[:\0]/g, "_")));
  const folder = join(outputFolder, ...parts);
  if (isInside(realPath(outputFolder), realPath(folder))) return folder;
  throw new CommandError(`A symbolic link in ${dirname(folder)} leads out of the output folder.`);
}

/** Undefined unless the file is an artifact of Solstice's: nothing else in the folder is ever removed. */
function sourceNameIn(path: string): string | undefined {
  try {
    const { _format, sourceName }: Artifact = JSON.parse(readText(path) ?? "");
    return _format === FORMAT ? sourceName : undefined;
  } catch {
    return undefined;
  }
}

/** Also removes the folders that this leaves empty. Tells whether it removed anything. */
function removeWhere(folder: string, isStale: (path: string) => boolean): boolean {
  let removed = false;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    try {
      if (entry.isDirectory() && !entry.name.startsWith(".") && removeWhere(path, isStale)) {
        removed = true;
        rmdirSync(path);
      } else if (entry.isFile() && folder.endsWith(".sol") && entry.name.endsWith(".json") && isStale(path)) {
        removed = true;
        rmSync(path);
      }
    } catch (error) {
      // The folder holds more, or another build got there first.
      if (!isSystemError(error) || !["ENOTEMPTY", "ENOENT"].includes(error.code!)) throw error;
    }
  }
  return removed;
}
