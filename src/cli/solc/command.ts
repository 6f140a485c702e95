/** solc's command line. */
import { LICENSE, longVersion } from "../../driver/identity";
import type { StandardOutput } from "../../driver/standard-output";
import { LATEST_VERSION } from "../../source/language";
import { Arguments, requestedLanguageVersion } from "../arguments";
import { CommandError } from "../command-error";
import { compileTask, exitCodeOf, type Task } from "../host/compile";
import { print, printDiagnostic, Stream, wantsColour } from "../host/terminal";
import { readInputs, readSettings } from "./inputs";
import { linkFiles } from "./link";
import { BANNER, CHECKER, helpText, type OptionName, OPTIONS, OUTPUTS, SETTINGS, type SolcArguments } from "./options";
import { deliver, outputSelection, reportSolidity, reportYul } from "./report";
import { runStandardJson } from "./standard-json";

export async function runSolc(words: readonly string[]): Promise<number> {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help") || words.length === 0) {
    print(helpText());
    return words.length === 0 ? 1 : 0;
  }
  const languageVersion = requestedLanguageVersion(args.text("language-version")) ?? LATEST_VERSION;
  if (args.has("version") || args.has("license")) {
    print(args.has("version") ? `${BANNER}\nVersion: ${longVersion(languageVersion)}\n` : `${LICENSE}\n`);
    return 0;
  }

  checkCombinations(args);
  const task = { languageVersion, threads: args.count("threads", 1) };
  if (args.has("standard-json")) return runStandardJson(args, task);
  if (args.has("link")) return linkFiles(args);
  return args.has("strict-assembly") || args.has("assemble") ? compileYul(args, task) : compileSolidity(args, task);
}

function checkCombinations(args: SolcArguments): void {
  const exclude = (name: OptionName, others: readonly string[], advice = ""): void => {
    const other = args.has(name) && args.names().find((given) => given !== name && others.includes(given));
    if (other) throw new CommandError(`--${other} cannot be used with --${name}${advice}.`);
  };
  const [settings, outputs] = [Object.keys({ ...SETTINGS, ...CHECKER }), Object.keys(OUTPUTS)];
  const solidityOnly = outputs.filter((name) => name !== "bin" && name !== "asm");
  exclude("standard-json", ["link", "strict-assembly", "assemble"]);
  exclude("standard-json", [...settings, ...outputs], "; say it in the JSON's `settings`");
  exclude("link", ["strict-assembly", "assemble", ...outputs, ...settings.filter((name) => name !== "libraries")]);
  exclude("strict-assembly", solidityOnly);
  exclude("assemble", solidityOnly);
  exclude("stop-after", ["bin", "bin-runtime", "abi", "asm", "opcodes", "hashes", "metadata", "gas"]);
  exclude("no-import-callback", ["allow-paths"]);
  exclude("color", ["no-color"]);
}

async function compileSolidity(args: SolcArguments, task: Omit<Task, "input">): Promise<number> {
  const { sources, remappings, searchPaths } = readInputs(args);
  const settings = { ...readSettings(args), remappings, outputSelection: outputSelection(args) };
  const input = { language: "Solidity", sources: Object.fromEntries(sources), settings };
  const output = await compileTask({ ...task, input, searchPaths });
  printDiagnostics(output, args);
  if (exitCodeOf(output) === 0) deliver(reportSolidity(output, args, task.languageVersion), args);
  return exitCodeOf(output);
}

/** Each Yul file is a compilation of its own. */
async function compileYul(args: SolcArguments, task: Omit<Task, "input">): Promise<number> {
  const settings = {
    ...readSettings(args),
    outputSelection: { "*": { "*": ["evm.bytecode.object", "evm.assembly"] } },
  };
  let report = "";
  let exitCode = 0;
  for (const [name, source] of readInputs(args).sources) {
    const output = await compileTask({ ...task, input: { language: "Yul", sources: { [name]: source }, settings } });
    printDiagnostics(output, args);
    exitCode = Math.max(exitCode, exitCodeOf(output));
    report += reportYul(output, args);
  }
  if (exitCode === 0) print(report);
  return exitCode;
}

/** On solc's command line a diagnostic opens with its severity, where standard JSON has its type. */
function printDiagnostics({ errors = [] }: StandardOutput, args: SolcArguments): void {
  const colour = args.has("color") || (!args.has("no-color") && wantsColour(Stream.Error));
  for (const diagnostic of errors) {
    const { severity, errorCode, formattedMessage } = diagnostic;
    const code = args.has("error-codes") && errorCode ? ` (${errorCode})` : "";
    const label = `${severity[0].toUpperCase()}${severity.slice(1)}${code}: `;
    printDiagnostic({ ...diagnostic, formattedMessage: formattedMessage.replace(/^(\w+: )?/, label) }, colour);
  }
}
