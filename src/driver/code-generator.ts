import type { Bytecode } from "../backend/bytecode";
import type { Fork } from "../evm/forks";
import type { IrObject } from "../ir/object";
import { fail } from "../support/errors";

export interface CodeSettings {
  readonly fork: Fork;
  readonly optimise: boolean;
  readonly runs: number;
  /** Addresses to link in, by qualified name. */
  readonly libraries: ReadonlyMap<string, bigint>;
}

/** Lets tools look on. Every member is optional, and costs nothing when absent. */
export interface CodeObserver {
  /** Runs `work`, which is the stage or pass of that name. */
  time?<T>(stage: string, work: () => T): T;
  /** An object's IR as text, after lowering and after each step of the optimiser. */
  ir?(object: string, stage: string, text: string): void;
  /** Runs the IR verifier after every pass. */
  readonly verify?: boolean;
}

/** Turns IR objects into bytecode, each one once, however many others embed it. */
export class CodeGenerator {
  constructor(
    readonly settings: CodeSettings,
    readonly observer: CodeObserver = {},
  ) {}

  generate(object: IrObject): Bytecode {
    return fail(`no back end yet for ${object.name}`);
  }
}
