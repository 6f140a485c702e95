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
