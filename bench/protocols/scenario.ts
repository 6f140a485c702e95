/** Deploys one compiler's build of a protocol, calls it through its ABI, and records what each call did and cost. */
import * as AbiConstructor from "ox/AbiConstructor";
import * as AbiFunction from "ox/AbiFunction";
import * as Hash from "ox/Hash";
import { fromString, slice } from "ox/Hex";
import type { Hex } from "../../src/chain/accounts";
import type { Chain, Receipt } from "../../src/chain/chain";

/** A contract of standard JSON's output, by its name. */
export type Build = ReadonlyMap<string, any>;

export interface Call {
  /** Absent to create a contract. */
  to?: Hex;
  data: Hex;
  value?: bigint;
}

export interface Step {
  /** Set-up is compared with solc's like the rest, but its gas is not reported. */
  kind: "set-up" | "transaction" | "view";
  name: string;
  receipt: Receipt;
}

/** The chain's own accounts are mostly zeros, which cost less as calldata than a real address does. */
export const [OWNER, ALICE, BOB, CAROL] = ["owner", "alice", "bob", "carol"].map((name) =>
  slice(Hash.keccak256(fromString(name)), 12),
);
export const UNIT = 10n ** 18n;
export const UNLIMITED = 2n ** 256n - 1n;

const FIRST_TIMESTAMP = 1_750_000_000n;
const SECONDS_PER_BLOCK = 12n;

export class Contract {
  constructor(
    readonly address: Hex,
    private readonly abi: any[],
  ) {}

  /** The arguments choose between overloads. */
  call(name: string, ...args: unknown[]): Call {
    return { to: this.address, data: AbiFunction.encodeData(AbiFunction.fromAbi(this.abi, name, { args }), args) };
  }
}

export class Scenario {
  readonly steps: Step[] = [];
  /** The bytes of deployed code, by contract. */
  readonly sizes = new Map<string, number>();
  private blockNumber = 0n;

  constructor(
    private readonly build: Build,
    private readonly chain: Chain,
  ) {}

  /** The address follows from the owner's nonce alone, so logs and calldata are the same under every compiler. */
  async deploy(name: string, ...args: unknown[]): Promise<Contract> {
    const { abi, evm } = this.build.get(name);
    const bytecode: Hex = `0x${evm.bytecode.object}`;
    const data = args.length === 0 ? bytecode : AbiConstructor.encode(AbiConstructor.fromAbi(abi), { bytecode, args });
    const receipt = await this.send(`deploy ${name}`, OWNER, { data });
    // The output of a creation is the code, which is the one thing that may differ.
    this.steps.push({ kind: "set-up", name: `deploy ${name}`, receipt: { ...receipt, output: "0x" } });
    const [address] = receipt.created;
    this.sizes.set(name, (await this.chain.code(address)).length);
    return new Contract(address, abi);
  }

  async setUp(from: Hex, call: Call): Promise<void> {
    await this.record("set-up", `set-up in block ${this.blockNumber + 1n}`, from, call);
  }

  async transact(name: string, from: Hex, call: Call): Promise<void> {
    await this.record("transaction", name, from, call);
  }

  view(name: string, call: Call): Promise<Hex> {
    return this.record("view", name, OWNER, call);
  }

  wait(days: number): void {
    this.blockNumber += BigInt(days * 24 * 60 * 60) / SECONDS_PER_BLOCK;
  }

  private async record(kind: Step["kind"], name: string, from: Hex, call: Call): Promise<Hex> {
    const receipt = await this.send(name, from, call);
    this.steps.push({ kind, name, receipt });
    return receipt.output;
  }

  /** Each call is a transaction in a block of its own, so it finds all storage cold. */
  private async send(name: string, from: Hex, { to, data, value = 0n }: Call): Promise<Receipt> {
    const blockNumber = ++this.blockNumber;
    const timestamp = FIRST_TIMESTAMP + SECONDS_PER_BLOCK * blockNumber;
    const receipt = await this.chain.send({ from, to, data, value, blockNumber, timestamp });
    if (receipt.error) throw new Error(`"${name}" fails: ${receipt.error}, with the output ${receipt.output}.`);
    return receipt;
  }
}
