/** Runs a counterexample on the embedded EVM, with the code that the compiler really makes, and sees where it fails. */
import { Common, Mainnet } from "@ethereumjs/common";
import { createEVM, type EVM, EVMError, type EVMResult, type InterpreterStep, type Message } from "@ethereumjs/evm";
import { SimpleStateManager } from "@ethereumjs/statemanager";
import { Account, createAddressFromString as addressOf } from "@ethereumjs/util";
import { type Hex, ZERO_ADDRESS } from "../../chain/accounts";
import type { Build, Code } from "../../chain/build";
import { BLOCK_HISTORY } from "../../chain/chain";
import { codeRunningAs, contractWithId, link } from "../../chain/contracts";
import { ByteRanges, instructionsOf, type SourceRange } from "../../chain/source-map";
import type { Counterexample, CounterexampleStep } from "../../driver/standard-output";
import { FORK_NAMES, type Fork } from "../../evm/forks";
import type { Span } from "../../source/span";
import { bigIntToBytes, fromHex } from "../../support/bytes";
import { GAS_LIMIT } from "./notation";

/** How a failure shows. */
export interface Sign {
  readonly at: Span;
  /** Of a call that ends there: the data that it reverts with, or nothing if it ends in an invalid instruction. */
  endsWith?(data: Uint8Array | undefined): boolean;
  /** Of an instruction there, for a failure that the call goes on after. */
  happensIn?(step: InterpreterStep): boolean;
}

const MOST_INSTRUCTIONS = 400_000;

export class Replayer {
  private readonly ranges = new Map<Code, Map<number, SourceRange | undefined>>();

  /** @param build Without the optimiser, so that each check has its own place. */
  constructor(
    private readonly build: Build,
    private readonly fork: Fork,
  ) {}

  async fails({ accounts, chainId = "1", steps }: Counterexample, sign: Sign): Promise<boolean> {
    const evm = await this.newEvm(chainId);
    for (const [address, { balance = "0", code }] of Object.entries(accounts)) {
      await evm.stateManager.putAccount(addressOf(address), new Account(0n, BigInt(balance)));
      if (code) await evm.stateManager.putCode(addressOf(address), fromHex(code.slice(2)));
    }
    let stepsLeft = MOST_INSTRUCTIONS;
    // All the gas of a block would take minutes.
    evm.events.on("step", () => {
      if (stepsLeft-- < 0) throw new EVMError(EVMError.errorMessages.OUT_OF_GAS);
    });
    const libraries = new Map<string, Hex>();
    for (const step of steps.slice(0, -1)) if (!(await this.run(evm, step, libraries))) return false;
    const hasFailed = this.watch(evm, sign);
    await this.run(evm, steps.at(-1)!, libraries);
    return hasFailed() && stepsLeft >= 0;
  }

  private newEvm(chainId: string): Promise<EVM> {
    const common = new Common({ chain: { ...Mainnet, chainId }, hardfork: FORK_NAMES[this.fork] });
    return createEVM({
      common,
      stateManager: new SimpleStateManager(),
      blockchain: BLOCK_HISTORY,
      allowUnlimitedContractSize: true,
    });
  }

  /** Says whether the step succeeded. */
  private async run(evm: EVM, step: CounterexampleStep, libraries: Map<string, Hex>): Promise<boolean> {
    const { stateManager: state } = evm;
    const to = addressOf((step.credit ?? step.at ?? step.to)!);
    const value = BigInt(step.value ?? 0);
    const account = (await state.getAccount(to)) ?? new Account();
    if (step.credit) account.balance += value;
    if (step.create) account.nonce = 1n;
    await state.putAccount(to, account);
    if (step.credit) return true;

    state.originalStorageCache.clear();
    await evm.journal.cleanup();
    evm.transientStorage.clear();
    const data = step.data!.slice(2);
    // Creation code that is run as a call to its address acts as it would had it been given that address.
    const code = step.create && fromHex(link(contractWithId(this.build, step.create).creation, libraries) + data);
    const { execResult } = await evm.runCall({
      caller: addressOf(step.from!),
      origin: addressOf(step.origin ?? step.from!),
      to,
      value,
      ...(code ? { code } : { data: fromHex(data) }),
      gasPrice: BigInt(step.gasPrice ?? 0),
      gasLimit: GAS_LIMIT,
      block: { header: headerOf(step) },
    });
    if (execResult.exceptionError) return false;
    if (step.create) {
      await state.putCode(to, execResult.returnValue);
      libraries.set(step.create, to.toString());
    }
    const isGone = execResult.selfdestruct?.has(to.toString()) && !evm.common.isActivatedEIP(6780);
    return !isGone;
  }

  private watch({ events }: EVM, sign: Sign): () => boolean {
    const source = this.build.sources.find((each) => each?.name === sign.at.file.name)!;
    const { from, to } = new ByteRanges().convert(source, sign.at.start, sign.at.end);
    const frames: { message: Message; ranges?: ReadonlyMap<number, SourceRange | undefined>; isThere: boolean }[] = [];
    let hasFailed = false;
    events.on("beforeMessage", (message) => frames.push({ message, isThere: false }));
    events.on("step", (step: InterpreterStep) => {
      const frame = frames.at(-1)!;
      const range = (frame.ranges ??= this.rangesOf(frame.message)).get(step.pc);
      if (range) frame.isThere = range.source === source && range.from === from && range.to === to;
      hasFailed ||= frame.isThere && (sign.happensIn?.(step) ?? false);
    });
    events.on("afterMessage", ({ execResult: { exceptionError, returnValue } }: EVMResult) => {
      const { REVERT, INVALID_OPCODE } = EVMError.errorMessages;
      const error = exceptionError?.error;
      if (frames.pop()!.isThere && (error === REVERT || error === INVALID_OPCODE))
        hasFailed ||= sign.endsWith?.(error === REVERT ? returnValue : undefined) ?? false;
    });
    return () => hasFailed;
  }

  private rangesOf({ code }: Message): ReadonlyMap<number, SourceRange | undefined> {
    const { sources } = this.build;
    const running = codeRunningAs(code as Uint8Array, this.build);
    if (running && !this.ranges.has(running))
      this.ranges.set(running, new Map(instructionsOf(running, sources).map(({ offset, range }) => [offset, range])));
    return running ? this.ranges.get(running)! : new Map();
  }
}

function headerOf({ block = {} }: CounterexampleStep): NonNullable<Parameters<EVM["runCall"]>[0]["block"]>["header"] {
  const randomness = BigInt(block.prevrandao ?? 0);
  return {
    number: BigInt(block.number ?? 1),
    timestamp: BigInt(block.timestamp ?? 1),
    coinbase: addressOf(block.coinbase ?? ZERO_ADDRESS),
    difficulty: randomness,
    prevRandao: bigIntToBytes(randomness, 32),
    gasLimit: BigInt(block.gaslimit ?? GAS_LIMIT),
    baseFeePerGas: BigInt(block.basefee ?? 0),
    getBlobGasPrice: () => BigInt(block.blobbasefee ?? 1),
  };
}
