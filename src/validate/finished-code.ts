/** The bytes that are checked, and the tables that tell linkers and constructors where to patch them. */
import type { Fork } from "../evm/forks";
import type { IrObject, Segment } from "../ir/object";

export interface FinishedCode {
  readonly bytes: Uint8Array;
  /** Where the instructions end. */
  readonly codeSize: number;
  readonly linkReferences: readonly Reference[];
  readonly immutableReferences: readonly Reference[];
  /** Where each `verbatim` starts, since its bytes may equal those of the code before it. */
  readonly verbatimOffsets: readonly number[];
  readonly segments: readonly { readonly segment: Segment; readonly offset: number }[];
}

export interface Reference {
  readonly name: string;
  readonly offset: number;
}

/** What the objects of one compilation have in common. */
export interface Target {
  readonly fork: Fork;
  /** Addresses that were given for libraries, by qualified name. */
  readonly libraries: ReadonlyMap<string, bigint>;
  /** The code of an embedded object, which has been checked already. */
  codeOf(object: IrObject): FinishedCode;
}
