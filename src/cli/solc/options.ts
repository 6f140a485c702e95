import { type Arguments, describeOptions, helpLine, type Option } from "../arguments";
import { SUBCOMMANDS } from "../subcommands";

const GENERAL = {
  help: { short: "h", help: "Show this text" },
  version: { help: "Show the language's release and Solstice's own" },
  license: { help: "Show the licence" },
  "language-version": { value: "X.Y.Z", help: "Answer as this release (or set SOLSTICE_LANGUAGE_VERSION)" },
  extensions: { help: "Switch Solstice's language extensions on in every file" },
  threads: { value: "N", help: "How many threads to use (by default, as many as pay off)" },
  color: { help: "Colour diagnostics, even off a terminal" },
  "no-color": { help: "Never colour diagnostics (or set NO_COLOR)" },
  "error-codes": { help: "Show each diagnostic's number" },
  "pretty-json": { help: "Indent JSON" },
  "json-indent": { value: "N", help: "Indent JSON by this many spaces" },
} satisfies Record<string, Option>;

const MODES = {
  "standard-json": { help: "Read standard JSON from a file or standard input, and write standard JSON" },
  link: { help: "Put the addresses of --libraries into files of bytecode, in place" },
  "strict-assembly": { help: "Compile Yul" },
  assemble: {},
} satisfies Record<string, Option>;

const IMPORTS = {
  "base-path": { value: "PATH", help: "The folder that source names are relative to" },
  "include-path": { value: "PATH", short: "I", repeats: true, help: "Another folder to search; needs --base-path" },
  "allow-paths": { value: "PATH,...", repeats: true, help: "More folders that imports may read from" },
  "no-import-callback": { help: "Read no file that is not on the command line" },
  "ignore-missing": { help: "Skip input files that do not exist" },
} satisfies Record<string, Option>;

export const SETTINGS = {
  optimize: { help: "Optimise" },
  "optimize-runs": { value: "N", help: "How often the code is expected to run, against its size (200)" },
  "via-ir": { help: "Follow solc's IR pipeline where its two pipelines disagree" },
  "evm-version": { value: "NAME", help: "The EVM to target, from homestead to osaka" },
  "revert-strings": { value: "MODE", help: "default, strip or debug" },
  "metadata-hash": { value: "KIND", help: "ipfs, bzzr1 or none" },
  "metadata-literal": { help: "Put the sources' text in the metadata" },
  "no-cbor-metadata": { help: "Append no metadata to the bytecode" },
  "stop-after": { value: "parsing", help: "Only parse" },
  libraries: { value: "LIST", repeats: true, help: "FILE:NAME=ADDRESS entries, or a file that holds them" },
  // These tune parts of solc that Solstice has no counterpart of, and change no program's meaning.
  "optimize-yul": {},
  "no-optimize-yul": {},
  "yul-optimizations": { value: "STEPS" },
  "debug-info": { value: "LIST" },
  experimental: {},
  "experimental-via-ir": {},
} satisfies Record<string, Option>;

export const CHECKER = {
  "model-checker-engine": { value: "NAME", help: "none, or chc to check; bmc and all also find constant conditions" },
  "model-checker-targets": { value: "LIST", help: "What must not fail: default, all, or some such as assert,overflow" },
  "model-checker-contracts": { value: "LIST", help: "The FILE:NAME of each contract to check (all)" },
  "model-checker-ext-calls": { value: "MODE", help: "untrusted, or trusted to believe the type of a callee" },
  "model-checker-invariants": { value: "LIST", help: "Print the invariants found: contract, reentrancy or all" },
  "model-checker-timeout": { value: "N", help: "Milliseconds for a query, or 0 for no limit (a limit on work)" },
  "model-checker-bmc-loop-iterations": { value: "N", help: "How many rounds of a loop to search for a failure" },
  "model-checker-show-proved-safe": { help: "List the targets that were proved" },
  "model-checker-show-unproved": { help: "List the targets that are unknown" },
  "model-checker-show-unsupported": { help: "List those that depend on something that is not modelled" },
  "model-checker-print-query": { help: "Print what the solver is asked" },
  "model-checker-solvers": { value: "LIST" },
  "model-checker-div-mod-no-slacks": {},
} satisfies Record<string, Option>;

export const OUTPUTS = {
  bin: { help: "Creation bytecode" },
  "bin-runtime": { help: "Deployed bytecode" },
  abi: { help: "The ABI" },
  asm: { help: "Assembly" },
  opcodes: { help: "Opcodes" },
  hashes: { help: "Selectors of functions and errors, and topics of events" },
  metadata: { help: "Metadata" },
  userdoc: { help: "NatSpec for users" },
  devdoc: { help: "NatSpec for developers" },
  "storage-layout": { help: "The layout of storage" },
  "transient-storage-layout": { help: "The layout of transient storage" },
  "ast-compact-json": { help: "Each source's syntax tree" },
  gas: { help: "Upper bounds on gas" },
  "combined-json": { value: "abi,bin,...", help: "One JSON document with these outputs" },
  "output-dir": { value: "PATH", short: "o", help: "Write a file for each output here" },
  overwrite: { help: "Replace files that are already in that folder" },
} satisfies Record<string, Option>;

const NO_YUL = { refused: "Solstice has no Yul stage; `solstice build --emit ir` shows its own IR" };
const ONLY_SOURCE = { refused: "Solstice reads only source text" };
const NO_ETHDEBUG = { refused: "Solstice writes source maps, but no ethdebug" };

const REFUSED = {
  ir: NO_YUL,
  "ir-optimized": NO_YUL,
  "ir-ast-json": NO_YUL,
  "ir-optimized-ast-json": NO_YUL,
  "asm-json": { refused: "Solstice writes assembly only as text, with --asm" },
  "import-ast": ONLY_SOURCE,
  "import-asm-json": ONLY_SOURCE,
  ethdebug: NO_ETHDEBUG,
  "ethdebug-runtime": NO_ETHDEBUG,
  lsp: { refused: "Solstice is not a language server" },
} satisfies Record<string, Option>;

export const OPTIONS = { ...GENERAL, ...MODES, ...IMPORTS, ...SETTINGS, ...CHECKER, ...OUTPUTS, ...REFUSED };

export type OptionName = keyof typeof OPTIONS;
export type SolcArguments = Arguments<OptionName>;

export const BANNER = "Solstice, an optimising Solidity compiler";

export function helpText(): string {
  return `${BANNER}

Usage: solstice COMMAND [--help]
       solstice [options] [files | -] [prefix=target ...]     as solc

Commands:
${SUBCOMMANDS.map(({ name, summary }) => helpLine(name, summary)).join("")}
General:
${describeOptions(GENERAL)}
Other modes:
${describeOptions(MODES)}
Imports:
${describeOptions(IMPORTS)}
Settings:
${describeOptions(SETTINGS)}
Model checker:
${describeOptions(CHECKER)}
Outputs:
${describeOptions(OUTPUTS)}`;
}

export function formatJson(value: unknown, args: SolcArguments): string {
  return JSON.stringify(value, null, args.count("json-indent") ?? (args.has("pretty-json") ? 2 : 0));
}
