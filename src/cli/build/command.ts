/** `solstice build`. */
import { FORK_NAMES } from "../../evm/forks";
import { Arguments, describeOptions, type Option, requestedLanguageVersion } from "../arguments";
import { print } from "../host/terminal";
import { build, type BuildOptions } from "./build";
import { layoutOf } from "./find-sources";
import { ProjectFiles } from "./project-files";
import { watch } from "./watch";

const OPTIONS = {
  "output-dir": { value: "PATH", short: "o", help: "Where the artifacts go (build, in the project)" },
  root: { value: "PATH", help: "The project's folder (the working folder)" },
  watch: { short: "w", help: "Build again whenever a file changes" },
  "no-cache": { help: "Neither read nor write the cache" },
  "no-optimize": { help: "Switch the optimiser off" },
  "optimize-runs": { value: "N", help: "How often the code is expected to run, against its size (200)" },
  "via-ir": { help: "Follow solc's IR pipeline where its two pipelines disagree" },
  "evm-version": { value: "NAME", help: "The EVM to target, from homestead to osaka" },
  "language-version": { value: "X.Y.Z", help: "Use this release, rather than choosing from the pragmas" },
  emit: { value: "ir,asm", repeats: true, help: "Print each contract's optimised IR or assembly" },
  sizes: { help: "Print each contract's bytes by function, and its margins to the size limits" },
  timings: { help: "Print what each stage cost" },
  threads: { value: "N", help: "How many threads to use (by default, as many as pay off)" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice build [files or folders] [options]

Compiles a project, and writes a JSON artifact for each contract. Without paths it takes src/ and contracts/, or
else the whole folder. Imports are found through remappings.txt, foundry.toml, lib/ and node_modules.

Options:
`;

export async function run(words: readonly string[]): Promise<number> {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help")) {
    print(USAGE + describeOptions(OPTIONS));
    return 0;
  }
  const options = readOptions(args);
  return args.has("watch") ? watch(options) : build(options, new ProjectFiles());
}

function readOptions(args: Arguments<keyof typeof OPTIONS>): BuildOptions {
  return {
    ...layoutOf(args.positionals, args.text("root"), args.text("output-dir")),
    languageVersion: requestedLanguageVersion(args.text("language-version")),
    settings: {
      optimizer: { enabled: !args.has("no-optimize"), runs: args.count("optimize-runs") ?? 200 },
      viaIR: args.has("via-ir"),
      evmVersion: args.choice("evm-version", FORK_NAMES),
      extensions: true,
    },
    useCache: !args.has("no-cache"),
    emit: args.choices("emit", ["ir", "asm"]),
    showSizes: args.has("sizes"),
    showTimings: args.has("timings"),
    threads: args.count("threads", 1),
  };
}
