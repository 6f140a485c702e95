/** The input of solc's standard JSON interface. */
export interface StandardInput {
  language: "Solidity" | "Yul";
  /** By source name: the name that imports, diagnostics and the output use. */
  sources: Record<string, InputSource>;
  settings?: InputSettings;
}

export interface InputSource {
  /** The text. The object API also takes a file's bytes, and works out their encoding. */
  content?: string | Uint8Array;
  /** Without `content`: paths to hand to the import callback, tried in order. */
  urls?: string[];
  /** The Keccak-256 hash that the text must have. */
  keccak256?: string;
}

export interface InputSettings {
  /** `[context:]prefix=target`. */
  remappings?: string[];
  optimizer?: OptimizerInput;
  evmVersion?: string;
  /** Chooses the meaning of the programs on which solc's two pipelines disagree. */
  viaIR?: boolean;
  /** Switches Solstice's language extensions on in every file. */
  extensions?: boolean;
  stopAfter?: "parsing";
  debug?: { revertStrings?: "default" | "strip" | "debug" | "verboseDebug"; debugInfo?: string[] };
  metadata?: { appendCBOR?: boolean; useLiteralContent?: boolean; bytecodeHash?: "ipfs" | "bzzr1" | "none" };
  /** Addresses by source name, then by library name. */
  libraries?: Record<string, Record<string, string>>;
  /** Outputs by source name, then by contract name. `*` matches any name; `""` asks for a file's own outputs. */
  outputSelection?: Record<string, Record<string, string[]>>;
  /** solc's keys, which docs/prove.md lists. */
  modelChecker?: Record<string, unknown>;
  experimental?: boolean;
}

export interface OptimizerInput {
  enabled?: boolean;
  /** How often the deployed code is expected to run: the price of gas against size. 200 by default. */
  runs?: number;
  /** solc's switches for its own passes. Accepted, and without effect. */
  details?: Record<string, unknown>;
}

export type ImportResult = { contents: string | Uint8Array } | { error: string };

/** Supplies a source that the input does not hold. */
export type ImportCallback = (sourceName: string) => ImportResult;

export interface Callbacks {
  import?: ImportCallback;
}
