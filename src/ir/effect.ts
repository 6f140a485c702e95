/** What running an instruction or a function may do, as bit flags. */
export const enum Effect {
  None = 0,

  ReadsMemory = 1 << 0,
  ReadsStorage = 1 << 1,
  ReadsTransient = 1 << 2,
  ReadsReturnData = 1 << 3,
  /** The block, the transaction, balances and other accounts' code. */
  ReadsWorld = 1 << 4,
  Reads = (1 << 5) - 1,

  WritesMemory = ReadsMemory << 5,
  WritesStorage = ReadsStorage << 5,
  WritesTransient = ReadsTransient << 5,
  WritesReturnData = ReadsReturnData << 5,
  WritesWorld = ReadsWorld << 5,
  Writes = Reads << 5,

  /** Leaves rubbish in the scratch space, which nothing may rely on. */
  UsesScratch = 1 << 10,
  /** May revert, or run until the gas is gone. */
  MayFail = 1 << 11,
  /** May end the call successfully, which makes the writes so far permanent. */
  MayFinish = 1 << 12,
  /** Never dropped, repeated or moved past other effects: calls, logs, `gas` and `msize`. */
  Pinned = 1 << 13,
  /** Can tell how much gas is left: `gas`, and whatever hands gas on. */
  SeesGas = 1 << 14,
  /** Stops a static call on the spot. */
  HaltsIfStatic = 1 << 15,
  /** May lead to a function that calls itself, so that each word kept on the stack meanwhile limits its depth. */
  Recurses = 1 << 16,

  /** An instruction with one of these stays even if nothing uses its result. */
  Observable = Writes | MayFail | MayFinish | Pinned,
  All = (1 << 17) - 1,
}

/** The `Reads…` flags of the state that these effects change. */
export function invalidatedBy(effects: Effect): Effect {
  return ((effects & Effect.Writes) >> 5) | (effects & Effect.UsesScratch ? Effect.ReadsMemory : 0);
}

/** Whether the order of two instructions with these effects matters. */
export function conflict(a: Effect, b: Effect): boolean {
  if (a === Effect.None || b === Effect.None) return false;
  if ((a | b) & Effect.Pinned) return true;
  if (a & Effect.Observable && b & Effect.Observable) return true;
  if ((a & Effect.UsesScratch && b & Effect.WritesMemory) || (b & Effect.UsesScratch && a & Effect.WritesMemory))
    return true;
  return (invalidatedBy(a) & b) !== 0 || (invalidatedBy(b) & a) !== 0;
}
