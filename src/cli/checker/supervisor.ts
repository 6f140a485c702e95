/** Where the supervisor's thread starts. It passes tasks and events on, and ends a check that dies or falls silent. */
import { Worker, workerData } from "node:worker_threads";
import type { CheckTask } from "../../driver/checking";
import type { SupervisorData, SupervisorMessage } from "./checker-threads";
import type { WorkerMessage } from "./checker-worker";
import { post } from "./mailbox";

/** The encoder recurses. */
const STACK_MEGABYTES = 128;
const BEAT_MILLISECONDS = 1000;

class Supervisor {
  private worker: Worker | undefined;
  /** Only while a check runs. */
  private heart: NodeJS.Timeout | undefined;
  private mostSilentBeats = 0;
  /** Counted rather than timed, so that a machine that sleeps ends no check. */
  private beatsLeft = 0;

  constructor(private readonly data: SupervisorData) {
    data.address.port.on("message", (task: CheckTask) => this.begin(task));
  }

  private begin(task: CheckTask): void {
    this.mostSilentBeats = (this.data.silentMilliseconds * Math.max(1, task.settings.effort ?? 1)) / BEAT_MILLISECONDS;
    this.beatsLeft = this.mostSilentBeats;
    this.heart = setInterval(() => this.beat(), BEAT_MILLISECONDS);
    (this.worker ??= this.start()).postMessage(task);
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: this.data.heapMegabytes, stackSizeMb: STACK_MEGABYTES };
    const worker = new Worker(this.data.checkerScript, { resourceLimits });
    let stoppage = "its thread ended";
    worker.on("message", (message: WorkerMessage) => worker === this.worker && this.receive(message));
    // Its last messages may come after the error, but not after the exit.
    worker.on("error", (error) => (stoppage = describe(error)));
    worker.on("exit", () => worker === this.worker && this.abandon(stoppage));
    return worker;
  }

  private receive(message: WorkerMessage): void {
    this.beatsLeft = this.mostSilentBeats;
    if (message.kind === "solving") this.beatsLeft += message.milliseconds / BEAT_MILLISECONDS;
    else if (message.kind === "event") this.tell(message);
    else this.end(undefined);
  }

  private beat(): void {
    if (--this.beatsLeft < 0) this.abandon("it made no progress for too long");
    else this.tell({ kind: "heartbeat" });
  }

  private abandon(stoppage: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.end(stoppage);
  }

  private end(stoppage: string | undefined): void {
    if (this.heart === undefined) return;
    clearInterval(this.heart);
    this.heart = undefined;
    this.tell({ kind: "end", stoppage });
  }

  private tell(message: SupervisorMessage): void {
    post(this.data.address, message);
  }
}

function describe(error: NodeJS.ErrnoException | undefined): string {
  if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") return "it ran out of memory";
  return `it failed: ${(process.env.SOLSTICE_TRACE ? error?.stack : error?.message) ?? error}`;
}

new Supervisor(workerData);
