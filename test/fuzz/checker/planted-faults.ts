/** Faults for `--plant` to build into the checker, one at a time. Each lets it prove something false. */
import type { Fault } from "../planted-faults";

export const CHECKER_FAULTS: Record<string, Fault> = {
  // A negative number is shifted right as if it had no sign.
  "unsigned-shift": {
    file: "src/prove/words/words.ts",
    from: "t.quotient(this.signed(word), power(bits))",
    to: "t.quotient(word, power(bits))",
  },
  // Two keys of a mapping are taken to differ because they are different terms.
  "distinct-keys": {
    file: "src/prove/state/location.ts",
    from: "hashes.equal(key, second.words[i])",
    to: "t.truth(key === second.words[i])",
  },
  // A read that only partly overlaps a write misses it.
  "aligned-memory": {
    file: "src/prove/state/space.ts",
    from: "if (isAligned || touches === t.false)",
    to: "if (isAligned || touches)",
  },
  // Of the places that a loop writes, all but one are taken to stay as they were.
  "narrow-loop-frame": {
    file: "src/prove/induction/loop-cut.ts",
    from: "extents.map(({ region }) => region)",
    to: "extents.map(({ region }) => region).slice(0, 1)",
  },
  // Each round but the first is taken to go on, because the one before it did.
  "lost-last-round": {
    file: "src/prove/induction/loop-cut.ts",
    from: "[round], [t.sub(round, 1)]",
    to: "[round], [round]",
  },
  // A loop's variable is taken to start within the range that its rounds keep.
  "narrow-start": {
    file: "src/prove/induction/loop-guesses.ts",
    from: "this.firstRange.hi",
    to: "t.rangeOf(this.first).hi",
  },
  // A number over itself is 1, although it may be 0.
  "zero-over-zero": {
    file: "src/prove/smt/terms.ts",
    from: "this.choice(this.atLeast(b, 1), factor, 0)",
    to: "factor",
  },
  // Unknown code never calls back to change the state.
  "no-reentry": {
    file: "src/prove/induction/system.ts",
    from: "state.world = this.afterAnyEntries(state.world);",
    to: "state.world = { ...state.world };",
  },
  // An invariant need not hold when unknown code is called.
  "unpaid-call": {
    file: "src/prove/induction/system.ts",
    from: "...this.calls.map(({ owed }) => owed)]",
    to: "...this.calls.slice(0, 0)]",
  },
  // An invariant is kept although its proof used a guess that was then dropped.
  "stale-invariant": {
    file: "src/prove/induction/invariants.ts",
    from: "!this.isAlive(it))) each.used = undefined",
    to: "!this.isAlive(it))) each.used = []",
  },
};
