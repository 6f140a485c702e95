/** Compares Solstice, optimised and not, with solc under each of its two meanings. */
import { compile, forVersion } from "../../../src/index";
import type { Compiler } from "../../harness/compilers";
import type { Fuzzer } from "../campaign";
import type { Failure } from "../failure";
import { type Behaviour, type Step, behaviourOf } from "./builds";
import { generateSolidity } from "./generator";
import { ALLOWANCE, binding, difference, excesses } from "./oracles";
import type { Program } from "./program";
import { Reference } from "./reference";
import { Tally } from "./tally";
import { testFileOf } from "./test-file";

/** The harness has one too, but it would load the compiler from outside the bundle. */
const solstice: Compiler = {
  name: "Solstice",
  compile: (input, language) => JSON.parse((language ? forVersion(language).compile : compile)(JSON.stringify(input))),
};

/** `only` fills the cache of solc's answers for a later run. */
export type SolcUse = "compare" | "skip" | "only";

export interface SolidityOptions {
  /** solc takes several times as long via IR, so that meaning can be limited to one seed in this many. */
  period: number;
  solc: SolcUse;
  /** If given, programs on other themes are passed over. */
  theme?: string;
  cache: string;
}

export class SolidityFuzzer implements Fuzzer<Program> {
  readonly extension = ".sol";
  readonly generate = generateSolidity;
  private readonly tally = new Tally();
  private readonly reference: Reference | null;

  constructor(private readonly options: SolidityOptions) {
    this.reference = options.solc === "skip" ? null : new Reference(options.cache);
  }

  async check(program: Program, seed: number, suspected?: Failure): Promise<Failure | null> {
    if (program.theme !== (this.options.theme ?? program.theme)) return null;
    const hasBothMeanings = seed % this.options.period === 0 && program.language === undefined;
    for (const viaIR of hasBothMeanings ? [false, true] : [false]) {
      if (suspected && isViaIR(suspected) !== viaIR) continue;
      const expected = (await this.reference?.of(program, viaIR)) ?? null;
      if (!suspected) this.tally.add(program, expected);
      const failure = this.options.solc === "only" ? null : await this.checkMeaning(program, viaIR, expected);
      if (failure === null) continue;
      const settings = [program.theme, program.language, program.evmVersion, `runs ${program.runs}`].filter(Boolean);
      const culprit = `${viaIR ? "via-ir" : "legacy"}-${failure.culprit}`;
      return { culprit, detail: `(${settings.join(", ")}) ${failure.detail}` };
    }
    return null;
  }

  async describe(program: Program, failure: Failure): Promise<string> {
    const viaIR = isViaIR(failure);
    const expected =
      (await this.reference?.of(program, viaIR)) ?? (await behaviourOf(program, solstice, { viaIR, optimise: false }));
    return testFileOf(program, viaIR, binding(expected.steps ?? []));
  }

  summary(): string {
    return this.tally.toString();
  }

  private async checkMeaning(planned: Program, viaIR: boolean, expected: Behaviour | null): Promise<Failure | null> {
    if (expected?.error) return { culprit: "solc refuses the program", detail: expected.error };
    const program = withCallsOf(expected?.steps, planned);
    const plain = await behaviourOf(program, solstice, { viaIR, optimise: false });
    const optimised = await behaviourOf(withCallsOf(plain.steps, program), solstice, { viaIR, optimise: true });

    const runsUnderSolc = expected !== null && binding(expected.steps!).length === expected.steps!.length;
    for (const build of [plain, optimised]) {
      const { error } = build;
      if (error === undefined) continue;
      // The one limit that Solstice has is the EVM's, on the size of the stack.
      if (error.startsWith("CompilerError") && !runsUnderSolc && (build === plain || plain.error)) continue;
      return {
        culprit: `${nameOf(build)} ${error.startsWith("Internal") ? "crashes" : "does not compile"}`,
        detail: error,
      };
    }
    for (const build of [plain, optimised]) {
      const failure = expected && build.steps && (await this.holdAgainstSolc(program, build, expected));
      if (failure) return failure;
      const overflow = build.steps?.findIndex(({ exhausted }) => exhausted === "stack") ?? -1;
      if (overflow >= 0 && !planned.calls[overflow].goesDeep) {
        return { culprit: `${nameOf(build)} overflows the stack`, detail: `Call ${overflow} does not recurse deeply.` };
      }
    }
    if (!plain.steps || !optimised.steps) return null;
    return (
      failureOf("optimised differs from the unoptimised build", difference([plain.steps], optimised.steps)) ??
      failureOf(
        "optimised is dearer than the unoptimised build",
        this.excess(program, plain.steps, optimised.steps, ALLOWANCE.overUnoptimised),
      )
    );
  }

  private async holdAgainstSolc(program: Program, build: Behaviour, expected: Behaviour): Promise<Failure | null> {
    const hasSameSettings = build.optimise === expected.optimise;
    // How deep a recursion goes is only promised at the same settings.
    const overflow = hasSameSettings ? -1 : build.steps!.findIndex(({ exhausted }) => exhausted === "stack");
    const steps = overflow < 0 ? expected.steps! : expected.steps!.slice(0, overflow);
    let detail = difference([steps], build.steps!);
    if (detail !== null && !detail.includes("runs out of stack")) {
      // Where solc's optimiser changes the answer, either is right.
      const other = await this.reference!.at(program, { viaIR: build.viaIR, optimise: !expected.optimise });
      if (other?.steps) detail = difference([steps, other.steps], build.steps!);
    }
    return (
      failureOf(`${nameOf(build)} differs from solc`, detail) ??
      failureOf(
        `${nameOf(build)} is dearer than solc`,
        hasSameSettings ? this.excess(program, steps, build.steps!, ALLOWANCE.overSolc) : null,
      )
    );
  }

  private excess(
    program: Program,
    expected: readonly Step[],
    actual: readonly Step[],
    allowance: number,
  ): string | null {
    const found = excesses(expected, actual, allowance);
    if (found.some(({ isExcused }) => isExcused)) this.tally.excuse(program);
    return found.find(({ isExcused }) => !isExcused)?.detail ?? null;
  }
}

/** Later builds repeat the calls of the first, which chose how deep to recurse. */
function withCallsOf(steps: readonly Step[] | undefined, program: Program): Program {
  return { ...program, calls: program.calls.map((call, i) => steps?.[i]?.call ?? call) };
}

function nameOf({ optimise }: Behaviour): string {
  return optimise ? "optimised" : "plain";
}

function failureOf(culprit: string, detail: string | null): Failure | null {
  return detail === null ? null : { culprit, detail };
}

function isViaIR({ culprit }: Failure): boolean {
  return culprit.startsWith("via-ir");
}
