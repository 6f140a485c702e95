import type { Span } from "../source/span";

/** A program that passes every check, but for which no code can be generated. It is reported as a diagnostic. */
export class Unsupported extends Error {
  constructor(
    message: string,
    readonly span: Span | null,
    readonly type: "UnimplementedFeatureError" | "CodeGenerationError" | "CompilerError" = "UnimplementedFeatureError",
    readonly code = 1834,
  ) {
    super(message);
  }
}
