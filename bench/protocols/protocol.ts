import type { Scenario } from "./scenario";

/** Contracts from a package, and a story of how people use them. */
export interface Protocol {
  name: string;
  /** The folder that imports are resolved in, from bench/. */
  root: string;
  /** Each contract that is deployed, with its file under the root. */
  contracts: Record<string, string>;
  /** The `runs` that its authors deploy with, or a million if they leave that to their users. */
  highRuns: number;
  play(scenario: Scenario): Promise<void>;
}
