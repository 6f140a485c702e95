/** Watches an EVM, and adds up the gas of calls and the size of the contracts that are created. */
import type { EVM, EVMResult, InterpreterStep, Message } from "@ethereumjs/evm";

/** One execution of some code, with the gas that each instruction cost by itself, without the frames that it opened. */
export interface Frame {
  code: Uint8Array;
  isCreation: boolean;
  steps: { pc: number; opcode: string; gas: number }[];
}

interface OpenFrame extends Frame {
  message: Message;
  /** Before the last step. */
  gasLeft: number;
  /** The gas already given to the steps of this frame and the frames below it. */
  attributed: number;
}

export class Tracer {
  /** Execution gas of the transactions that are calls; deployments do not count. */
  gas = 0;
  deployedBytes = 0;
  /** The frames of those calls, if `detailed`. */
  readonly frames: Frame[] = [];
  private readonly open: OpenFrame[] = [];

  constructor(evm: EVM, detailed: boolean) {
    evm.events.on("beforeMessage", (message) => this.enter(message));
    evm.events.on("afterMessage", (result) => this.leave(result));
    if (detailed) evm.events.on("step", (step) => this.step(step));
  }

  private enter(message: Message): void {
    const isCreation = message.to === undefined;
    this.open.push({ message, isCreation, code: message.data, steps: [], gasLeft: 0, attributed: 0 });
  }

  private step({ pc, opcode, gasLeft }: InterpreterStep): void {
    const frame = this.open.at(-1)!;
    const previous = frame.steps.at(-1);
    if (previous) {
      const spent = frame.gasLeft - Number(gasLeft);
      previous.gas += spent;
      frame.attributed += spent;
    }
    frame.gasLeft = Number(gasLeft);
    frame.steps.push({ pc, opcode: opcode.name, gas: 0 });
  }

  private leave({ execResult }: EVMResult): void {
    const used = Number(execResult.executionGasUsed);
    const inCall = !this.open[0].isCreation;
    const { message, isCreation, code, steps, attributed } = this.open.pop()!;
    const caller = this.open.at(-1);
    if (isCreation && !execResult.exceptionError) this.deployedBytes += execResult.returnValue.length;
    if (inCall && !caller) this.gas += used;
    // A precompile has no steps, so its gas stays with the instruction that called it.
    if (!inCall || steps.length === 0) return;
    steps.at(-1)!.gas += used - attributed;
    if (caller) caller.steps.at(-1)!.gas -= used;
    this.frames.push({ code: isCreation ? code : (message.code as Uint8Array), isCreation, steps });
  }
}
