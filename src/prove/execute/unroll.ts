import { Op } from "../../ir/op";
import type { State } from "../state/state";
import type { Edge, LoopRun } from "./machine";

export interface Progress {
  readonly rounds: number;
  /** The rounds so far that could both end the loop and go on. Failing does not count as an end. */
  readonly openRounds: number;
  /** By which this round could end it. */
  readonly ends: readonly Edge[];
}

/** Runs a loop round by round, for as long as `goesOn` says. The edges are all there are only if it is complete. */
export function unroll(
  loop: LoopRun,
  entry: State,
  goesOn: (progress: Progress) => boolean,
): { edges: Edge[]; isComplete: boolean } {
  const edges: Edge[] = [];
  let openRounds = 0;
  for (let state = entry, rounds = 1; ; rounds++) {
    const { back, exits } = loop.round(state);
    edges.push(...exits);
    const ends = exits.filter(({ to: { exit } }) => exit.op !== Op.Unreachable && exit.op !== Op.Revert);
    if (ends.length > 0) openRounds++;
    if (back === undefined || !goesOn({ rounds, openRounds, ends })) return { edges, isComplete: back === undefined };
    state = back;
  }
}
