/** `solstice prove`. */
import { DEFAULT_TARGETS } from "../../driver/checker-settings";
import { type CheckSettings, TARGET_KINDS } from "../../driver/checking";
import { FORK_NAMES } from "../../evm/forks";
import { Report } from "../../prove/report/report";
import { Results } from "../../prove/report/results";
import { Arguments, describeOptions, type Option, requestedLanguageVersion } from "../arguments";
import { layoutOf } from "../build/find-sources";
import { CheckerThreads, whyUnavailable } from "../checker/checker-threads";
import { CommandError } from "../command-error";
import { print, showProgress } from "../host/terminal";
import { type Batch, loadBatches } from "./batches";
import { printJson, printReport, printSummary, Progress } from "./output";
import { TestFolder } from "./test-folder";

const OPTIONS = {
  contract: { value: "NAME", repeats: true, help: "Check only this contract, given as NAME or FILE:NAME" },
  targets: { value: "LIST", repeats: true, help: "What must not fail: default, all, or some such as assert,overflow" },
  effort: { value: "N", help: "Multiply the limits on work (1)" },
  timeout: { value: "N", help: "Limit each query to so many milliseconds instead, or to none with 0" },
  "loop-rounds": { value: "N", help: "How many rounds of a loop to search for a failure" },
  "trust-callees": { help: "Believe that a contract which is called is of its declared type" },
  strict: { help: "Exit with 1 for an unknown target too" },
  "show-proved": { help: "List the targets that were proved" },
  json: { help: "Print the results as JSON" },
  "write-tests": { value: "FOLDER", help: "Write each failure there as a Foundry test" },
  root: { value: "PATH", help: "The project's folder (the working folder)" },
  "via-ir": { help: "Follow solc's IR pipeline where its two pipelines disagree" },
  "evm-version": { value: "NAME", help: "The EVM to target, from homestead to osaka" },
  "language-version": { value: "X.Y.Z", help: "Use this release, rather than choosing from the pragmas" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice prove [files or folders] [options]

Proves that no sequence of transactions fails an assertion, or shows one that does. Without paths it finds the project
as \`solstice build\` does, and checks the contracts that can be deployed, but for tests and scripts.

Targets: ${TARGET_KINDS.join(", ")}.
The default is all but overflow, underflow and constantCondition.

Options:
`;

type ProveArguments = Arguments<keyof typeof OPTIONS>;

export function run(words: readonly string[]): number {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help")) {
    print(USAGE + describeOptions(OPTIONS));
    return 0;
  }
  const start = performance.now();
  const settings = readSettings(args);
  const tests = args.has("write-tests") ? new TestFolder(args.text("write-tests")!) : undefined;
  const obstacle = whyUnavailable();
  if (obstacle !== undefined) throw new CommandError(`The model checker cannot run. ${obstacle}`);
  const batches = loadBatches({
    ...layoutOf(args.positionals, args.text("root")),
    contracts: args.all("contract"),
    languageVersion: requestedLanguageVersion(args.text("language-version")),
    settings: { viaIR: args.has("via-ir"), evmVersion: args.choice("evm-version", FORK_NAMES), extensions: true },
  });
  if (typeof batches === "number") return batches;

  const threads = new CheckerThreads();
  const reports = batches.map((batch) => {
    const report = check(batch, settings, threads);
    if (!args.has("json")) printReport(report, args.has("show-proved"));
    tests?.add(report, batch);
    return report;
  });
  // The results are printed even if the tests cannot be written.
  let paths: string[] = [];
  try {
    paths = tests?.write() ?? [];
  } finally {
    if (args.has("json")) printJson(reports, paths);
    else printSummary(reports, paths, performance.now() - start);
  }
  return exitCodeOf(
    reports.map(({ results }) => results),
    args.has("strict"),
  );
}

function readSettings(args: ProveArguments): CheckSettings {
  const usual = DEFAULT_TARGETS.filter((kind) => kind !== "constantCondition");
  return {
    targets: args.selection("targets", TARGET_KINDS, usual) ?? usual,
    trustsCallees: args.has("trust-callees"),
    timeout: args.count("timeout"),
    effort: args.count("effort", 1),
    loopRounds: args.count("loop-rounds"),
    explains: true,
    printsQueries: false,
  };
}

function check(batch: Batch, settings: CheckSettings, threads: CheckerThreads): Report {
  const { input, languageVersion, chosen } = batch;
  const results = new Results();
  const progress = new Progress(results);
  results.stoppage = threads.check(
    { input, languageVersion, settings: { ...settings, contracts: chosen } },
    (event) => {
      results.add(event);
      progress.show(event);
    },
  );
  showProgress("");
  return new Report(results, batch);
}

function exitCodeOf(all: readonly Results[], isStrict: boolean): number {
  if (all.some((results) => results.claims("fails").length > 0)) return 1;
  // Not even the targets are known, so no count of the unknown would tell that nothing was checked.
  if (all.some(({ stoppage, targets }) => stoppage !== undefined && targets.length === 0)) return 2;
  return isStrict && all.some((results) => results.claims("unknown").length > 0) ? 1 : 0;
}
