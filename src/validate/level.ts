/**
 * How much of the finished code is checked. "full" is everything. "control" confirms jumps, calls and stack heights,
 * and leaves out operands and effects where they would add much to a build: in unoptimised code.
 */
export type ValidationLevel = "full" | "control";
