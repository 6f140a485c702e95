import type { ImportResult, StandardInput } from "../../driver/standard-input";
import { builtin } from "./builtins";

/** Each thread repeats the analysis and warms up a JIT of its own, which only this much source pays for. */
const BYTES_PER_THREAD = 400_000;
/** V8 compiles and collects in the background, and that keeps a second core busy for each thread. */
const CORES_PER_THREAD = 2;
const MOST_THREADS = 6;

/** Matches the JSON of an output selection that asks for code. */
const WANTS_CODE = /"(\*|evm|evm\.(deployedB|b)ytecode[\w.]*)"[,\]]/;

/** Judges an input that is not validated yet, so it must not throw whatever that holds. */
export function threadsWorthUsing(input: unknown, imports: ReadonlyMap<string, ImportResult>, cores?: number): number {
  const { sources, settings }: Partial<StandardInput> = Object(input);
  let bytes = 0;
  for (const source of Object.values(sources ?? {})) bytes += Number(source?.content?.length) || 0;
  for (const result of imports.values()) bytes += "contents" in result ? result.contents.length : 0;
  if (bytes < 2 * BYTES_PER_THREAD || !WANTS_CODE.test(JSON.stringify(settings?.outputSelection))) return 1;
  const affordable = (cores ?? builtin("os").availableParallelism()) / CORES_PER_THREAD;
  return Math.max(1, Math.floor(Math.min(bytes / BYTES_PER_THREAD, affordable, MOST_THREADS)));
}
