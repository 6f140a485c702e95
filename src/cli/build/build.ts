/** One build: load the project, compile what the cache lacks, write the artifacts, and report. */
import { join } from "node:path";
import type { InputSettings } from "../../driver/standard-input";
import type { OutputDiagnostic } from "../../driver/standard-output";
import type { Observers } from "../host/compile";
import { print, printDiagnostic, showProgress, Stream, wantsColour } from "../host/terminal";
import { writeArtifacts } from "./artifacts";
import { BuildCache } from "./cache";
import { compileSources, type SourceResult } from "./compile-sources";
import type { Layout } from "./find-sources";
import { loadProject, type Project, type Source } from "./project";
import type { ProjectFiles } from "./project-files";
import { printSizes, printSummary, printTimings } from "./report";
import { printSizeReport } from "./size-report";
import { VersionChooser } from "./versions";

export interface BuildOptions extends Layout {
  /** Overrides the choice from pragmas. */
  readonly languageVersion: string | undefined;
  readonly settings: InputSettings;
  readonly useCache: boolean;
  readonly emit: readonly ("ir" | "asm")[];
  readonly showSizes: boolean;
  readonly showTimings: boolean;
  readonly threads: number | undefined;
}

/** Gives the exit code. If any source has an error, no artifact is touched. */
export async function build(options: BuildOptions, files: ProjectFiles): Promise<number> {
  const start = performance.now();
  const project = loadProject(options, files);
  const builder = new Builder(options, project);
  builder.timings.set("find and read sources", performance.now() - start);
  await builder.run().finally(() => showProgress(""));

  const results = new Map([...builder.results].sort(([a], [b]) => (a.name < b.name ? -1 : 1)));
  const warnings = builder.exitCode === 0 ? project.targets.flatMap((source) => results.get(source)!.warnings) : [];
  // A file that two releases compile reports its errors in both.
  const diagnostics = new Map([...warnings, ...builder.diagnostics].map((entry) => [entry.formattedMessage, entry]));
  for (const diagnostic of diagnostics.values()) printDiagnostic(diagnostic, wantsColour(Stream.Error));
  if (builder.exitCode !== 0) {
    print("The build failed, and no artifact was changed.\n", Stream.Error);
    return builder.exitCode;
  }

  writeArtifacts(results, options);
  printStages(results, builder.irByContract);
  if (options.showSizes) printSizeReport(results, project.targets.length > 1);
  else printSizes(results);
  if (options.showTimings) printTimings(builder.timings, performance.now() - start);
  printSummary(results, builder.compiledCount, options.outputFolder, performance.now() - start);
  return 0;
}

function printStages(results: ReadonlyMap<Source, SourceResult>, irByContract: ReadonlyMap<string, string>): void {
  for (const [source, { contracts }] of results) {
    for (const [name, { evm }] of Object.entries(contracts)) {
      const fullName = `${source.name}:${name}`;
      const stages = { IR: irByContract.get(fullName), assembly: evm?.assembly };
      for (const [stage, text] of Object.entries(stages))
        if (text) print(`======= ${fullName} (${stage}) =======\n${text.trimEnd()}\n\n`);
    }
  }
}

class Builder {
  readonly results = new Map<Source, SourceResult>();
  readonly diagnostics: OutputDiagnostic[] = [];
  readonly timings = new Map<string, number>();
  readonly irByContract = new Map<string, string>();
  exitCode = 0;
  compiledCount = 0;
  private readonly versions = new VersionChooser();
  private readonly settings: InputSettings;
  private readonly cache: BuildCache | undefined;

  constructor(
    private readonly options: BuildOptions,
    private readonly project: Project,
  ) {
    this.settings = { ...options.settings, remappings: [...project.remappings] };
    // The stages can be shown and timed only by running them.
    const showsStages = options.emit.length > 0 || options.showTimings;
    // A verdict depends on files that its own does not import, and a build without it would seem a proof.
    const isChecked = [...project.sources.values()].some((source) => source.hasCheckerPragma);
    const useCache = options.useCache && !showsStages && !isChecked;
    this.cache = useCache ? new BuildCache(join(options.outputFolder, ".cache"), this.settings) : undefined;
  }

  async run(): Promise<void> {
    let pending = this.project.targets;
    while (pending.length > 0 && this.exitCode === 0) {
      for (const [version, sources] of this.outdatedByVersion(pending)) await this.compile(sources, version);
      pending = this.unbuiltLibraries();
    }
  }

  /** Takes from the cache what it holds, and groups the rest. */
  private outdatedByVersion(sources: readonly Source[]): Map<string, Source[]> {
    const groups = new Map<string, Source[]>();
    for (const source of sources) {
      const version = this.options.languageVersion ?? this.versions.choose(source);
      const cached = this.cache?.read(this.cache.keyOf(source, version));
      if (cached && (cached.isMeasured || !this.options.showSizes)) this.results.set(source, cached);
      else if (groups.has(version)) groups.get(version)!.push(source);
      else groups.set(version, [source]);
    }
    return groups;
  }

  private async compile(sources: readonly Source[], languageVersion: string): Promise<void> {
    const { cache, settings } = this;
    const { emit, threads, showSizes: measuresSizes } = this.options;
    showProgress(`Checking ${sources.length} of the project's files as Solidity ${languageVersion}`);
    const batch = { sources, languageVersion, settings, wantsAssembly: emit.includes("asm"), measuresSizes, threads };
    const { exitCode, results, diagnostics } = await compileSources(batch, this.observers());

    this.exitCode = Math.max(this.exitCode, exitCode);
    this.compiledCount += sources.length;
    this.diagnostics.push(...diagnostics);
    for (const [source, result] of results) this.results.set(source, result);
    cache?.write(new Map([...results].map(([source, result]) => [cache.keyOf(source, languageVersion), result])));
  }

  private observers(): Observers {
    const { timings, irByContract } = this;
    const { emit, showTimings } = this.options;
    return {
      onProgress: (contract, done, total) => showProgress(`[${done + 1}/${total}] ${contract}`),
      onIr: emit.includes("ir") ? (contract, text) => irByContract.set(contract, text) : undefined,
      onTiming: showTimings ? (stage, time) => timings.set(stage, (timings.get(stage) ?? 0) + time) : undefined,
    };
  }

  /** A contract cannot be deployed without the libraries that it links to, so they get artifacts wherever they are. */
  private unbuiltLibraries(): Source[] {
    const names = [...this.results.values()]
      .flatMap(({ contracts }) => Object.values(contracts))
      .flatMap(({ evm }) => Object.keys(evm?.bytecode?.linkReferences ?? {}));
    return [...new Set(names)]
      .map((name) => this.project.sources.get(name)!)
      .filter((source) => !this.results.has(source));
  }
}
