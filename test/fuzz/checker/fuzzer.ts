/** Asks the model checker to prove programs that a known run makes fail. It must prove no place where they do. */
import { SolverThread } from "../../../src/cli/checker/solver-thread";
import type { CheckEvent, CheckSettings, Target } from "../../../src/driver/checking";
import { prove } from "../../../src/prove/check";
import { LATEST_VERSION } from "../../../src/source/language";
import { solverScript } from "../../checker/solver-script";
import type { Fuzzer } from "../campaign";
import type { Choices } from "../choices";
import { type Failure, crashOf } from "../failure";
import { generateSubject } from "./generator/generator";
import type { Panic } from "./panics";
import { reportOf } from "./report";
import type { Subject } from "./subject";
import { type Group, Tally } from "./tally";
import { type Trial, prepareTrial, trialOf } from "./trial";
import { inputOf } from "./world";

interface Judged extends Target {
  isProved: boolean;
}

interface Finding extends Failure {
  panic?: Panic;
}

/** Shares of the checker's usual limits on work. A false assertion uses up all that it is given. */
const [DEEP_EFFORT, WIDE_EFFORT] = [0.25, 0.02];
const SETTINGS: Omit<CheckSettings, "targets"> = {
  trustsCallees: false,
  explains: false,
  printsQueries: false,
};

export class CheckerFuzzer implements Fuzzer<Subject> {
  readonly extension = ".sol";
  private readonly solver = new SolverThread(solverScript());
  private readonly tally = new Tally();

  /** If a theme is given, every program is on it. */
  constructor(private readonly theme?: string) {}

  generate(choices: Choices): Subject {
    return generateSubject(choices, this.theme);
  }

  async check(subject: Subject, _seed: number, suspected?: Failure): Promise<Failure | null> {
    const trial = await prepareTrial(subject);
    if (typeof trial === "string") return { culprit: "the program does not compile", detail: trial };
    const finding = await this.examine(subject, trial, suspected ? undefined : this.tally);
    return finding && { culprit: finding.culprit, detail: `(${subject.theme}) ${finding.detail}` };
  }

  /** Leaves out each assertion that the failure does not need. */
  async describe(subject: Subject, { culprit }: Failure): Promise<string> {
    let trial = await prepareTrial(subject);
    if (typeof trial === "string") return reportOf(subject, subject.source, culprit);
    let finding = await this.examine(subject, trial);
    const needed = trial.assertions.filter(({ start }) => start === finding?.panic?.start);
    const bare = await trialOf(subject, needed);
    if (typeof bare !== "string") {
      const again = await this.examine(subject, bare);
      if (again?.culprit === culprit) [trial, finding] = [bare, again];
    }
    return reportOf(subject, trial.source, `${culprit}: ${finding?.detail.split("\n")[0]}`);
  }

  summary(): string {
    return this.tally.toString();
  }

  close(): void {
    this.solver.close();
  }

  private async examine(subject: Subject, trial: Trial, tally?: Tally): Promise<Finding | null> {
    let targets: Judged[];
    try {
      targets = await this.judge(subject, trial);
    } catch (error) {
      return { ...crashOf(error), culprit: "the checker crashes" };
    }
    if (tally) count(tally, trial, targets);
    for (const panic of trial.panics) {
      const culprit = faultAt(panic, trial, targets);
      const detail = `\`${trial.source.slice(panic.start, panic.end)}\` fails in step ${panic.step}.`;
      if (culprit) return { culprit, detail, panic };
    }
    return null;
  }

  /** Asks only for the kinds of target that the run has a use for. */
  private async judge(subject: Subject, { source, panics }: Trial): Promise<Judged[]> {
    const settings = {
      ...SETTINGS,
      effort: subject.isDeep ? DEEP_EFFORT : WIDE_EFFORT,
      targets: [...new Set(["assert" as const, ...panics.flatMap(({ kinds }) => kinds)])],
    };
    const task = {
      input: inputOf(subject, source),
      languageVersion: subject.language ?? LATEST_VERSION,
      settings,
    };
    let targets: Judged[] = [];
    this.solver.forget();
    await prove(task, this.solver, (event: CheckEvent) => {
      if (event.kind === "targets") targets = event.targets.map((target) => ({ ...target, isProved: false }));
      if (event.kind === "verdict") targets[event.target].isProved = event.verdict.kind === "proved";
    });
    return targets;
  }
}

function isAt({ kind, location }: Target, { kinds, start, end }: Panic): boolean {
  return location.start === start && location.end === end && kinds.includes(kind);
}

/** A panic does not say whether it is an overflow or an underflow, so one of the two must be left unproved. */
function faultAt(panic: Panic, { assertions }: Trial, targets: readonly Judged[]): string | null {
  if (assertions.some(({ isTrue, start }) => isTrue && start === panic.start)) return "a control is false";
  const own = targets.filter((target) => isAt(target, panic));
  if (own.length === 0) return "a panic has no target";
  return own.every(({ isProved }) => isProved) ? "a false proof" : null;
}

function count(tally: Tally, { assertions, panics }: Trial, targets: readonly Judged[]): void {
  const groupOf = (target: Target): Group => {
    const assertion = assertions.find(({ start }) => start === target.location.start);
    if (panics.some((panic) => isAt(target, panic))) return assertion ? "planted" : "natural";
    if (assertion === undefined || assertion.brokenBy) return "checks";
    return assertion.isTrue ? "trueControls" : "keptControls";
  };
  const groups = targets.map(groupOf);
  tally.addProgram(groups.includes("planted"));
  for (const [i, target] of targets.entries()) {
    if (groups[i] !== "natural") tally.add(groups[i], target.isProved);
  }
  for (const panic of panics.filter(({ start }) => !assertions.some((assertion) => assertion.start === start))) {
    const own = targets.filter((target) => isAt(target, panic));
    tally.add(
      "natural",
      own.every(({ isProved }) => isProved),
    );
  }
}
