/** Gathers the events of a check. */
import type { CheckEvent, Invariant, Target, Verdict } from "../../driver/checking";
import { compareText } from "../../support/order";

export interface Outcome<Kind extends Verdict["kind"] = Verdict["kind"]> extends Target {
  readonly verdict: Extract<Verdict, { kind: Kind }>;
}

export class Results {
  targets: readonly Target[] = [];
  contracts: readonly string[] = [];
  readonly verdicts = new Map<number, Verdict>();
  /** By `source:Name`. */
  readonly invariants = new Map<string, Invariant[]>();
  readonly queries: string[] = [];
  /** Why the check did not end by itself, as in "it ran out of memory". */
  stoppage: string | undefined;

  add(event: CheckEvent): void {
    if (event.kind === "targets") [this.targets, this.contracts] = [event.targets, event.contracts];
    else if (event.kind === "verdict") this.verdicts.set(event.target, event.verdict);
    else if (event.kind === "query") this.queries.push(event.text);
    else if (event.kind === "invariants")
      this.invariants.set(event.contract, [...(this.invariants.get(event.contract) ?? []), ...event.invariants]);
  }

  /** In the order of the sources. A target without a verdict is unknown, in no contract. */
  outcomes(): Outcome[] {
    const reason = `the checker stopped before it came to a verdict${this.stoppage ? `, since ${this.stoppage}` : ""}`;
    const lacking: Verdict = { kind: "unknown", contract: "", reason, isUnsupported: false };
    return this.targets
      .map((target, index) => ({ ...target, verdict: this.verdicts.get(index) ?? lacking }))
      .sort(({ location: a }, { location: b }) => compareText(a.file, b.file) || a.start - b.start || a.end - b.end);
  }

  /** Without the conditions, which are remarks rather than claims: they are neither proved nor unproved. */
  claims<Kind extends Verdict["kind"]>(verdict: Kind): Outcome<Kind>[] {
    return this.outcomes().filter(
      (outcome): outcome is Outcome & Outcome<Kind> =>
        outcome.kind !== "constantCondition" && outcome.verdict.kind === verdict,
    );
  }
}
