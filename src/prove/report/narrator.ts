/**
 * Puts a failing run into words, with its calls in the notation of `solstice run`:
 *
 *   1. new Vault()
 *   2. Vault.withdraw{from: standIn}(5)
 *        standIn is called, and
 *          calls back Vault.withdraw(5)
 *          returns
 */
import type { AbiEntry } from "../../artifacts/formats";
import { ACCOUNTS, AddressBook } from "../../chain/accounts";
import { selectorIn } from "../../chain/decode";
import { formatWei } from "../../chain/numbers";
import { constructorOf, signatureOf } from "../../chain/signatures";
import { UsageError } from "../../chain/usage-error";
import { Values } from "../../chain/values";
import type { ContextField, Credit, Hex, Message, Reply, Scenario, Transaction } from "../../driver/checking";
import type { CheckRequest, ContractInterface } from "../../driver/model-checker";
import { addressText } from "../search/notation";
import { nameOf } from "./targets";

export interface Line {
  readonly text: string;
  /** What unknown code does meanwhile. */
  readonly inner: readonly Line[];
}

export type Subject = Pick<CheckRequest, "input" | "contracts">;

const CALLED: Readonly<Record<Reply["kind"], string>> = {
  call: "is called",
  static: "gets a static call",
  stipend: "is called with only the stipend of gas",
  delegate: "gets a delegate call",
};

/** A reply of more words than this is shown as bytes. */
const MOST_WORDS = 8;

export class Narrator {
  private readonly unread: ContextField[] = [];

  constructor(private readonly subject: Subject) {
    // Every step has a block's number and time, which are noise unless the sources may read them.
    if (!mentions(subject, /\btimestamp\b|\bnow\b/)) this.unread.push("timestamp");
    if (!mentions(subject, /\bblock\s*\.\s*number\b|\bnumber\s*\(|\bblockhash\b/)) this.unread.push("number");
  }

  /** A line for each step. */
  tell(scenario: Scenario): Line[] {
    const story = new Story(scenario, this.subject.contracts, this.unread);
    return scenario.steps.map((step) => (step.kind === "credit" ? story.credit(step) : story.transaction(step)));
  }
}

export function mentions({ input }: Subject, pattern: RegExp): boolean {
  return Object.values(input.sources).some(({ content }) => pattern.test(content as string));
}

/** The steps with their numbers. */
export function listCalls(steps: readonly Line[]): string {
  const width = String(steps.length).length;
  const listed = steps.map(({ text, inner }, index) => [
    `  ${String(index + 1).padStart(width)}. ${text}`,
    ...indented(inner, " ".repeat(width + 6)),
  ]);
  return listed.flat().join("\n");
}

export function indented(lines: readonly Line[], margin: string): string[] {
  return lines.flatMap(({ text, inner }) => [margin + text, ...indented(inner, `${margin}  `)]);
}

class Story {
  private readonly book: AddressBook;
  private readonly values: Values;

  constructor(
    private readonly scenario: Scenario,
    private readonly contracts: Subject["contracts"],
    private readonly unread: readonly ContextField[],
  ) {
    this.book = addressBookOf(scenario);
    this.values = new Values(this.book);
  }

  credit({ to, value }: Credit): Line {
    return line(`${this.values.formatAddress(to)} gets ${formatWei(value)} without a call`);
  }

  transaction(step: Transaction): Line {
    const notes = Object.entries(step.context).flatMap(([field, value]) => this.note(field as ContextField, value));
    const { chainId = "1" } = this.scenario.counterexample;
    if (step === this.scenario.steps[0] && BigInt(chainId) !== 1n) notes.push(`block.chainid = ${chainId}`);
    const options = step.from === ACCOUNTS[0] ? [] : [`from: ${this.values.formatAddress(step.from)}`];
    return this.message(step, step.kind === "create", options, notes);
  }

  private note(field: ContextField, value: bigint | undefined): string[] {
    if (value === undefined || this.unread.includes(field)) return [];
    const isAddress = field === "origin" || field === "coinbase";
    const text = isAddress ? this.values.formatAddress(addressText(value)) : value;
    return [`${field === "origin" || field === "gasPrice" ? "tx" : "block"}.${field.toLowerCase()} = ${text}`];
  }

  private message(message: Message, creates: boolean, sender: string[], context: string[]): Line {
    const { contract, to, value, data, replies } = message;
    const { name, args, isExact } = creates ? this.creation(message) : this.call(message);
    const head = creates ? `new ${nameOf(contract)}` : `${this.values.formatAddress(to)}.${name}`;
    const options = [...(value > 0n ? [`value: ${formatWei(value)}`] : []), ...sender];
    const notes = isExact ? context : [...context, `the exact data is ${data}`];
    const text = `${head}${options.length > 0 ? `{${options.join(", ")}}` : ""}(${args.join(", ")})`;
    return line(
      notes.length > 0 ? `${text}  // ${notes.join(", ")}` : text,
      replies.map((reply) => this.reply(reply)),
    );
  }

  private creation({ contract, data }: Message): Call {
    const entry = constructorOf(this.interfaceOf(contract).abi);
    return { name: "", ...(this.decode(entry, data) ?? { args: ["…"], isExact: false }) };
  }

  private call({ contract, data }: Message): Call {
    const { abi, selectors } = this.interfaceOf(contract);
    if (data === "0x" && abi.some(({ type }) => type === "receive"))
      return { name: "receive", args: [], isExact: true };
    const functions = abi.filter(({ type }) => type === "function");
    const entry = functions.find((entry) => data.startsWith(selectorIn(selectors, entry)));
    const decoded = entry && this.decode(entry, `0x${data.slice(10)}`);
    if (!decoded) {
      const signature = Object.keys(selectors).find((signature) => data.startsWith(`0x${selectors[signature]}`));
      if (signature === undefined) return { name: "fallback", args: [data], isExact: true };
      return { name: signature.split("(")[0], args: ["…"], isExact: false };
    }
    const isOverloaded = functions.some((other) => other !== entry && other.name === entry.name);
    return { name: isOverloaded ? signatureOf(entry) : entry.name!, ...decoded };
  }

  private decode(entry: AbiEntry, data: Hex): Omit<Call, "name"> | undefined {
    const args = this.values.decode(entry.inputs ?? [], data);
    if (args === undefined) return undefined;
    // A failure may need what the values do not show: dirty bits, odd offsets, more data, or bytes that are no text.
    try {
      return { args, isExact: this.values.encodeArguments(entry, args) === data };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { args, isExact: false };
    }
  }

  private reply({ by, kind, credit, callbacks, write, succeeds, data }: Reply): Line {
    const deeds: Line[] = [];
    if (credit) deeds.push(line(`forces ${formatWei(credit.value)} on ${this.values.formatAddress(credit.to)}`));
    for (const callback of callbacks) {
      const { text, inner } = this.message(callback, false, [], []);
      deeds.push(line(`calls back ${text}`, inner));
    }
    if (write) deeds.push(line(`writes ${this.word(write.value)} to its caller's slot ${this.word(write.slot)}`));
    const ending = `${succeeds ? "returns" : "reverts"}${data === "0x" ? "" : `${succeeds ? "" : " with"} ${this.data(data)}`}`;
    const opening = `${this.values.formatAddress(by)} ${CALLED[kind]}, and`;
    return deeds.length === 0 ? line(`${opening} ${ending}`) : line(opening, [...deeds, line(ending)]);
  }

  /** The types of a reply are not known, so it is shown word by word. */
  private data(data: Hex): string {
    const words = data.slice(2).match(/.{1,64}/g)!;
    if (words.length > MOST_WORDS || words.at(-1)!.length < 64) return data;
    const texts = words.map((word) => this.word(BigInt(`0x${word}`)));
    return texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
  }

  private word(value: bigint): string {
    const digits = value.toString(16);
    return this.book.nameOf(`0x${digits.padStart(40, "0")}`) ?? (value < 1n << 128n ? String(value) : `0x${digits}`);
  }

  private interfaceOf(contract: string): ContractInterface {
    return this.contracts.get(contract) ?? { abi: [], selectors: {} };
  }
}

interface Call {
  readonly name: string;
  readonly args: readonly string[];
  /** Whether these arguments give the very data that was sent. */
  readonly isExact: boolean;
}

/** Names the accounts as `solstice run` does, each contract by its type, and unknown code `standIn`. */
export function addressBookOf({ steps, counterexample }: Scenario): AddressBook {
  const book = new AddressBook();
  const name = (wanted: string, address: Hex): string => book.nameOf(address) ?? book.add(wanted, address);
  const transactions = steps.filter((step) => step.kind !== "credit");
  for (const { contract, to } of transactions.flatMap(withCallbacks)) name(nameOf(contract), to);
  for (const [address, { code }] of Object.entries(counterexample.accounts))
    if (code) name("standIn", address.toLowerCase() as Hex);
  return book;
}

/** A message, and all that stand-ins send during it. */
function withCallbacks(message: Message): Message[] {
  return [message, ...message.replies.flatMap(({ callbacks }) => callbacks.flatMap(withCallbacks))];
}

function line(text: string, inner: readonly Line[] = []): Line {
  return { text, inner };
}
