import type { Fork } from "../evm/forks";
import type { Diagnostics } from "../source/diagnostics";
import type { Language } from "../source/language";
import type { ImportDirective, SourceUnit } from "../syntax/tree";
import { checkConstantCycles, checkContracts, checkSyntax, checkTypedProgram } from "./checks";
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
  /** A faster hash for signatures than the built-in one, giving hexadecimal. */
  readonly keccak256?: (text: string) => string;
}

/** Finds the meaning of a program. The model is complete only if no error was reported. */
export function analyse(units: readonly SourceUnit[], options: AnalysisOptions, diagnostics: Diagnostics): Model {
  const { language, fork, nodeCount, importedUnit, keccak256 } = options;
  const model = new Model(sortByImports(units, importedUnit), language, fork, nodeCount, importedUnit, keccak256);
  checkSyntax(model, diagnostics);
  const scopes = buildScopes(model, diagnostics);
  if (scopes === undefined) return model;
  const names = resolveNames(scopes);
  if (names === undefined || !assignDeclaredTypes(model, names.typed, diagnostics)) return model;
  checkContracts(model, diagnostics);
  checkTypes(model, names, diagnostics);
  if (!diagnostics.hasErrors) checkConstantCycles(model, diagnostics);
  if (diagnostics.hasErrors) return model;
  checkTypedProgram(model, diagnostics);
  checkCreationCycles(model, diagnostics);
  return model;
}
