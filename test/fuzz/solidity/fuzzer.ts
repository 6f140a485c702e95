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

/** `only` fills the cache of solc's answers for a later run. */
export type SolcUse = "compare" | "skip" | "only";

export interface SolidityOptions {
  /** solc takes eight times as long via IR, so that meaning can be limited to one seed in this many. */
  period: number;
  solc: SolcUse;
  cache: string;
}

export class SolidityFuzzer implements Fuzzer<Program> {
  readonly extension = ".sol";
  readonly generate = generateSolidity;
  private readonly tally = { legacy: 0, "via-ir": 0, illFormed: 0, calls: 0, succeeded: 0 };

  constructor(private readonly options: SolidityOptions) {}

  async check(program: Program, seed: number, suspected?: Failure): Promise<Failure | null> {
    for (const viaIR of seed % this.options.period === 0 ? [false, true] : [false]) {
      if (suspected && isViaIR(suspected) !== viaIR) continue;
      const failure = await this.checkMeaning(program, viaIR, suspected);
      if (failure !== null) return { ...failure, culprit: `${viaIR ? "via-ir" : "legacy"}-${failure.culprit}` };
    }
    return null;
  }

  async describe(program: Program, failure: Failure): Promise<string> {
    const viaIR = isViaIR(failure);
    const reference = await this.askSolc(program, viaIR);
    const steps = reference?.steps ?? (await behaviourOf(program, solstice, viaIR, false)).steps ?? [];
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
    const { legacy, "via-ir": viaIR, illFormed, calls, succeeded } = this.tally;
    const compared = `Compared with solc: ${legacy} legacy, ${viaIR} via IR.`;
    return `${compared} Ill-formed: ${illFormed}. Calls that succeeded: ${succeeded} of ${calls}.`;
  }

  private async checkMeaning(program: Program, viaIR: boolean, suspected?: Failure): Promise<Failure | null> {
    if (this.options.solc === "only") return this.askSolc(program, viaIR).then(() => null);
    const plain = await behaviourOf(program, solstice, viaIR, false);
    if (plain.error?.startsWith("Internal")) return { culprit: "plain crashes", detail: plain.error };
    // A fault of the optimiser shows, and shrinks, without solc.
    if (!suspected?.culprit.includes("plain")) {
      const optimised = await behaviourOf(program, solstice, viaIR, true);
      const failure = disagreement(plain, optimised, "optimised", "the unoptimised build");
      if (failure !== null || suspected) return failure;
    }
    const reference = await this.askSolc(program, viaIR);
    if (!suspected) this.count(plain, reference, viaIR);
    if (reference !== null) return disagreement(reference, plain, "plain", "solc");
    return plain.error && this.options.solc === "compare"
      ? { culprit: "plain does not compile", detail: plain.error }
      : null;
  }

  /** Null if solc is not to be asked, or cannot compile a program that is well formed. */
  private async askSolc(program: Program, viaIR: boolean): Promise<Behaviour | null> {
    if (this.options.solc === "skip") return null;
    const behaviour = await solcBehaviourOf(program, viaIR, this.options.cache);
    return BEYOND_SOLC.test(behaviour.error ?? "") ? null : behaviour;
  }

  private count({ steps }: Behaviour, reference: Behaviour | null, viaIR: boolean): void {
    if (reference?.steps) this.tally[viaIR ? "via-ir" : "legacy"]++;
    if (viaIR) return;
    if (!steps) this.tally.illFormed++;
    this.tally.calls += steps?.length ?? 0;
    this.tally.succeeded += steps?.filter(({ success }) => success).length ?? 0;
  }
}

function isViaIR({ culprit }: Failure): boolean {
  return culprit.startsWith("via-ir");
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
