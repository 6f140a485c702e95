/** Gives up gas for bytes, the least valuable first, where a contract could not be deployed otherwise. */

import type { Emitted } from "../backend/backend";
import type { Program } from "../ir/program";

export interface Build extends Emitted {
  readonly program: Program;
}

/** How deployed code differs from what the settings asked for. */
export interface Concession {
  /** The `runs` that it is optimised for; 0 is for size alone. */
  readonly runs: number;
  readonly formerSize: number;
}

/** The values of `runs` that are tried. Each choice is priced by `runs`, so a step down gives up what saves least. */
const STEPS = [0, 10, 25, 50, 100, 200, 350, 600, 1000, 1500, 2200, 3000];
/** Code that would have to shrink to less than this share is not built again. Real protocols keep two thirds. */
const LEAST_SHARE = 0.4;

/** The build with the most runs that fits in `limit` bytes, or else the smallest. */
export function fitToSize(first: Build, limit: number, buildFor: (runs: number) => Build): Build {
  const steps = STEPS.filter((runs) => runs < first.program.runs);
  const isHopeless = sizeOf(first) * LEAST_SHARE > limit;
  if (sizeOf(first) <= limit || isHopeless || !first.program.isOptimised || steps.length === 0) return first;

  let best = buildFor(0);
  if (sizeOf(best) > limit) return sizeOf(best) < sizeOf(first) ? best : first;
  for (let fitting = 0, tooLarge = steps.length; tooLarge - fitting > 1;) {
    const middle = (fitting + tooLarge) >> 1;
    const attempt = buildFor(steps[middle]);
    if (sizeOf(attempt) > limit) tooLarge = middle;
    else [fitting, best] = [middle, attempt];
  }
  return best;
}

export function sizeOf({ bytecode }: Build): number {
  return bytecode.bytes.length;
}
