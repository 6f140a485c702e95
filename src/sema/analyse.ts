import type { Fork } from "../evm/forks";
import type { Diagnostics } from "../source/diagnostics";
import type { Language } from "../source/language";
import type { ImportDirective, SourceUnit } from "../syntax/tree";
import {
  checkConstantCycles,
  checkContracts,
  checkDocumentation,
  checkInterfaceVariables,
  checkMsize,
  checkSyntax,
  checkTypedProgram,
} from "./checks";
import { checkCreationCycles } from "./contracts/creation-cycles";
import { Model } from "./model";
import { sortByImports } from "./names/imports";
import { buildScopes, resolveNames } from "./names/resolve";
import { checkTypes } from "./typing/check";
import { assignDeclaredTypes } from "./typing/declared-types";

export interface AnalysisOptions {
  readonly language: Language;
  readonly fork: Fork;
  /** The highest node id in use. */
  readonly nodeCount: number;
  readonly importedUnit: (directive: ImportDirective) => SourceUnit;
  /** Whether solc would run its Yul optimiser under the same settings. */
  readonly optimisesAssembly?: boolean;
  /** A faster hash for signatures than the built-in one, giving hexadecimal. */
  readonly keccak256?: (text: string) => string;
}

/** Finds the meaning of a program. The model is complete only if no error was reported. */
export function analyse(units: readonly SourceUnit[], options: AnalysisOptions, diagnostics: Diagnostics): Model {
  const { language, fork, nodeCount, importedUnit, keccak256 } = options;
  const model = new Model(sortByImports(units, importedUnit), language, fork, nodeCount, importedUnit, keccak256);
  checkSyntax(model, diagnostics);
  const scopes = buildScopes(model, diagnostics);
  const names = scopes && resolveNames(scopes);
  if (names === undefined || !assignDeclaredTypes(model, names.typed, diagnostics)) {
    checkDocumentation(model, false, diagnostics);
    return model;
  }
  checkContracts(model, diagnostics);
  checkTypes(model, names, diagnostics);
  if (options.optimisesAssembly) checkMsize(model, names, diagnostics);
  if (!diagnostics.hasErrors) checkConstantCycles(model, diagnostics);
  checkInterfaceVariables(model, diagnostics);
  if (diagnostics.hasErrors) return model;
  checkTypedProgram(model, diagnostics);
  checkCreationCycles(model, diagnostics);
  return model;
}
