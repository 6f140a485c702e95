/** What solc's command line can show of a contract, with the headings and file names that scripts rely on. */
import type { AbiEntry, AbiParameter, ContractOutput, GasEstimates } from "../../artifacts/formats";
import { keccak256Hex } from "../../support/keccak";
import { withLinkHints } from "./link";
import type { OptionName } from "./options";

export interface Section {
  readonly option: OptionName;
  /** What it needs of the standard output. */
  readonly outputs: readonly string[];
  readonly heading?: string;
  /** What follows the contract's name in the name of its file. A section without one is always printed. */
  readonly suffix?: string;
  /** Text, or a value to show as JSON. */
  readonly content: (contract: ContractOutput) => string | object | undefined;
}

export const SECTIONS: readonly Section[] = [
  {
    option: "asm",
    outputs: ["evm.assembly"],
    heading: "EVM assembly:",
    suffix: ".evm",
    content: ({ evm }) => evm?.assembly,
  },
  {
    option: "gas",
    outputs: ["evm.gasEstimates"],
    content: ({ evm }) => describeGas(evm?.gasEstimates ?? {}),
  },
  {
    option: "opcodes",
    outputs: ["evm.bytecode.opcodes"],
    heading: "Opcodes:",
    suffix: ".opcode",
    content: ({ evm }) => evm?.bytecode?.opcodes,
  },
  {
    option: "bin",
    outputs: ["evm.bytecode.object", "evm.bytecode.linkReferences"],
    heading: "Binary:",
    suffix: ".bin",
    content: ({ evm }) => withLinkHints(evm?.bytecode ?? {}),
  },
  {
    option: "bin-runtime",
    outputs: ["evm.deployedBytecode.object", "evm.deployedBytecode.linkReferences"],
    heading: "Binary of the runtime part:",
    suffix: ".bin-runtime",
    content: ({ evm }) => withLinkHints(evm?.deployedBytecode ?? {}),
  },
  {
    option: "hashes",
    outputs: ["evm.methodIdentifiers", "abi"],
    suffix: ".signatures",
    content: describeSignatures,
  },
  {
    option: "metadata",
    outputs: ["metadata"],
    heading: "Metadata:",
    suffix: "_meta.json",
    content: ({ metadata }) => metadata,
  },
  {
    option: "abi",
    outputs: ["abi"],
    heading: "Contract JSON ABI",
    suffix: ".abi",
    content: ({ abi }) => abi,
  },
  {
    option: "storage-layout",
    outputs: ["storageLayout"],
    heading: "Contract Storage Layout:",
    suffix: "_storage.json",
    content: ({ storageLayout }) => storageLayout,
  },
  {
    option: "transient-storage-layout",
    outputs: ["transientStorageLayout"],
    heading: "Contract Transient Storage Layout:",
    suffix: "_transient_storage.json",
    content: ({ transientStorageLayout }) => transientStorageLayout,
  },
  {
    option: "devdoc",
    outputs: ["devdoc"],
    heading: "Developer Documentation",
    suffix: ".docdev",
    content: ({ devdoc }) => devdoc,
  },
  {
    option: "userdoc",
    outputs: ["userdoc"],
    heading: "User Documentation",
    suffix: ".docuser",
    content: ({ userdoc }) => userdoc,
  },
];

function describeGas({ creation, external, internal }: GasEstimates): string {
  const list = (title: string, costs: Record<string, string> | undefined): string =>
    costs
      ? `${title}:\n${Object.entries(costs)
          .map(([name, gas]) => `   ${name || "fallback"}:\t${gas}\n`)
          .join("")}`
      : "";
  const construction = creation
    ? `construction:\n   ${creation.executionCost} + ${creation.codeDepositCost} = ${creation.totalCost}\n`
    : "";
  return `Gas estimation:\n${construction}${list("external", external)}${list("internal", internal)}`;
}

function describeSignatures({ abi = [], evm }: ContractOutput): string {
  const list = (title: string, type: AbiEntry["type"], digits: number): string => {
    const entries = abi.filter((entry) => entry.type === type && !entry.anonymous);
    const signatures = [...new Set(entries.map(({ name, inputs = [] }) => name + typeList(inputs)))].sort();
    const lines = signatures.map((signature) => `${keccak256Hex(signature).slice(0, digits)}: ${signature}\n`);
    return lines.length > 0 ? `\n${title} signatures:\n${lines.join("")}` : "";
  };
  const functions = Object.entries(evm?.methodIdentifiers ?? {}).map(([signature, hash]) => `${hash}: ${signature}\n`);
  return `Function signatures:\n${functions.join("")}${list("Error", "error", 8)}${list("Event", "event", 64)}`;
}

function typeList(parameters: readonly AbiParameter[]): string {
  const types = parameters.map(({ type, components }) =>
    components ? type.replace("tuple", typeList(components)) : type,
  );
  return `(${types.join(",")})`;
}
