/** Finds the contracts to check, and groups them by their release of Solidity. */
import { relative, resolve } from "node:path";
import { type BuiltContract, BUILD_OUTPUTS, buildFrom } from "../../chain/build";
import { isDeployable } from "../../chain/contracts";
import { compileStandard } from "../../driver/compile";
import type { InputSettings, StandardInput } from "../../driver/standard-input";
import type { Subject } from "../../prove/report/narrator";
import { decodeSource } from "../../source/decode";
import { nearestName } from "../../source/spelling";
import type { Layout } from "../build/find-sources";
import { closureOf, loadProject, type Project, type Source } from "../build/project";
import { ProjectFiles } from "../build/project-files";
import { VersionChooser } from "../build/versions";
import { CommandError } from "../command-error";
import { exitCodeOf } from "../host/compile";
import { isInside, withForwardSlashes } from "../host/files";
import { printDiagnostic, showProgress, Stream, wantsColour } from "../host/terminal";

export interface BatchOptions extends Layout {
  /** Each as `Name` or `source:Name`. If there are none, the project's own are checked. */
  readonly contracts: readonly string[];
  readonly languageVersion: string | undefined;
  readonly settings: InputSettings;
}

export interface Batch extends Subject {
  readonly languageVersion: string;
  /** Each as `source:Name`. */
  readonly chosen: readonly string[];
  readonly sources: Project["sources"];
}

interface Compiled {
  readonly languageVersion: string;
  /** Those of imported sources too. */
  readonly built: readonly BuiltContract[];
  readonly roots: readonly Source[];
}

/** Foundry's names for tests and scripts, and the folders where every tool keeps them. */
const TEST_OR_SCRIPT = /\.[ts]\.sol$|(^|\/)(tests?|scripts?)\//;

/** If the sources have errors, prints them and gives the exit code. */
export function loadBatches(options: BatchOptions): Batch[] | number {
  const project = loadProject(options, new ProjectFiles());
  const settings = { ...options.settings, remappings: [...project.remappings] };
  const own = project.targets.filter((source) => !isTestOrScript(source, options));
  const compiled: Compiled[] = [];
  for (const [languageVersion, roots] of byVersion(own, options.languageVersion)) {
    const built = compile(roots, languageVersion, settings);
    if (typeof built === "number") return built;
    compiled.push({ languageVersion, built, roots });
  }

  const wanted = new Set(options.contracts.length === 0 ? compiled.flatMap(usualContracts) : []);
  for (const name of options.contracts) wanted.add(contractNamed(name, compiled));
  if (wanted.size === 0)
    throw new CommandError("There is no contract to check. Tests, scripts and abstract contracts are left out.");
  return compiled.flatMap(({ languageVersion, built }): Batch | [] => {
    const chosen = built.filter((contract) => wanted.has(contract));
    if (chosen.length === 0) return [];
    const roots = chosen.map(({ source }) => project.sources.get(source)!);
    return {
      input: inputOf(roots, settings),
      languageVersion,
      chosen: chosen.map(({ id }) => id),
      contracts: new Map(built.map(({ id, abi, output }) => [id, { abi, selectors: output.evm!.methodIdentifiers! }])),
      sources: project.sources,
    };
  });
}

/** Only what lies below the paths that were named counts, so naming a test or its folder checks it. */
function isTestOrScript({ path }: Source, { root, paths }: Layout): boolean {
  const starts =
    paths.length > 0 ? paths.map((start) => resolve(start)).filter((start) => isInside(start, path)) : [root];
  return starts.every((start) => TEST_OR_SCRIPT.test(withForwardSlashes(relative(start, path))));
}

function byVersion(sources: readonly Source[], forced: string | undefined): Map<string, Source[]> {
  const versions = new VersionChooser();
  const groups = new Map<string, Source[]>();
  for (const source of sources) {
    const version = forced ?? versions.choose(source);
    groups.set(version, [...(groups.get(version) ?? []), source]);
  }
  return groups;
}

function inputOf(roots: readonly Source[], settings: InputSettings): StandardInput {
  const sources = [...closureOf(roots).keys()].map(({ name, content }) => [name, { content: decodeSource(content) }]);
  return { language: "Solidity", sources: Object.fromEntries(sources), settings };
}

function compile(roots: readonly Source[], languageVersion: string, settings: InputSettings): BuiltContract[] | number {
  showProgress(`Compiling as Solidity ${languageVersion}`);
  const input = inputOf(roots, { ...settings, outputSelection: { "*": { "*": BUILD_OUTPUTS } } });
  const missing = new Map([...closureOf(roots).keys()].flatMap((source) => [...source.missing]));
  const output = compileStandard(input, {
    languageVersion,
    validation: "control",
    import: (name) => ({ error: missing.get(name) ?? "File not found." }),
  });
  showProgress("");
  const errors = output.errors?.filter(({ severity }) => severity === "error") ?? [];
  for (const error of errors) printDiagnostic(error, wantsColour(Stream.Error));
  if (errors.length > 0) return exitCodeOf(output);
  const texts = Object.entries(input.sources).map(([name, { content }]) => ({ name, content: content as string }));
  return [...buildFrom(output, texts).contracts];
}

/** A library of internal functions is checked as part of the contracts that use it. */
function usualContracts({ built, roots }: Compiled): BuiltContract[] {
  const names = new Set(roots.map(({ name }) => name));
  const canRun = ({ isLibrary, output }: BuiltContract): boolean =>
    !isLibrary || Object.keys(output.evm!.methodIdentifiers!).length > 0;
  return built.filter((contract) => names.has(contract.source) && isDeployable(contract) && canRun(contract));
}

/** The project's own contracts come before those that it imports. */
function contractNamed(wanted: string, compiled: readonly Compiled[]): BuiltContract {
  const isWanted = ({ id, name }: BuiltContract): boolean => wanted === id || wanted === name;
  const all = compiled.flatMap(({ built }) => built);
  const own = compiled.flatMap(usualContracts).filter(isWanted);
  const matches = own.length > 0 ? own : all.filter(isWanted);
  const ids = [...new Set(matches.map(({ id }) => id))];
  if (ids.length > 1) throw new CommandError(`Several contracts are called ${wanted}. Name one of ${ids.join(", ")}.`);
  if (ids.length === 0) {
    const near = nearestName(
      wanted,
      all.flatMap(({ id, name }) => [name, id]),
    );
    const advice = near ? `Did you mean ${near}?` : "If it is in a test or a script, name its file too.";
    throw new CommandError(`There is no contract ${wanted}. ${advice}`);
  }
  if (!isDeployable(matches[0]))
    throw new CommandError(`${wanted} cannot be deployed. Check a contract that inherits from it.`);
  return matches[0];
}
