import type { Choices } from "../../choices";
import type { Subject } from "../subject";
import { generateContract } from "./contract";
import { adaptGeneral } from "./general";
import { THEMES } from "./themes";

const WEIGHTS = [
  ...Object.entries(THEMES).map(([name, { weight }]) => [weight, name] as const),
  [4, "general"] as const,
];

export const THEME_NAMES = WEIGHTS.map(([, name]) => name);

export function generateSubject(choices: Choices, wanted?: string): Subject {
  const drawn = choices.weighted(WEIGHTS);
  const theme = wanted ?? drawn;
  return theme === "general" ? adaptGeneral(choices) : generateContract(choices, theme);
}
