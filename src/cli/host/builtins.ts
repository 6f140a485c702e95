import type * as Crypto from "node:crypto";
import type * as Os from "node:os";
import type * as WorkerThreads from "node:worker_threads";

interface Builtins {
  crypto: typeof Crypto;
  os: typeof Os;
  worker_threads: typeof WorkerThreads;
}

/** Loads one of Node's modules when it is first needed. Each costs milliseconds that a small build would feel. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(`node:${name}`);
}
