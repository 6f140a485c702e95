/** Where the checker's thread starts. Whatever is thrown ends it, and the supervisor starts another. */
import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import type { CheckEvent, CheckTask } from "../../driver/checking";
import { check } from "../../prove/check";
import type { Solver } from "../../prove/smt/solver";
import { SolverThread } from "./solver-thread";

export type WorkerMessage =
  | { readonly kind: "event"; readonly event: CheckEvent }
  | { readonly kind: "solving"; readonly milliseconds: number }
  | { readonly kind: "end" };

const solver = new SolverThread(join(__dirname, "solver.js"));

/** Under a `timeout` the user has chosen how long queries may take, so they do not count as silence. */
const announcingSolver: Solver = {
  run(commands, milliseconds) {
    tell({ kind: "solving", milliseconds });
    return solver.run(commands, milliseconds);
  },
};

parentPort!.on("message", async (task: CheckTask) => {
  const chosen = task.settings.timeout === undefined ? solver : announcingSolver;
  await check(task, chosen, (event) => tell({ kind: "event", event }));
  solver.forget();
  tell({ kind: "end" });
});

function tell(message: WorkerMessage): void {
  parentPort!.postMessage(message);
}
