/** Wall time and peak memory of cold processes, from standard JSON in to standard JSON out. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { errorsOf } from "../test/harness/compilers";
import { gatherSources, standardInput } from "./sources";

export interface Cost {
  seconds: number;
  megabytes: number;
}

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

const SOLSTICE = [join(__dirname, "../dist/solstice.js"), "--standard-json"];
const SOLC = [join(__dirname, "solc-command.cjs")];
const OUTPUTS = ["abi", "evm.bytecode.object", "evm.deployedBytecode.object", "evm.deployedBytecode.sourceMap"];
const REPEATS = 3;

export function measureSpeed(only: RegExp): SpeedResult[] {
  return PROJECTS.filter(({ project }) => only.test(project)).flatMap(({ project, root, path }) => {
    const sources = gatherSources(join(__dirname, root), [join(__dirname, root, path)]);
    return Object.entries(CONFIGURATIONS).map(([configuration, settings]) => {
      console.error(`Timing ${project}, ${configuration}`);
      const input = JSON.stringify(standardInput(sources, { ...settings, outputSelection: { "*": { "*": OUTPUTS } } }));
      return { project, configuration, solstice: median(SOLSTICE, input)!, solc: median(SOLC, input) };
    });
  });
}

/** Runs that take over ten seconds vary little, and are not repeated. */
function median(command: string[], input: string): Cost | undefined {
  const first = measure(command, input);
  if (first === undefined || first.seconds > 10) return first;
  const costs = [first, ...Array.from({ length: REPEATS - 1 }, () => measure(command, input)!)];
  return costs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

function measure(command: string[], input: string): Cost | undefined {
  const args = ["--require", join(__dirname, "peak-memory.cjs"), ...command];
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    input,
    maxBuffer: 2 ** 30,
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command[0]} exited with ${status}.`);

  const [error] = errorsOf(JSON.parse(String(output[1])));
  if (error === undefined) return { seconds, megabytes: Number(String(output[3])) / 1024 };
  if (command === SOLC && /too deep/i.test(error)) return undefined;
  throw new Error(`${command[0]} rejects the project:\n${error}`);
}
