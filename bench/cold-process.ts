/** Wall time and peak memory of cold processes, from standard JSON in to standard JSON out. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { errorsOf } from "../test/harness/compilers";
import { type Sources, standardInput } from "./sources";

export interface Cost {
  seconds: number;
  megabytes: number;
  /** The deployed code of all contracts. */
  bytes: number;
}

export const SOLSTICE = [join(__dirname, "../dist/solstice.js"), "--standard-json"];
export const SOLC = [join(__dirname, "solc-command.cjs")];

const OUTPUTS = ["abi", "evm.bytecode.object", "evm.deployedBytecode.object", "evm.deployedBytecode.sourceMap"];
const REPEATS = 3;

/** The median by time, or undefined where solc runs out of stack slots. */
export function costOfBuild(command: string[], sources: Sources, settings: object): Cost | undefined {
  const input = JSON.stringify(standardInput(sources, { ...settings, outputSelection: { "*": { "*": OUTPUTS } } }));
  const first = measure(command, input);
  // Runs that take over ten seconds vary little, and are not repeated.
  if (first === undefined || first.seconds > 10) return first;
  const costs = [first, ...Array.from({ length: REPEATS - 1 }, () => measure(command, input)!)];
  return costs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
}

function measure(command: string[], input: string): Cost | undefined {
  const args = ["--require", join(__dirname, "peak-memory.cjs"), ...command];
  const start = performance.now();
  const { status, signal, output } = spawnSync(process.execPath, args, {
    input,
    maxBuffer: 2 ** 30,
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command[0]} exited with ${status ?? signal}.`);

  const result = JSON.parse(String(output[1]));
  const [error] = errorsOf(result);
  if (error === undefined)
    return { seconds, megabytes: Number(String(output[3])) / 1024, bytes: deployedBytes(result) };
  if (command === SOLC && /too deep/i.test(error)) return undefined;
  throw new Error(`${command[0]} rejects the project:\n${error}`);
}

function deployedBytes(output: any): number {
  const contracts = Object.values<any>(output.contracts).flatMap((byName) => Object.values<any>(byName));
  return contracts.reduce((sum, { evm }) => sum + evm.deployedBytecode.object.length / 2, 0);
}
