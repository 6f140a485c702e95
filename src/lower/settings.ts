import type { Fork } from "../evm/forks";
import type { Language } from "../source/language";
import type { ContractDefinition, Expression } from "../syntax/tree";

export type RevertStrings = "default" | "strip" | "debug" | "verboseDebug";

export interface LoweringSettings {
  readonly fork: Fork;
  readonly language: Language;
  /** Picks the meaning; see `meaning.ts`. */
  readonly viaIR: boolean;
  readonly revertStrings: RevertStrings;
  /** For coverage tools and debuggers: each statement gets an instruction, and each `revert` stays in its place. */
  readonly marksStatements: boolean;
  /** Present when the IR is for the model checker: it then has probes, among them one for each of these. */
  readonly probedConditions?: ReadonlySet<Expression>;
  /** The CBOR tail of a contract's deployed code. */
  trailerOf(contract: ContractDefinition): Uint8Array;
}
