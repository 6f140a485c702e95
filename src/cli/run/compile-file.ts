/** Compiles one file and its imports, which are found as `solstice build` finds them. */
import { join, resolve } from "node:path";
import { type Build, BUILD_OUTPUTS, buildFrom } from "../../chain/build";
import type { Program } from "../../chain/revert-finder";
import { compileStandard } from "../../driver/compile";
import { defaultFork } from "../../driver/releases";
import type { InputSettings, OptimizerInput } from "../../driver/standard-input";
import type { StandardOutput } from "../../driver/standard-output";
import { type Fork, forkNamed } from "../../evm/forks";
import { decodeSource } from "../../source/decode";
import { loadProject } from "../build/project";
import { ProjectFiles } from "../build/project-files";
import { VersionChooser } from "../build/versions";
import { CommandError } from "../command-error";
import { exitCodeOf } from "../host/compile";
import { isFolder } from "../host/files";
import { printDiagnostic, Stream, wantsColour } from "../host/terminal";

export interface FileOptions extends Pick<InputSettings, "optimizer" | "viaIR" | "evmVersion"> {
  readonly root: string;
  readonly languageVersion: string | undefined;
}

export interface CompiledFile {
  readonly program: Program;
  /** The file's source name. */
  readonly source: string;
  readonly fork: Fork;
}

/** Prints the diagnostics. Gives the exit code if there is an error among them. */
export function compileFile(path: string, options: FileOptions): CompiledFile | number {
  const { viaIR, evmVersion } = options;
  if (isFolder(path)) throw new CommandError(`${path} is a folder; name the file to run.`);
  if (!isFolder(options.root)) throw new CommandError(`The root ${options.root} is not a folder.`);
  const root = resolve(options.root);
  const project = loadProject({ root, paths: [path], outputFolder: join(root, "build") }, new ProjectFiles());
  const [target] = project.targets;
  const sources = [...project.sources.values()];
  const languageVersion = options.languageVersion ?? new VersionChooser().choose(target);
  const missing = new Map(sources.flatMap((source) => [...source.missing]));

  const compile = (optimizer: OptimizerInput | undefined): StandardOutput => {
    const outputSelection = { "*": { "*": BUILD_OUTPUTS } };
    const input = {
      language: "Solidity",
      sources: Object.fromEntries(sources.map(({ name, content }) => [name, { content }])),
      settings: { optimizer, viaIR, evmVersion, extensions: true, remappings: project.remappings, outputSelection },
    };
    return compileStandard(input, {
      languageVersion,
      import: (name) => ({ error: missing.get(name) ?? "File not found." }),
    });
  };

  const output = compile(options.optimizer);
  const exitCode = exitCodeOf(output);
  for (const diagnostic of output.errors ?? []) {
    const isOwn = (diagnostic.sourceLocation?.file ?? target.name) === target.name;
    if (exitCode === 0 ? isOwn : diagnostic.severity === "error")
      printDiagnostic(diagnostic, wantsColour(Stream.Error));
  }
  if (exitCode !== 0) return exitCode;

  const texts = sources.map(({ name, content }) => ({ name, content: decodeSource(content) }));
  const build = buildFrom(output, texts);
  const unoptimised = async (): Promise<Build> =>
    options.optimizer?.enabled ? buildFrom(compile(undefined), texts) : build;
  const fork = evmVersion === undefined ? defaultFork(languageVersion) : forkNamed(evmVersion)!;
  return { program: { build, unoptimised }, source: target.name, fork };
}
