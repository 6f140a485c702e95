/** What `solstice prove` says of a check, as diagnostics and as JSON. */
import type { Invariant, Target, TargetKind } from "../../driver/checking";
import { type Finding, outputFinding } from "../../driver/model-checker";
import type { Counterexample, OutputDiagnostic, OutputLocation } from "../../driver/standard-output";
import { SourceFile } from "../../source/source-file";
import { conditionFindings, describeFailure, describeProof, describeUnknown, stoppageFindings } from "./findings";
import { type Line, listCalls, Narrator, type Subject } from "./narrator";
import type { Outcome, Results } from "./results";

/** Lines and columns count from 1. */
export interface Place extends OutputLocation {
  readonly line: number;
  readonly column: number;
}

export interface TargetJson {
  readonly kind: TargetKind;
  readonly location: Place;
  readonly verdict: "proved" | "fails" | "unknown" | "constant";
  readonly unreachable?: boolean;
  readonly value?: boolean;
  readonly contract?: string;
  readonly reason?: string;
  readonly unsupported?: boolean;
  readonly steps?: readonly Line[];
  readonly counterexample?: Counterexample;
}

export interface InvariantJson extends Invariant {
  readonly contract: string;
}

export class Report {
  private readonly narrator: Narrator;
  private readonly files: ReadonlyMap<string, SourceFile>;

  constructor(
    readonly results: Results,
    subject: Subject,
  ) {
    this.narrator = new Narrator(subject);
    const sources = Object.entries(subject.input.sources);
    this.files = new Map(sources.map(([name, { content }]) => [name, new SourceFile(name, content as string)]));
  }

  /** The gravest come last, where a terminal leaves them in sight. */
  diagnostics(showsProved: boolean): OutputDiagnostic[] {
    const { results } = this;
    const isVacuous = ({ kind, verdict }: Outcome<"proved">): boolean => kind === "assert" && verdict.isUnreachable;
    const proved = results.claims("proved");
    const listed = showsProved ? proved.filter((outcome) => !isVacuous(outcome)) : [];
    return [
      ...listed.map((outcome) => this.labelled("Proved", "info", outcome, describeProof(outcome))),
      ...proved
        .filter(isVacuous)
        .map((outcome) => this.labelled("Warning", "warning", outcome, describeProof(outcome))),
      ...[...conditionFindings(results), ...stoppageFindings(results)].map((finding) => this.output(finding)),
      ...results
        .claims("unknown")
        .map((outcome) => this.labelled("Unknown", "warning", outcome, describeUnknown(outcome))),
      ...results.claims("fails").map((outcome) => this.failure(outcome)),
    ];
  }

  targetsJson(): TargetJson[] {
    return this.results.outcomes().flatMap(({ kind, location, verdict }): TargetJson | [] => {
      const target = { kind, location: this.place(location), verdict: verdict.kind };
      if (verdict.kind === "constant") return { ...target, value: verdict.value };
      if (kind === "constantCondition" && !(verdict.kind === "proved" && verdict.isUnreachable)) return [];
      if (verdict.kind === "proved") return { ...target, unreachable: verdict.isUnreachable };
      const contract = verdict.contract || undefined;
      if (verdict.kind === "unknown")
        return { ...target, contract, reason: verdict.reason, unsupported: verdict.isUnsupported };
      const { scenario } = verdict;
      return { ...target, contract, steps: this.narrator.tell(scenario), counterexample: scenario.counterexample };
    });
  }

  invariantsJson(): InvariantJson[] {
    return [...this.results.invariants].flatMap(([contract, all]) => all.map((one) => ({ contract, ...one })));
  }

  place(location: OutputLocation): Place {
    const { line, column } = this.files.get(location.file)!.position(location.start);
    return { file: location.file, start: location.start, end: location.end, line: line + 1, column: column + 1 };
  }

  private failure(outcome: Outcome<"fails">): OutputDiagnostic {
    const diagnostic = this.labelled("Fails", "error", outcome, describeFailure(outcome));
    const steps = listCalls(this.narrator.tell(outcome.verdict.scenario));
    return { ...diagnostic, formattedMessage: `${diagnostic.formattedMessage.trimEnd()}\n${steps}\n` };
  }

  private labelled(
    label: string,
    severity: OutputDiagnostic["severity"],
    { location }: Target,
    message: string,
  ): OutputDiagnostic {
    const diagnostic = this.output({ type: "Warning", code: 0, message, location });
    return { ...diagnostic, severity, formattedMessage: diagnostic.formattedMessage.replace("Warning", label) };
  }

  private output(finding: Finding): OutputDiagnostic {
    return outputFinding(finding, this.files);
  }
}
