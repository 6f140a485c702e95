/**
 * Shares a compilation's contracts among threads. Syntax trees cannot cross between threads, so each analyses the same
 * input; then each claims contracts until none is left. A contract's output is the same whichever thread makes it.
 */
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { Compilation, JobResult } from "../../driver/compilation";
import { startCompilation } from "../../driver/compile";
import type { CompileOptions } from "../../driver/options";
import type { ImportResult } from "../../driver/standard-input";
import { builtin } from "./builtins";
import { fastHashes } from "./hash";

interface Assignment {
  readonly input: unknown;
  readonly options: Pick<CompileOptions, "languageVersion" | "validation" | "measuresSizes">;
  readonly imports: ReadonlyMap<string, ImportResult>;
}

interface WorkerData extends Assignment {
  /** Shared: how many jobs have been claimed. */
  readonly claimed: Int32Array;
}

type Message = readonly [index: number, result: JobResult];

export class Pool {
  private readonly claimed = new Int32Array(new SharedArrayBuffer(4));
  private readonly workers = new Set<Worker>();

  constructor(workerCount: number, assignment: Assignment) {
    const workerData: WorkerData = { ...assignment, claimed: this.claimed };
    for (let i = 0; i < workerCount; i++) {
      const worker = new (builtin("worker_threads").Worker)(join(__dirname, "worker.js"), { workerData });
      // A worker that fails is only missed: see `runJobs`.
      this.workers.add(worker.on("error", () => {}));
    }
  }

  /** Works beside the workers, and gives every job's result, in order. */
  async runJobs(compilation: Compilation, onProgress: CompileOptions["onProgress"]): Promise<JobResult[]> {
    const { jobs } = compilation;
    const results = new Map<number, JobResult>();
    for (let index; (index = Atomics.add(this.claimed, 0, 1)) < jobs.length;) {
      onProgress?.(`${jobs[index].source}:${jobs[index].name}`, index, jobs.length);
      results.set(index, compilation.run(index));
    }
    if (results.size < jobs.length) await this.collect(results, jobs.length);
    this.stop();
    // What a worker claimed and did not deliver, as when it ran out of memory, is done here.
    return jobs.map((_, index) => results.get(index) ?? compilation.run(index));
  }

  stop(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private collect(results: Map<number, JobResult>, total: number): Promise<void> {
    return new Promise((done) => {
      for (const worker of this.workers) {
        worker.on("message", ([index, result]: Message) => results.set(index, result).size === total && done());
        worker.on("exit", () => this.workers.delete(worker) && this.workers.size === 0 && done());
      }
    });
  }
}

/** What a worker thread runs. */
export async function work(): Promise<void> {
  const { parentPort, workerData } = builtin("worker_threads");
  const { input, options, imports, claimed }: WorkerData = workerData;
  const read = (name: string): ImportResult => imports.get(name) ?? { error: "Only the main thread reads files." };
  const compilation = startCompilation(input, { ...options, import: read, ...(await fastHashes()) });
  const total = compilation.jobs.length;
  for (let index; total > 0 && (index = Atomics.add(claimed, 0, 1)) < total;)
    parentPort!.postMessage([index, compilation.run(index)] satisfies Message);
}
