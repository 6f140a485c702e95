/** `npm run fuzz`; docs/fuzzing.md describes the options. */
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Bundle, type Patch } from "./bundle";
import { CHECKER_FAULTS } from "./checker/planted-faults";
import { THEME_NAMES as CHECKER_THEME_NAMES } from "./checker/generator/generator";
import { coverageReport } from "./coverage";
import { inOneLine } from "./failure";
import { PLANTED_FAULTS } from "./planted-faults";
import type * as Runner from "./run";
import { THEME_NAMES } from "./solidity/generator";

const OPTIONS = {
  ir: { type: "boolean", default: false },
  checker: { type: "boolean", default: false },
  seed: { type: "string", default: "1" },
  count: { type: "string", default: "100" },
  failures: { type: "string", default: "1" },
  shrink: { type: "string", default: "30" },
  period: { type: "string" },
  small: { type: "boolean", default: false },
  solc: { type: "string", default: "compare" },
  theme: { type: "string" },
  coverage: { type: "boolean", default: false },
  plant: { type: "string" },
  folder: { type: "string", default: join(tmpdir(), "solstice-fuzz") },
} as const;

main().then(
  (passed) => (process.exitCode = passed ? 0 : 1),
  (error) => {
    console.error(error instanceof RangeError || error.code?.startsWith("ERR_PARSE_ARGS") ? error.message : error);
    process.exitCode = 2;
  },
);

async function main(): Promise<boolean> {
  const { values } = parseArgs({ options: OPTIONS });
  const options: Runner.Options = {
    language: values.checker ? "checker" : values.ir ? "ir" : "solidity",
    seed: wholeNumber("seed", values.seed, 0),
    count: wholeNumber("count", values.count, 1),
    mostFailures: wholeNumber("failures", values.failures, 1),
    shrinkSeconds: wholeNumber("shrink", values.shrink, 0),
    period: wholeNumber("period", values.period ?? (values.ir ? "32" : "4"), 1),
    prefersSmall: values.small,
    solc: oneOf("solc", values.solc, ["compare", "skip", "only"] as const),
    theme: values.theme && oneOf("theme", values.theme, values.checker ? CHECKER_THEME_NAMES : THEME_NAMES),
    folder: values.folder,
    log: console.log,
  };
  if (values.plant !== undefined) return huntPlanted(values.plant, options);

  const bundle = await bundled();
  if (values.coverage) await bundle.startCoverage();
  const { failures } = await bundle.load<typeof Runner>().run(options);
  if (values.coverage) {
    const { summary, missed } = coverageReport(bundle.tokens(), await bundle.takeCoverage());
    const path = join(options.folder, "missed-lines.txt");
    mkdirSync(options.folder, { recursive: true });
    writeFileSync(path, missed);
    console.log(`${summary}\nThe other lines are listed in ${path}.`);
  }
  return failures.length === 0;
}

/** Builds the compiler with one fault at a time, and says how many programs it took to find each. */
async function huntPlanted(wanted: string, options: Runner.Options): Promise<boolean> {
  const faults = options.language === "checker" ? CHECKER_FAULTS : PLANTED_FAULTS;
  const names = Object.keys(faults);
  const sound = (await bundled()).load<typeof Runner>();
  let foundAll = true;
  for (const name of wanted === "all" ? names : wanted.split(",").map((each) => oneOf("plant", each, names))) {
    const fault = faults[name];
    const language = fault.file.startsWith("src/lower/") || fault.onlyCostsGas ? "solidity" : options.language;
    const quiet = { ...options, language, mostFailures: 1, shrinkSeconds: 0, log: () => {} };
    const verdict = await hunt((await bundled(fault)).load<typeof Runner>(), sound, quiet);
    console.log(`${name.padEnd(26)}${language.padEnd(10)}${verdict ?? `NOT FOUND by ${options.count} programs`}`);
    foundAll &&= verdict !== null;
  }
  return foundAll;
}

/** A program counts only if it passes without the fault. */
async function hunt(faulty: typeof Runner, sound: typeof Runner, options: Runner.Options): Promise<string | null> {
  for (let done = 0; done < options.count;) {
    const { checked, failures } = await faulty.run({
      ...options,
      seed: options.seed + done,
      count: options.count - done,
    });
    done += checked;
    if (failures.length === 0) break;
    const control = await sound.run({ ...options, seed: options.seed + done - 1, count: 1 });
    if (control.failures.length === 0) return `found by program ${done}: ${inOneLine(failures[0])}`;
  }
  return null;
}

function bundled(patch?: Patch): Promise<Bundle> {
  return Bundle.of(join(__dirname, "run.ts"), patch);
}

function wholeNumber(option: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new RangeError(`--${option} takes a whole number from ${least} up, not \`${text}\`.`);
}

function oneOf<Word extends string>(option: string, text: string, words: readonly Word[]): Word {
  if (words.includes(text as Word)) return text as Word;
  throw new RangeError(`--${option} takes one of ${words.join(", ")}, not \`${text}\`.`);
}
