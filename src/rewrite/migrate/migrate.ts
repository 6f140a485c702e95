/** Takes a project through Solidity's breaking releases, one at a time, analysing it again after each change. */
import { Diagnostic } from "../../source/diagnostics";
import { Language } from "../../source/language";
import { SourceFile } from "../../source/source-file";
import { type Analysis, analyseProgram, type Program, withChanges } from "../program";
import { dateTargets } from "./dating";
import { Interfaces } from "./interfaces";
import { type Choices, isFullyTyped, Pass, type Rule } from "./pass";
import { withPragmasFor } from "./pragmas";
import { LAST_VERSIONS, type Release } from "./releases";
import { relocate } from "./relocate";
import { REPAIRS, type Step, STEPS } from "./steps";

export interface MigrationRequest extends Omit<Program, "languageVersion">, Choices {
  /** For each file to migrate, its name and those of all that it imports. */
  readonly targets: readonly (readonly string[])[];
  /** By default the pragmas and the code tell. */
  readonly from?: Release;
  readonly to: Release;
}

export interface Migration {
  /** The new text of each file that changes. */
  readonly changes: ReadonlyMap<string, string>;
  /** The releases that were entered, oldest first. */
  readonly releases: readonly Release[];
  /** The release that could not be entered, as errors hid the meaning of some code. The result stays below it. */
  readonly blocked: Release | undefined;
  /** Why the input does not compile, or `blocked` was not entered, or the result fails the checks. */
  readonly errors: readonly Diagnostic[];
  /** What compiles, but needs a person's judgement. */
  readonly notes: readonly Diagnostic[];
  /** The notes and errors, with their places in the old or the new text, not in the stage that gave rise to them. */
  findings(text: "old" | "new"): Diagnostic[];
}

export function migrate(request: MigrationRequest): Migration {
  const { groups, modern, errors: oldErrors } = dateTargets(request);
  const run = new Run(request);
  const interfaces = new Interfaces();
  const releases: Release[] = [];
  let blocked: Release | undefined;
  for (const step of oldErrors.length === 0 ? STEPS.filter(({ to }) => to <= request.to) : []) {
    const group = groups.get(step.from);
    if (group) {
      interfaces.record(group.model);
      run.add(group.sources, step.from);
    }
    if (run.sources.size === 0) continue;
    if (run.take(step)) releases.push(step.to);
    else {
      blocked = step.to;
      break;
    }
  }

  const changes = new Map([...run.result].filter(([name, text]) => text !== request.sources.get(name)));
  const differences = run.canContinue ? interfaces.differencesFrom(run.analysis.model!) : [];
  const errors = [...oldErrors, ...run.analysis.errors, ...differences];
  const notes = [...run.notes, ...[...changes.keys()].filter((name) => modern.has(name)).map(sharedFileNote)];
  const findings = (text: "old" | "new"): Diagnostic[] => {
    const shown = new Map([...request.sources, ...(text === "new" ? changes : [])]);
    const files = new Map([...shown].map(([name, content]) => [name, new SourceFile(name, content)]));
    return [...notes, ...errors].map((diagnostic) => relocate(diagnostic, files));
  };
  return { changes, releases, blocked, errors, notes, findings };
}

function sharedFileNote(name: string): Diagnostic {
  const message = `${name} keeps the behaviour that it had in old code, but newer files import it too.`;
  return new Diagnostic("Warning", 0, undefined, message).help("check that they do not rely on its overflow checks.");
}

/** The files that have joined the migration so far, as they now stand. */
class Run {
  readonly notes: Diagnostic[] = [];
  analysis: Analysis = { model: undefined, errors: [] };
  /** Errors that leave every type known do not stop a migration: a later release may accept the code again. */
  canContinue = false;
  /** The files after the last step that was completed. */
  result: ReadonlyMap<string, string> = new Map();
  private program: Program;

  constructor(private readonly request: MigrationRequest) {
    this.program = { sources: new Map(), settings: request.settings };
  }

  get sources(): ReadonlyMap<string, string> {
    return this.program.sources;
  }

  add(sources: ReadonlyMap<string, string>, release: Release): void {
    this.analyse({ ...this.program, sources: new Map([...sources, ...this.sources]) }, release);
  }

  /** Returns whether every rule of the step could run. */
  take(step: Step): boolean {
    const before = this.sources;
    for (const rule of step.prepare) this.apply([rule], step, step.from);
    this.apply(step.rewrite, step, step.to);
    const repairs = [...step.repair, ...REPAIRS];
    while (this.analysis.errors.length > 0 && repairs.some((rule) => this.apply([rule], step, step.to)));
    for (const rule of step.finish) this.apply([rule], step, step.to);
    if (!this.canContinue) return false;

    const sources = new Map(this.sources);
    for (const [name, text] of sources)
      if (text !== before.get(name)) sources.set(name, withPragmasFor(text, step.to, true));
    this.program = { ...this.program, sources };
    this.result = sources;
    return true;
  }

  /** Runs rules over one analysis, and analyses their result as `release`. Returns whether they changed anything. */
  private apply(rules: readonly Rule[], step: Step, release: Release): boolean {
    if (!this.canContinue) return false;
    const { model, errors } = this.analysis;
    const pass = new Pass(model!, errors, new Language(LAST_VERSIONS[step.to]), this.request);
    for (const rule of rules) rule(pass);
    this.notes.push(...pass.notes.list);
    const changes = pass.edits.results();
    if (changes.size > 0 || this.program.languageVersion !== LAST_VERSIONS[release])
      this.analyse(withChanges(this.program, changes), release);
    return changes.size > 0;
  }

  private analyse(program: Program, release: Release): void {
    const sources = new Map([...program.sources].map(([name, text]) => [name, withPragmasFor(text, release, false)]));
    this.program = { ...program, sources, languageVersion: LAST_VERSIONS[release] };
    this.analysis = analyseProgram(this.program);
    const { model, errors } = this.analysis;
    this.canContinue = model !== undefined && (errors.length === 0 || isFullyTyped(model));
  }
}
