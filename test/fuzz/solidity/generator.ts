import type { Choices } from "../choices";
import { THEMES, generateFocused } from "./focused/generator";
import { generateGeneral } from "./general/generator";
import type { Program } from "./program";

export const THEME_NAMES = ["general", ...Object.keys(THEMES)];
const MOST_RUNS = 2 ** 32 - 1;

/** A well-typed program that ends, with settings to build it with and calls to make on it. */
export function generateSolidity(choices: Choices): Program {
  const runs = choices.oneIn(4) ? 2 ** choices.below(32) : choices.pick([200, 200, 1, 100_000, MOST_RUNS, 0]);
  // A general program takes solc several times as long as a focused one, and its optimiser doubles that.
  const isGeneral = choices.oneIn(7);
  const optimise = choices.oneIn(isGeneral ? 4 : 2);
  return { ...(isGeneral ? generateGeneral(choices) : generateFocused(choices)), runs, optimise };
}
