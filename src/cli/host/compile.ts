/** Runs the compiler with what Node adds to it: files, threads and faster hashes. */
import { startCompilation } from "../../driver/compile";
import type { CompileOptions } from "../../driver/options";
import type { ImportCallback, ImportResult } from "../../driver/standard-input";
import type { StandardOutput } from "../../driver/standard-output";
import { bundledChecker } from "../checker/loader";
import { fastHashes } from "./hash";
import { importReader, type SearchPaths } from "./import-reader";
import { Pool } from "./pool";
import { threadsWorthUsing } from "./thread-count";

export interface Task {
  readonly input: unknown;
  readonly languageVersion: string;
  /** Where imports that the input lacks come from. Without it, nothing is read. */
  readonly searchPaths?: SearchPaths;
  /** Why each import that the input lacks is absent, for a host that has looked already. */
  readonly missing?: ReadonlyMap<string, string>;
  /** By default this follows from the size of the input and the machine. */
  readonly threads?: number;
  readonly validation?: CompileOptions["validation"];
  readonly measuresSizes?: boolean;
}

export type Observers = Pick<CompileOptions, "onTiming" | "onIr" | "onProgress" | "onExtensionUse">;

export async function compileTask(task: Task, observers: Observers = {}): Promise<StandardOutput> {
  const { input, languageVersion, validation, measuresSizes } = task;
  const options = { languageVersion, validation, measuresSizes };
  const imports = new Map<string, ImportResult>();
  const startPool = (): Pool => {
    // Only this thread can report its stages.
    const threads = observers.onIr || observers.onTiming ? 1 : (task.threads ?? threadsWorthUsing(input, imports));
    return new Pool(threads - 1, { input, options, imports });
  };

  // Workers analyse the sources alongside this thread. They read no files, which could change in between, so they
  // must start again if the input turns out to lack some.
  let pool = startPool();
  const read = importsOf(task);
  const record: ImportCallback | undefined = read && ((name) => imports.set(name, read(name)).get(name)!);
  const hashes = await fastHashes();
  // Only this thread finishes the compilation, so the checker runs once.
  const checker = bundledChecker(require);
  const compilation = startCompilation(input, { ...options, checker, import: record, ...hashes, ...observers });
  if (imports.size > 0 && compilation.jobs.length > 0) {
    pool.stop();
    pool = startPool();
  }
  return compilation.finish(await pool.runJobs(compilation, observers.onProgress));
}

function importsOf({ searchPaths, missing }: Task): ImportCallback | undefined {
  if (searchPaths) return importReader(searchPaths);
  return missing && ((name) => ({ error: missing.get(name) ?? "File not found." }));
}

/** 0 if the output has no errors, 1 if the input is at fault, and 2 if the compiler is. */
export function exitCodeOf({ errors = [] }: StandardOutput): number {
  if (errors.some(({ type }) => type === "InternalCompilerError")) return 2;
  return errors.some(({ severity }) => severity === "error") ? 1 : 0;
}
