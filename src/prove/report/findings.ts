/** Verdicts as diagnostics, with solc's codes. Every target that is not proved is listed or counted. */
import type { CheckerSettings } from "../../driver/checker-settings";
import type { Invariant, Target } from "../../driver/checking";
import type { CheckRequest, Finding } from "../../driver/model-checker";
import { count } from "../../sema/typing/wording";
import { listCalls, Narrator } from "./narrator";
import type { Outcome, Results } from "./results";
import { nameOf, TARGETS } from "./targets";

export function findingsOf(results: Results, request: CheckRequest): Finding[] {
  const { settings } = request;
  const narrator = new Narrator(request);
  const failures = results.claims("fails").map((outcome): Finding => {
    const { scenario } = outcome.verdict;
    const message = `${describeFailure(outcome)}\n${listCalls(narrator.tell(scenario))}`;
    return { ...alarm(outcome, message), counterexample: scenario.counterexample };
  });
  return [
    ...results.queries.map((text) => info(2339, `The solver is asked:\n${text.trim()}`)),
    ...failures,
    ...unknownFindings(results.claims("unknown"), settings),
    ...conditionFindings(results),
    ...provedFindings(results.claims("proved"), settings),
    ...invariantFindings(results, settings),
    ...stoppageFindings(results),
  ];
}

export function describeFailure({ kind, verdict }: Outcome<"fails">): string {
  return `This ${TARGETS[kind].fails} in \`${nameOf(verdict.contract)}\`, in the last of these steps:`;
}

export function describeUnknown({ kind, verdict }: Outcome<"unknown">): string {
  const within = verdict.contract ? ` in \`${nameOf(verdict.contract)}\`` : "";
  return `It is unknown whether this ${TARGETS[kind].holds}${within}: ${verdict.reason.replace(/\.$/, "")}.`;
}

export function describeProof({ kind, verdict }: Outcome<"proved">): string {
  return `This ${TARGETS[kind].holds}${verdict.isUnreachable ? ", but only because no run reaches it" : ""}.`;
}

export function describeInvariants(contract: string, invariants: readonly Invariant[]): string {
  const line = ({ kind, text }: Invariant): string =>
    `\n  ${kind === "reentrancy" ? "across a call out: " : ""}${text}`;
  return `Invariants of \`${contract}\`:${invariants.map(line).join("")}`;
}

export function conditionFindings(results: Results): Finding[] {
  return results.outcomes().flatMap((outcome) => {
    const { kind, verdict } = outcome;
    if (verdict.kind === "constant") return alarm(outcome, `This condition is always ${verdict.value}.`);
    if (kind !== "constantCondition" || verdict.kind !== "proved" || !verdict.isUnreachable) return [];
    return { ...alarm(outcome, "No run reaches this condition."), code: 2512 };
  });
}

export function stoppageFindings({ stoppage }: Results): Finding[] {
  if (stoppage === undefined) return [];
  const message = `The model checker stopped early, since ${stoppage.replace(/\.$/, "")}.`;
  return [
    { type: "Warning", code: 1218, message, help: "what it had not come to is unproved; check fewer contracts." },
  ];
}

function unknownFindings(unknown: readonly Outcome<"unknown">[], settings: CheckerSettings): Finding[] {
  // What is not modelled is unproved too, so a list of the unproved has it.
  const isListed = ({ verdict }: Outcome<"unknown">): boolean =>
    settings.showsUnproved || (settings.showsUnsupported && verdict.isUnsupported);
  const findings = unknown.filter(isListed).map((outcome) => alarm(outcome, describeUnknown(outcome)));

  const counted = unknown.filter((outcome) => !isListed(outcome));
  const unsupported = counted.filter(({ verdict }) => verdict.isUnsupported).length;
  const warn = (code: number, number: number, why: string, setting: string): void => {
    const message = `The model checker could neither prove nor refute ${count(number, "target")}${why}.`;
    if (number > 0) findings.push({ type: "Warning", code, message, help: `\`modelChecker.${setting}\` lists them.` });
  };
  warn(5840, counted.length - unsupported, "", "showUnproved");
  warn(5724, unsupported, ", because of something that it does not model", "showUnsupported");
  return findings;
}

function provedFindings(proved: readonly Outcome<"proved">[], { showsProved }: CheckerSettings): Finding[] {
  if (showsProved)
    return proved.map((outcome) => ({ ...info(9576, describeProof(outcome)), location: outcome.location }));
  if (proved.length === 0) return [];
  const message = `The model checker proved ${count(proved.length, "target")}.`;
  return [{ ...info(1391, message), help: "`modelChecker.showProvedSafe` lists them." }];
}

function invariantFindings(results: Results, settings: CheckerSettings): Finding[] {
  return [...results.invariants].flatMap(([contract, invariants]) => {
    const wanted = invariants.filter(({ kind }) => settings.invariants.includes(kind));
    return wanted.length === 0 ? [] : info(1180, describeInvariants(contract, wanted));
  });
}

function alarm({ kind, location }: Target, message: string): Finding {
  return { type: "Warning", code: TARGETS[kind].code, message, location };
}

function info(code: number, message: string): Finding {
  return { type: "Info", code, message };
}
