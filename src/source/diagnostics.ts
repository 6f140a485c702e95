import { MAX_ERRORS, MAX_WARNINGS } from "./limits";
import type { NamedSource, Span } from "./span";

export type Severity = "error" | "warning" | "info";

/** solc's names, which tools match on. */
export type DiagnosticType =
  | "JSONError"
  | "IOError"
  | "ParserError"
  | "DocstringParsingError"
  | "SyntaxError"
  | "DeclarationError"
  | "TypeError"
  | "UnimplementedFeatureError"
  | "InternalCompilerError"
  | "CodeGenerationError"
  | "CompilerError"
  | "FatalError"
  | "YulException"
  | "Warning"
  | "Info";

export interface RelatedPlace {
  readonly span: Span;
  readonly message: string;
}

/** One error, warning or remark. `see` and `help` add to it and return it, so they chain. */
export class Diagnostic {
  readonly severity: Severity;
  readonly related: RelatedPlace[] = [];
  helpText: string | undefined = undefined;

  /** @param code solc's number for the same fault, or 0 if there is none. */
  constructor(
    readonly type: DiagnosticType,
    readonly code: number,
    readonly span: Span | undefined,
    readonly message: string,
  ) {
    this.severity = type === "Warning" ? "warning" : type === "Info" ? "info" : "error";
  }

  see(span: Span, message: string): this {
    this.related.push({ span, message });
    return this;
  }

  /** Says what to do. It follows "Help: ", so it starts in lower case. */
  help(text: string | undefined): this {
    this.helpText = text;
    return this;
  }
}

/**
 * Collects the diagnostics of a compilation.
 *
 *   diagnostics.typeError(7407, node, "…").see(declaration, "It is declared here.").help("convert it with …");
 */
export class Diagnostics {
  readonly list: Diagnostic[] = [];
  errorCount = 0;

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  report(type: DiagnosticType, code: number, span: Span | undefined, message: string): Diagnostic {
    return this.add(new Diagnostic(type, code, span, message));
  }

  add(diagnostic: Diagnostic): Diagnostic {
    if (diagnostic.severity === "error") this.errorCount++;
    this.list.push(diagnostic);
    return diagnostic;
  }

  parserError(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("ParserError", code, span, message);
  }

  docstringError(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("DocstringParsingError", code, span, message);
  }

  syntaxError(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("SyntaxError", code, span, message);
  }

  declarationError(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("DeclarationError", code, span, message);
  }

  typeError(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("TypeError", code, span, message);
  }

  warning(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("Warning", code, span, message);
  }

  info(code: number, span: Span | undefined, message: string): Diagnostic {
    return this.report("Info", code, span, message);
  }
}

/** Leaves out what passes the limits, and says so. Warnings count by file, so a library's never crowd out the user's. */
export function withinLimits(list: readonly Diagnostic[]): readonly Diagnostic[] {
  if (list.length <= MAX_WARNINGS) return list;
  const kept: Diagnostic[] = [];
  const warnings = new Map<NamedSource | undefined, number>();
  let errors = 0;
  for (const diagnostic of list) {
    if (diagnostic.severity === "error") {
      if (++errors <= MAX_ERRORS) kept.push(diagnostic);
      continue;
    }
    const file = diagnostic.span?.file;
    const count = (warnings.get(file) ?? 0) + 1;
    warnings.set(file, count);
    if (count <= MAX_WARNINGS) kept.push(diagnostic);
  }
  const note = (code: number, message: string): number =>
    kept.push(new Diagnostic("Warning", code, undefined, message));
  if (errors > MAX_ERRORS) note(4013, `Only the first ${MAX_ERRORS} of ${errors} errors are shown.`);
  for (const [file, count] of warnings)
    if (count > MAX_WARNINGS)
      note(4591, `Only the first ${MAX_WARNINGS} of ${count} warnings${file ? ` in ${file.name}` : ""} are shown.`);
  return kept;
}

/** Thrown after reporting an error that the current stage cannot go on from; the stage's entry point catches it. */
export class FatalError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
