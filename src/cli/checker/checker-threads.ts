/**
 * Runs checks for a caller that waits, in three threads that outlive each check but never keep the process alive:
 *
 *   caller → supervisor.ts → checker-worker.ts → solver-worker.ts
 *
 * A thread that waits gets no events, so it cannot see another run out of memory. The supervisor is there to see it.
 */
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { CheckEvent, CheckTask } from "../../driver/checking";
import { type Address, Mailbox } from "./mailbox";

export interface ThreadOptions {
  /** The bundles of supervisor.ts and checker-worker.ts. */
  readonly supervisorScript: string;
  readonly checkerScript: string;
  readonly heapMegabytes: number;
  /** How long a check of the usual effort may go without an event. */
  readonly silentMilliseconds: number;
}

export interface SupervisorData extends ThreadOptions {
  readonly address: Address;
}

export type SupervisorMessage =
  | { readonly kind: "event"; readonly event: CheckEvent }
  | { readonly kind: "heartbeat" }
  | { readonly kind: "end"; readonly stoppage: string | undefined };

/** The supervisor beats every second. */
const MOST_MILLISECONDS_BETWEEN_BEATS = 60_000;

interface Supervisor {
  readonly worker: Worker;
  readonly mailbox: Mailbox<SupervisorMessage, CheckTask>;
}

export class CheckerThreads {
  private readonly options: ThreadOptions;
  private supervisor: Supervisor | undefined;

  constructor(options: Partial<ThreadOptions> = {}) {
    this.options = {
      supervisorScript: join(__dirname, "checker-supervisor.js"),
      checkerScript: join(__dirname, "checker-worker.js"),
      heapMegabytes: 2048,
      silentMilliseconds: 300_000,
      ...options,
    };
  }

  /** Passes the events on as they come. If the check does not end by itself, gives why: "it ran out of memory". */
  check(task: CheckTask, onEvent: (event: CheckEvent) => void): string | undefined {
    let supervisor: Supervisor;
    try {
      supervisor = this.supervisor ?? this.start();
    } catch (error) {
      return `its thread cannot start: ${(error as Error).message}`;
    }
    // Threads that are left in the middle of a check must not serve the next one.
    this.supervisor = undefined;
    try {
      supervisor.mailbox.send(task);
      for (;;) {
        const message = supervisor.mailbox.receive(MOST_MILLISECONDS_BETWEEN_BEATS);
        if (message === undefined) return "its thread does not answer";
        if (message.kind === "event") onEvent(message.event);
        if (message.kind !== "end") continue;
        this.supervisor = supervisor;
        return message.stoppage;
      }
    } finally {
      if (this.supervisor === undefined) void supervisor.worker.terminate();
    }
  }

  private start(): Supervisor {
    const mailbox = new Mailbox<SupervisorMessage, CheckTask>();
    return { mailbox, worker: mailbox.startThread(this.options.supervisorScript, this.options) };
  }
}

/** What is lacking, and what to do about it; nothing if checks can run. */
export function whyUnavailable(): string | undefined {
  if (!("WebAssembly" in globalThis)) return "Its solver needs WebAssembly, which is switched off in this Node.";
  try {
    createRequire(__filename).resolve("z3-solver/build/z3-built.wasm");
    return undefined;
  } catch {
    return "Its solver is not installed: run `npm install z3-solver@5`.";
  }
}
