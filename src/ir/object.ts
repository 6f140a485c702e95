import type { IrFunction } from "./function";
import { Address } from "./op";

/** A piece of bytecode: an entry function, all that it calls, and the segments that they name. */
export class IrObject {
  readonly kind = "object";
  /** Takes no parameters, but see `beginsWithOwnAddress`, and ends the call rather than return. */
  entry: IrFunction = null!;
  /** The memory below this address is the program's own; spill slots go above it. */
  reservedMemory: number = Address.FirstFree;
  /** Whether its code gives the reserved words the meaning that Solidity does, as far as its `MemoryUse` says. */
  hasSolidityLayout = true;
  /** The code begins with a `PUSH20` of zeros for the constructor to fill in, which is the entry's one parameter. */
  beginsWithOwnAddress = false;
  /** Whether it is run once, by a creation, so that its size counts for more than its gas. */
  runsOnce = false;
  /** The pair that it belongs to, if that must fit the EVM's size limits. */
  deployment: Deployment | null = null;
  /** Segments that it holds even if its own code never names them, because an outer object does. */
  keptSegments: Segment[] = [];
  /** The last bytes of the object: the metadata's CBOR tail. */
  trailer: Uint8Array = new Uint8Array(0);

  constructor(readonly name: string) {}
}

/** The two objects of a contract. The first embeds the second. */
export interface Deployment {
  readonly creation: IrObject;
  readonly runtime: IrObject;
}

export interface DataSegment {
  readonly kind: "data";
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A segment inside an embedded object, as Yul's `dataoffset("Outer.Inner")` names it. */
export interface NestedSegment {
  readonly kind: "nested";
  readonly name: string;
  readonly outer: IrObject;
  readonly inner: Segment;
}

/** Bytes that follow the code of each object that asks for their offset. An object may also name itself. */
export type Segment = IrObject | DataSegment | NestedSegment;
