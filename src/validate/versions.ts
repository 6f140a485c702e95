import { Effect } from "../ir/effect";

/**
 * Says which state an instruction reads, by the time of the last instruction in its block that it must not pass. A read
 * in the code stands for one in the IR only if both see the same version, which settles how far it may have moved.
 */
export class Versions {
  now = 0;
  private start = 0;
  /** The last pinned instruction counts for every kind of state, since what `gas` gives depends on each read. */
  private all = 0;
  private memory = 0;
  private storage = 0;
  private transient = 0;
  private returnData = 0;
  private world = 0;
  /** Whether a call has left rubbish in the scratch space since memory was last written. */
  private isSpoilt = false;

  /** The time must be later than any so far. */
  startBlock(time: number): void {
    this.now = this.start = this.all = time;
    this.isSpoilt = false;
  }

  record(effects: Effect): void {
    if (effects & (Effect.Writes | Effect.Pinned)) {
      const now = ++this.now;
      if (effects & Effect.Pinned) this.all = now;
      if (effects & Effect.WritesMemory) this.memory = now;
      if (effects & Effect.WritesStorage) this.storage = now;
      if (effects & Effect.WritesTransient) this.transient = now;
      if (effects & Effect.WritesReturnData) this.returnData = now;
      if (effects & Effect.WritesWorld) this.world = now;
      if (effects & (Effect.WritesMemory | Effect.Pinned)) this.isSpoilt = false;
    }
    if (effects & Effect.UsesScratch) this.isSpoilt = true;
  }

  seenBy(effects: Effect): number {
    let time = effects === Effect.None ? this.start : this.all;
    if (effects & (Effect.ReadsMemory | Effect.UsesScratch) && this.memory > time) time = this.memory;
    if (effects & Effect.ReadsStorage && this.storage > time) time = this.storage;
    if (effects & Effect.ReadsTransient && this.transient > time) time = this.transient;
    if (effects & Effect.ReadsReturnData && this.returnData > time) time = this.returnData;
    if (effects & Effect.ReadsWorld && this.world > time) time = this.world;
    return time * 2 + (this.isSpoilt && effects & Effect.ReadsMemory ? 1 : 0);
  }
}
