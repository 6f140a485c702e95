import type { Fork } from "../evm/forks";
import type { Diagnostics } from "../source/diagnostics";
import type { Language } from "../source/language";
import type { ImportDirective, SourceUnit } from "../syntax/tree";
import { Model } from "./model";

export interface AnalysisOptions {
  readonly language: Language;
  readonly fork: Fork;
  /** The highest node id in use. */
  readonly nodeCount: number;
  readonly importedUnit: (directive: ImportDirective) => SourceUnit;
}

/** Finds the meaning of a program. The model is complete only if no error was reported. */
export function analyse(units: readonly SourceUnit[], options: AnalysisOptions, diagnostics: Diagnostics): Model {
  diagnostics.report("UnimplementedFeatureError", 0, undefined, "Analysis is not built yet.");
  return new Model(units, options.language, options.fork, options.nodeCount, options.importedUnit);
}
