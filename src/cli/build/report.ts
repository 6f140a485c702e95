import { relative } from "node:path";
import { Fork } from "../../evm/forks";
import { codeSizeLimit } from "../../evm/size-limits";
import { isInside } from "../host/files";
import { Colour, paint, print, Stream, wantsColour } from "../host/terminal";
import type { SourceResult } from "./compile-sources";
import { counted, grouped, percentage } from "./figures";
import type { Source } from "./project";

/** Ethereum's, whatever the build's target. */
const CODE_SIZE_LIMIT = codeSizeLimit(Fork.Osaka);

export function printSizes(results: ReadonlyMap<Source, SourceResult>): void {
  const rows = [...results].flatMap(([source, { contracts }]) =>
    Object.entries(contracts)
      .map(([name, { evm }]) => ({ name, source: source.name, size: (evm?.deployedBytecode?.object?.length ?? 0) / 2 }))
      .filter(({ size }) => size > 0),
  );
  if (rows.length === 0) return;

  const colour = wantsColour(Stream.Output);
  const nameWidth = rows.reduce((width, { name }) => Math.max(width, name.length), "Contract".length);
  const line = (name: string, size: string, share: string, source: string): string =>
    `${name.padEnd(nameWidth)}  ${size.padStart(7)}  ${share.padStart(9)}  ${source}`;
  const lines = rows.map(({ name, source, size }) => {
    const excess = size - CODE_SIZE_LIMIT;
    const note = excess > 0 ? `  (${grouped(excess)} bytes over the limit)` : "";
    const text = line(name, grouped(size), percentage(size, CODE_SIZE_LIMIT), source + note);
    return paint(text, Colour.Red, colour && excess > 0);
  });
  print(`${paint(line("Contract", "Bytes", "Of 24 KiB", "Source"), Colour.Bold, colour)}\n${lines.join("\n")}\n\n`);
}

export function printTimings(timings: ReadonlyMap<string, number>, total: number): void {
  const measured = [...timings.values()].reduce((sum, time) => sum + time, 0);
  const rows = [...timings, ["everything else", Math.max(0, total - measured)] as const];
  const width = Math.max(...rows.map(([stage]) => stage.length));
  const line = (stage: string, time: string, share: string): string =>
    `${stage.padEnd(width)}  ${time.padStart(8)}  ${share.padStart(6)}`;
  const lines = rows.map(([stage, time]) => line(stage, time.toFixed(1), percentage(time, total)));
  print(`${paint(line("Stage", "ms", "Share"), Colour.Bold, wantsColour(Stream.Output))}\n${lines.join("\n")}\n\n`);
}

export function printSummary(
  results: ReadonlyMap<Source, SourceResult>,
  compiledCount: number,
  outputFolder: string,
  milliseconds: number,
): void {
  const extended = [...results].filter(([, { usesExtensions }]) => usesExtensions).map(([{ name }]) => name);
  if (extended.length > 0) print(`These files use Solstice's extensions, which solc lacks: ${extended.join(", ")}\n`);

  const all = [...results.values()];
  const versions = [...new Set(all.map(({ languageVersion }) => languageVersion))].join(", ");
  const artifacts = all.reduce((sum, { contracts }) => sum + Object.keys(contracts).length, 0);
  const unchanged = results.size > compiledCount ? `, ${results.size - compiledCount} unchanged` : "";
  print(
    `Compiled ${counted(compiledCount, "file")}${unchanged} (Solidity ${versions}) in ${(milliseconds / 1000).toFixed(2)} s: ` +
      `${counted(artifacts, "artifact")} in ${isInside(".", outputFolder) ? relative(".", outputFolder) || "." : outputFolder}\n`,
  );
}
