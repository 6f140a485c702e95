import type { ValidationLevel } from "../validate/level";
import type { ModelChecker } from "./model-checker";
import type { ImportCallback } from "./standard-input";

/** What the host of a compilation supplies beside the standard input. */
export interface CompileOptions {
  /** The release of Solidity to answer as, such as "0.8.26". The newest by default. */
  readonly languageVersion?: string;
  readonly import?: ImportCallback;
  /** Without it, a request for the model checker gets a warning. */
  readonly checker?: ModelChecker;
  /** How much of the finished code is checked against the IR; all of it by default. */
  readonly validation?: ValidationLevel;
  /** Whether each contract whose code is generated gets a `MeasuredOutput`. */
  readonly measuresSizes?: boolean;
  /** A faster SHA-256 than the built-in one, for the metadata's IPFS hashes. */
  readonly sha256?: (data: Uint8Array) => Uint8Array;
  /** A faster Keccak-256 than the built-in one, giving hexadecimal, for selectors and the metadata. */
  readonly keccak256?: (data: Uint8Array | string) => string;
  /** Told what each stage cost. A stage may be reported many times; the times add up. */
  readonly onTiming?: (stage: string, milliseconds: number) => void;
  /** Receives the optimised IR of each contract whose code is generated, by its `source:Name`. */
  readonly onIr?: (contract: string, text: string) => void;
  /** Told of each contract, by its `source:Name`, before its outputs are made. */
  readonly onProgress?: (contract: string, done: number, total: number) => void;
  /** Told of each source that uses one of Solstice's extensions. */
  readonly onExtensionUse?: (sourceName: string) => void;
}
