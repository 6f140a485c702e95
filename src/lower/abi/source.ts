import type { Operand } from "../../ir/emitter";
import { Op, Region } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { Code } from "../code";
import { copyMemory } from "../memory/layout";

/** Encoded data that is being decoded: the calldata, or a range of memory. */
export class Source {
  constructor(
    private readonly b: Code,
    /** Null where the data is all of the calldata. */
    private readonly limit: Value | null,
    readonly inMemory: boolean,
    /** Whether ABI coder v1 decodes it, which checks less. */
    readonly coderV1: boolean,
  ) {}

  get end(): Value {
    return this.limit ?? this.b.emit(Op.CallDataSize);
  }

  load(position: Value): Value {
    return this.inMemory ? this.b.mload(position) : this.b.emit(Op.CallDataLoad, position);
  }

  /** Fills part of a new object. */
  copy(to: Value, from: Value, size: Operand): void {
    if (this.inMemory) copyMemory(this.b, to, from, size, Region.Contents);
    else this.b.copy(Op.CallDataCopy, to, from, size, Region.Contents);
  }

  /**
   * Calls a helper that reads the same data.
   * @param needsEnd False if the body never asks for `end`.
   */
  callHelper(
    operation: string,
    args: readonly Value[],
    resultCount: number,
    needsEnd: boolean,
    body: (b: Code, source: Source, ...params: Value[]) => readonly Operand[],
  ): Value[] {
    const { inMemory, coderV1 } = this;
    const limit = needsEnd ? this.limit : null;
    const origin = `${inMemory ? "memory" : "calldata"}${limit === null ? "" : " range"}${coderV1 ? " v1" : ""}`;
    return this.b.callHelper(
      `${operation} from ${origin}`,
      limit ? [...args, limit] : args,
      resultCount,
      (b, ...params) => body(b, new Source(b, params[args.length] ?? null, inMemory, coderV1), ...params),
    );
  }
}
