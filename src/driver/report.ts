import { Unsupported } from "../lower/unsupported";
import { Diagnostic, FatalError } from "../source/diagnostics";
import { formatDiagnostic } from "../source/format";
import type { Span } from "../source/span";
import { InternalError, withContext } from "../support/errors";
import { environment } from "./environment";
import { SOLSTICE_VERSION } from "./identity";
import { InputError } from "./json-field";
import type { OutputDiagnostic, OutputLocation } from "./standard-output";

export function outputDiagnostic(diagnostic: Diagnostic): OutputDiagnostic {
  const { code, span, related, helpText } = diagnostic;
  return {
    component: "general",
    errorCode: code === 0 ? undefined : String(code),
    formattedMessage: formatDiagnostic(diagnostic, { colour: false }),
    // Some clients show only `message`, and their users should get the help too.
    message: helpText === undefined ? diagnostic.message : `${diagnostic.message} Help: ${helpText}`,
    secondarySourceLocations:
      related.length === 0 ? undefined : related.map(({ span, message }) => ({ ...outputLocation(span), message })),
    severity: diagnostic.severity,
    sourceLocation: span && outputLocation(span),
    type: diagnostic.type,
  };
}

/** What to tell the user of an exception that ended a stage. */
export function diagnosticFor(thrown: unknown): Diagnostic {
  const cause = thrown instanceof InternalError ? (thrown.cause ?? thrown) : thrown;
  if (cause instanceof FatalError) return cause.diagnostic;
  if (cause instanceof InputError) return new Diagnostic(cause.type, 0, undefined, cause.message);
  if (cause instanceof Unsupported)
    return new Diagnostic(cause.type, cause.code, cause.span ?? undefined, cause.message);
  const fault = thrown instanceof InternalError ? thrown : withContext(thrown, "the driver");
  if (isStackOverflow(cause))
    return new Diagnostic(
      "CompilerError",
      0,
      undefined,
      `The code is nested too deeply for ${fault.context.join(", in ")}.`,
    ).help("split the deepest expression, or shorten the longest chain of constants or modifiers.");
  const detail = environment("SOLSTICE_TRACE") && cause instanceof Error ? cause.stack : fault.message;
  const message = `Solstice ${SOLSTICE_VERSION} failed in ${fault.context.join(", in ")}: ${detail}`;
  return new Diagnostic("InternalCompilerError", 0, undefined, message).help(
    "this is a fault in the compiler, not in your program. Please report it with the input.",
  );
}

/** Each limit on nesting fits JavaScript's stack, but several reached at once may not. Engines word this differently. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /^(Maximum call stack size exceeded|too much recursion)/.test(thrown.message);
}

function outputLocation({ file, start, end }: Span): OutputLocation {
  return { end, file: file.name, start };
}
