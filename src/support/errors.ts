/** A fault in the compiler itself, never in its input. */
export class InternalError extends Error {
  /** Where it happened, innermost first, such as "pass `simplify`" and "function `transfer`". */
  readonly context: string[] = [];
}

export function fail(message: string): never {
  throw new InternalError(message);
}

export function assert(condition: boolean, message: string): asserts condition {
  if (!condition) fail(message);
}

/** Notes where an exception passed through, so that the report names the stage and the function. */
export function withContext(error: unknown, place: string): InternalError {
  const fault =
    error instanceof InternalError
      ? error
      : new InternalError(error instanceof Error ? error.message : String(error), { cause: error });
  fault.context.push(place);
  return fault;
}
