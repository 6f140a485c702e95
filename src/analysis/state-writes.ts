import { Effect } from "../ir/effect";
import type { IrFunction } from "../ir/function";
import { OPS } from "../ir/op-table";
import type { Value } from "../ir/value";

/** Whether it is certain to, which a call of a function is not. */
export function haltsIfStatic({ op }: Value): boolean {
  return (OPS[op].effects & Effect.HaltsIfStatic) !== 0;
}

/** Finds the writes of state that may be a function's first. Past one of those, the call is known not to be static. */
export class StateWrites {
  private readonly first = new Set<Value>();
  /** Whether some write always follows another. */
  hasLater = false;

  constructor({ blocks }: IrFunction) {
    const writtenAtExit = new Array<boolean>(blocks.length).fill(false);
    for (const { id, predecessors, instructions } of blocks) {
      let isWritten = id > 0 && predecessors.every((from) => from.id >= id || writtenAtExit[from.id]);
      for (const value of instructions) {
        if (!haltsIfStatic(value)) continue;
        if (isWritten) this.hasLater = true;
        else this.first.add(value);
        isWritten = true;
      }
      writtenAtExit[id] = isWritten;
    }
  }

  mayBeFirst(write: Value): boolean {
    return this.first.has(write);
  }
}
