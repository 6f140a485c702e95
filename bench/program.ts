/** Programs to measure: a file whose last contract is deployed and then called. */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Chain } from "../test/harness/chain";
import { errorsOf } from "../test/harness/compilers";
import { chooseEvmVersion, Session } from "../test/harness/execute";
import { type Outcome, readTestFile, type TestFile } from "../test/harness/test-file";
import { type Contender, CONTENDERS } from "./contenders";
import { gatherSources, type Sources, standardInput } from "./sources";
import { Tracer } from "./tracer";

export interface Program {
  name: string;
  file: TestFile;
  sources: Sources;
}

export interface Run {
  output: any;
  outcomes: Outcome[];
  tracer: Tracer;
}

export function ownPrograms(): string[] {
  const folder = join(__dirname, "programs");
  return readdirSync(folder).map((name) => join(folder, name));
}

/** The calls are those after a `// ----` line, or else the last contract's external functions without parameters. */
export function loadProgram(path: string, root = __dirname): Program {
  let text = readFileSync(path, "utf8");
  if (!/^\/\/ ----/m.test(text)) {
    const lastContract = text.split(/^contract /m).at(-1)!;
    const calls = [...lastContract.matchAll(/function (\w+\(\))\s+external/g)].map(([, call]) => `// ${call} ->\n`);
    text += `\n// ----\n${calls.join("")}`;
  }
  const file = readTestFile(path, text);
  const sources =
    file.sources.size > 1
      ? { texts: file.sources, targets: [file.mainSource], remappings: [] }
      : gatherSources(root, [path]);
  return {
    name: basename(path, ".sol"),
    file: { ...file, sources: sources.texts, mainSource: sources.targets[0] },
    sources,
  };
}

/** Runs a program under each contender, and insists that all get the same results. */
export async function runAll(program: Program, detailed: boolean): Promise<Run[]> {
  const runs: Run[] = [];
  for (const contender of CONTENDERS) runs.push(await run(program, contender, detailed));
  for (const [index, { request, expected }] of program.file.steps.entries()) {
    const [ours, theirs] = runs.map(({ outcomes }) => outcomes[index]);
    if (theirs.success !== expected.success) throw new Error(`${program.name}: ${request} fails under solc.`);
    if (!isDeepStrictEqual(ours, theirs)) throw new Error(`${program.name}: ${request} differs from solc's result.`);
  }
  return runs;
}

async function run({ name, file, sources }: Program, { compiler, viaIR }: Contender, detailed: boolean): Promise<Run> {
  const evmVersion = chooseEvmVersion(file);
  const code = ["object", "linkReferences", "sourceMap", "immutableReferences"];
  const outputs = [
    "evm.methodIdentifiers",
    ...code.flatMap((field) => [`evm.bytecode.${field}`, `evm.deployedBytecode.${field}`]),
  ];
  const output = compiler.compile(
    standardInput(sources, {
      evmVersion,
      viaIR,
      optimizer: { enabled: true, runs: 200 },
      metadata: { appendCBOR: false },
      outputSelection: {
        "*": {
          "*": outputs.filter((name) => name !== "evm.bytecode.immutableReferences"),
          "": detailed ? ["ast"] : [],
        },
      },
    }),
  );
  const errors = errorsOf(output);
  if (errors.length > 0) throw new Error(`${compiler.name} rejects ${name}:\n${errors.join("\n")}`);

  const chain = await Chain.create(evmVersion);
  const tracer = new Tracer(chain.evm, detailed);
  const session = new Session(file, output, chain);
  const outcomes: Outcome[] = [];
  for (const step of file.steps) outcomes.push(await session.perform(step));
  return { output, outcomes, tracer };
}
