/** Results go to standard output, and progress to standard error. */
import type { CheckEvent } from "../../driver/checking";
import { describeInvariants } from "../../prove/report/findings";
import type { Report } from "../../prove/report/report";
import type { Results } from "../../prove/report/results";
import { nameOf } from "../../prove/report/targets";
import { count } from "../../sema/typing/wording";
import { Colour, isTerminal, paint, print, printDiagnostic, showProgress, Stream, wantsColour } from "../host/terminal";

/** One line that changes on a terminal; elsewhere, a line for each contract. */
export class Progress {
  private readonly begun = new Set<string>();
  private activity = "";

  constructor(private readonly results: Results) {}

  show(event: CheckEvent): void {
    if (event.kind === "progress") {
      this.activity = `${nameOf(event.contract)}: ${event.activity}`;
      if (!this.begun.has(event.contract) && !isTerminal(Stream.Error))
        print(`Checking ${event.contract}\n`, Stream.Error);
      this.begun.add(event.contract);
    }
    showProgress(`[${this.results.verdicts.size}/${this.results.targets.length}] ${this.activity}`);
  }
}

export function printReport(report: Report, showsProved: boolean): void {
  for (const [contract, invariants] of report.results.invariants)
    if (invariants.length > 0) print(`${describeInvariants(contract, invariants)}\n\n`);
  const colour = wantsColour(Stream.Output);
  for (const diagnostic of report.diagnostics(showsProved)) printDiagnostic(diagnostic, colour, Stream.Output);
}

export function printSummary(reports: readonly Report[], tests: readonly string[], milliseconds: number): void {
  for (const path of tests) print(`A failing test is in ${path}\n`);
  const { proved, fails, unknown } = totalsOf(reports);
  const contracts = count(new Set(reports.flatMap(({ results }) => results.contracts)).size, "contract");
  const tint = (number: number, word: string, colour: Colour): string =>
    paint(`${number} ${word}`, colour, number > 0 && wantsColour(Stream.Output));
  const counts = [
    tint(proved, "proved", Colour.Green),
    tint(fails, "failed", Colour.Red),
    tint(unknown, "unknown", Colour.Yellow),
  ];
  print(`${counts.join(", ")} in ${contracts} (${(milliseconds / 1000).toFixed(1)} s).\n`);
  const hasEnded = reports.every(({ results }) => results.stoppage === undefined);
  if (hasEnded && proved + fails + unknown === 0)
    print("There was nothing to prove. State a property with `assert`, or choose more --targets.\n");
}

export function printJson(reports: readonly Report[], tests: readonly string[]): void {
  const json = {
    contracts: reports.flatMap(({ results }) => results.contracts),
    targets: reports.flatMap((report) => report.targetsJson()),
    invariants: reports.flatMap((report) => report.invariantsJson()),
    stoppages: reports.flatMap(({ results }) => results.stoppage ?? []),
    tests,
    totals: totalsOf(reports),
  };
  print(`${JSON.stringify(json, null, 2)}\n`);
}

function totalsOf(reports: readonly Report[]): Record<"proved" | "fails" | "unknown", number> {
  const total = (verdict: "proved" | "fails" | "unknown"): number =>
    reports.reduce((sum, { results }) => sum + results.claims(verdict).length, 0);
  return { proved: total("proved"), fails: total("fails"), unknown: total("unknown") };
}
