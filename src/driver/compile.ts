import { Diagnostics, withinLimits } from "../source/diagnostics";
import { Compilation, type Plan } from "./compilation";
import { InputError } from "./json-field";
import type { CompileOptions } from "./options";
import { diagnosticFor, outputDiagnostic } from "./report";
import { Session } from "./session";
import { planSolidity } from "./solidity";
import type { StandardOutput } from "./standard-output";
import { planYul } from "./yul";

/** Standard JSON, from text to text. Never throws. */
export function compileJson(json: string, options: CompileOptions = {}): string {
  try {
    return JSON.stringify(compileStandard(parseJson(json), options));
  } catch (thrown) {
    return JSON.stringify({ errors: [outputDiagnostic(diagnosticFor(thrown))] });
  }
}

/** Standard JSON, from object to object. The input is validated, and every failure is a diagnostic in the output. */
export function compileStandard(input: unknown, options: CompileOptions = {}): StandardOutput {
  const compilation = startCompilation(input, options);
  const { jobs } = compilation;
  return compilation.finish(
    jobs.map((job, index) => {
      options.onProgress?.(`${job.source}:${job.name}`, index, jobs.length);
      return compilation.run(index);
    }),
  );
}

/** Does all that comes before the work on single contracts: validation, parsing and analysis. Never throws. */
export function startCompilation(input: unknown, options: CompileOptions = {}): Compilation {
  const diagnostics = new Diagnostics();
  let plan: Plan | undefined;
  try {
    const session = new Session(input, options, diagnostics);
    plan = session.request.language === "Yul" ? planYul(session) : planSolidity(session);
  } catch (thrown) {
    const diagnostic = diagnosticFor(thrown);
    if (!diagnostics.list.includes(diagnostic)) diagnostics.add(diagnostic);
  }
  return new Compilation(plan, withinLimits(diagnostics.list));
}

function parseJson(json: string): unknown {
  if (typeof json !== "string") throw new InputError("The input must be JSON text; `compileObject` takes an object.");
  try {
    return JSON.parse(json.charCodeAt(0) === 0xfeff ? json.slice(1) : json);
  } catch (thrown) {
    throw new InputError(`The input is not valid JSON: ${(thrown as SyntaxError).message}.`);
  }
}
