import type { Fuzzer } from "../campaign";
import { type Subject, checkIr, describeSubject } from "./check";
import { generateIr } from "./generator";

/** The slow checks cost several times the rest, so only one seed in `period` has each. */
export function irFuzzer(period: number, prefersSmall: boolean): Fuzzer<Subject> {
  return {
    extension: ".ir",
    generate: (choices) => generateIr(choices, prefersSmall),
    check: (subject, seed) => checkIr(subject, { everyPass: seed % period === 0, onChain: (seed + 1) % period === 0 }),
    describe: describeSubject,
  };
}
