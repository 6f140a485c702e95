/** A mistake in what the user asked of the chain. Nothing was sent, and the message can be shown as it stands. */
export class UsageError extends Error {}
