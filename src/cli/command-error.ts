/** A mistake in the command line or in the user's files. It is printed as it stands, and the exit code is 1. */
export class CommandError extends Error {}
