import { Effect } from "../ir/effect";
import type { IrFunction } from "../ir/function";
import { Address, Op } from "../ir/op";
import { OPS } from "../ir/op-table";
import type { Value } from "../ir/value";
import { type Location, memoryReadBy, memoryWrittenBy } from "./locations";

/** What has just been written to the scratch space. */
interface Written {
  /** A bit for each byte. */
  readonly bytes: bigint;
  /** The last write of a size that is not a constant. */
  readonly range: Location | null;
}

const NOTHING: Written = { bytes: 0n, range: null };

/**
 * Whether the function reads the scratch space, at a fixed address, where it may not have just written it: since the
 * last hash of a slot, internal call or loop header. Solidity's own code hardly ever does, and assembly rarely.
 */
export function readsOldScratch({ blocks }: IrFunction): boolean {
  const atExit: Written[] = [];
  for (const { id, predecessors, instructions, exit } of blocks) {
    let written = id === 0 ? NOTHING : predecessors.map((from) => atExit[from.id] ?? NOTHING).reduce(common);
    for (let i = 0; i <= instructions.length; i++) {
      const value = i < instructions.length ? instructions[i] : exit;
      const { effects } = OPS[value.op];
      if (value.op === Op.Invoke || effects & Effect.UsesScratch) written = NOTHING;
      const read = effects & Effect.ReadsMemory ? memoryReadBy(value) : null;
      if (isInScratch(read) && (bytesOf(read) & ~written.bytes) !== 0n && !isSameRange(read, written.range))
        return true;
      const write = effects & Effect.WritesMemory ? memoryWrittenBy(value) : null;
      if (!isInScratch(write)) continue;
      written =
        write.size === Infinity ? { ...written, range: write } : { ...written, bytes: written.bytes | bytesOf(write) };
    }
    atExit.push(written);
  }
  return false;
}

function common(a: Written, b: Written): Written {
  return a === b ? a : { bytes: a.bytes & b.bytes, range: a.range === b.range ? a.range : null };
}

function isInScratch(location: Location | null): location is Location {
  return location !== null && location.base === null && location.offset < Address.FreePointer;
}

function bytesOf({ offset, size }: Location): bigint {
  return (1n << BigInt(Math.min(offset + size, Address.FreePointer))) - (1n << BigInt(offset));
}

function isSameRange(read: Location, written: Location | null): boolean {
  return (
    written !== null &&
    read.offset === written.offset &&
    read.extent !== null &&
    isSameSize(read.extent, written.extent!)
  );
}

/** Code that forwards data asks for its size twice. */
function isSameSize(a: Value, b: Value): boolean {
  return a === b || (a.op === b.op && (a.op === Op.CallDataSize || a.op === Op.ReturnDataSize));
}
