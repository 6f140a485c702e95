/** What the back end says about the bytes that it made. It guides the validator, which believes none of it. */
import type { Block, IrFunction } from "../ir/function";
import type { Value } from "../ir/value";

export const RETURN_ADDRESS = "return address";

/** What a word holds: a value of the IR, the address that the function returns to, or anything. */
export type Claim = Value | typeof RETURN_ADDRESS | null;

export interface Witness {
  /** The first address above the reserved memory and all that the back end keeps in memory. */
  readonly memoryStart: number;
  readonly functions: ReadonlyMap<IrFunction, FunctionWitness>;
}

export interface FunctionWitness {
  /** Where its code starts, with or without a `JUMPDEST`; -1 if nothing reaches it. */
  readonly offset: number;
  /** One for each block with several predecessors. */
  readonly joins: readonly JoinWitness[];
}

export interface JoinWitness {
  /** As for a function. */
  readonly offset: number;
  readonly state: JoinState;
}

/** Where values are when control enters a block. */
export interface JoinState {
  readonly block: Block;
  /** The function's part of the stack, bottom first. */
  readonly stack: readonly Claim[];
  /** Whether each predecessor may leave any amount of junk below `stack`. */
  readonly floats: boolean;
  readonly spilled: readonly { readonly address: number; readonly claim: Claim }[];
}
