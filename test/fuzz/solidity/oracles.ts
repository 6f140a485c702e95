/** What counts as a failure, when one build of a program is held against another. */
import { firstDifference } from "../failure";
import { GAS_LIMIT, type Step } from "./builds";

const DEAREST_RATIO = 1.5;
/** What a call may cost beyond that ratio. */
export const ALLOWANCE = {
  /** A call of a few hundred gas is mostly dispatch, where a jump or two would pass the ratio. */
  overSolc: 100,
  /** With few `runs` the optimiser rightly buys smaller code with gas, such as by testing 70 cases one by one. */
  overUnoptimised: 1500,
};
/**
 * The optimiser reads a slot ahead of a loop on a bet that it will be needed, and keeps `x = x` for the sake
 * of static calls. Either can double a cheap call, so such programs are counted but do not fail.
 */
const MOST_EXCUSED_SLOTS = 2;
const SLOT_GAS = 2200;
/** A call's first write stays so that a static call halts at it, where solc's IR optimiser lets a later one do. */
const WRITE_GAS = 20_000;

/** The steps that say what is right: those before any that ran out of gas or stack, or nearly did. */
export function binding(steps: readonly Step[]): readonly Step[] {
  const end = steps.findIndex(
    ({ exhausted, success, gas }, i) => exhausted || (i > 0 && success && gas > GAS_LIMIT / 2),
  );
  return end < 0 ? steps : steps.slice(0, end);
}

/** Each step must be as in one of the `allowed` runs. The first of them says how many steps count. */
export function difference(allowed: readonly (readonly Step[])[], actual: readonly Step[]): string | null {
  for (const i of binding(allowed[0]).keys()) {
    const differences = allowed.map((steps) => firstDifference(facts(steps[i]), facts(actual[i])));
    if (differences.includes(null)) continue;
    const reason = actual[i]?.exhausted ? ` runs out of ${actual[i].exhausted}` : "";
    return `Call ${i}${reason}: ${differences[0]}`;
  }
  return null;
}

export interface Excess {
  detail: string;
  /** Whether touching a slot or two more, or one more write, explains it. */
  isExcused: boolean;
}

/** The calls that do the same as in `expected`, but for much more gas. The constructor is not priced. */
export function excesses(expected: readonly Step[], actual: readonly Step[], allowance: number): Excess[] {
  const found: Excess[] = [];
  for (const [i, step] of binding(expected).entries()) {
    if (firstDifference(facts(step), facts(actual[i])) !== null) break;
    const { gas, slotCount, writeCount } = actual[i];
    const over = gas - DEAREST_RATIO * step.gas - allowance;
    const slots = Math.max(0, Math.min(slotCount - step.slotCount, MOST_EXCUSED_SLOTS));
    const isExcused = over <= SLOT_GAS * slots + (writeCount === step.writeCount + 1 ? WRITE_GAS : 0);
    if (i > 0 && over > 0) found.push({ detail: `Call ${i} costs ${gas} gas, against ${step.gas}.`, isExcused });
  }
  return found;
}

function facts(step: Step | undefined): string[] {
  if (step === undefined) return ["no call"];
  return [
    `${step.success ? "return" : "revert"} ${step.output}`,
    ...step.logs.map(({ address, topics, data }) => `log ${address} ${topics} ${data}`),
    `storage ${step.storage}`,
  ];
}
