/** Far more than the EVM holds. Whether the stack overflows is not the validator's question. */
export const FRAME_CAPACITY = 4096;

/** `Frame.floor` while the height of the stack is known exactly. */
export const NO_FLOOR = -1;

/** A copy of a frame, for the side of a branch that is walked later. */
export interface SavedFrame {
  readonly stack: readonly number[];
  readonly floor: number;
  readonly slots: Map<number, number> | null;
}

/** What the code holds at one point of one path through a function, as terms. */
export class Frame {
  /** The function's own part of the stack, bottom first. */
  readonly stack = new Int32Array(FRAME_CAPACITY + 1);
  height = 0;
  /** The id of the last join that may have hidden junk below `stack`. */
  floor = NO_FLOOR;
  /** The spill slots whose contents are known, by address; null if there are none. */
  slots: Map<number, number> | null = null;

  clear(floor: number): void {
    this.height = 0;
    this.floor = floor;
    this.slots = null;
  }

  push(term: number): void {
    this.stack[this.height++] = term;
  }

  pop(): number {
    return this.stack[--this.height];
  }

  store(address: number, term: number): void {
    (this.slots ??= new Map()).set(address, term);
  }

  save(): SavedFrame {
    const stack: number[] = [];
    for (let i = 0; i < this.height; i++) stack.push(this.stack[i]);
    return { stack, floor: this.floor, slots: this.slots && new Map(this.slots) };
  }

  restore({ stack, floor, slots }: SavedFrame): void {
    for (let i = 0; i < stack.length; i++) this.stack[i] = stack[i];
    this.height = stack.length;
    this.floor = floor;
    this.slots = slots;
  }
}
