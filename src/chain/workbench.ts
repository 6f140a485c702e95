/** Deploys and calls contracts on a chain of its own, from the user's words to words for the user. */
import type { AbiEntry } from "../artifacts/formats";
import type { Fork } from "../evm/forks";
import { ACCOUNT_NAMES, AddressBook, type Hex } from "./accounts";
import type { BuiltContract } from "./build";
import { Chain, type Receipt, type Transaction } from "./chain";
import { contractWithId, isInstanceOf, librariesOf } from "./contracts";
import { describeFailure, describeLog, selectorIn } from "./decode";
import { formatWei } from "./numbers";
import { type Creation, creationData, type Program, RevertFinder } from "./revert-finder";
import { constructorOf, isPayable } from "./signatures";
import type { Place } from "./source-map";
import { UsageError } from "./usage-error";
import { type Argument, labelled, Values } from "./values";

/** A contract on the chain. */
export interface Instance {
  /** Its contract's name, with a number from the second on. */
  readonly name: string;
  readonly address: Hex;
  readonly contract: BuiltContract;
}

export interface Sending {
  readonly from?: Argument;
  readonly value?: Argument;
}

/** What came of one transaction. */
export interface Outcome {
  /** `new Token(1000)` or `Token.transfer(account1, 5)`. */
  readonly title: string;
  readonly sender: string;
  /** Absent if nothing was sent. */
  readonly value: string | undefined;
  readonly created: readonly Instance[];
  readonly events: readonly string[];
  readonly returned: string | undefined;
  readonly failure: { readonly reason: string; readonly places: readonly Place[] } | undefined;
  readonly gas: number;
  readonly executionGas: number;
}

type Payment = Pick<Transaction, "from" | "value">;

/** The start of 2025. Time is fixed so that a run can be repeated. */
const GENESIS_TIME = 1_735_689_600n;
const BLOCK_TIME = 12n;

export class Workbench {
  readonly book = new AddressBook();
  readonly values = new Values(this.book);
  readonly instances: Instance[] = [];
  private readonly contracts = new Set<BuiltContract>();
  private blockNumber = 0n;
  private timestamp = GENESIS_TIME;

  private constructor(
    private readonly chain: Chain,
    private readonly reverts: RevertFinder,
  ) {}

  static async create(fork: Fork): Promise<Workbench> {
    return new Workbench(await Chain.create(fork), new RevertFinder(fork));
  }

  /** Deploys the libraries that the contract links to, and then the contract. Gives an outcome for each. */
  async deploy(program: Program, id: string, args: readonly Argument[], sending: Sending = {}): Promise<Outcome[]> {
    const { build } = program;
    const entry = constructorOf(contractWithId(build, id).abi);
    const encoded = this.values.encodeArguments(entry, args);
    const payment = await this.payment(entry, sending);
    for (const contract of build.contracts) this.contracts.add(contract);

    const outcomes: Outcome[] = [];
    const libraries = new Map<string, Hex>();
    for (const contract of deploymentOrder(program, id)) {
      const isLast = contract.id === id;
      const creation = { program, id: contract.id, libraries, args: isLast ? encoded : "0x" } satisfies Creation;
      const title = `new ${contract.name}(${isLast ? this.describeArguments(entry, encoded) : ""})`;
      const message = { ...payment, ...(!isLast && { value: 0n }), to: undefined, data: creationData(build, creation) };
      const [outcome, receipt] = await this.send(title, message, contract, creation);
      outcomes.push(outcome);
      if (outcome.failure) break;
      libraries.set(contract.id, receipt.created[0]);
    }
    return outcomes;
  }

  /** @param entry One of `callablesOf` the instance's ABI. */
  async call(instance: Instance, entry: AbiEntry, args: readonly Argument[], sending: Sending = {}): Promise<Outcome> {
    const { address, contract, name } = instance;
    const encoded = this.values.encodeArguments(entry, args);
    const selectors = contract.output.evm!.methodIdentifiers!;
    const data: Hex = entry.type === "function" ? `${selectorIn(selectors, entry)}${encoded.slice(2)}` : encoded;
    const title = `${name}.${entry.name ?? entry.type}(${this.describeArguments(entry, encoded)})`;
    const message = { ...(await this.payment(entry, sending)), to: address, data };
    const [outcome, { output }] = await this.send(title, message, contract, undefined);
    return outcome.failure ? outcome : { ...outcome, returned: this.describeResults(entry, output) };
  }

  async balance(account: Argument): Promise<string> {
    return formatWei(await this.chain.balance(this.values.address("The account", account)));
  }

  /** Moves the clock on, and gives the time. */
  wait(duration: Argument): bigint {
    return (this.timestamp += this.values.amount("The time to wait", duration, "uint32"));
  }

  private async payment(entry: AbiEntry, sending: Sending): Promise<Payment> {
    const from = this.values.address("The sender", sending.from ?? ACCOUNT_NAMES[0]);
    const value = this.values.amount("The value", sending.value ?? "0");
    if (value > 0n && !isPayable(entry))
      throw new UsageError(`\`${entry.name ?? entry.type}\` is not payable, so it cannot take ${formatWei(value)}.`);
    await this.chain.fund(from);
    const balance = await this.chain.balance(from);
    if (value > balance)
      throw new UsageError(`The sender has ${formatWei(balance)}, and cannot send ${formatWei(value)}.`);
    return { from, value };
  }

  private async send(
    title: string,
    message: Omit<Transaction, "blockNumber" | "timestamp">,
    target: BuiltContract,
    creation: Creation | undefined,
  ): Promise<[Outcome, Receipt]> {
    const { values, reverts } = this;
    const transaction = { ...message, blockNumber: ++this.blockNumber, timestamp: (this.timestamp += BLOCK_TIME) };
    const receipt = await this.chain.send(transaction);
    reverts.record(transaction, creation);
    const created = await this.adopt(receipt.created, creation && target);

    const events = receipt.logs.map((log) => {
      const emitter = this.instances.findLast(({ address }) => address === log.address);
      const isTarget = log.address === (message.to ?? receipt.created[0]);
      const prefix = isTarget ? "" : `${values.formatAddress(log.address)}.`;
      return prefix + describeLog(log, this.knownAbi(emitter?.contract), values);
    });
    const outcome: Outcome = {
      title,
      sender: values.formatAddress(message.from),
      value: message.value > 0n ? formatWei(message.value) : undefined,
      created,
      events,
      returned: undefined,
      failure: receipt.error
        ? { reason: describeFailure(receipt, this.knownAbi(target), values), places: await reverts.find(receipt) }
        : undefined,
      gas: receipt.gas,
      executionGas: receipt.executionGas,
    };
    return [outcome, receipt];
  }

  /** Names new contracts. Those that other contracts created are known by their code. */
  private async adopt(addresses: readonly Hex[], first: BuiltContract | undefined): Promise<Instance[]> {
    const adopted: Instance[] = [];
    for (const address of addresses) {
      const code = await this.chain.code(address);
      const contract =
        (address === addresses[0] ? first : undefined) ??
        [...this.contracts].find(({ deployed }) => isInstanceOf(code, deployed));
      if (contract) adopted.push({ name: this.book.add(contract.name, address), address, contract });
    }
    this.instances.push(...adopted);
    return adopted;
  }

  /** Errors come up from other contracts, and a proxy emits its implementation's events. */
  private knownAbi(likeliest: BuiltContract | undefined): AbiEntry[] {
    return [likeliest, ...this.contracts].flatMap((contract) => contract?.abi ?? []);
  }

  private describeArguments({ type, inputs = [] }: AbiEntry, encoded: Hex): string {
    return type === "fallback" ? encoded : (this.values.decode(inputs, encoded)?.join(", ") ?? encoded);
  }

  private describeResults({ outputs = [] }: AbiEntry, data: Hex): string | undefined {
    if (outputs.length === 0) return data === "0x" ? undefined : data;
    const results = this.values.decode(outputs, data);
    if (results === undefined) return `${data}, which is not what the ABI promises`;
    return results.length === 1 ? results[0] : `(${labelled(outputs, results).join(", ")})`;
  }
}

/** Each library before whatever links to it. */
function deploymentOrder({ build }: Program, id: string): BuiltContract[] {
  const order = new Set<BuiltContract>();
  const visit = (contract: BuiltContract, path: readonly BuiltContract[]): void => {
    if (path.includes(contract))
      throw new UsageError(`The library ${contract.name} needs its own address, so it cannot be deployed here.`);
    if (order.has(contract)) return;
    for (const library of librariesOf(contract.creation)) visit(contractWithId(build, library), [...path, contract]);
    order.add(contract);
  };
  visit(contractWithId(build, id), []);
  return [...order];
}
