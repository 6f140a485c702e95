/** Compiles one test file in one configuration and performs its steps on a fresh chain. */
import { FORK_NAMES } from "../../src/evm/forks";
import { keccak256Hex } from "../../src/support/keccak";
import { accountAddress, Chain, type Receipt } from "./chain";
import { type Compiler, errorsOf, link } from "./compilers";
import { encodeLiterals, encodeWord } from "./literals";
import type { Outcome, Step, TestFile } from "./test-file";

export interface Configuration {
  name: string;
  viaIR: boolean;
  optimise: boolean;
}

export interface Execution {
  /** One for each step. */
  outcomes: Outcome[];
  /** Event signatures by their topic. */
  events: Map<string, string>;
}

export class CompileFailure extends Error {}

export async function execute(file: TestFile, compiler: Compiler, configuration: Configuration): Promise<Execution> {
  const evmVersion = chooseEvmVersion(file);
  const output = compiler.compile(standardInput(file, configuration, evmVersion), file.settings.get("languageVersion"));
  const errors = errorsOf(output);
  if (errors.length > 0) throw new CompileFailure(errors.join("\n"));

  const session = new Session(file, output, await Chain.create(evmVersion));
  const outcomes: Outcome[] = [];
  for (const step of file.steps) outcomes.push(await session.perform(step));
  await session.deployOnce();
  return { outcomes, events: eventSignatures(output) };
}

function standardInput(file: TestFile, { viaIR, optimise }: Configuration, evmVersion: string): object {
  const revertStrings = file.settings.get("revertStrings");
  const coder = file.settings.get("ABIEncoderV1Only") === "true" ? "pragma abicoder v1;" : "";
  const withCoder = (content: string) => (content.includes("pragma abicoder") ? content : coder + content);
  const outputs = ["abi", "evm.bytecode.object", "evm.bytecode.linkReferences", "evm.methodIdentifiers"];
  return {
    language: "Solidity",
    sources: Object.fromEntries([...file.sources].map(([name, content]) => [name, { content: withCoder(content) }])),
    settings: {
      evmVersion,
      optimizer: { enabled: optimise, runs: Number(file.settings.get("optimizerRuns") ?? 200) },
      ...(viaIR && { viaIR }),
      ...(revertStrings && { debug: { revertStrings } }),
      outputSelection: { "*": { "*": outputs } },
    },
  };
}

/** The newest target that the file's `EVMVersion` allows. */
export function chooseEvmVersion({ settings }: TestFile): string {
  const isOld = /^0\.[4-7]\./.test(settings.get("languageVersion") ?? "");
  const constraint = settings.get("EVMVersion") ?? (isOld ? "byzantium" : "current");
  const [, relation, name] = /^([<>]?=?)\s*(.*)$/.exec(constraint)!;
  const newest = FORK_NAMES.length - 1;
  const index = name === "current" ? newest : FORK_NAMES.indexOf(name);
  if (index < 0) throw new Error(`\`${name}\` is not an EVM version.`);
  return FORK_NAMES[relation.startsWith(">") ? newest : relation === "<" ? index - 1 : index];
}

/** Performs steps against the compiled contracts of one test file. */
export class Session {
  private readonly libraries = new Map<string, string>();
  private address: string | undefined;

  constructor(
    private readonly file: TestFile,
    private readonly output: any,
    private readonly chain: Chain,
  ) {}

  async perform(step: Step): Promise<Outcome> {
    if (step.target === "library") return this.deployLibrary(step.arguments[0]);
    const data = encodeLiterals(step.arguments);
    if (step.target.startsWith("constructor(")) return this.deploy(data, step.value);
    const to = await this.deployOnce();
    switch (step.target) {
      case "balance":
        return answer(await this.chain.balance(data ? data.slice(-40) : to));
      case "storageEmpty":
        return answer(this.chain.storage(to).size === 0 ? 1n : 0n);
      case "account":
        this.chain.sender = accountAddress(Number(`0x${data}`));
        return answer(BigInt(`0x${this.chain.sender}`));
      default:
        return this.outcome(await this.chain.send({ to, data: this.selector(step.target) + data, value: step.value }));
    }
  }

  async deployOnce(): Promise<string> {
    if (this.address !== undefined) return this.address;
    const { success, output } = await this.deploy("", 0n);
    if (!success) throw new Error(`The constructor reverted with 0x${output}.`);
    return this.address!;
  }

  private async deploy(data: string, value: bigint): Promise<Outcome> {
    const code = link(this.mainContract().evm.bytecode, this.libraries);
    const receipt = await this.chain.send({ data: code + data, value });
    this.address = receipt.created ?? "";
    return this.outcome(receipt);
  }

  private async deployLibrary(reference: string): Promise<Outcome> {
    const [, given, name] = /^(?:"(.*)":)?(.*)$/.exec(reference)!;
    const source = given || [...this.file.sources.keys()].findLast((source) => this.output.contracts[source]?.[name]);
    const library = this.output.contracts[source ?? ""]?.[name];
    if (!library) throw new Error(`There is no library ${reference}.`);
    const receipt = await this.chain.send({ data: link(library.evm.bytecode, this.libraries) });
    if (receipt.created) this.libraries.set(`${source}:${name}`, receipt.created);
    return this.outcome(receipt);
  }

  private mainContract(): any {
    const { sources, mainSource } = this.file;
    const contracts = this.output.contracts?.[mainSource] ?? {};
    const code = sources.get(mainSource)!.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, "");
    const names = [...code.matchAll(/\b(?:contract|library)\s+([\w$]+)/g)].map((match) => match[1]);
    const name = names.findLast((name) => Object.hasOwn(contracts, name) && contracts[name].evm.bytecode.object);
    if (name === undefined) throw new Error(`${mainSource} has no contract to deploy.`);
    return contracts[name];
  }

  private selector(signature: string): string {
    if (signature === "()") return "";
    const known = this.mainContract().evm.methodIdentifiers;
    if (!Object.hasOwn(known, signature) && this.file.settings.get("allowNonExistingFunctions") !== "true") {
      throw new Error(`The contract has no function ${signature}; it has ${Object.keys(known).join(", ")}.`);
    }
    return keccak256Hex(signature).slice(0, 8);
  }

  private outcome({ success, output, logs }: Receipt): Outcome {
    const relative = logs.map((log) => ({ ...log, address: log.address === this.address ? "" : log.address }));
    return { success, output, logs: relative };
  }
}

function answer(value: bigint): Outcome {
  return { success: true, output: encodeWord(value), logs: [] };
}

function eventSignatures(output: any): Map<string, string> {
  const list = (parameters: any[]): string =>
    `(${parameters.map(({ type, components }) => (components ? list(components) + type.slice(5) : type)).join(",")})`;
  const signatures = Object.values<any>(output.contracts ?? {})
    .flatMap((contracts) => Object.values<any>(contracts))
    .flatMap((contract) => contract.abi)
    .filter((entry) => entry.type === "event")
    .map((event) => event.name + list(event.inputs));
  return new Map(signatures.map((signature) => [keccak256Hex(signature), signature]));
}
