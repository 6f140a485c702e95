import type { Span } from "../source/span";
import type { Constants } from "./constants";
import { Effect } from "./effect";
import { Op } from "./op";
import { Value } from "./value";

/** How far hand-written assembly departs from Solidity's use of memory; each level allows less optimisation. */
export const enum MemoryUse {
  /** No assembly writes memory other than the scratch space, or makes up a pointer or a length. */
  Managed,
  /** Assembly does, and promises to be memory-safe. */
  Safe,
  /** Assembly may read or write any address. */
  Unsafe,
}

export class Block {
  phis: Value[] = [];
  instructions: Value[] = [];
  /** Null only while the block is being built. */
  exit: Value = null!;
  /** A phi's arguments are in this order. No block is listed twice, here or in `successors`. */
  predecessors: Block[] = [];
  successors: Block[] = [];

  /** After `sortBlocks`, its index in the function's `blocks`. */
  constructor(public id: number) {}
}

export class IrFunction {
  params: Value[] = [];
  /** The entry first. Between passes they are all reachable and in reverse post-order. */
  blocks: Block[] = [];
  /** Above the id of each of its values. */
  valueCount = 0;
  /** Above the id of each of its blocks. */
  blockCount = 0;
  /** What a call of it may do; everything, until `summarise` has looked. */
  effects = Effect.All;
  /** Which kinds of memory it may write, as a set of `Area`s. */
  writtenAreas = -1;
  /** Whether a call of it may come back; true until `summarise` has looked. */
  returns = true;
  /** No bit at or above `resultBits[i]` is set in result `i`. Empty when nothing is known. */
  resultBits: number[] = [];
  /** Of its own assembly blocks, not its callees'. */
  memoryUse = MemoryUse.Managed;
  /** Whether its own code may give an array a length that no run has built up. Only the lowering sets it. */
  forgesLengths = false;
  /** The AST id of the declaration that it is the body of, for debuggers; -1 if there is none. */
  declarationId = -1;
  /** The lowered function that it is a copy of. */
  origin: IrFunction = this;
  /** The functions whose bodies have been put into it. */
  inlined: readonly IrFunction[] = [];

  constructor(
    /** For people; it need not be unique. */
    readonly name: string,
    paramCount: number,
    public resultCount: number,
    readonly constants: Constants,
    /** Null for a helper that the compiler made up. */
    readonly span: Span | null = null,
  ) {
    for (let i = 0; i < paramCount; i++) this.params.push(this.newValue(Op.Param, [], null, span));
  }

  /** The caller puts it in the block's lists. */
  newValue(op: Op, args: Value[], block: Block | null, span: Span | null): Value {
    return new Value(this.valueCount++, op, args, block, span);
  }

  /** The caller puts it in `blocks`. */
  newBlock(): Block {
    return new Block(this.blockCount++);
  }
}
