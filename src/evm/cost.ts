/** What storing one byte of code costs, in gas. */
const GAS_PER_BYTE = 200;

/** More runs than this change nothing: the bytes that they would buy save about a thousandth of the gas. */
export const GREATEST_RUNS = 4000;

/**
 * The one cost model, `runs × gas + 200 × bytes`, measured in bytes: what one unit of gas is worth in code that
 * runs `frequency` times a call. Every choice between smaller and cheaper code goes through it.
 */
export function bytesPerGas(runs: number, frequency: number): number {
  return (runs * frequency) / GAS_PER_BYTE;
}

/** Frequencies are guesses, and bytes are certain. So where code grows to save gas, gas counts for this much of its price. */
export const CONFIDENCE = 0.35;

export interface Cost {
  readonly gas: number;
  readonly bytes: number;
}

export function weigh({ gas, bytes }: Cost, gasWeight: number): number {
  return gas * gasWeight + bytes;
}

/** `PUSH2 target; JUMP`, and the `JUMPDEST`'s gas. */
export const JUMP_COST: Cost = { gas: 12, bytes: 4 };
