/**
 * Finds the source line of a revert.
 *
 * Optimised code cannot say: equal reverts, tails and whole functions share one copy. So a second chain repeats the
 * history with unoptimised code, and the failure is traced there. Nothing is repeated until something fails.
 */
import type { EVMResult, InterpreterStep, Message } from "@ethereumjs/evm";
import type { Fork } from "../evm/forks";
import { toHex } from "../support/bytes";
import type { Hex } from "./accounts";
import type { Build } from "./build";
import { Chain, GAS_LIMIT, type Receipt, type Transaction } from "./chain";
import { codeRunningAs, contractWithId, link } from "./contracts";
import { instructionsOf, type Place, placeOf, type SourceRange } from "./source-map";

export interface Program {
  readonly build: Build;
  /** The same sources, with the optimiser off. */
  unoptimised(): Promise<Build>;
}

/** How the data of a transaction that creates a contract was put together. */
export interface Creation {
  readonly program: Program;
  readonly id: string;
  readonly libraries: ReadonlyMap<string, Hex>;
  readonly args: Hex;
}

interface Frame {
  readonly message: Message;
  /** By the instruction's offset. Found at the first step, when the message has its code. */
  ranges?: ReadonlyMap<number, SourceRange | undefined>;
  last?: SourceRange;
  /** Of the last call that it made. */
  inner?: Failure;
}

interface Failure {
  readonly data: string;
  readonly ranges: readonly SourceRange[];
}

/** Unoptimised code needs more gas for the same work. */
const GAS_ALLOWANCE = 4;

export function creationData(build: Build, { id, libraries, args }: Creation): Hex {
  return `0x${link(contractWithId(build, id).creation, libraries)}${args.slice(2)}`;
}

export class RevertFinder {
  private readonly pending: [Transaction, Creation | undefined][] = [];
  private readonly builds = new Map<Program, Build>();
  private chain: Chain | undefined;

  constructor(private readonly fork: Fork) {}

  record(transaction: Transaction, creation: Creation | undefined): void {
    this.pending.push([transaction, creation]);
  }

  /** Where the last recorded transaction failed, then each caller that passed the failure on. */
  async find(receipt: Receipt): Promise<Place[]> {
    // Running out of gas has no one place, and would take long to repeat.
    if (receipt.ranOutOfGas) return this.forgetLast();
    const chain = (this.chain ??= await Chain.create(this.fork, GAS_ALLOWANCE * GAS_LIMIT));
    const transactions: Transaction[] = [];
    for (const entry of this.pending.splice(0)) transactions.push(await this.unoptimised(...entry));
    const failing = transactions.pop()!;
    for (const transaction of transactions) await chain.send(transaction);

    const stopTracing = this.trace(chain);
    const repeated = await chain.send(failing);
    const ranges = stopTracing();
    // A contract that looks at gas or code can tell the two chains apart. No line is better than a wrong one.
    return repeated.error === receipt.error && repeated.output === receipt.output ? ranges.map(placeOf) : [];
  }

  /** All that a failed transaction leaves behind is its nonce, which later addresses depend on. */
  private forgetLast(): Place[] {
    const [transaction] = this.pending.pop()!;
    this.record({ ...transaction, to: transaction.from, data: "0x", value: 0n }, undefined);
    return [];
  }

  private async unoptimised(transaction: Transaction, creation: Creation | undefined): Promise<Transaction> {
    if (creation === undefined) return transaction;
    const { program } = creation;
    if (!this.builds.has(program)) this.builds.set(program, await program.unoptimised());
    return { ...transaction, data: creationData(this.builds.get(program)!, creation) };
  }

  /** Gives a function that stops the tracing, and tells where the transaction failed. */
  private trace({ evm }: Chain): () => readonly SourceRange[] {
    const frames: Frame[] = [];
    let outermost: Failure | undefined;
    evm.events.on("beforeMessage", (message) => frames.push({ message }));
    evm.events.on("step", ({ pc }: InterpreterStep) => {
      const frame = frames.at(-1)!;
      frame.last = (frame.ranges ??= this.rangesOf(frame.message)).get(pc) ?? frame.last;
    });
    evm.events.on("afterMessage", (result) => {
      outermost = failureOf(frames.pop()!, result);
      if (frames.length > 0) frames.at(-1)!.inner = outermost;
    });
    return () => {
      evm.events.removeAllListeners();
      return outermost?.ranges ?? [];
    };
  }

  private rangesOf({ code }: Message): Map<number, SourceRange | undefined> {
    for (const build of this.builds.values()) {
      const running = codeRunningAs(code as Uint8Array, build);
      if (running) return new Map(instructionsOf(running, build.sources).map(({ offset, range }) => [offset, range]));
    }
    return new Map();
  }
}

function failureOf({ last, inner }: Frame, { execResult }: EVMResult): Failure | undefined {
  if (execResult.exceptionError === undefined) return undefined;
  const data = toHex(execResult.returnValue);
  return { data, ranges: [...(inner?.data === data ? inner.ranges : []), ...(last ? [last] : [])] };
}
