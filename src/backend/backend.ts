import type { Fork } from "../evm/forks";
import { LiteralForms } from "../evm/literals";
import type { IrFunction } from "../ir/function";
import type { Program } from "../ir/program";
import type { FunctionWitness, Witness } from "../validate/witness";
import type { Bytecode } from "./bytecode";
import { assemble } from "./link/assembler";
import { computeLiterals } from "./link/compute-literals";
import { layOut } from "./link/layout";
import { outlineLiterals } from "./link/outline-literals";
import type { Embedder } from "./link/segments";
import { shareTails } from "./link/share-tails";
import { reachableBlocks } from "./machine";
import { type StackCode, StackCodeGenerator } from "./stack/stack-code";

export interface BackendSettings {
  readonly fork: Fork;
  /** Addresses to link in, by qualified name. */
  readonly libraries: ReadonlyMap<string, bigint>;
}

export interface Emitted {
  readonly bytecode: Bytecode;
  readonly witness: Witness;
}

/** Runs `work`, which is the stage of that name. */
export type StageRunner = <T>(stage: string, work: () => T) => T;

/** Turns programs that use only the EVM's own operations into bytecode. */
export class Backend {
  private readonly literals: LiteralForms;
  private readonly stackCode: StackCodeGenerator;

  constructor(
    private readonly settings: BackendSettings,
    private readonly stage: StageRunner,
    private readonly embed: Embedder,
  ) {
    this.literals = new LiteralForms(settings.fork);
    this.stackCode = new StackCodeGenerator(this.literals);
  }

  /** Contracts share unoptimised blocks, so the result holds only until another unoptimised program is scheduled. */
  schedule(program: Program): StackCode {
    return this.stage("schedule", () => this.stackCode.generate(program));
  }

  emit(program: Program, { entry, functions, memoryStart, overflow }: StackCode): Emitted {
    const { stage, embed } = this;
    const { fork, libraries } = this.settings;
    const { constants } = program.entry;
    if (program.isOptimised) {
      stage("share-tails", () => shareTails(entry));
      stage("outline-literals", () => outlineLiterals(entry, this.literals));
      stage("compute-literals", () => computeLiterals(entry, constants, this.literals));
    }
    const blocks = reachableBlocks(entry);
    const code = stage("layout", () => layOut(blocks, constants, program.isOptimised));
    const { bytecode, offsetOf } = stage("assemble", () =>
      assemble({ object: program.object, code, blocks, functions, memoryStart, overflow, fork, libraries, embed }),
    );
    const witnesses = new Map<IrFunction, FunctionWitness>();
    for (const [fn, { entry, joins }] of functions) {
      const placed = joins.map(({ start, state }) => ({ offset: offsetOf(start), state }));
      witnesses.set(fn, { offset: offsetOf(entry), joins: placed });
    }
    return { bytecode, witness: { memoryStart, functions: witnesses } };
  }
}
