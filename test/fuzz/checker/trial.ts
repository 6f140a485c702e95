/** Plants assertions in a subject, and finds by running it which places really fail. */
import { type Assertion, chooseAssertions } from "./assertions";
import { observe } from "./observe";
import { type Panic, panicsOf } from "./panics";
import { type Subject, filled, underGuards } from "./subject";
import { buildOf } from "./world";

export interface Trial {
  source: string;
  /** Each with the offset of its `assert`. */
  assertions: (Assertion & { start: number })[];
  panics: Panic[];
}

/** Or the compiler's error. */
export async function prepareTrial(subject: Subject): Promise<Trial | string> {
  const visits = await observe(subject);
  return typeof visits === "string" ? visits : trialOf(subject, chooseAssertions(subject, visits));
}

/**
 * A failing assertion would hide all that comes after it. So each is switched on by a gas price of its own, but for the
 * one that fails last, and the step that should break it is tried at that price.
 */
export async function trialOf(subject: Subject, chosen: readonly Assertion[]): Promise<Trial | string> {
  const times = chosen.map(({ brokenBy }) => brokenBy?.time ?? -1);
  const last = times.indexOf(Math.max(...times));
  const prices = chosen.map(({ brokenBy }, i) => (brokenBy && i !== last ? i + 1 : 0));
  const lines = chosen.map(({ text, guards }, i) =>
    underGuards([...(prices[i] > 0 ? [`tx.gasprice == ${prices[i]}`] : []), ...guards], `assert(${text}); // ${i + 1}`),
  );
  // The one without a switch comes last at its probe.
  const order = [...chosen.keys()].sort((a, b) => Number(a === last) - Number(b === last));
  const source = filled(subject, (probe) => order.filter((i) => chosen[i].probe === probe).map((i) => lines[i]));
  const build = buildOf(subject, source);
  if (typeof build === "string") return build;

  const trialPrices = (step: number) => prices.filter((price, i) => price > 0 && chosen[i].brokenBy!.step === step);
  const startOf = (i: number) => source.lastIndexOf("assert(", source.indexOf(`); // ${i + 1}\n`));
  return {
    source,
    assertions: chosen.map((assertion, i) => ({ ...assertion, start: startOf(i) })),
    panics: await panicsOf(subject, build, trialPrices),
  };
}
