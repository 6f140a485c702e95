/**
 * Finds the values that a history gives to each probe's terms and claims.
 *
 * A probe shows a word by asking for that block's hash. Unlike a log, this needs no memory, is allowed in a static
 * call, and is seen although the call reverts.
 */
import { Opcode } from "../../../src/evm/opcodes";
import { type Probe, type Subject, filled, underGuards } from "./subject";
import { World, buildOf } from "./world";

export interface Visit {
  probe: number;
  /** Its place in the history. */
  step: number;
  /** Counts the visits to all probes. */
  time: number;
  /** By term, and then by claim. There is none where a guard is false. */
  values: (bigint | undefined)[];
}

/** Shown before each value, plus the value's number. A probe's own number comes as the value of `TAG - 1`. */
const TAG = 0x5eed_0000_0000_0000n;
const MOST_VALUES = 1000n;

/** Or the compiler's error. */
export async function observe(subject: Subject): Promise<Visit[] | string> {
  const build = buildOf(
    subject,
    filled(subject, (probe) => showing(subject.probes[probe], probe)),
  );
  if (typeof build === "string") return build;

  const visits: Visit[] = [];
  let step = 0;
  let index: number | undefined;
  const see = (word: bigint) => {
    if (index === undefined) {
      if (word >= TAG - 1n && word < TAG + MOST_VALUES) index = Number(word - TAG);
      return;
    }
    if (index < 0) visits.push({ probe: Number(word), step, time: visits.length, values: [] });
    else {
      const { probe, values } = visits.at(-1)!;
      values[index] = subject.probes[probe].terms[index]?.isSigned ? BigInt.asIntN(256, word) : word;
    }
    index = undefined;
  };
  const world = await World.create(subject, build, {
    step: ({ opcode, stack }) => void (opcode.code === Opcode.BLOCKHASH && see(stack.at(-1)!)),
    // A call may run out of gas between a tag and its value.
    leave: (error) => void (error && (index = undefined)),
  });
  for (; step < subject.history.length; step++) if (!(await world.perform(subject.history[step])) && step === 0) break;
  return visits;
}

function showing({ terms, claims }: Probe, probe: number): string[] {
  const words = [
    ...terms.map(({ text, guards, isSigned }) => ({ guards, word: isSigned ? `uint256(int256(${text}))` : text })),
    ...claims.map(({ text, guards }) => ({ guards, word: `(${text}) ? 1 : 0` })),
  ];
  const show = (word: unknown) => `if (uint256(blockhash(${word})) == 1) revert();`;
  const tagged = (index: number, word: unknown) => `{ ${show(TAG + BigInt(index))} ${show(word)} }`;
  return [tagged(-1, probe), ...words.map(({ guards, word }, index) => underGuards(guards, tagged(index, word)))];
}
