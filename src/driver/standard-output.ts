import type { AstNode, ContractOutput } from "../artifacts/formats";

/** The output of solc's standard JSON interface. */
export interface StandardOutput {
  /** By source name, then by contract name. */
  contracts?: Record<string, Record<string, ContractOutput>>;
  /** Warnings too. */
  errors?: OutputDiagnostic[];
  sources?: Record<string, SourceOutput>;
}

export interface SourceOutput {
  ast?: AstNode;
  /** The number that stands for this source in source maps and `src` fields. */
  id: number;
}

export interface OutputDiagnostic {
  component: "general";
  /** Of the model checker's warnings: a run that was seen to fail at `sourceLocation`. */
  counterexample?: Counterexample;
  /** solc's number for this kind of diagnostic. */
  errorCode?: string;
  /** The message with its place and the source line, ready to print. */
  formattedMessage: string;
  message: string;
  secondarySourceLocations?: (OutputLocation & { message: string })[];
  severity: "error" | "warning" | "info";
  sourceLocation?: OutputLocation;
  /** Such as `TypeError`, `ParserError`, `JSONError` or `Warning`. */
  type: string;
}

/** A half-open range of UTF-8 byte offsets. */
export interface OutputLocation {
  end: number;
  file: string;
  start: number;
}

/** A world, and steps of which the last one fails. Addresses have 40 digits, and numbers are decimal. */
export interface Counterexample {
  /** By address. The code stands in for callees that the sources do not define. */
  accounts: Record<string, { balance?: string; code?: string }>;
  chainId?: string;
  steps: CounterexampleStep[];
}

/** It has one of `create`, `to` and `credit`. */
export interface CounterexampleStep {
  /** The `source:Name` of a contract to put at `at`, linked to the libraries created before it. */
  create?: string;
  at?: string;
  to?: string;
  /** An address that gets `value` without a call. */
  credit?: string;
  from?: string;
  origin?: string;
  value?: string;
  /** Of a creation, only the constructor's arguments. */
  data?: string;
  gasPrice?: string;
  block?: Partial<
    Record<"number" | "timestamp" | "coinbase" | "prevrandao" | "gaslimit" | "basefee" | "blobbasefee", string>
  >;
}
