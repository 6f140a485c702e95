/** What the highest `runs` adds to the time, memory and code of a large build: Uniswap v4 with its tests. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Cost, costOfBuild, SOLSTICE } from "./cold-process";
import { gatherSources } from "./sources";

export interface GrowthResult {
  /** With all that they import. */
  fileCount: number;
  low: Build;
  high: Build;
}

interface Build extends Cost {
  runs: number;
}

const ROOT = join(__dirname, "node_modules/@uniswap/v4-core");
/** As in the project's foundry.toml. */
const SETTINGS = { viaIR: true, evmVersion: "cancun", metadata: { bytecodeHash: "none" } };

/** `only` picks files by their path in the package. Undefined if it picks none. */
export function measureGrowth(only: RegExp): GrowthResult | undefined {
  const paths = ["src", "test"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(".sol") && only.test(file))
    .map((file) => join(ROOT, file));
  if (paths.length === 0) return undefined;

  const sources = gatherSources(ROOT, paths);
  const build = (runs: number): Build => {
    console.error(`Timing Uniswap v4 with its tests at ${runs} runs`);
    return { runs, ...costOfBuild(SOLSTICE, sources, { ...SETTINGS, optimizer: { enabled: true, runs } })! };
  };
  return { fileCount: sources.texts.size, low: build(200), high: build(2 ** 32 - 1) };
}
