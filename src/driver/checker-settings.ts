/** Reads `settings.modelChecker`. */
import { Feature, Language } from "../source/language";
import { type Invariant, TARGET_KINDS, type TargetKind } from "./checking";
import type { JsonField } from "./json-field";

export const ENGINES = ["none", "bmc", "chc", "all"] as const;
export const EXTERNAL_CALLS = ["untrusted", "trusted"] as const;
export const INVARIANT_KINDS = ["contract", "reentrancy"] as const;
/** Those of every release. z3 does the work whichever are named. */
export const SOLVERS = ["cvc4", "cvc5", "eld", "smtlib2", "z3"] as const;
export const DEFAULT_TARGETS = TARGET_KINDS.filter((kind) => kind !== "overflow" && kind !== "underflow");

export interface CheckerSettings {
  readonly engine: (typeof ENGINES)[number];
  readonly targets: readonly TargetKind[];
  /** Names by source. If there are none, all contracts are checked. */
  readonly contracts: readonly (readonly [source: string, names: readonly string[]])[];
  readonly trustsCallees: boolean;
  readonly invariants: readonly Invariant["kind"][];
  readonly timeout: number | undefined;
  readonly loopRounds: number | undefined;
  readonly showsProved: boolean;
  readonly showsUnproved: boolean;
  readonly showsUnsupported: boolean;
  readonly printsQueries: boolean;
}

export function readCheckerSettings(field: JsonField, languageVersion: string): CheckerSettings {
  field.allowing(
    "bmcLoopIterations",
    "contracts",
    "divModNoSlacks",
    "engine",
    "extCalls",
    "invariants",
    "printQuery",
    "showProvedSafe",
    "showUnproved",
    "showUnsupported",
    "solvers",
    "targets",
    "timeout",
  );
  // Both tune solc's own encoding. They must be well formed, and change nothing.
  field.member("divModNoSlacks").boolean(false);
  for (const solver of field.member("solvers").elements()) solver.oneOf(SOLVERS);

  const engine = field.member("engine").oneOf(ENGINES, "none");
  const [timeout, rounds] = [field.member("timeout"), field.member("bmcLoopIterations")];
  if (rounds.isPresent && engine !== "bmc" && engine !== "all") rounds.refuse('needs the engine "bmc" or "all"');
  return {
    engine,
    targets: readTargets(field.member("targets"), languageVersion),
    contracts: field
      .member("contracts")
      .members()
      .map(([source, names]) => [source, readContracts(source, names)]),
    trustsCallees: field.member("extCalls").oneOf(EXTERNAL_CALLS, "untrusted") === "trusted",
    invariants: someElements(field.member("invariants")).map((kind) => kind.oneOf(INVARIANT_KINDS)),
    timeout: timeout.isPresent ? timeout.count(0) : undefined,
    loopRounds: rounds.isPresent ? rounds.count(0) : undefined,
    showsProved: field.member("showProvedSafe").boolean(false),
    showsUnproved: field.member("showUnproved").boolean(false),
    showsUnsupported: field.member("showUnsupported").boolean(false),
    printsQueries: field.member("printQuery").boolean(false),
  };
}

function readTargets(field: JsonField, languageVersion: string): readonly TargetKind[] {
  if (!field.isPresent) return DEFAULT_TARGETS;
  if (typeof field.value !== "string" || !new Language(languageVersion).has(Feature.CheckerTargetsAsText))
    return someElements(field).map((kind) => kind.oneOf(TARGET_KINDS));
  if (field.value === "all") return TARGET_KINDS;
  return field.value
    .split(",")
    .map((name) => TARGET_KINDS.find((kind) => kind === name) ?? field.refuse(`names "${name}", which is no target`));
}

function readContracts(source: string, names: JsonField): string[] {
  if (source === "") names.refuse("needs the name of a source");
  return someElements(names).map((name) => name.string() || name.refuse("must not be empty"));
}

function someElements(field: JsonField): JsonField[] {
  const elements = field.elements();
  return field.isPresent && elements.length === 0 ? field.refuse("must not be empty") : elements;
}
