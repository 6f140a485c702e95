/** `npm run fuzz`; docs/fuzzing.md describes the options. */
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runCampaign } from "./campaign";
import { irFuzzer } from "./ir/fuzzer";
import { SolidityFuzzer } from "./solidity/fuzzer";

const { values } = parseArgs({
  options: {
    ir: { type: "boolean", default: false },
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "100" },
    failures: { type: "string", default: "1" },
    shrink: { type: "string", default: "30" },
    period: { type: "string", default: "32" },
    "solc-only": { type: "boolean", default: false },
    folder: { type: "string", default: join(tmpdir(), "solstice-fuzz") },
  },
});

function numberOf(name: "seed" | "count" | "failures" | "shrink" | "period", least: number): number {
  if (/^\d+$/.test(values[name]) && Number(values[name]) >= least) return Number(values[name]);
  console.error(`--${name} takes a whole number from ${least} up, not \`${values[name]}\`.`);
  return process.exit(2);
}

function run(): Promise<number> {
  const campaign = {
    seed: numberOf("seed", 0),
    count: numberOf("count", 1),
    mostFailures: numberOf("failures", 1),
    shrinkSeconds: numberOf("shrink", 0),
    folder: join(values.folder, "failures"),
  };
  if (values.ir) return runCampaign(irFuzzer(numberOf("period", 1)), campaign);
  const fuzzer = new SolidityFuzzer(join(values.folder, "solc"));
  if (!values["solc-only"]) return runCampaign(fuzzer, campaign);
  const { extension, generate } = fuzzer;
  return runCampaign({ extension, generate, check: (program) => fuzzer.askSolc(program), describe: String }, campaign);
}

run().then((failures) => (process.exitCode = failures > 0 ? 1 : 0));
