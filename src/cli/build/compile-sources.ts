/** Compiles sources that share a release of Solidity, and splits the output by source. */
import type { MeasuredOutput } from "../../driver/contract-sizes";
import type { InputSettings } from "../../driver/standard-input";
import type { OutputDiagnostic } from "../../driver/standard-output";
import { isAlarm } from "../../prove/report/targets";
import { compileTask, exitCodeOf, type Observers } from "../host/compile";
import { closureOf, type Source } from "./project";

/** All that a build keeps of one source. */
export interface SourceResult {
  readonly languageVersion: string;
  readonly contracts: Record<string, MeasuredOutput>;
  /** Those that point into this source. A dependency's warnings are not the user's to fix, and are not shown. */
  readonly warnings: OutputDiagnostic[];
  readonly usesExtensions: boolean;
  /** Whether the contracts that have code have their `sizes`. */
  readonly isMeasured: boolean;
}

export interface Batch {
  readonly sources: readonly Source[];
  readonly languageVersion: string;
  readonly settings: InputSettings;
  readonly wantsAssembly: boolean;
  readonly measuresSizes: boolean;
  readonly threads: number | undefined;
}

export interface BatchResult {
  readonly exitCode: number;
  /** Empty unless the exit code is 0. */
  readonly results: Map<Source, SourceResult>;
  /** Those that belong to no result. */
  readonly diagnostics: OutputDiagnostic[];
}

const OUTPUTS = [
  "abi",
  "evm.bytecode.object",
  "evm.bytecode.linkReferences",
  "evm.deployedBytecode.object",
  "evm.deployedBytecode.linkReferences",
];

export async function compileSources(batch: Batch, observers: Observers): Promise<BatchResult> {
  const { sources, languageVersion, settings, threads, measuresSizes } = batch;
  const closure = [...closureOf(sources).keys()];
  const outputs = batch.wantsAssembly ? [...OUTPUTS, "evm.assembly"] : OUTPUTS;
  const input = {
    language: "Solidity",
    sources: Object.fromEntries(closure.map(({ name, content }) => [name, { content }])),
    settings: { ...settings, outputSelection: Object.fromEntries(sources.map(({ name }) => [name, { "*": outputs }])) },
  };
  const missing = new Map(closure.flatMap((source) => [...source.missing]));
  const extended = new Set<string>();
  const output = await compileTask(
    { input, languageVersion, missing, threads, measuresSizes },
    { ...observers, onExtensionUse: (name) => extended.add(name) },
  );

  const { errors = [], contracts = {} } = output;
  const exitCode = exitCodeOf(output);
  if (exitCode !== 0)
    return { exitCode, results: new Map(), diagnostics: errors.filter(({ severity }) => severity === "error") };
  const resultOf = ({ name }: Source): SourceResult => ({
    languageVersion,
    contracts: Object.hasOwn(contracts, name) ? contracts[name] : {},
    warnings: errors.filter(({ sourceLocation }) => sourceLocation?.file === name),
    usesExtensions: extended.has(name),
    isMeasured: measuresSizes,
  });
  return {
    exitCode,
    results: new Map(sources.map((source) => [source, resultOf(source)])),
    // A contract of the project may fail in code that it takes from a dependency.
    diagnostics: errors.filter(({ sourceLocation, errorCode }) => sourceLocation === undefined || isAlarm(errorCode)),
  };
}
