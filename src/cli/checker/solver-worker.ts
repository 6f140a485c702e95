/** Where the solver's thread starts. */
import { workerData } from "node:worker_threads";
import { post } from "./mailbox";
import type { SolverData, SolverReply, SolverRequest } from "./solver-thread";
import { Z3 } from "./z3";

const { address, code }: SolverData = workerData;

// The thread that waits cannot see this one's events. An uncaught error comes here too.
process.on("exit", () => fail("its thread ended"));
Z3.load(__filename, code).then(serve, (error) => fail(error instanceof Error ? error.message : String(error)));

function serve(z3: Z3): void {
  post<SolverReply>(address, { kind: "ready", code: z3.code });
  address.port.on("message", (request: SolverRequest) => {
    if (request.kind === "forget") z3.forget();
    else post<SolverReply>(address, { kind: "output", text: z3.run(request.commands) });
  });
}

function fail(reason: string): void {
  post<SolverReply>(address, { kind: "failed", reason });
}
