/** A mistake in the command line or in the user's files. It is printed as it stands, and the exit code is 1. */
export class CommandError extends Error {
  override readonly name = "CommandError";

  /** Goes by the name, because each subcommand's bundle has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "CommandError";
  }
}
