import type { ContractOutput } from "../artifacts/formats";
import { Diagnostics, type Diagnostic } from "../source/diagnostics";
import { dictionary } from "../support/dictionary";
import { diagnosticFor, outputDiagnostic } from "./report";
import type { OutputDiagnostic, StandardOutput } from "./standard-output";

/** The work that is left once the sources are analysed. */
export interface Plan {
  readonly jobs: readonly Job[];
  sources(): StandardOutput["sources"];
  /** Runs the model checker, if that is asked for. */
  check?(): readonly OutputDiagnostic[];
}

/** Makes the outputs of one contract. What it makes never depends on which other jobs have run. */
export interface Job {
  readonly source: string;
  readonly name: string;
  run(diagnostics: Diagnostics): ContractOutput;
}

/** Plain data, so it can cross between threads. */
export interface JobResult {
  readonly output: ContractOutput | undefined;
  readonly diagnostics: readonly OutputDiagnostic[];
}

/**
 * A compilation after analysis. To spread it over threads, start one from the same input in each, share out the
 * indices of `jobs` in any way, and give all the results to one `finish`: the output is the same as from one thread.
 */
export class Compilation {
  readonly jobs: readonly Job[];

  /** @param plan Absent if an error came first. */
  constructor(
    private readonly plan: Plan | undefined,
    private readonly diagnostics: readonly Diagnostic[],
  ) {
    this.jobs = plan?.jobs ?? [];
  }

  /** Never throws. */
  run(index: number): JobResult {
    const diagnostics = new Diagnostics();
    const output = attempt(() => this.jobs[index].run(diagnostics), diagnostics);
    return { output, diagnostics: diagnostics.list.map(outputDiagnostic) };
  }

  /** @param results One for each job, in their order. */
  finish(results: readonly JobResult[]): StandardOutput {
    const late = new Diagnostics();
    const sources = attempt(() => this.plan?.sources(), late) ?? {};
    const errors = [...this.diagnostics, ...late.list].map(outputDiagnostic);
    // Contracts that share a function each meet what is wrong with it.
    const reported = new Map(results.flatMap((result) => result.diagnostics).map((d) => [d.formattedMessage, d]));
    errors.push(...reported.values());
    if (!errors.some(isError)) for (const finding of this.check()) errors.push(finding);

    const contracts = dictionary<Record<string, ContractOutput>>();
    this.jobs.forEach(
      ({ source, name }, index) => ((contracts[source] ??= dictionary())[name] = results[index].output!),
    );
    const hasContracts = this.jobs.length > 0 && !errors.some(isError);
    return { contracts: hasContracts ? contracts : undefined, errors: errors.length > 0 ? errors : undefined, sources };
  }

  /** The limit on warnings does not apply to the checker's, since its silence is a claim of proof. */
  private check(): readonly OutputDiagnostic[] {
    const faults = new Diagnostics();
    return attempt(() => this.plan?.check?.(), faults) ?? faults.list.map(outputDiagnostic);
  }
}

function isError({ severity }: OutputDiagnostic): boolean {
  return severity === "error";
}

function attempt<T>(work: () => T, diagnostics: Diagnostics): T | undefined {
  try {
    return work();
  } catch (thrown) {
    diagnostics.add(diagnosticFor(thrown));
    return undefined;
  }
}
