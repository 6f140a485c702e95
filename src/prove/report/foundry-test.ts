/** Writes a failure as a Foundry test, which fails for as long as the same steps end in the same kind of failure. */
import * as Address from "ox/Address";
import { ACCOUNT_NAMES, type AddressBook } from "../../chain/accounts";
import type { Hex } from "../../driver/checking";
import type { CounterexampleStep } from "../../driver/standard-output";
import { defaultFork } from "../../driver/releases";
import { Fork, forkNamed } from "../../evm/forks";
import { Feature, Language, versionOrdinal } from "../../source/language";
import { toUtf8 } from "../../source/utf8";
import { CHEATS, SUPPORT_NAMES, supportCode, type Symptom } from "./foundry-support";
import { addressBookOf, indented, mentions, Narrator, type Subject } from "./narrator";
import type { Outcome } from "./results";
import { nameOf, sourceOf, TARGETS } from "./targets";

export interface TestSetting extends Subject {
  readonly languageVersion: string;
  /** Of the test contract. */
  readonly name: string;
  /** Where the target is, for people. */
  readonly place: string;
  /** The path by which the test imports a source. */
  importPath(source: string): string;
}

/** The first release that can compile the test. Older contracts are not imported, but taken from forge's artifacts. */
const OLDEST_RELEASE = "0.6.2";

const ZERO_ADDRESS = "address(0)";

export function foundryTest(failure: Outcome<"fails">, setting: TestSetting): string {
  return new TestWriter(failure, setting).write();
}

class TestWriter {
  private readonly book: AddressBook;
  private readonly imports: boolean;
  /** The names in the test of contracts, by `source:Name`, and of addresses. */
  private readonly contractNames = new Map<string, string>();
  private readonly addressNames = new Map<string, string>();
  /** The argument that each cheat code of the context was last given. These are forge's own at the start. */
  private readonly context = new Map<string, string>([
    ...["txGasPrice", "fee", "prevrandao", "difficulty"].map((cheat) => [cheat, "0"] as const),
    ["coinbase", ZERO_ADDRESS],
    ["blobBaseFee", "1"],
  ]);

  constructor(
    private readonly failure: Outcome<"fails">,
    private readonly setting: TestSetting,
  ) {
    this.book = addressBookOf(failure.verdict.scenario);
    this.imports = versionOrdinal(setting.languageVersion) >= versionOrdinal(OLDEST_RELEASE);
  }

  write(): string {
    const body = [...this.world(), ...this.steps()].map((line) => (line === "" ? "" : `        ${line}`));
    const imports = [...this.contractNames].map(([id, name]) => {
      const alias = name === nameOf(id) ? "" : ` as ${name}`;
      return `import {${nameOf(id)}${alias}} from ${quoted(this.setting.importPath(sourceOf(id)))};`;
    });
    const constants = [...this.addressNames].map(([address, name]) => `    address constant ${name} = ${address};`);
    return [
      "// SPDX-License-Identifier: UNLICENSED",
      "// A failure that `solstice prove` found.",
      `pragma solidity >=${OLDEST_RELEASE};`,
      "",
      ...(imports.length > 0 ? [...imports, ""] : []),
      `contract ${this.setting.name} {`,
      `    Cheats constant vm = ${CHEATS};`,
      ...constants,
      "",
      ...(this.mayIsolate() ? ["    /// forge-config: default.isolate = true"] : []),
      "    function test_replay() external {",
      ...body,
      "    }",
      "}",
      "",
      supportCode(this.symptom()),
    ].join("\n");
  }

  private world(): string[] {
    const { accounts, chainId = "1" } = this.failure.verdict.scenario.counterexample;
    const lines = [`vm.chainId(${BigInt(chainId)});`];
    for (const [address, { balance = "0", code }] of Object.entries(accounts)) {
      if (BigInt(balance) > 0n) lines.push(`vm.deal(${this.address(address)}, ${BigInt(balance)});`);
      if (code) lines.push(`vm.etch(${this.address(address)}, ${bytes(code)});`);
    }
    return lines;
  }

  private steps(): string[] {
    const { scenario } = this.failure.verdict;
    const { steps } = scenario.counterexample;
    const story = new Narrator(this.setting).tell(scenario);
    return steps.flatMap((step, index) => [
      "",
      ...indented(story.slice(index, index + 1), "// "),
      ...(step.credit ? [this.credit(step)] : this.cheats(step)),
      ...(step.credit ? [] : index < steps.length - 1 ? [`Replay.run(${this.step(step)});`] : this.lastStep(step)),
    ]);
  }

  private credit({ credit, value = "0" }: CounterexampleStep): string {
    return `vm.deal(${this.address(credit!)}, address(${this.address(credit!)}).balance + ${BigInt(value)});`;
  }

  private cheats({ block = {}, gasPrice }: CounterexampleStep): string[] {
    const { input, languageVersion } = this.setting;
    const fork = forkNamed(input.settings?.evmVersion ?? "") ?? defaultFork(languageVersion);
    const number = (text: string | undefined, usual = 0): string => String(BigInt(text ?? usual));
    const wanted = {
      roll: number(block.number, 1),
      warp: number(block.timestamp, 1),
      txGasPrice: number(gasPrice),
      fee: number(block.basefee),
      coinbase: BigInt(block.coinbase ?? 0) === 0n ? ZERO_ADDRESS : this.address(block.coinbase!),
      [fork >= Fork.Paris ? "prevrandao" : "difficulty"]: number(block.prevrandao),
      blobBaseFee: number(block.blobbasefee, 1),
    };
    const changes = Object.entries(wanted).filter(([cheat, value]) => this.context.get(cheat) !== value);
    for (const [cheat, value] of changes) this.context.set(cheat, value);
    const lines = changes.map(([cheat, value]) => `vm.${cheat}(${value});`);
    return mentions(this.setting, /\bblockhash\b/) ? [...lines, `Replay.hashRecentBlocks(${wanted.roll});`] : lines;
  }

  private step({ create, at, to, from, origin = from, value = "0", data = "0x" }: CounterexampleStep): string {
    const addresses = [from!, origin!, (at ?? to)!].map((address) => this.address(address));
    const code = create === undefined ? '""' : this.creationCode(create);
    return `Replay.Step(${[...addresses, BigInt(value), code, bytes(data)].join(", ")})`;
  }

  private lastStep(step: CounterexampleStep): string[] {
    const created = this.failure.verdict.scenario.counterexample.steps.slice(0, -1).flatMap(({ at }) => at ?? []);
    const message = `The ${TARGETS[this.failure.kind].fails} at ${this.setting.place}`;
    return [
      `address[] memory contracts = new address[](${created.length});`,
      ...created.map((address, index) => `contracts[${index}] = ${this.address(address)};`),
      `Replay.Step memory last = ${this.step(step)};`,
      `require(!Replay.fails(last, contracts, type(Spy).runtimeCode), ${quoted(message)});`,
    ];
  }

  private creationCode(id: string): string {
    if (!this.imports) return `vm.getCode(${quoted(id)})`;
    if (!this.contractNames.has(id)) this.contractNames.set(id, this.freshName(nameOf(id)));
    return `type(${this.contractNames.get(id)}).creationCode`;
  }

  private address(address: string): string {
    const [literal, known] = [Address.checksum(address as Hex), this.book.nameOf(address)];
    if (known === undefined) return literal;
    if (!this.addressNames.has(literal))
      this.addressNames.set(literal, this.freshName(ACCOUNT_NAMES.includes(known) ? known : `${known}Address`));
    return this.addressNames.get(literal)!;
  }

  private freshName(wanted: string): string {
    const own = [...SUPPORT_NAMES, this.setting.name, "vm", "contracts", "last", "test_replay"];
    const taken = new Set([...own, ...this.contractNames.values(), ...this.addressNames.values()]);
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
    return name;
  }

  /** Isolation makes each step a transaction, with transient storage and cold accounts of its own; but gas is free. */
  private mayIsolate(): boolean {
    const { steps } = this.failure.verdict.scenario.counterexample;
    return steps.every(({ gasPrice = "0", block }) => BigInt(gasPrice) === 0n && BigInt(block?.basefee ?? 0) === 0n);
  }

  private symptom(): Symptom {
    const { panic } = TARGETS[this.failure.kind];
    if (panic === undefined) return "revert";
    return new Language(this.setting.languageVersion).has(Feature.PanicCodes) ? panic : "invalid";
  }
}

function bytes(hex: string): string {
  return hex === "0x" ? '""' : `hex"${hex.slice(2)}"`;
}

function quoted(text: string): string {
  const escape = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${toUtf8(text).replace(/[^ -~]|["\\]/g, escape)}"`;
}
