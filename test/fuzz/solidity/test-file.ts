import { formatLiterals } from "../../harness/literals";
import { type Step as FileStep, formatStep } from "../../harness/test-file";
import type { Step } from "./builds";
import type { Program } from "./program";

/** The program as a file for `test/programs`, which expects what these steps did. */
export function testFileOf(program: Program, viaIR: boolean, steps: readonly Step[]): string {
  const { library, language, evmVersion } = program;
  const files = Object.entries(program.sources);
  const sources = files.map(([name, text]) => (files.length > 1 ? `==== Source: ${name} ====\n${text}` : text));
  const settings = [
    `compileViaYul: ${viaIR}`,
    `optimizerRuns: ${program.runs}`,
    evmVersion !== "osaka" && `EVMVersion: =${evmVersion}`,
    language && `languageVersion: ${language}`,
    program.stripsReasons && "revertStrings: strip",
  ];
  const head = ["====", ...settings, "----", library && `library: ${library.name}`].filter(Boolean);
  const calls = steps.flatMap((step) => {
    const { signature, data, value } = step.call;
    const request = `${signature || "()"}${value > 0 ? `, ${value} wei` : ""}${data && `: ${formatLiterals(data).join(", ")}`}`;
    return formatStep({ request, comments: [] as string[] } as FileStep, step, new Map());
  });
  return `${sources.join("")}${[...head.map((line) => `// ${line}`), ...calls].join("\n")}\n`;
}
