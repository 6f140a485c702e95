/** Builds a subject's source without the optimiser, and plays its history on the ethereumjs EVM. */
import type { InterpreterStep, Message } from "@ethereumjs/evm";
import { Account, createAddressFromString } from "@ethereumjs/util";
import { BUILD_OUTPUTS, type Build, buildFrom } from "../../../src/chain/build";
import type { StandardInput } from "../../../src/driver/standard-input";
import { compile, forVersion } from "../../../src/index";
import { fromHex, toHex } from "../../../src/support/bytes";
import { Chain } from "../../harness/chain";
import { errorsOf, link } from "../../harness/compilers";
import { LIBRARY_DEPLOYER, MAIN, STRANGER, USERS } from "./accounts";
import { codeOf } from "./stranger";
import { FILE, LIBRARY, type Move, type Step, type Subject } from "./subject";

export interface Watcher {
  step(step: InterpreterStep): void;
  enter?(message: Message): void;
  leave?(error: string | undefined, output: string): void;
}

const GAS_LIMIT = 4_000_000n;

export function inputOf({ evmVersion, viaIR }: Subject, source: string): StandardInput {
  return {
    language: "Solidity",
    sources: { [FILE]: { content: source } },
    settings: { evmVersion, ...(viaIR && { viaIR }), outputSelection: { "*": { "*": BUILD_OUTPUTS } } },
  };
}

/** Or the first error. */
export function buildOf(subject: Subject, source: string): Build | string {
  const compiler = subject.language ? forVersion(subject.language).compile : compile;
  const output = JSON.parse(compiler(JSON.stringify(inputOf(subject, source))));
  return errorsOf(output)[0] ?? buildFrom(output, [{ name: FILE, content: source }]);
}

export class World {
  private moves: Move[] = [];
  private block = { number: 0n, timestamp: 0n };

  private constructor(
    private readonly chain: Chain,
    private readonly creationCode: string,
  ) {}

  static async create({ evmVersion }: Subject, { contracts }: Build, watcher: Watcher): Promise<World> {
    const chain = await Chain.create(evmVersion);
    const named = (wanted: string) => contracts.find(({ name }) => name === wanted);
    const libraries = new Map<string, string>();
    const library = named(LIBRARY);
    chain.sender = LIBRARY_DEPLOYER;
    if (library) libraries.set(library.id, (await chain.send({ data: library.creation.object })).created!);
    await chain.setCode(STRANGER, "00");

    const world = new World(chain, link(named("Main")!.creation, libraries));
    const { events } = chain.evm;
    events.on("step", (step) => watcher.step(step));
    events.on("beforeMessage", (message) => {
      world.supplyMove(message);
      watcher.enter?.(message);
    });
    events.on("afterMessage", ({ execResult }) =>
      watcher.leave?.(execResult.exceptionError?.error, toHex(execResult.returnValue)),
    );
    return world;
  }

  /** Makes the next step, after trying it at each of these gas prices and undoing that. Says whether it succeeded. */
  async perform(step: Step, trialPrices: readonly number[] = []): Promise<boolean> {
    const state = this.chain.evm.stateManager;
    const main = createAddressFromString(`0x${MAIN}`);
    const account = (await state.getAccount(main)) ?? new Account();
    account.balance += step.credit;
    await state.putAccount(main, account);
    this.block = { number: this.block.number + 1n, timestamp: this.block.timestamp + step.wait };

    for (const price of trialPrices) {
      await state.checkpoint();
      await this.send(step, price);
      await state.revert();
    }
    return this.send(step, 0);
  }

  private async send({ from, to, data, value, moves }: Step, price: number): Promise<boolean> {
    this.moves = moves.slice();
    this.chain.sender = from;
    const message = to === "" ? { data: this.creationCode + data } : { to, data };
    const { number } = this.block;
    const block = { ...this.block, baseFeePerGas: number % 3n, gasLimit: GAS_LIMIT + (number % 2n) };
    const context = {
      gasLimit: GAS_LIMIT,
      gasPrice: BigInt(price),
      origin: from === STRANGER ? USERS[1] : from,
      block,
    };
    return (await this.chain.send({ ...message, value, ...context })).success;
  }

  /** Real code could tell the calls apart by the gas that is left, even static ones. This is simpler. */
  private supplyMove(message: Message): void {
    if (message.to === undefined || toHex(message.codeAddress.bytes) !== STRANGER) return;
    const move = this.moves.shift() ?? { credit: 0n, callbacks: [], succeeds: true, data: "00".repeat(64) };
    message.code = fromHex(codeOf(move));
  }
}
