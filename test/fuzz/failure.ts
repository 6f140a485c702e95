import { InternalError } from "../../src/support/errors";

export interface Failure {
  /** The pass or build at fault. Shrinking keeps it the same, so as not to drift to another fault. */
  culprit: string;
  detail: string;
}

const LONGEST_LINE = 300;

export function inOneLine({ culprit, detail }: Failure): string {
  return `${culprit}. ${detail.replace(/\s+/g, " ").replace(/0{8,}/g, "0…")}`.slice(0, LONGEST_LINE);
}

export function crashOf(error: unknown): Failure {
  const { stack, cause } = error as Error;
  const place = error instanceof InternalError ? error.context.find((each) => each.startsWith("pass")) : undefined;
  return {
    culprit: `a crash in ${place ?? "the compiler"}`,
    detail: (cause as Error)?.stack ?? stack ?? String(error),
  };
}

export function firstDifference(expected: readonly string[], actual: readonly string[]): string | null {
  for (let i = 0; i < Math.max(expected.length, actual.length); i++) {
    if (expected[i] !== actual[i])
      return `Line ${i} of the outcome\n  should be: ${expected[i]}\n  but it is: ${actual[i]}`;
  }
  return null;
}
