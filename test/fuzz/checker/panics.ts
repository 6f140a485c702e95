/** Finds each place where a history panics, at any depth of calls. */
import type { Message } from "@ethereumjs/evm";
import type { Build } from "../../../src/chain/build";
import { isInstanceOf } from "../../../src/chain/contracts";
import { type SourceRange, instructionsOf } from "../../../src/chain/source-map";
import type { TargetKind } from "../../../src/driver/checking";
import type { Subject } from "./subject";
import { World } from "./world";

export interface Panic {
  /** It is of one of these kinds. */
  kinds: readonly TargetKind[];
  start: number;
  end: number;
  step: number;
}

interface Frame {
  message: Message;
  ranges?: ReadonlyMap<number, SourceRange | undefined>;
  last?: SourceRange;
  /** What its last call gave, which it may pass on. */
  received?: string;
}

const PANIC_SELECTOR = "4e487b71";
const KINDS_BY_CODE: Record<number, TargetKind[]> = {
  0x01: ["assert"],
  0x11: ["overflow", "underflow"],
  0x12: ["divByZero"],
  0x31: ["popEmptyArray"],
  0x32: ["outOfBounds"],
};
/** Before 0.8, they all end in the same invalid instruction. */
const KINDS_OF_INVALID: TargetKind[] = ["assert", "divByZero", "popEmptyArray", "outOfBounds"];

/** Each step is also tried at the gas prices that `trialPrices` gives for it. */
export async function panicsOf(
  subject: Subject,
  build: Build,
  trialPrices: (step: number) => number[],
): Promise<Panic[]> {
  const codes = build.contracts.flatMap(({ creation, deployed }) => [creation, deployed]);
  const maps = codes.map((code) => new Map(instructionsOf(code, build.sources).map((at) => [at.offset, at.range])));
  const rangesOf = ({ code }: Message) =>
    maps[codes.findIndex((candidate) => isInstanceOf(code as Uint8Array, candidate))] ?? new Map();

  const panics = new Map<string, Panic>();
  const frames: Frame[] = [];
  let step = 0;
  const world = await World.create(subject, build, {
    enter: (message) => frames.push({ message }),
    step({ pc }) {
      const frame = frames.at(-1)!;
      frame.last = (frame.ranges ??= rangesOf(frame.message)).get(pc) ?? frame.last;
    },
    leave(error, output) {
      const { last, received } = frames.pop()!;
      if (frames.length > 0) frames.at(-1)!.received = output;
      const isOwnPanic = error === "revert" && output.startsWith(PANIC_SELECTOR) && output !== received;
      const isOldPanic = error === "invalid opcode" && subject.language !== undefined;
      const kinds = isOwnPanic ? KINDS_BY_CODE[Number(`0x${output.slice(8)}`)] : isOldPanic && KINDS_OF_INVALID;
      if (!kinds || last === undefined) return;
      const key = `${kinds} ${last.from} ${last.to}`;
      if (!panics.has(key)) panics.set(key, { kinds, start: last.from, end: last.to, step });
    },
  });
  for (; step < subject.history.length; step++) {
    if (!(await world.perform(subject.history[step], trialPrices(step))) && step === 0) break;
  }
  return [...panics.values()];
}
