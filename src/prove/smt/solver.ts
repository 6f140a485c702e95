/** An SMT solver that speaks SMT-LIB 2. The host supplies it, since it needs a thread. */
export interface Solver {
  /**
   * Runs commands, and gives what they print. If that takes longer than `milliseconds`, or the solver runs out of
   * memory, it gives nothing, and the next commands go to a new solver that knows nothing of the earlier ones.
   */
  run(commands: string, milliseconds: number): string | undefined;
}
