import type { ContractOutput } from "../../artifacts/formats";
import { longVersion } from "../../driver/identity";
import type { StandardOutput } from "../../driver/standard-output";
import { versionOrdinal } from "../../source/language";
import type { SolcArguments } from "./options";

/** The standard output behind each per-contract field, in the order that they are written. */
const FIELDS: Readonly<Record<string, string>> = {
  abi: "abi",
  bin: "evm.bytecode.object",
  "bin-runtime": "evm.deployedBytecode.object",
  devdoc: "devdoc",
  "function-debug": "evm.bytecode.functionDebugData",
  "function-debug-runtime": "evm.deployedBytecode.functionDebugData",
  "generated-sources": "evm.bytecode.generatedSources",
  "generated-sources-runtime": "evm.deployedBytecode.generatedSources",
  hashes: "evm.methodIdentifiers",
  metadata: "metadata",
  opcodes: "evm.bytecode.opcodes",
  srcmap: "evm.bytecode.sourceMap",
  "srcmap-runtime": "evm.deployedBytecode.sourceMap",
  "storage-layout": "storageLayout",
  "transient-storage-layout": "transientStorageLayout",
  userdoc: "userdoc",
};

/** Before 0.8 these held JSON as text, and tools decode them according to the version. */
const FORMERLY_TEXT = ["abi", "devdoc", "storage-layout", "userdoc"];

/** `compact-format` is what clients of older releases send to get today's syntax tree. */
export function combinedFields(args: SolcArguments): string[] {
  return args.choices("combined-json", [...Object.keys(FIELDS), "ast", "compact-format"]);
}

export function combinedOutputs(fields: readonly string[]): string[] {
  return fields.flatMap((field) => FIELDS[field] ?? []);
}

export function combinedJson(output: StandardOutput, fields: readonly string[], languageVersion: string): object {
  const nestsText = versionOrdinal(languageVersion) < versionOrdinal("0.8.0");
  const describe = (contract: ContractOutput): object =>
    Object.fromEntries(
      Object.keys(FIELDS)
        .filter((field) => fields.includes(field))
        .map((field) => {
          const value = FIELDS[field].split(".").reduce<unknown>((parent, key) => Object(parent)[key], contract);
          return [field, nestsText && FORMERLY_TEXT.includes(field) ? JSON.stringify(value) : value];
        }),
    );
  const contracts = listContracts(output).map(({ fullName, contract }) => [fullName, describe(contract)]);
  const sources = Object.entries(output.sources ?? {}).sort(([, a], [, b]) => a.id - b.id);
  const trees = sources.map(([name, { ast, id }]) => [name, { AST: ast, id }]);
  return {
    contracts: contracts.length > 0 ? Object.fromEntries(contracts) : undefined,
    sourceList: fields.some((field) => /^(ast|srcmap)/.test(field)) ? sources.map(([name]) => name) : undefined,
    sources: fields.includes("ast") ? Object.fromEntries(trees) : undefined,
    version: longVersion(languageVersion),
  };
}

export interface NamedContract {
  readonly name: string;
  /** `source:Name`. */
  readonly fullName: string;
  readonly contract: ContractOutput;
}

export function listContracts({ contracts = {} }: StandardOutput): NamedContract[] {
  return Object.entries(contracts)
    .flatMap(([source, byName]) =>
      Object.entries(byName).map(([name, contract]) => ({ name, fullName: `${source}:${name}`, contract })),
    )
    .sort((a, b) => (a.fullName < b.fullName ? -1 : 1));
}
