/** What the page asks of the compiler. */
import { type Build, BUILD_OUTPUTS, buildFrom, type BuiltContract } from "../../chain/build";
import { ByteRanges, type SourceRange } from "../../chain/source-map";
import { compileStandard } from "../../driver/compile";
import { defaultFork } from "../../driver/releases";
import type { StandardInput } from "../../driver/standard-input";
import type { OutputDiagnostic } from "../../driver/standard-output";
import { type Fork, forkNamed } from "../../evm/forks";
import { languageVersions, LATEST_VERSION } from "../../source/language";
import { versionPragmasOf } from "../../syntax/version-range";
import type { Work } from "../work/format";
import { type ObjectHistory, recordIr } from "./ir-recorder";

export interface Compiled {
  readonly problems: readonly Problem[];
  /** Absent if any problem is an error. */
  readonly build: Build | undefined;
  readonly languageVersion: string;
  readonly fork: Fork;
}

export interface Problem extends Pick<OutputDiagnostic, "severity" | "type" | "message"> {
  readonly range: SourceRange | undefined;
}

export type CompilerService = typeof compilerService;

const OUTPUTS = [...BUILD_OUTPUTS, "storageLayout", "transientStorageLayout"];

export const compilerService = {
  compile(work: Work): Compiled {
    const languageVersion = languageVersionOf(work);
    const { evmVersion } = work.settings;
    const output = compileStandard(standardInput(work), { languageVersion });
    const ranges = new ByteRanges();
    const problems = (output.errors ?? []).map(({ severity, type, message, sourceLocation: at }): Problem => {
      const source = work.files.find(({ name }) => name === at?.file);
      return { severity, type, message, range: at && source && ranges.convert(source, at.start, at.end) };
    });
    return {
      problems,
      build: problems.some(({ severity }) => severity === "error") ? undefined : buildFrom(output, work.files),
      languageVersion,
      fork: evmVersion === null ? defaultFork(languageVersion) : forkNamed(evmVersion)!,
    };
  },

  /** Compiles one contract again, and this time watches the optimiser. */
  irHistory(work: Work, { source, name }: Pick<BuiltContract, "source" | "name">): ObjectHistory[] {
    const input = standardInput(work, { [source]: { [name]: ["evm.bytecode.object"] } });
    return recordIr(input, languageVersionOf(work));
  },
};

export function standardInput(
  { files, settings: { optimise, runs, viaIR, evmVersion } }: Work,
  outputSelection: Record<string, Record<string, string[]>> = { "*": { "*": OUTPUTS } },
): StandardInput {
  return {
    language: "Solidity",
    sources: Object.fromEntries(files.map(({ name, content }) => [name, { content }])),
    settings: { optimizer: { enabled: optimise, runs }, viaIR, evmVersion: evmVersion ?? undefined, outputSelection },
  };
}

/** If the pragmas allow none, the compiler says which of them is at fault. */
function languageVersionOf({ files, settings }: Work): string {
  if (settings.languageVersion !== null) return settings.languageVersion;
  const ranges = files.flatMap(({ content }) => versionPragmasOf(content));
  return languageVersions().findLast((version) => ranges.every((range) => range.includes(version))) ?? LATEST_VERSION;
}
