/** `npm run programs -- [paths] [--solc] [--update] [--config TEXT]`: runs files in solc's semantic test format. */
import { parseArgs } from "node:util";
import { solc, solstice } from "./compilers";
import { checkProgram, findPrograms, type Verdict } from "./programs";

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { solc: { type: "boolean" }, update: { type: "boolean" }, config: { type: "string" } },
  });
  const options = { compiler: values.solc ? solc : solstice, update: values.update, configuration: values.config };
  const counts = { passed: 0, failed: 0, updated: 0, skipped: 0 };

  for (const path of (positionals.length > 0 ? positionals : ["test/programs"]).flatMap(findPrograms)) {
    const { status, problems } = await checkProgram(path, options).catch((error): Verdict => ({
      status: "failed",
      problems: [error.message],
    }));
    counts[status]++;
    if (status !== "passed") console.log([`${status} ${path}`, ...problems].join("\n"));
  }

  const summary = Object.entries(counts).map(([status, count]) => `${count} ${status}`);
  console.log(`${options.compiler.name}: ${summary.join(", ")}`);
  process.exitCode = counts.failed > 0 || counts.passed + counts.updated === 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
