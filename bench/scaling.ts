/** `npm run bench:scaling -- [REGEX]`: what ten times the input costs, in each direction that a program can grow. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { BREADTH } from "../test/diagnostics/deep-programs";
import { errorsOf } from "../test/harness/compilers";
import { table } from "./table";

const SMALL_SIZES: Record<string, number> = {
  functions: 300,
  "chain of calls": 300,
  statements: 300,
  loops: 100,
  operands: 99,
  contracts: 100,
  "depth of imports": 100,
  "depth of inheritance": 30,
};
const GROWTH = 10;
const MOST_COST_GROWTH = 15;

/** Runs in a cold process, and times only the call, so that start-up does not flatter the ratio. */
const MEASURE = `
  const { compile } = require(${JSON.stringify(join(__dirname, ".."))});
  const input = require("node:fs").readFileSync(0, "utf8");
  const before = process.cpuUsage();
  const output = JSON.parse(compile(input));
  const { user, system } = process.cpuUsage(before);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ errors: output.errors, milliseconds: (user + system) / 1000, megabytes }));`;

function main(): void {
  const only = new RegExp(process.argv[2] ?? "");
  const rows = Object.entries(SMALL_SIZES)
    .filter(([name]) => only.test(name))
    .map(([name, size]) => {
      const [small, large] = [size, size * GROWTH].map((n) => measure(BREADTH[name](n)));
      const ratios = [large.milliseconds / small.milliseconds, large.megabytes / small.megabytes];
      if (ratios.some((ratio) => ratio > MOST_COST_GROWTH)) process.exitCode = 1;
      return [
        name,
        `${size} → ${size * GROWTH}`,
        Math.round(large.milliseconds),
        ...ratios.map((r) => `${r.toFixed(1)}×`),
      ];
    });
  console.log(table(["Direction", "Size", "CPU ms, larger", "Time", "Memory"], rows));
}

function measure(sources: Record<string, string>): { milliseconds: number; megabytes: number } {
  const input = JSON.stringify({
    language: "Solidity",
    sources: Object.fromEntries(Object.entries(sources).map(([name, content]) => [name, { content }])),
    settings: { optimizer: { enabled: true }, outputSelection: { "*": { "*": ["abi", "evm.bytecode.object"] } } },
  });
  const { stdout } = spawnSync(process.execPath, ["-e", MEASURE], {
    input,
    maxBuffer: 2 ** 30,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const result = JSON.parse(String(stdout));
  const [error] = errorsOf(result);
  if (error !== undefined) throw new Error(error);
  return result;
}

main();
