/** `solstice build`. */
import { join, resolve } from "node:path";
import { FORK_NAMES } from "../../evm/forks";
import { Arguments, describeOptions, type Option, requestedLanguageVersion } from "../arguments";
import { CommandError } from "../command-error";
import { isFile, isFolder } from "../host/files";
import { print } from "../host/terminal";
import { build, type BuildOptions } from "./build";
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
  timings: { help: "Print what each stage cost" },
  threads: { value: "N", help: "How many threads to use (by default, as many as pay off)" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice build [files or folders] [options]

Compiles a project, and writes a JSON artifact for each contract. Without paths it takes src/ and contracts/, or
else the whole folder. Imports are found through remappings.txt, foundry.toml, lib/ and node_modules.

Options:
`;

const PROJECT_MARKS = ["package.json", "foundry.toml", "remappings.txt"];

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
  const paths = args.positionals;
  const namesProject = paths.length === 1 && PROJECT_MARKS.some((mark) => isFile(join(paths[0], mark)));
  const root = args.text("root") ?? (namesProject ? paths[0] : ".");
  if (!isFolder(root)) throw new CommandError(`The root ${root} is not a folder.`);
  return {
    root: resolve(root),
    paths: paths.filter((path) => resolve(path) !== resolve(root) || !namesProject),
    outputFolder: resolve(args.text("output-dir") ?? join(root, "build")),
    languageVersion: requestedLanguageVersion(args.text("language-version")),
    settings: {
      optimizer: { enabled: !args.has("no-optimize"), runs: args.count("optimize-runs") ?? 200 },
      viaIR: args.has("via-ir"),
      evmVersion: args.choice("evm-version", FORK_NAMES),
      extensions: true,
    },
    useCache: !args.has("no-cache"),
    emit: args.choices("emit", ["ir", "asm"]),
    showTimings: args.has("timings"),
    threads: args.count("threads", 1),
  };
}
