/** How long Solstice and solc-js take to build real projects, and in how much memory. */
import { join } from "node:path";
import { type Cost, costOfBuild, SOLC, SOLSTICE } from "./cold-process";
import { gatherSources } from "./sources";

export interface SpeedResult {
  project: string;
  configuration: string;
  solstice: Cost;
  /** Undefined where solc runs out of stack slots. */
  solc: Cost | undefined;
}

export const CONFIGURATIONS = {
  plain: { optimizer: { enabled: false } },
  optimised: { optimizer: { enabled: true } },
  "via-IR": { optimizer: { enabled: true }, viaIR: true },
};

const PROJECTS = [
  { project: "One vault", root: ".", path: "programs/Vault.sol" },
  { project: "bench/programs", root: ".", path: "programs" },
  { project: "Morpho Blue", root: "node_modules/@morpho-org/morpho-blue", path: "src" },
  { project: "OpenZeppelin", root: "node_modules/@openzeppelin/contracts", path: "." },
  { project: "Uniswap v4", root: "node_modules/@uniswap/v4-core", path: "src" },
];

export function measureSpeed(only: RegExp): SpeedResult[] {
  return PROJECTS.filter(({ project }) => only.test(project)).flatMap(({ project, root, path }) => {
    const sources = gatherSources(join(__dirname, root), [join(__dirname, root, path)]);
    return Object.entries(CONFIGURATIONS).map(([configuration, settings]) => {
      console.error(`Timing ${project}, ${configuration}`);
      const solstice = costOfBuild(SOLSTICE, sources, settings)!;
      return { project, configuration, solstice, solc: costOfBuild(SOLC, sources, settings) };
    });
  });
}
