/** Hands analysed sources to the model checker. The host supplies that, since it is large and needs threads. */
import { abi, methodIdentifiers } from "../artifacts/abi";
import type { AbiEntry } from "../artifacts/formats";
import type { Model } from "../sema/model";
import { Diagnostic } from "../source/diagnostics";
import type { NamedSource } from "../source/span";
import { NodeKind, type SourceUnit } from "../syntax/tree";
import type { CheckerSettings } from "./checker-settings";
import { outputDiagnostic } from "./report";
import type { Session } from "./session";
import type { InputSettings, StandardInput } from "./standard-input";
import type { Counterexample, OutputDiagnostic, OutputLocation } from "./standard-output";

/** Gives nothing if the checker cannot be loaded. */
export type ModelChecker = (request: CheckRequest) => readonly Finding[] | undefined;

export interface CheckRequest {
  /** As for a `CheckTask`. */
  readonly input: StandardInput;
  readonly languageVersion: string;
  readonly settings: CheckerSettings;
  /** Every contract of the sources, by `source:Name`. */
  readonly contracts: ReadonlyMap<string, ContractInterface>;
}

export interface ContractInterface {
  readonly abi: readonly AbiEntry[];
  /** By signature. A library's do not follow from its ABI. */
  readonly selectors: Readonly<Record<string, string>>;
}

/** A diagnostic as plain data, since the checker's bundle has classes of its own. */
export interface Finding {
  readonly type: "Warning" | "Info";
  readonly code: number;
  readonly message: string;
  readonly help?: string;
  readonly location?: OutputLocation;
  readonly counterexample?: Counterexample;
}

const NO_CHECKER: Finding = {
  type: "Warning",
  code: 7649,
  message: "The model checker cannot run here, so it checked nothing.",
  help: "run `solstice prove`, or compile under Node with the installed package, outside any bundle.",
};

/** What the checker has to say, if the settings or a pragma ask for it. */
export function checkModel(session: Session, units: readonly SourceUnit[], model: Model): OutputDiagnostic[] {
  const { checker } = session.request.settings;
  const hasPragma = units.some((unit) => unit.experimentalFeatures.includes("SMTChecker"));
  if (checker.engine === "none" && !hasPragma) return [];

  const findings = session.stage("model checking", () =>
    session.options.checker?.({
      input: wholeInput(session, units),
      languageVersion: session.language.version,
      settings: hasPragma ? { ...checker, engine: "all" } : checker,
      contracts: interfacesOf(units, model),
    }),
  );
  const files = new Map(units.map(({ file }) => [file.name, file]));
  return (findings ?? [NO_CHECKER]).map((finding) => outputFinding(finding, files));
}

export function outputFinding(finding: Finding, files: ReadonlyMap<string, NamedSource>): OutputDiagnostic {
  const { type, code, message, help, location, counterexample } = finding;
  const span = location && { ...location, file: files.get(location.file)! };
  return { ...outputDiagnostic(new Diagnostic(type, code, span, message).help(help)), counterexample };
}

function wholeInput({ input }: Session, units: readonly SourceUnit[]): StandardInput {
  const given = (input as StandardInput).settings;
  const settings: InputSettings = { ...given, modelChecker: undefined, outputSelection: undefined };
  const sources = Object.fromEntries(units.map(({ file }) => [file.name, { content: file.content }]));
  // A caller's own objects may hold what cannot cross between threads.
  return { language: "Solidity", sources, settings: JSON.parse(JSON.stringify(settings)) };
}

function interfacesOf(units: readonly SourceUnit[], model: Model): Map<string, ContractInterface> {
  const contracts = units.flatMap(({ nodes }) => nodes.filter((node) => node.kind === NodeKind.ContractDefinition));
  return new Map(
    contracts.map((contract) => [
      `${contract.file.name}:${contract.name}`,
      { abi: abi(model, contract), selectors: methodIdentifiers(model, contract) },
    ]),
  );
}
