/** Turns the `--model-checker-` options into `settings.modelChecker`. */
import { DEFAULT_TARGETS, ENGINES, EXTERNAL_CALLS, INVARIANT_KINDS, SOLVERS } from "../../driver/checker-settings";
import { TARGET_KINDS } from "../../driver/checking";
import type { InputSettings } from "../../driver/standard-input";
import { dictionary } from "../../support/dictionary";
import { CommandError } from "../command-error";
import type { SolcArguments } from "./options";

export function readModelChecker(args: SolcArguments): InputSettings["modelChecker"] {
  const engine = args.choice("model-checker-engine", ENGINES);
  if (args.has("model-checker-bmc-loop-iterations") && engine !== "bmc" && engine !== "all")
    throw new CommandError("--model-checker-bmc-loop-iterations needs --model-checker-engine bmc or all.");
  return {
    engine,
    targets: args.selection("model-checker-targets", TARGET_KINDS, DEFAULT_TARGETS),
    contracts: readContracts(args.text("model-checker-contracts") ?? "default"),
    extCalls: args.choice("model-checker-ext-calls", EXTERNAL_CALLS),
    invariants: args.selection("model-checker-invariants", INVARIANT_KINDS, []),
    solvers: args.selection("model-checker-solvers", SOLVERS, []),
    timeout: args.count("model-checker-timeout"),
    bmcLoopIterations: args.count("model-checker-bmc-loop-iterations"),
    showProvedSafe: args.has("model-checker-show-proved-safe"),
    showUnproved: args.has("model-checker-show-unproved"),
    showUnsupported: args.has("model-checker-show-unsupported"),
    printQuery: args.has("model-checker-print-query"),
  };
}

function readContracts(list: string): Record<string, string[]> | undefined {
  if (list === "default") return undefined;
  const bySource = dictionary<string[]>();
  for (const entry of list.split(",")) {
    const [, source, name] = /^(.+):([^:]+)$/.exec(entry) ?? [];
    if (name === undefined)
      throw new CommandError(`--model-checker-contracts takes FILE:NAME entries, not "${entry}".`);
    (bySource[source] ??= []).push(name);
  }
  return bySource;
}
