import { cpus } from "node:os";
import { version as solcVersion } from "solc/package.json";
import type { Panel } from "../chart";

/** What one part of the benchmark has to say, in Markdown. */
export interface Report {
  paragraphs: string[];
  /** The lines of its item in the README. */
  headline?: string[];
  chart?: { description: string; panels: Panel[] };
}

export const PEER = `solc-js ${solcVersion}`;
export const MACHINE = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}`;

/** Solstice's figure over the best of solc's. */
export function ratioToBest([ours, ...theirs]: number[]): number {
  return ours / Math.min(...theirs);
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function percent(ratio: number): string {
  return `${Math.round(100 * ratio)}%`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(1)}×`;
}
