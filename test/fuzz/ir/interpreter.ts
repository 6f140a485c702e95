import type { Block, IrFunction } from "../../../src/ir/function";
import type { DataSegment } from "../../../src/ir/object";
import { Address, Op } from "../../../src/ir/op";
import { OPS } from "../../../src/ir/op-table";
import { type Value, calleeOf } from "../../../src/ir/value";
import { compute } from "./arithmetic";
import { Halt, type Machine } from "./machine";
import { linkedValue, runInstructions } from "./run-bytecode";

export interface InterpreterOptions {
  mostSteps?: number;
  /** Whether the hash of a slot leaves its words in the scratch space, which it may or may not do. */
  hashesInScratch?: boolean;
  /** Which function to run when this one is called. */
  substitute?: (fn: IrFunction) => IrFunction;
}

const MOST_FRAMES = 200;
const LIMITS = Array.from({ length: 257 }, (_, bits) => 1n << BigInt(bits));

/** Runs IR at any stage of the pipeline. A value that is wider than its `bits` claims ends the run as `broken`. */
export function interpret(entry: IrFunction, machine: Machine, options: InterpreterOptions = {}): string[] {
  const interpreter = new Interpreter(machine, options);
  return machine.outcomeOf(() => interpreter.call(entry, []));
}

class Interpreter {
  private frames = 0;
  private stepsLeft: number;
  private readonly offsets = new Map<DataSegment, number>();

  constructor(
    private readonly machine: Machine,
    private readonly options: InterpreterOptions,
  ) {
    this.stepsLeft = options.mostSteps ?? 500_000;
  }

  call(callee: IrFunction, args: readonly bigint[]): bigint[] {
    const fn = this.options.substitute?.(callee) ?? callee;
    if (++this.frames > MOST_FRAMES) throw new Halt("exhausted", "stack");
    const words = new Array<bigint>(fn.valueCount);
    const read = (value: Value): bigint =>
      value.id < 0 ? value.word : (words[value.id] ?? broken(fn, value, "is used before it is computed"));
    const define = (value: Value, word: bigint): void => {
      if (word >= LIMITS[value.bits]) broken(fn, value, `claims ${value.bits} bits but is 0x${word.toString(16)}`);
      words[value.id] = word;
    };
    fn.params.forEach((param, i) => define(param, args[i]));

    let results: bigint[] = [];
    for (let block = fn.blocks[0]; ;) {
      if ((this.stepsLeft -= block.instructions.length + 1) < 0) throw new Halt("exhausted", "steps");
      for (const value of block.instructions) {
        if (value.op === Op.Result) {
          define(value, results[value.aux]);
        } else if (value.op === Op.Invoke || value.op === Op.Verbatim) {
          const operands = value.args.map(read);
          results = value.op === Op.Invoke ? this.call(calleeOf(value), operands) : this.verbatim(value, operands);
          if (results.length === 1) define(value, results[0]);
        } else {
          define(value, this.evaluate(value, value.args.map(read)));
        }
      }
      const operands = block.exit.args.map(read);
      if (block.exit.op === Op.Ret) {
        this.frames--;
        return operands;
      }
      const next = this.successorOf(block, operands) ?? broken(fn, block.exit, "was reached");
      const edge = next.predecessors.indexOf(block);
      next.phis.map((phi) => read(phi.args[edge])).forEach((word, i) => define(next.phis[i], word));
      block = next;
    }
  }

  private successorOf({ exit, successors }: Block, operands: bigint[]): Block | undefined {
    if (exit.op === Op.Branch) return successors[operands[0] === 0n ? 1 : 0];
    if (exit.op === Op.Switch) return successors[operands.indexOf(operands[0], 1) - 1] ?? successors.at(-1);
    if (exit.op > Op.Unreachable) this.machine.execute(exit.op, operands);
    return successors[0];
  }

  private evaluate(value: Value, args: bigint[]): bigint {
    const { machine } = this;
    if (value.op < Op.CheckedAdd) return machine.execute(value.op, args);
    switch (value.op) {
      case Op.FailIf:
        return args[0] === 0n ? 0n : this.fail(value);
      case Op.MappingSlot:
      case Op.ArraySlot:
        if (this.options.hashesInScratch) args.forEach((word, i) => machine.store(BigInt(32 * i), word));
        return compute(value.op, args)!;
      case Op.Allocate: {
        const pointer = machine.load(BigInt(Address.FreePointer));
        machine.store(BigInt(Address.FreePointer), BigInt.asUintN(256, pointer + args[0]));
        return pointer;
      }
      case Op.Literal:
        return args[0];
      case Op.MemoryStart:
        return BigInt(Address.FirstFree + value.aux);
      case Op.DataOffset:
        return BigInt(this.offsetOf(value.ref as DataSegment));
      case Op.DataSize:
        return BigInt((value.ref as DataSegment).bytes.length);
      case Op.LibraryAddress:
      case Op.Immutable:
        return linkedValue(value.ref as string);
      case Op.Statement:
      case Op.SetImmutable:
        return 0n;
      default:
        return compute(value.op, args) ?? this.fail(value);
    }
  }

  private fail(check: Value): never {
    this.call(calleeOf(check), []);
    return broken(calleeOf(check), check, "has a failure that returns");
  }

  private verbatim(value: Value, args: bigint[]): bigint[] {
    const stack = args.toReversed();
    runInstructions(Buffer.from((value.ref as DataSegment).bytes), stack, this.machine);
    return stack;
  }

  private offsetOf(segment: DataSegment): number {
    if (!this.offsets.has(segment)) {
      this.offsets.set(segment, this.machine.code.length);
      this.machine.code = Buffer.concat([this.machine.code, segment.bytes]);
    }
    return this.offsets.get(segment)!;
  }
}

function broken(fn: IrFunction, value: Value, problem: string): never {
  throw new Halt("broken", `a \`${OPS[value.op].name}\` in @${fn.name} ${problem}`);
}
