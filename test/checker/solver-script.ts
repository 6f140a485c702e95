import { join } from "node:path";
import { buildSync } from "esbuild";

/** Bundles only the solver's thread, for code that runs from source, and gives the path for a `SolverThread`. */
export function solverScript(root = process.cwd()): string {
  const outfile = join(root, "dist/solver.js");
  const entryPoints = [join(root, "src/cli/checker/solver-worker.ts")];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node" });
  return outfile;
}
