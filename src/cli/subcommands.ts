import * as build from "./build/command";

export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /**
   * `() => import("./NAME/command")`, which the build script turns into a bundle of its own, so that it costs nothing
   * at start-up. `run` gives the exit code, and throws a `CommandError` for bad input.
   */
  readonly load: () => Promise<{ run(args: readonly string[]): number | Promise<number> }>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  // In the start-up bundle, as it needs the compiler's code cache as much as solc's command line does.
  { name: "build", summary: "Compile a project, with no configuration", load: async () => build },
  { name: "run", summary: "Deploy a contract on a chain in memory, and call it", load: () => import("./run/command") },
  { name: "prove", summary: "Prove assertions, or find calls that break them", load: () => import("./prove/command") },
  { name: "playground", summary: "Serve the playground to a browser", load: () => import("./playground/command") },
  { name: "lower", summary: "Rewrite Solstice's extensions as plain Solidity", load: () => import("./lower/command") },
  { name: "migrate", summary: "Upgrade old Solidity to a newer release", load: () => import("./migrate/command") },
];
