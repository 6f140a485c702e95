import type { Fork } from "../evm/forks";
import { Builder } from "../ir/builder";
import type { Operand } from "../ir/emitter";
import { type IrFunction, MemoryUse } from "../ir/function";
import { Op, type Probe } from "../ir/op";
import { type Value, smallConstant } from "../ir/value";
import type { Type } from "../sema/types";
import { MAX_WORD } from "../support/word";
import type { Environment } from "./environment";

/** Emits a helper's code, and gives its results. */
export type HelperBody = (b: Code, ...params: Value[]) => readonly Operand[] | void;

/** A loop of at most this many rounds is written out. */
const MOST_UNROLLED = 3;

/** A function being built, with what all of the lowering needs: helpers, loops and word arithmetic. */
export class Code extends Builder {
  /** Values that are known to be clean, valid ones of a type. See `values/cleanup.ts`. */
  readonly validTypes = new Map<Value, Type>();

  constructor(
    fn: IrFunction,
    readonly env: Environment,
  ) {
    super(fn);
  }

  /** Says that this code may give an array any length. Its copy in memory may then be longer than its allocation. */
  noteForgedLength(): void {
    this.fn.memoryUse = Math.max(this.fn.memoryUse, MemoryUse.Safe);
    this.fn.forgesLengths = true;
  }

  /** Whether this code is for the model checker. */
  get isProbed(): boolean {
    return this.env.settings.probedConditions !== undefined;
  }

  probe(probe: Probe, a: Operand, b: Operand = 0): void {
    if (this.isProbed) this.instruction(Op.Probe, [this.value(a), this.value(b)], null, probe);
  }

  targets(fork: Fork): boolean {
    return this.env.settings.fork >= fork;
  }

  /** Calls the helper of this key, whose body is built later, and once. The body must use no value of this function. */
  callHelper(key: string, args: readonly Operand[], resultCount: number, body: HelperBody): Value[] {
    return this.invoke(this.env.helper(key, args.length, resultCount, body), args);
  }

  /** Like `callHelper`, for a helper that ends the message call. */
  endWithHelper(key: string, args: readonly Operand[], body: HelperBody): void {
    this.invokeLast(this.env.helper(key, args.length, 0, body), args);
  }

  notEqual(a: Operand, b: Operand): Value {
    return this.isZero(this.eq(a, b));
  }

  /** Rounds up to whole words. */
  padded(size: Operand): Value {
    return this.and(this.add(size, 31), MAX_WORD - 31n);
  }

  /** Runs `body` for `count` pointers that are `stride` apart. They may wrap around, as storage slots do. */
  stepThrough(start: Value, count: Value, stride: bigint | number, body: (pointer: Value) => void): void {
    const rounds = smallConstant(count);
    if (rounds >= 0 && rounds <= MOST_UNROLLED) {
      for (let i = 0; i < rounds; i++) body(this.add(start, this.mul(i, stride)));
      return;
    }
    const end = this.add(start, this.mul(count, stride));
    const pointer = this.variable(start);
    const hasMore = (): Value => this.notEqual(this.read(pointer), end);
    const round = (): void => {
      body(this.read(pointer));
      this.write(pointer, this.add(this.read(pointer), stride));
    };
    if (count.op === Op.Const) this.doWhile(round, hasMore);
    else this.whileLoop(hasMore, round);
  }

  doWhile(body: () => void, condition: () => Value): void {
    const header = this.enterLoop();
    const end = this.newBlock();
    body();
    this.branch(condition(), header, end);
    this.closeLoop();
    this.enter(end);
  }
}
