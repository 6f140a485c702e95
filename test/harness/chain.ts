/** An in-process chain for tests and benchmarks. Addresses and data are hexadecimal without a prefix. */
import { Common, Mainnet } from "@ethereumjs/common";
import { createEVM, type EVM, type ExecResult } from "@ethereumjs/evm";
import { SimpleStateManager } from "@ethereumjs/statemanager";
import { Account, type Address, createAddressFromString } from "@ethereumjs/util";
import { bigIntToBytes, fromHex, toHex } from "../../src/support/bytes";

export interface Transaction {
  /** Absent to create a contract. */
  to?: string;
  data: string;
  value?: bigint;
  gasLimit?: bigint;
  gasPrice?: bigint;
  origin?: string;
  /** Fields that differ from those of the next block. */
  block?: Partial<ReturnType<typeof blockHeader>>;
}

export interface Log {
  address: string;
  topics: string[];
  data: string;
}

export interface Receipt {
  success: boolean;
  /** Return or revert data; empty for a creation that succeeds. */
  output: string;
  logs: Log[];
  /** Execution gas, without the transaction's own cost and before refunds. */
  gas: number;
  /** How many slots of storage were read or written. */
  slotCount: number;
  writeCount: number;
  created?: string;
  /** What the outermost call ran out of, if that is why it failed. */
  exhausted?: "gas" | "stack";
}

const GAS_LIMIT = 100_000_000n;
const GAS_PRICE = 3_000_000_000n;
const ORIGIN = "92".repeat(20);
const FUNDED_ACCOUNTS = 10;
const PRECOMPILE_COUNT = 17;
const EXHAUSTED_BY_ERROR: Record<string, Receipt["exhausted"]> = { "out of gas": "gas", "stack overflow": "stack" };

/** The accounts and block values are those that files in solc's test format assume. */
export function accountAddress(index: number): string {
  return (BigInt(`0x${"12".repeat(15)}0000000012`) + (BigInt(index) << 12n)).toString(16);
}

/** The EVM also reads each slot that it writes, to price the write. */
class WatchedState extends SimpleStateManager {
  readonly touched = new Set<string>();
  writeCount = 0;

  override putStorage(owner: Address, slot: Uint8Array, value: Uint8Array): Promise<void> {
    this.writeCount++;
    return super.putStorage(owner, slot, value);
  }

  override getStorage(owner: Address, slot: Uint8Array): Promise<Uint8Array> {
    this.touched.add(toHex(owner.bytes) + toHex(slot));
    return super.getStorage(owner, slot);
  }
}

export class Chain {
  sender = accountAddress(0);
  private height = 0n;

  private constructor(
    readonly evm: EVM,
    private readonly state: WatchedState,
  ) {}

  static async create(evmVersion = "osaka"): Promise<Chain> {
    const state = new WatchedState();
    const history = {
      getBlock: async (height: number) => ({
        hash: () => bigIntToBytes(BigInt(`0x${"37".repeat(32)}`) + BigInt(height), 32),
      }),
      putBlock: async () => {},
      shallowCopy: () => history,
    };
    const evm = await createEVM({
      common: new Common({ chain: Mainnet, hardfork: evmVersion }),
      stateManager: state,
      blockchain: history,
      allowUnlimitedContractSize: true,
      allowUnlimitedInitCodeSize: true,
    });
    for (let i = 0; i < FUNDED_ACCOUNTS; i++) {
      await state.putAccount(address(accountAddress(i)), new Account(1n, 2n ** 100n));
    }
    return new Chain(evm, state);
  }

  /** Runs one transaction in a block of its own. */
  async send(transaction: Transaction): Promise<Receipt> {
    const { to, data, value = 0n, gasLimit = GAS_LIMIT, gasPrice = GAS_PRICE, origin = ORIGIN, block } = transaction;
    const { journal } = this.evm;
    await journal.cleanup();
    this.state.originalStorageCache.clear();
    this.state.touched.clear();
    this.state.writeCount = 0;
    for (let i = 1; i <= PRECOMPILE_COUNT; i++) journal.addAlwaysWarmAddress(address(i.toString(16)).toString());
    journal.addAlwaysWarmAddress(address(to ?? this.sender).toString());
    journal.addAlwaysWarmAddress(address(this.sender).toString());

    const { execResult, createdAddress } = await this.evm.runCall({
      caller: address(this.sender),
      origin: address(origin),
      to: to === undefined ? undefined : address(to),
      data: fromHex(data),
      value,
      gasLimit,
      gasPrice,
      block: { header: { ...blockHeader(++this.height), ...block } },
      blobVersionedHashes: [`0x01${"00".repeat(30)}01`, `0x01${"00".repeat(30)}02`],
    });
    await this.sweep(execResult);

    const success = execResult.exceptionError === undefined;
    const created = success && createdAddress ? toHex(createdAddress.bytes) : undefined;
    return {
      success,
      output: created ? "" : toHex(execResult.returnValue),
      logs: (execResult.logs ?? []).map((log) => ({
        address: toHex(log[0]),
        topics: log[1].map(toHex),
        data: toHex(log[2]),
      })),
      gas: Number(execResult.executionGasUsed),
      slotCount: this.state.touched.size,
      writeCount: this.state.writeCount,
      created,
      exhausted: EXHAUSTED_BY_ERROR[execResult.exceptionError?.error ?? ""],
    };
  }

  async balance(account: string): Promise<bigint> {
    return (await this.state.getAccount(address(account)))?.balance ?? 0n;
  }

  async code(account: string): Promise<string> {
    return toHex(await this.state.getCode(address(account)));
  }

  /** Puts runtime code at an address without running a constructor. */
  async setCode(account: string, code: string): Promise<void> {
    await this.state.putCode(address(account), fromHex(code));
  }

  /** The slots of an account that are not zero. */
  storage(account: string): Map<bigint, bigint> {
    const slots = new Map<bigint, bigint>();
    for (const [key, bytes] of this.state.storageStack.at(-1)!) {
      const [owner, slot] = key.split("_");
      const value = BigInt(`0x0${toHex(bytes)}`);
      if (owner === address(account).toString() && value !== 0n) slots.set(BigInt(slot), value);
    }
    return slots;
  }

  /** The EVM only marks self-destructed accounts; removing them is the transaction's last step. */
  private async sweep(result: ExecResult): Promise<void> {
    const onlyNewAccounts = this.evm.common.isActivatedEIP(6780);
    for (const account of result.selfdestruct?.keys() ?? []) {
      if (onlyNewAccounts && !result.createdAddresses?.has(account)) continue;
      const destroyed = createAddressFromString(account);
      for (const slot of this.storage(account.slice(2)).keys()) {
        await this.state.putStorage(destroyed, bigIntToBytes(slot, 32), new Uint8Array());
      }
      await this.state.putCode(destroyed, new Uint8Array());
      await this.state.deleteAccount(destroyed);
    }
  }
}

function address(hex: string): Address {
  return createAddressFromString(`0x${hex.padStart(40, "0")}`);
}

function blockHeader(height: bigint) {
  return {
    number: height,
    timestamp: 15n * height,
    coinbase: address("78".repeat(20)),
    difficulty: 200_000_000n,
    prevRandao: fromHex("a86c2e601b6c44eb4848f7d23d9df3113fbcac42041c49cbed5000cb4f118777"),
    gasLimit: 20_000_000n,
    baseFeePerGas: 7n,
    getBlobGasPrice: () => 1n,
  };
}
