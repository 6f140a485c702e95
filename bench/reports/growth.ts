import type { GrowthResult } from "../growth";
import { table } from "../table";
import { MACHINE, type Report } from "./report";

export function growthReport({ fileCount, low, high }: GrowthResult): Report {
  const rows = [low, high].map(({ runs, seconds, megabytes, bytes }) => [
    runs,
    seconds.toFixed(2),
    Math.round(megabytes),
    bytes,
  ]);
  const ratios = (["seconds", "megabytes", "bytes"] as const).map((figure) => (high[figure] / low[figure]).toFixed(2));
  return {
    paragraphs: [
      `Measured on ${fileCount} files, with ${MACHINE}.`,
      table(["`runs`", "Seconds", "Peak MB", "Bytes"], [...rows, ["Ratio", ...ratios]]),
    ],
  };
}
