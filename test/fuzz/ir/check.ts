/** Compares what an IR program does as it stands, after each pass, and as bytecode. */
import { CodeGenerator, type CodeSettings } from "../../../src/driver/code-generator";
import { FORK_NAMES, Fork } from "../../../src/evm/forks";
import { callGraph } from "../../../src/ir/call-graph";
import { type IrFunction, MemoryUse } from "../../../src/ir/function";
import { IrObject } from "../../../src/ir/object";
import { printFunction, printProgram } from "../../../src/ir/printer";
import { verify } from "../../../src/ir/verifier";
import { Optimiser } from "../../../src/optimise/optimiser";
import { PassRunner } from "../../../src/optimise/pass-runner";
import { type Failure, crashOf, firstDifference } from "../failure";
import { type InterpreterOptions, interpret } from "./interpreter";
import { type Input, Machine } from "./machine";
import { runOnChain, visibleOnChain } from "./real-evm";
import { linked, runBytecode } from "./run-bytecode";

export interface Subject {
  entry: IrFunction;
  /** The entry of another object, which is compiled first. Nothing learnt there may leak into shared functions. */
  sibling?: IrFunction;
  fork: Fork;
  runs: number;
  inputs: Input[];
  /** It recurses with so many values that the EVM's stack may rightly be too small. */
  mayOverflowStack?: boolean;
}

export interface Thoroughness {
  /** Verify and run the program after every pass, even if the bytecode is right. */
  everyPass: boolean;
  /** Also run the bytecode on the ethereumjs EVM. */
  onChain: boolean;
}

interface Run {
  input: Input;
  expected: string[];
  sawWorld: boolean;
}

const MOST_STEPS = 20_000;

export async function checkIr(subject: Subject, thoroughness: Thoroughness): Promise<Failure | null> {
  const checker = new Checker(subject);
  for (const optimise of [false, true]) {
    const failure = await checker.checkBytecode(optimise, thoroughness.onChain);
    const blame = failure !== null || thoroughness.everyPass ? checker.checkPasses(optimise) : null;
    if (blame ?? failure) return blame ?? failure;
  }
  return null;
}

export function describeSubject({ entry, fork, runs, inputs }: Subject): string {
  const words = ({ calldata }: Input) => (calldata.toString("hex").match(/.{64}/g) ?? []).map((hex) => `0x${hex}`);
  const list = (numbers: Iterable<string | bigint>) => [...numbers].map((n) => `0x${BigInt(n).toString(16)}`).join(" ");
  const lines = inputs.map((input) => `; input: ${list(words(input))} | ${list(input.storage.values())}\n`);
  return `; fork: ${FORK_NAMES[fork]}\n; runs: ${runs}\n${lines.join("")}${printProgram(entry)}`;
}

class Checker {
  /** Without those that ran out of steps or memory, which optimised code need not do. */
  private runs: Run[] = [];
  private readonly object = new IrObject("Subject");

  constructor(private readonly subject: Subject) {
    this.object.entry = subject.entry;
    for (const input of subject.inputs) {
      if (this.addRun(input) && subject.fork >= Fork.Byzantium) this.addRun({ ...input, isStatic: true });
    }
    // Unsafe assembly may spoil a pointer, which then leads to what a hash left in the scratch space.
    if (callGraph(subject.entry).functions.some(({ memoryUse }) => memoryUse === MemoryUse.Unsafe)) {
      const options = { mostSteps: MOST_STEPS, hashesInScratch: true };
      this.runs = this.runs.filter(
        ({ input, expected }) =>
          firstDifference(expected, interpret(subject.entry, new Machine(input, subject.fork), options)) === null,
      );
    }
  }

  async checkBytecode(optimise: boolean, onChain: boolean): Promise<Failure | null> {
    const { fork, sibling, mayOverflowStack } = this.subject;
    const culprit = `the back end, ${optimise ? "optimised" : "not optimised"}`;
    let code: Buffer;
    try {
      const generator = new CodeGenerator(this.settings(optimise));
      if (sibling) generator.generate(Object.assign(new IrObject("Sibling"), { entry: sibling }));
      code = linked(generator.generate(this.object));
    } catch (error) {
      return crashOf(error);
    }
    for (const { input, expected, sawWorld } of this.runs) {
      if (expected[0].startsWith("broken")) return { culprit: "the builder", detail: expected[0] };
      const actual = runBytecode(code, new Machine(input, fork));
      if (mayOverflowStack && actual[0] === "exhausted stack") continue;
      let detail = firstDifference(expected, actual);
      if (detail === null && onChain && !sawWorld && !input.isStatic) {
        detail = firstDifference(visibleOnChain(expected), await runOnChain(code, fork, input));
      }
      if (detail !== null) return { culprit, detail: withContext(input, detail) };
    }
    return null;
  }

  checkPasses(optimise: boolean): Failure | null {
    const { entry } = this.subject;
    const runner = new CheckingRunner(entry, (options) => this.differenceOf(entry, options));
    try {
      const program = new Optimiser(this.settings(optimise), runner).programFor(this.object);
      const detail = runner.failure === null ? this.differenceOf(program.entry, {}) : null;
      return detail === null ? runner.failure : { culprit: "the step after the last pass", detail };
    } catch (error) {
      return runner.failure ?? crashOf(error);
    }
  }

  private addRun(input: Input): boolean {
    const machine = new Machine(input, this.subject.fork);
    const expected = interpret(this.subject.entry, machine, { mostSteps: MOST_STEPS });
    if (expected[0].startsWith("exhausted")) return false;
    this.runs.push({ input, expected, sawWorld: machine.sawWorld });
    return true;
  }

  private differenceOf(entry: IrFunction, options: InterpreterOptions): string | null {
    for (const { input, expected } of this.runs) {
      const detail = firstDifference(expected, interpret(entry, new Machine(input, this.subject.fork), options));
      if (detail !== null) return withContext(input, detail);
    }
    return null;
  }

  private settings(optimise: boolean): CodeSettings {
    return { fork: this.subject.fork, runs: this.subject.runs, optimise, libraries: new Map() };
  }
}

function withContext({ isStatic }: Input, detail: string): string {
  return isStatic ? `In a static call: ${detail}` : detail;
}

/** Runs the whole program whenever a function has changed, with the optimiser's copies in place of the originals. */
class CheckingRunner extends PassRunner {
  failure: Failure | null = null;
  private readonly originals: Set<IrFunction>;
  private readonly copies = new Map<string, IrFunction>();
  private readonly texts = new Map<IrFunction, string>();

  constructor(
    entry: IrFunction,
    private readonly differenceOf: (options: InterpreterOptions) => string | null,
  ) {
    super({});
    this.originals = new Set(callGraph(entry).functions);
  }

  override run<T>(name: string, fn: IrFunction, work: () => T): T {
    if (this.failure !== null) return work();
    if (!this.originals.has(fn)) this.copies.set(fn.name, fn);
    const before = this.check(`the step before pass \`${name}\``, fn, "");
    return super.run(name, fn, () => {
      const result = work();
      this.check(`pass \`${name}\``, fn, before);
      return result;
    });
  }

  private check(culprit: string, fn: IrFunction, before: string): string {
    const text = printFunction(fn);
    if (this.failure !== null || text === this.texts.get(fn)) return text;
    this.texts.set(fn, text);
    verify(fn);
    const substitute = (callee: IrFunction) => (this.originals.has(callee) && this.copies.get(callee.name)) || callee;
    const detail = this.differenceOf({ substitute });
    if (detail !== null) this.failure = { culprit, detail: `${detail}\nBefore:\n${before}After:\n${text}` };
    return text;
  }
}
