import { type IrFunction, MemoryUse } from "../ir/function";
import type { Program } from "../ir/program";
import { assert } from "../support/errors";
import { WORD_BYTES } from "../support/word";
import type { Frame } from "./frame";
import type { Image } from "./image";

/** Sets of slots are the bits of a bigint. */
const EVERY_SLOT = -1n;

/** The words between a program's reserved memory and its first free address, which the back end may use as it likes. */
export class SpillArea {
  private readonly start: number;
  private readonly end: number;
  /** For each function that has been checked, the slots that it writes, or its calls outside any cycle do. */
  private readonly written = new Map<IrFunction, bigint>();
  /** The same by offset, for those outside cycles, since a function may be called where an equal one has been checked. */
  private readonly writtenAt = new Map<number, bigint>();
  /** For recursive functions, the same with all calls. */
  private readonly closures = new Map<IrFunction, bigint>();
  private current = 0n;

  constructor(
    private readonly program: Program,
    private readonly image: Image,
  ) {
    const { memoryStart } = image.witness;
    this.start = program.object.reservedMemory;
    assert(memoryStart >= this.start, "free memory starts within the reserved memory");
    this.end = program.memoryUse === MemoryUse.Unsafe ? this.start : memoryStart;
  }

  /** Slots are aligned, so two either are the same or do not overlap. */
  isSlot(address: number): boolean {
    return address >= this.start && address + WORD_BYTES <= this.end && (address - this.start) % WORD_BYTES === 0;
  }

  store(frame: Frame, address: number, term: number): void {
    frame.store(address, term);
    this.current |= this.bitOf(address);
  }

  /** Forgets what the call may overwrite. */
  call(frame: Frame, caller: IrFunction, callee: IrFunction): void {
    if (this.end === this.start) return;
    const { recursive } = this.program.graph;
    const isLeftToClosure = recursive.has(caller) && recursive.has(callee);
    if (isLeftToClosure && frame.slots === null) return;
    const slots = recursive.has(callee)
      ? this.closureOf(callee)
      : (this.writtenAt.get(this.image.offsetOf(callee)) ?? EVERY_SLOT);
    if (!isLeftToClosure) this.current |= slots;
    if (slots === 0n || frame.slots === null) return;
    for (const address of frame.slots.keys()) if (slots & this.bitOf(address)) frame.slots.delete(address);
  }

  finishFunction(fn: IrFunction): void {
    if (this.end === this.start) return;
    this.written.set(fn, this.current);
    if (!this.program.graph.recursive.has(fn)) this.writtenAt.set(this.image.offsetOf(fn), this.current);
    this.current = 0n;
  }

  /** A cycle that is still being checked may write anything. */
  private closureOf(fn: IrFunction): bigint {
    let slots = this.closures.get(fn);
    if (slots !== undefined) return slots;
    const { recursive, callees } = this.program.graph;
    const reached = new Set([fn]);
    slots = 0n;
    for (const member of reached) {
      if (!this.written.has(member)) return EVERY_SLOT;
      slots |= this.written.get(member)!;
      for (const callee of callees.get(member)!) if (recursive.has(callee)) reached.add(callee);
    }
    this.closures.set(fn, slots);
    return slots;
  }

  private bitOf(address: number): bigint {
    return 1n << BigInt((address - this.start) / WORD_BYTES);
  }
}
