import { Effect } from "../ir/effect";

/** Memory, storage, transient storage, return data and the world, in the order of their flags. */
const KINDS = 5;

/**
 * Says which state an instruction reads, by the last instruction of its block that it must not pass. A read in the
 * code stands for one in the IR only if both see the same version, which settles how far it may have moved.
 */
export class Versions {
  private readonly changedAt = new Int32Array(KINDS);
  private start = 0;
  private now = 0;
  /** Whether a call has left rubbish in the scratch space since memory was last written. */
  private isSpoilt = false;

  /** Begins a block at a time later than any so far. */
  startBlock(): void {
    this.start = this.now + 1;
    this.rewind();
  }

  /** Goes back to the start of the block, to count the same changes again. */
  rewind(): void {
    this.now = this.start;
    for (let kind = 0; kind < KINDS; kind++) this.changedAt[kind] = this.start;
    this.isSpoilt = false;
  }

  record(effects: Effect): void {
    if (effects & (Effect.Writes | Effect.Pinned)) {
      // What `gas` gives depends on every read before it.
      const changed = effects & Effect.Pinned ? Effect.Writes : effects;
      this.now++;
      for (let kind = 0; kind < KINDS; kind++) {
        if (changed & (Effect.WritesMemory << kind)) this.changedAt[kind] = this.now;
      }
      if (changed & Effect.WritesMemory) this.isSpoilt = false;
    }
    if (effects & Effect.UsesScratch) this.isSpoilt = true;
  }

  seenBy(effects: Effect): number {
    const kinds = effects & Effect.UsesScratch ? effects | Effect.ReadsMemory : effects;
    let time = this.start;
    for (let kind = 0; kind < KINDS; kind++) {
      if (kinds & (Effect.ReadsMemory << kind) && this.changedAt[kind] > time) time = this.changedAt[kind];
    }
    return time * 2 + (this.isSpoilt && effects & Effect.ReadsMemory ? 1 : 0);
  }
}
