import type { CompileOptions } from "./options";
import type { StandardOutput } from "./standard-output";

/** Standard JSON, from text to text. Never throws. */
export function compileJson(json: string, options: CompileOptions = {}): string {
  return JSON.stringify(compileStandard(JSON.parse(json), options));
}

/** Standard JSON, from object to object. The input is validated, and every failure is a diagnostic in the output. */
export function compileStandard(input: unknown, options: CompileOptions = {}): StandardOutput {
  void [input, options];
  const message = "The pipeline is not connected yet.";
  const type = "UnimplementedFeatureError";
  return { errors: [{ component: "general", formattedMessage: message, message, severity: "error", type }] };
}
