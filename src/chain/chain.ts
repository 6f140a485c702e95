/** A chain in memory that runs one transaction at a time. Addresses and data are lower-case hexadecimal with `0x`. */
import { Common, Mainnet } from "@ethereumjs/common";
import {
  createEVM,
  type EVM,
  EVMError,
  type EVMMockBlockchainInterface,
  type EVMResult,
  type EVMRunCallOpts,
  type ExecResult,
} from "@ethereumjs/evm";
import { SimpleStateManager } from "@ethereumjs/statemanager";
import { Account, type Address, bytesToHex, createAddressFromString, hexToBytes } from "@ethereumjs/util";
import { Fork, FORK_NAMES } from "../evm/forks";
import { bigIntToBytes } from "../support/bytes";
import { keccak256 } from "../support/keccak";
import { ACCOUNTS, type Hex, STARTING_BALANCE, ZERO_ADDRESS } from "./accounts";

export interface Transaction {
  readonly from: Hex;
  /** Absent to create a contract. */
  readonly to: Hex | undefined;
  readonly data: Hex;
  readonly value: bigint;
  readonly blockNumber: bigint;
  readonly timestamp: bigint;
}

export interface Log {
  readonly address: Hex;
  readonly topics: readonly Hex[];
  readonly data: Hex;
}

export interface Receipt {
  /** "revert", or what else halted the EVM. Absent on success. */
  readonly error: string | undefined;
  /** Whether any call did, however deep. */
  readonly ranOutOfGas: boolean;
  /** Return or revert data. */
  readonly output: Hex;
  readonly logs: readonly Log[];
  /** What the code used, before refunds. */
  readonly executionGas: number;
  /** What the sender would pay for. */
  readonly gas: number;
  /** Every contract that the transaction created, in the order that their constructors began. */
  readonly created: readonly Hex[];
}

/** The most that Ethereum lets a transaction use (EIP-7825). */
export const GAS_LIMIT = 2 ** 24;
const CHAIN_ID = 31337;
const KZG_PRECOMPILE: Hex = `0x${"a".padStart(40, "0")}`;

/** The hash of a block is that of its number. */
export const BLOCK_HISTORY: EVMMockBlockchainInterface = {
  getBlock: async (height) => ({ hash: () => blockHash(BigInt(height)) }),
  putBlock: async () => {},
  shallowCopy: () => BLOCK_HISTORY,
};

export class Chain {
  private readonly funded = new Set<Hex>();

  private constructor(
    readonly evm: EVM,
    private readonly state: SimpleStateManager,
    private readonly fork: Fork,
    private readonly gasLimit: number,
  ) {}

  static async create(fork: Fork, gasLimit = GAS_LIMIT): Promise<Chain> {
    const state = new SimpleStateManager();
    const evm = await createEVM({
      common: new Common({ chain: { ...Mainnet, chainId: CHAIN_ID }, hardfork: FORK_NAMES[fork] }),
      stateManager: state,
      blockchain: BLOCK_HISTORY,
      customPrecompiles: fork >= Fork.Cancun ? [{ address: addressOf(KZG_PRECOMPILE), function: refuseProof }] : [],
      allowUnlimitedContractSize: true,
      allowUnlimitedInitCodeSize: true,
    });
    const chain = new Chain(evm, state, fork, gasLimit);
    for (const account of ACCOUNTS) await chain.fund(account);
    return chain;
  }

  /** Gives an address its starting balance, once. A contract keeps the balance that it has. */
  async fund(address: Hex): Promise<void> {
    if (this.funded.has(address) || (await this.code(address)).length > 0) return;
    this.funded.add(address);
    const account = (await this.state.getAccount(addressOf(address))) ?? new Account();
    account.balance += STARTING_BALANCE;
    await this.state.putAccount(addressOf(address), account);
  }

  async send(transaction: Transaction): Promise<Receipt> {
    const { evm } = this;
    const { from, to, value } = transaction;
    const data = hexToBytes(transaction.data);
    await this.begin(transaction);

    const begun: Hex[] = [];
    const noteCreation = ({ address }: { address: Address }): void => void begun.push(address.toString());
    let ranOutOfGas = false;
    const noteResult = ({ execResult }: EVMResult): void => {
      ranOutOfGas ||= execResult.exceptionError?.error === EVMError.errorMessages.OUT_OF_GAS;
    };
    const baseGas = this.baseGas(data, to === undefined);
    evm.events.on("newContract", noteCreation).on("afterMessage", noteResult);
    const { execResult } = await evm.runCall({
      caller: addressOf(from),
      to: to && addressOf(to),
      data,
      value,
      gasLimit: BigInt(Math.max(0, this.gasLimit - baseGas)),
      block: blockOf(transaction),
    });
    evm.events.off("newContract", noteCreation).off("afterMessage", noteResult);
    await this.removeDestroyed(execResult);

    const executionGas = Number(execResult.executionGasUsed);
    const used = baseGas + executionGas;
    const refund = Math.min(Number(execResult.gasRefund ?? 0), Math.floor(used / (this.fork >= Fork.London ? 5 : 2)));
    return {
      error: execResult.exceptionError?.error,
      ranOutOfGas,
      output: bytesToHex(execResult.returnValue),
      logs: (execResult.logs ?? []).map(([address, topics, data]) => ({
        address: bytesToHex(address),
        topics: topics.map(bytesToHex),
        data: bytesToHex(data),
      })),
      executionGas,
      gas: Math.max(used - refund, this.leastGas(data)),
      created: execResult.exceptionError ? [] : begun,
    };
  }

  async balance(address: Hex): Promise<bigint> {
    return (await this.state.getAccount(addressOf(address)))?.balance ?? 0n;
  }

  code(address: Hex): Promise<Uint8Array> {
    return this.state.getCode(addressOf(address));
  }

  /** The EVM runs messages, and leaves to its host what belongs to a transaction. */
  private async begin({ from, to }: Transaction): Promise<void> {
    const { journal, precompiles, transientStorage } = this.evm;
    await this.fund(from);
    await journal.cleanup();
    transientStorage.clear();
    this.state.originalStorageCache.clear();
    const coinbase = this.fork >= Fork.Shanghai ? ZERO_ADDRESS : from;
    for (const address of [from, to ?? from, coinbase, ...precompiles.keys()]) journal.addAlwaysWarmAddress(address);
  }

  private async removeDestroyed({ selfdestruct, createdAddresses }: ExecResult): Promise<void> {
    for (const account of selfdestruct?.keys() ?? []) {
      if (this.fork >= Fork.Cancun && !createdAddresses?.has(account)) continue;
      await this.state.clearStorage(addressOf(account));
      await this.state.putCode(addressOf(account), new Uint8Array());
      await this.state.deleteAccount(addressOf(account));
    }
  }

  /** What a transaction costs before any code runs. */
  private baseGas(data: Uint8Array, creates: boolean): number {
    const byteGas = this.fork >= Fork.Istanbul ? 16 : 68;
    const wordGas = this.fork >= Fork.Shanghai ? 2 : 0;
    const creation = creates ? 32_000 + wordGas * Math.ceil(data.length / 32) : 0;
    return data.reduce((gas, byte) => gas + (byte === 0 ? 4 : byteGas), 21_000 + creation);
  }

  /** The floor that data sets (EIP-7623). */
  private leastGas(data: Uint8Array): number {
    return this.fork >= Fork.Prague ? data.reduce((gas, byte) => gas + (byte === 0 ? 10 : 40), 21_000) : 0;
  }
}

function blockOf({ blockNumber, timestamp }: Transaction): EVMRunCallOpts["block"] {
  const header = {
    number: blockNumber,
    timestamp,
    coinbase: addressOf(ZERO_ADDRESS),
    difficulty: 0n,
    prevRandao: keccak256(blockHash(blockNumber)),
    gasLimit: BigInt(GAS_LIMIT),
    baseFeePerGas: 0n,
    getBlobGasPrice: () => 1n,
  };
  return { header };
}

/** Checking a KZG proof needs a large trusted setup, which is not bundled. Without one the EVM would throw. */
function refuseProof({ gasLimit }: { gasLimit: bigint }): ExecResult {
  const exceptionError = new EVMError(EVMError.errorMessages.INVALID_PROOF);
  return { exceptionError, executionGasUsed: gasLimit, returnValue: new Uint8Array() };
}

function addressOf(address: Hex): Address {
  return createAddressFromString(address);
}

function blockHash(height: bigint): Uint8Array {
  return keccak256(bigIntToBytes(height, 32));
}
