/** Checks test files in every configuration, and refreshes their expectations. */
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Compiler, solc, solstice } from "./compilers";
import { CompileFailure, type Configuration, execute, type Execution } from "./execute";
import { formatStep, readTestFile, type TestFile } from "./test-file";

export const CONFIGURATIONS: readonly Configuration[] = [
  { name: "legacy-plain", viaIR: false, optimise: false },
  { name: "legacy-optimised", viaIR: false, optimise: true },
  { name: "via-ir-plain", viaIR: true, optimise: false },
  { name: "via-ir-optimised", viaIR: true, optimise: true },
];

export interface CheckOptions {
  compiler?: Compiler;
  /** Only the configurations whose name contains this. */
  configuration?: string;
  /** Rewrite the expectations that differ, provided that all configurations agree. */
  update?: boolean;
}

export interface Verdict {
  status: "passed" | "failed" | "updated" | "skipped";
  problems: string[];
}

/** The test files at or under a path. Folders whose name starts with `_` hold sources that tests import. */
export function findPrograms(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => (entry.isDirectory() ? !entry.name.startsWith("_") : entry.name.endsWith(".sol")))
    .flatMap((entry) => findPrograms(join(path, entry.name)))
    .sort();
}

export async function checkProgram(path: string, options: CheckOptions = {}): Promise<Verdict> {
  const { compiler = solstice, configuration: filter = "", update = false } = options;
  const file = readTestFile(path);
  const executions: Execution[] = [];
  const configurationsByProblem = new Map<string, string[]>();
  let allRan = true;

  for (const configuration of configurationsOf(file).filter(({ name }) => name.includes(filter))) {
    let problems: string[];
    try {
      const execution = await execute(file, compiler, configuration);
      executions.push(execution);
      problems = differences(file, execution);
    } catch (error) {
      if (compiler === solc && isBeyondSolc(file, error)) continue;
      allRan = false;
      problems = [`${path}: ${(error as Error).message}`];
    }
    for (const problem of problems) {
      configurationsByProblem.set(problem, [...(configurationsByProblem.get(problem) ?? []), configuration.name]);
    }
  }

  const problems = [...configurationsByProblem].map(([problem, names]) => `[${names.join(", ")}] ${problem}`);
  if (problems.length === 0) return { status: executions.length > 0 ? "passed" : "skipped", problems };
  if (update && allRan && executions.every(({ outcomes }) => isDeepStrictEqual(outcomes, executions[0].outcomes))) {
    rewrite(file, executions[0]);
    return { status: "updated", problems: [] };
  }
  return { status: "failed", problems };
}

function configurationsOf({ settings }: TestFile): Configuration[] {
  const legacyOnly = settings.has("ABIEncoderV1Only") || /^0\.[4-7]\./.test(settings.get("languageVersion") ?? "");
  const meaning = settings.get("compileViaYul") ?? (legacyOnly ? "false" : "also");
  return CONFIGURATIONS.filter(({ viaIR }) => meaning === "also" || meaning === String(viaIR));
}

function isBeyondSolc({ sources }: TestFile, error: unknown): boolean {
  const extended = [...sources.values()].some((source) => source.includes("pragma experimental solstice"));
  return error instanceof CompileFailure && (extended || /too deep/i.test(error.message));
}

function differences({ path, lines, steps }: TestFile, { outcomes, events }: Execution): string[] {
  return steps.flatMap((step, index) => {
    if (isDeepStrictEqual(outcomes[index], step.expected)) return [];
    const expected = lines.slice(step.start, step.end).map((line) => `  - ${line}`);
    const actual = formatStep(step, outcomes[index], events).map((line) => `  + ${line}`);
    return [[`${path}:${step.start + 1}`, ...expected, ...actual].join("\n")];
  });
}

function rewrite({ path, lines, steps }: TestFile, { outcomes, events }: Execution): void {
  const updated = [...lines];
  for (const [index, step] of [...steps.entries()].reverse()) {
    if (isDeepStrictEqual(outcomes[index], step.expected)) continue;
    updated.splice(step.start, step.end - step.start, ...formatStep(step, outcomes[index], events));
  }
  writeFileSync(path, updated.join("\n"));
}
