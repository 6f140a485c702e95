import type { Behaviour } from "./builds";
import { binding } from "./oracles";
import type { Program } from "./program";

/** Counts the programs for which solc gave something to compare with: a contract, and at least one call on it. */
export class Tally {
  private readonly byLanguage = new Map<string, number>();
  private compared = 0;
  private viaIR = 0;
  private optimised = 0;
  private general = 0;
  private calls = 0;
  private succeeded = 0;
  private excused = 0;
  private lastExcused: Program["sources"] | undefined;

  add({ language = "0.8", theme }: Program, expected: Behaviour | null): void {
    const calls = binding(expected?.steps ?? []).slice(1);
    if (expected === null || calls.length === 0) return;
    if (expected.viaIR) return void this.viaIR++;
    this.compared++;
    this.byLanguage.set(language, (this.byLanguage.get(language) ?? 0) + 1);
    this.optimised += Number(expected.optimise);
    this.general += Number(theme === "general");
    this.calls += calls.length;
    this.succeeded += calls.filter(({ success }) => success).length;
  }

  /** Counts a program once, however many of its builds are dear only for the slots that they touch. */
  excuse({ sources }: Program): void {
    if (sources !== this.lastExcused) this.excused++;
    this.lastExcused = sources;
  }

  toString(): string {
    const languages = [...this.byLanguage].sort().map(([language, count]) => `${count} in ${language}`);
    return [
      `Compared with solc in outcome and gas: ${this.compared} (${this.optimised} against its optimiser; ${this.general} general;`,
      `${languages.join(", ")}). Via IR: ${this.viaIR}. Calls that succeeded: ${this.succeeded} of ${this.calls}.`,
      `Dearer only by two slots or a write: ${this.excused}.`,
    ].join(" ");
  }
}
