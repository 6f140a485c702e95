/** The gas and size of the code for the programs in bench/programs. */
import { basename } from "node:path";
import { loadProgram, ownPrograms, runAll } from "./program";

export interface CodeResult {
  name: string;
  /** Solstice's, then those of solc's legacy and via-IR pipelines. */
  gas: number[];
  bytes: number[];
}

export async function measureCode(only: RegExp): Promise<CodeResult[]> {
  const results: CodeResult[] = [];
  for (const path of ownPrograms().filter((path) => only.test(basename(path)))) {
    const program = loadProgram(path);
    console.error(`Running ${program.name}`);
    const tracers = (await runAll(program, false)).map(({ tracer }) => tracer);
    results.push({
      name: program.name,
      gas: tracers.map(({ gas }) => gas),
      bytes: tracers.map(({ deployedBytes }) => deployedBytes),
    });
  }
  return results;
}
