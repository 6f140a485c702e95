/** z3 in a thread that can be killed, since it may ignore an interrupt for seconds, and aborts when memory runs out. */
import type { Worker } from "node:worker_threads";
import type { Solver } from "../../prove/smt/solver";
import { type Address, Mailbox } from "./mailbox";
import type { Z3Code } from "./z3";

export interface SolverData {
  readonly address: Address;
  readonly code: Z3Code | undefined;
}

export type SolverRequest = { readonly kind: "run"; readonly commands: string } | { readonly kind: "forget" };

export type SolverReply =
  | { readonly kind: "ready"; readonly code: Z3Code }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "failed"; readonly reason: string };

/** It takes about a second on an idle machine. */
const MOST_MILLISECONDS_TO_START = 60_000;

/** z3 recurses over terms. */
const STACK_MEGABYTES = 64;

interface Thread {
  readonly worker: Worker;
  readonly mailbox: Mailbox<SolverReply, SolverRequest>;
}

export class SolverThread implements Solver {
  private thread: Thread | undefined;
  private code: Z3Code | undefined;

  /** @param script The bundle of solver-worker.ts. */
  constructor(private readonly script: string) {}

  /** Throws if z3 cannot be started. The time to start it does not count. */
  run(commands: string, milliseconds: number): string | undefined {
    const { mailbox } = this.thread ?? this.start();
    mailbox.send({ kind: "run", commands });
    const reply = mailbox.receive(milliseconds);
    if (reply?.kind === "output") return reply.text;
    this.close();
    return undefined;
  }

  /** Makes the solver as good as new, so that what it answers does not depend on earlier checks. */
  forget(): void {
    this.thread?.mailbox.send({ kind: "forget" });
  }

  /** Ends the thread. Another starts with the next commands. */
  close(): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }

  private start(): Thread {
    const mailbox = new Mailbox<SolverReply, SolverRequest>();
    const data: Omit<SolverData, "address"> = { code: this.code };
    const worker = mailbox.startThread(this.script, data, { stackSizeMb: STACK_MEGABYTES });
    this.thread = { worker, mailbox };
    const reply = mailbox.receive(MOST_MILLISECONDS_TO_START);
    if (reply?.kind !== "ready") {
      this.close();
      throw new Error(`z3 did not start${reply?.kind === "failed" ? `: ${reply.reason}` : " within a minute"}`);
    }
    this.code = reply.code;
    return this.thread;
  }
}
