/** Compares Solstice, optimised and not, with solc under each of its two meanings. */
import { compile } from "../../../src/index";
import type { Compiler } from "../../harness/compilers";
import { formatLiterals } from "../../harness/literals";
import { type Step as FileStep, formatStep } from "../../harness/test-file";
import type { Fuzzer } from "../campaign";
import { type Failure, firstDifference } from "../failure";
import { type Behaviour, type Step, behaviourOf, solcBehaviourOf } from "./builds";
import { type Program, generateSolidity } from "./generator";

const solstice: Compiler = { name: "Solstice", compile: (input) => JSON.parse(compile(JSON.stringify(input))) };
/** The errors that are solc's limits, not the program's faults. */
const BEYOND_SOLC = /^(CompilerError|YulException|UnimplementedFeatureError|InternalCompilerError|Exception)/;

export class SolidityFuzzer implements Fuzzer<Program> {
  readonly extension = ".sol";
  readonly generate = generateSolidity;
  private readonly tally = { legacy: 0, "via-ir": 0, either: 0, rejected: 0, calls: 0, succeeded: 0 };
  private failingMeaning = false;

  constructor(private readonly cache: string) {}

  async check(program: Program, _seed: number, suspected?: Failure): Promise<Failure | null> {
    const compared = [];
    for (const viaIR of [false, true]) {
      const meaning = viaIR ? "via-ir" : "legacy";
      if (suspected && !suspected.culprit.startsWith(meaning)) continue;
      const failure = await this.checkMeaning(program, viaIR, suspected);
      if (failure !== null) {
        this.failingMeaning = viaIR;
        return { ...failure, culprit: `${meaning}-${failure.culprit}` };
      }
      if (suspected) return null;
      const { steps, error } = await solcBehaviourOf(program, viaIR, this.cache);
      if (steps) compared.push(this.tally[meaning]++);
      if (viaIR) continue;
      if (error && !BEYOND_SOLC.test(error)) this.tally.rejected++;
      this.tally.calls += steps?.length ?? 0;
      this.tally.succeeded += steps?.filter(({ success }) => success).length ?? 0;
    }
    if (compared.length > 0) this.tally.either++;
    return null;
  }

  /** Only fills the cache. */
  async askSolc(program: Program): Promise<null> {
    for (const viaIR of [false, true]) await solcBehaviourOf(program, viaIR, this.cache);
    return null;
  }

  async describe(program: Program): Promise<string> {
    const viaIR = this.failingMeaning;
    const reference = await solcBehaviourOf(program, viaIR, this.cache);
    const steps = reference.steps ?? (await behaviourOf(program, solstice, viaIR, false)).steps ?? [];
    const lines = steps.flatMap((outcome, i) => {
      const { signature, data, value } = program.calls[i];
      const request = `${signature || "()"}${value > 0 ? `, ${value} wei` : ""}${data && `: ${formatLiterals(data).join(", ")}`}`;
      return formatStep({ request, comments: [] as string[] } as FileStep, outcome, new Map());
    });
    const fork = program.evmVersion === "osaka" ? [] : [`// EVMVersion: =${program.evmVersion}`];
    const settings = [`// compileViaYul: ${viaIR}`, `// optimizerRuns: ${program.runs}`, ...fork];
    return `${program.source}${["// ====", ...settings, "// ----", ...lines].join("\n")}\n`;
  }

  summary(): string {
    const { legacy, "via-ir": viaIR, either, rejected, calls, succeeded } = this.tally;
    const compiled = `solc compiled ${either} (${legacy} legacy, ${viaIR} via IR) and refused ${rejected} as ill-formed`;
    return `\n${compiled}; ${succeeded} of ${calls} calls to its legacy builds succeeded.`;
  }

  private async checkMeaning(program: Program, viaIR: boolean, suspected?: Failure): Promise<Failure | null> {
    const plain = await behaviourOf(program, solstice, viaIR, false);
    if (plain.error?.startsWith("Internal")) return { culprit: "plain crashes", detail: plain.error };
    // A fault of the optimiser shows, and shrinks, without solc.
    if (!suspected?.culprit.includes("plain")) {
      const optimised = await behaviourOf(program, solstice, viaIR, true);
      const failure = disagreement(plain, optimised, "optimised", "the unoptimised build");
      if (failure !== null || suspected) return failure;
    }
    const reference = await solcBehaviourOf(program, viaIR, this.cache);
    const isBeyondSolc = reference.error !== undefined && BEYOND_SOLC.test(reference.error);
    if (isBeyondSolc) return plain.error ? { culprit: "plain does not compile", detail: plain.error } : null;
    return disagreement(reference, plain, "plain", "solc");
  }
}

function disagreement(expected: Behaviour, actual: Behaviour, name: string, reference: string): Failure | null {
  if (expected.error && actual.error) return null;
  if (actual.error) return { culprit: `${name} does not compile`, detail: actual.error };
  if (expected.error) return { culprit: `${name} compiles what ${reference} refuses`, detail: expected.error };
  const facts = ({ success, output, logs, storage }: Step) => [
    `${success ? "return" : "revert"} ${output}`,
    ...logs.map(({ address, topics, data }) => `log ${address} ${topics} ${data}`),
    `storage ${storage}`,
  ];
  for (const [i, step] of expected.steps!.entries()) {
    const detail = firstDifference(facts(step), actual.steps![i] ? facts(actual.steps![i]) : ["too much gas"]);
    if (detail !== null) return { culprit: `${name} differs from ${reference}`, detail: `Call ${i}: ${detail}` };
  }
  return null;
}
