import type { IrFunction } from "../ir/function";
import { printFunction, printProgram } from "../ir/printer";
import { verify } from "../ir/verifier";
import { withContext } from "../support/errors";
import type { PassContext } from "./context";
import { PASSES, type Step } from "./passes";

/** Lets tools look on. Every member is optional, and costs nothing when absent. */
export interface CodeObserver {
  /** Runs `work`, which is the stage or pass of that name. */
  time?<T>(stage: string, work: () => T): T;
  /** An object's IR as text, after lowering and after each step of the optimiser. */
  ir?(object: string, stage: string, text: string): void;
  /** One function's IR as text, after each pass. */
  pass?(pass: string, text: string, fn: IrFunction): void;
  /** Runs the IR verifier after every pass. */
  readonly verify?: boolean;
}

/** The one way that passes are run, so that each is timed, shown, checked and named in a crash alike. */
export class PassRunner {
  constructor(private readonly observer: CodeObserver) {}

  runSteps(steps: readonly Step[], fn: IrFunction, context: PassContext): void {
    for (const step of steps) {
      const name = typeof step === "string" ? step : step[0];
      const changed = this.run(name, fn, () => PASSES[name](fn, context));
      if (changed && typeof step !== "string") this.runSteps(step.slice(1), fn, context);
    }
  }

  run<T>(name: string, fn: IrFunction, work: () => T): T {
    const { observer } = this;
    try {
      const result = observer.time === undefined ? work() : observer.time(name, work);
      if (observer.verify) verify(fn);
      observer.pass?.(name, printFunction(fn), fn);
      return result;
    } catch (error) {
      throw withContext(withContext(error, `function \`${fn.name}\``), `pass \`${name}\``);
    }
  }

  show(object: string, stage: string, entry: IrFunction): void {
    this.observer.ir?.(object, stage, printProgram(entry));
  }
}
