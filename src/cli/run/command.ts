/** `solstice run`. */
import type { BuiltContract } from "../../chain/build";
import { isDeployable, mainContract } from "../../chain/contracts";
import { parseList } from "../../chain/notation";
import { constructorOf, describeEntry, isPayable } from "../../chain/signatures";
import { UsageError } from "../../chain/usage-error";
import type { Argument } from "../../chain/values";
import { Workbench } from "../../chain/workbench";
import { FORK_NAMES } from "../../evm/forks";
import { Arguments, describeOptions, type Option, requestedLanguageVersion } from "../arguments";
import { CommandError } from "../command-error";
import { isTerminal, print, Stream } from "../host/terminal";
import { compileFile } from "./compile-file";
import { Interpreter } from "./interpreter";
import { printOutcome } from "./outcome";
import { prompt } from "./prompt";

const OPTIONS = {
  args: { value: "VALUES", repeats: true, help: "The constructor's arguments, as words or with commas" },
  call: { value: "CALL", short: "c", repeats: true, help: "A call to make, such as 'transfer(account1, 5)'" },
  contract: { value: "NAME", help: "The contract to deploy (the file's last)" },
  sender: { value: "ADDRESS", help: "Who deploys and calls (account0)" },
  value: { value: "AMOUNT", help: "Sent with the deployment and each call that is payable, such as '1 ether'" },
  root: { value: "PATH", help: "The project's folder, for imports (the working folder)" },
  "no-optimize": { help: "Switch the optimiser off" },
  "optimize-runs": { value: "N", help: "How often the code is expected to run, against its size (200)" },
  "via-ir": { help: "Follow solc's IR pipeline where its two pipelines disagree" },
  "evm-version": { value: "NAME", help: "The EVM to target and to run, from homestead to osaka" },
  "language-version": { value: "X.Y.Z", help: "Use this release, rather than choosing from the pragmas" },
  help: { short: "h", help: "Show this text" },
} satisfies Record<string, Option>;

const USAGE = `Usage: solstice run FILE [--args VALUES] [--call CALL]... [options]

Compiles a contract, deploys it on a chain in memory, and makes the calls. Without --call, a terminal gets a prompt.

  solstice run Token.sol --args 1000 --call 'transfer(account1, 5)' --call 'balanceOf(account1)'

Options:
`;

type RunArguments = Arguments<keyof typeof OPTIONS>;

export async function run(words: readonly string[]): Promise<number> {
  const args = new Arguments(OPTIONS, words);
  if (args.has("help")) {
    print(USAGE + describeOptions(OPTIONS));
    return 0;
  }
  return deployAndCall(args).catch((error: unknown) => {
    throw error instanceof UsageError ? new CommandError(error.message) : error;
  });
}

async function deployAndCall(args: RunArguments): Promise<number> {
  const [path, moreArgs] = splitPositionals(args);
  const compiled = compileFile(path, {
    root: args.text("root") ?? ".",
    languageVersion: requestedLanguageVersion(args.text("language-version")),
    optimizer: { enabled: !args.has("no-optimize"), runs: args.count("optimize-runs") ?? 200 },
    viaIR: args.has("via-ir"),
    evmVersion: args.choice("evm-version", FORK_NAMES),
  });
  if (typeof compiled === "number") return compiled;
  const { program, source, fork } = compiled;
  const contract = chooseContract(program.build.contracts, source, args.text("contract"));

  const workbench = await Workbench.create(fork);
  const [from, value] = [args.text("sender"), args.text("value")];
  if (value !== undefined && workbench.values.amount("--value", value) > 0n && !contract.abi.some(isPayable))
    throw new CommandError(`--value has nowhere to go: nothing in ${contract.name} is payable.`);
  const given = constructorArguments(contract, [...args.all("args"), ...moreArgs]);
  const sending = { from, value: isPayable(constructorOf(contract.abi)) ? value : undefined };
  const outcomes = await workbench.deploy(program, contract.id, given, sending);
  outcomes.forEach(printOutcome);
  if (outcomes.at(-1)!.failure) return 1;

  const interpreter = new Interpreter(workbench, outcomes.at(-1)!.created[0], from, value);
  if (!args.has("call")) {
    if (isTerminal(Stream.Input) && isTerminal(Stream.Output)) await prompt(interpreter);
    else print(`${interpreter.functions()}\nMake a call with --call.\n`);
    return 0;
  }
  let allSucceeded = true;
  for (const call of args.all("call")) allSucceeded = (await interpreter.execute(call)) && allSucceeded;
  return allSucceeded ? 0 : 1;
}

/** `--args 1 2 3` leaves all but the first of its words among the positionals. */
function splitPositionals(args: RunArguments): [path: string, moreArgs: string[]] {
  const { positionals } = args;
  if (positionals.length === 0) throw new CommandError("Name the file to run: solstice run FILE. See --help.");
  const solidityFile = positionals.findIndex((word) => word.endsWith(".sol"));
  const at = Math.max(solidityFile, 0);
  const rest = positionals.toSpliced(at, 1);
  if (rest.length > 0 && args.all("args").length !== 1)
    throw new CommandError(`solstice run takes one file, so "${rest[0]}" needs --args or --call before it.`);
  return [positionals[at], rest];
}

function constructorArguments({ abi, name }: BuiltContract, words: readonly string[]): readonly Argument[] {
  const entry = constructorOf(abi);
  const count = entry.inputs?.length ?? 0;
  if (words.length === 0 && count > 0)
    throw new CommandError(`${name} has \`${describeEntry(entry)}\`. Give its arguments with --args.`);
  return words.length === 1 && count !== 1 ? parseList(words[0]) : words;
}

function chooseContract(all: readonly BuiltContract[], source: string, name: string | undefined): BuiltContract {
  const own = all.filter((contract) => contract.source === source);
  const chosen = name === undefined ? mainContract(own) : [...own, ...all].find((contract) => contract.name === name);
  if (chosen && isDeployable(chosen)) return chosen;
  if (chosen) throw new CommandError(`${name} is abstract or an interface, and cannot be deployed.`);
  if (name === undefined) throw new CommandError(`${source} has no contract that can be deployed.`);
  const names = all.filter(isDeployable).map((contract) => contract.name);
  throw new CommandError(`There is no contract ${name}. These can be deployed: ${names.join(", ") || "none"}.`);
}
