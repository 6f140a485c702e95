/** Turns results into tables, and writes them into docs/benchmarks.md, its chart and the README's headline. */
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { version as solcVersion } from "solc/package.json";
import { barChart } from "./chart";
import { type CodeResult, ratioToBest } from "./code";
import { CONFIGURATIONS, type SpeedResult } from "./speed";
import { table } from "./table";

export function codeTable(results: CodeResult[]): string {
  const figures = (values: number[]) => [...values, ratioToBest(values).toFixed(3)];
  const mean = (figure: "gas" | "bytes") => ["", "", "", meanRatio(results, figure).toFixed(3)];
  return table(
    ["Program", "Gas", "solc legacy", "solc via-IR", "Ratio", "Bytes", "solc legacy", "solc via-IR", "Ratio"],
    [
      ...results.map(({ name, gas, bytes }) => [name, ...figures(gas), ...figures(bytes)]),
      ["Geometric mean", ...mean("gas"), ...mean("bytes")],
    ],
  );
}

export function speedTable(results: SpeedResult[]): string {
  const rows = results.map(({ project, configuration, solstice, solc }) => [
    `${project}, ${configuration}`,
    solstice.seconds.toFixed(2),
    solc?.seconds.toFixed(2) ?? "stack too deep",
    solc ? times(solc.seconds / solstice.seconds) : "",
    Math.round(solstice.megabytes),
    solc ? Math.round(solc.megabytes) : "",
  ]);
  const means = Object.keys(CONFIGURATIONS).map((name) => [
    `Geometric mean, ${name}`,
    "",
    "",
    times(meanSpeedUp(results, name)),
    "",
    "",
  ]);
  return table(["Project", "Seconds", "solc-js", "Speed-up", "Peak MB", "solc-js"], [...rows, ...means]);
}

export async function publish(code: CodeResult[], speed: SpeedResult[]): Promise<void> {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}`;
  await replaceFigures(
    "docs/benchmarks.md",
    `Measured beside solc-js ${solcVersion}, with ${machine}.`,
    "![Solstice's compile time, gas and code size as shares of solc's](benchmarks.svg)",
    "## Gas and size",
    codeTable(code),
    "## Compile time and memory",
    speedTable(speed),
  );

  const share = (figure: "gas" | "bytes") => `${Math.round(100 * meanRatio(code, figure))}%`;
  await replaceFigures(
    "README.md",
    `- Optimised builds run at ${times(meanSpeedUp(speed, "optimised"))} the speed of solc-js, and ` +
      `${times(meanSpeedUp(speed, "via-IR"))} that of its via-IR pipeline.\n` +
      `- The code uses ${share("gas")} of the gas and ${share("bytes")} of the bytes of solc's better pipeline.`,
  );

  const optimised = speed.filter(({ configuration, solc }) => configuration === "optimised" && solc);
  const chart = barChart([
    { title: "Compile time, optimised", bars: optimised.map((r) => [r.project, r.solstice.seconds / r.solc!.seconds]) },
    { title: "Gas", bars: code.map(({ name, gas }) => [name, ratioToBest(gas)]) },
    { title: "Code size", bars: code.map(({ name, bytes }) => [name, ratioToBest(bytes)]) },
  ]);
  writeFileSync(join(__dirname, "../docs/benchmarks.svg"), chart);
}

async function replaceFigures(file: string, ...paragraphs: string[]): Promise<void> {
  const filepath = join(__dirname, "..", file);
  const [before, , after] = readFileSync(filepath, "utf8").split(/<!-- \/?figures -->/);
  if (after === undefined) throw new Error(`${file} has no <!-- figures --> section.`);
  const text = [`${before}<!-- figures -->`, ...paragraphs, `<!-- /figures -->${after}`].join("\n\n");
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

function meanRatio(results: CodeResult[], figure: "gas" | "bytes"): number {
  return geometricMean(results.map((result) => ratioToBest(result[figure])));
}

function meanSpeedUp(results: SpeedResult[], configuration: string): number {
  const comparable = results.filter((result) => result.configuration === configuration && result.solc);
  return geometricMean(comparable.map(({ solstice, solc }) => solc!.seconds / solstice.seconds));
}

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function times(ratio: number): string {
  return `${ratio.toFixed(1)}×`;
}
