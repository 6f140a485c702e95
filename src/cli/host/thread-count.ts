import type { ImportResult, StandardInput } from "../../driver/standard-input";
import { builtin } from "./builtins";

/** Each thread repeats the analysis and warms up a JIT of its own, which only this much source pays for. */
const BYTES_PER_THREAD = 400_000;
const MOST_THREADS = 8;

/** Judges an input that is not validated yet, so it must not throw whatever that holds. */
export function threadsWorthUsing(input: unknown, imports: ReadonlyMap<string, ImportResult>): number {
  const { sources, settings }: Partial<StandardInput> = Object(input);
  let bytes = 0;
  for (const source of Object.values(sources ?? {})) bytes += Number(source?.content?.length ?? 0);
  for (const result of imports.values()) bytes += "contents" in result ? result.contents.length : 0;
  const worthwhile = Math.floor(bytes / BYTES_PER_THREAD);
  if (
    !(worthwhile > 1) ||
    !/"(\*|evm|evm\.(deployedB|b)ytecode[\w.]*)"[,\]]/.test(JSON.stringify(settings?.outputSelection))
  )
    return 1;
  return Math.min(worthwhile, builtin("os").availableParallelism(), MOST_THREADS);
}
