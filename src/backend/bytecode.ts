import type { IrFunction } from "../ir/function";
import type { Segment } from "../ir/object";
import type { Span } from "../source/span";

/** How a `JUMP` moves between functions, as source maps record it. */
export const enum JumpKind {
  Plain,
  Into,
  OutOf,
}

/** An assembled object. Offsets count bytes from its start. */
export interface Bytecode {
  readonly name: string;
  /** Code, `INVALID`, segments, trailer. Library addresses that were not given, and immutables, are zeros. */
  readonly bytes: Uint8Array;
  /** Where the instructions end. */
  readonly codeSize: number;
  /** One entry an instruction. The span is null in code that the compiler made up. */
  readonly spans: readonly (Span | null)[];
  readonly jumps: readonly JumpKind[];
  /** The 20-byte holes for libraries' addresses, those in embedded objects too. */
  readonly linkReferences: readonly Hole[];
  /** The 32-byte holes for immutables, by key, in this object's own code. */
  readonly immutableReferences: readonly Hole[];
  /** The functions that were not inlined everywhere. */
  readonly functions: readonly { readonly fn: IrFunction; readonly offset: number }[];
  /** Where the code pushes an offset into itself, by the offset of the `PUSH`; for listings. */
  readonly labelPushes: readonly number[];
  /** Where each `verbatim` starts. */
  readonly verbatimOffsets: readonly number[];
  readonly segments: readonly PlacedSegment[];
  readonly overflow: Overflow | null;
}

/** A chain of calls that needs more words than the EVM's stack has, even without recursion. */
export interface Overflow {
  /** The innermost function of the source that needs too many. */
  readonly fn: IrFunction;
  readonly words: number;
  /** Whether it needs them on every path that does not revert. */
  readonly isCertain: boolean;
}

export interface Hole {
  readonly name: string;
  readonly offset: number;
}

export interface PlacedSegment {
  readonly segment: Segment;
  readonly offset: number;
  readonly size: number;
  /** Null for plain data. */
  readonly bytecode: Bytecode | null;
}
