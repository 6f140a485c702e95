/** Carries out what `--call` and the prompt take: calls, and commands that begin with a dot. */
import type { AbiEntry } from "../../artifacts/formats";
import { type CallNotation, parseCall } from "../../chain/notation";
import { callablesOf, describeEntry, describeParameter, isPayable, signatureOf } from "../../chain/signatures";
import { UsageError } from "../../chain/usage-error";
import type { Instance, Workbench } from "../../chain/workbench";
import { helpLine } from "../arguments";
import { print } from "../host/terminal";
import { printOutcome } from "./outcome";

interface DotCommand {
  readonly operand: string;
  readonly help: string;
  /** Gives the text to print. */
  run(operand: string): string | Promise<string>;
}

export class Interpreter {
  private readonly commands: Record<string, DotCommand> = {
    ".balance": {
      operand: "ADDRESS",
      help: "Show the ether of an account or a contract",
      run: async (account) =>
        `${account || this.main.name} has ${await this.workbench.balance(account || this.main.name)}`,
    },
    ".sender": {
      operand: "ADDRESS",
      help: "Send the calls that follow from this address",
      run: (account) => {
        const { values } = this.workbench;
        return `Sending from ${(this.sender = values.formatAddress(values.address("The sender", account)))}`;
      },
    },
    ".wait": {
      operand: "TIME",
      help: "Move the clock on, as in .wait 3 days",
      run: (time) => `The time is ${this.workbench.wait(time)}`,
    },
    ".help": { operand: "", help: "Show this text", run: () => this.help() },
  };

  /** @param value Sent with each payable call that names no value of its own. */
  constructor(
    private readonly workbench: Workbench,
    readonly main: Instance,
    private sender: string | undefined,
    private readonly value: string | undefined,
  ) {}

  /** Gives false if the call reverted. Throws a `UsageError` if it could not be made. */
  async execute(line: string): Promise<boolean> {
    const [, word, operand] = /^\s*(\.\S*)\s*(.*?)\s*$/s.exec(line) ?? [];
    if (word !== undefined) {
      const command = this.commands[word];
      if (!command) throw new UsageError(`There is no ${word}. Try ${Object.keys(this.commands).join(", ")}.`);
      print(`${await command.run(operand)}\n\n`);
      return true;
    }

    const call = parseCall(line);
    const unknown = [...call.options.keys()].find((name) => name !== "from" && name !== "value");
    if (unknown) throw new UsageError(`A call takes the options \`from\` and \`value\`, not \`${unknown}\`.`);
    const instance = this.instance(call.target);
    const entry = this.entry(instance, call);
    const outcome = await this.workbench.call(instance, entry, call.args, {
      from: call.options.get("from") ?? this.sender,
      value: call.options.get("value") ?? (isPayable(entry) ? this.value : undefined),
    });
    printOutcome(outcome);
    return outcome.failure === undefined;
  }

  /** The words that could finish a line, and the part of it that they replace. */
  complete(line: string): [candidates: string[], partial: string] {
    const partial = /[\w$.]*$/.exec(line)![0];
    const starts = (instance: Instance, prefix: string): string[] =>
      callablesOf(instance.contract.abi).map(
        ({ name, type, inputs }) => `${prefix}${name ?? type}(${inputs?.length ? "" : ")"}`,
      );
    const qualified = this.workbench.instances.flatMap((instance) =>
      partial.includes(".") ? starts(instance, `${instance.name}.`) : `${instance.name}.`,
    );
    const words =
      line.trimStart() === partial
        ? [...starts(this.main, ""), ...qualified, ...Object.keys(this.commands)]
        : [...this.workbench.book.names(), "true", "false"];
    return [[...new Set(words)].filter((word) => word.startsWith(partial)), partial];
  }

  functions(): string {
    const lines = callablesOf(this.main.contract.abi).map((entry) => {
      const mutability = entry.stateMutability === "nonpayable" ? "" : ` ${entry.stateMutability}`;
      const results = entry.outputs?.length ? ` returns (${entry.outputs.map(describeParameter).join(", ")})` : "";
      return `  ${describeEntry(entry)}${mutability}${results}\n`;
    });
    return lines.length === 0 ? `${this.main.name} has no functions.\n` : `${this.main.name} has:\n${lines.join("")}`;
  }

  private help(): string {
    const commands = Object.entries(this.commands).map(([name, { operand, help }]) =>
      helpLine(`${name} ${operand}`, help),
    );
    const example = "Write a call as f(1, true), or in full as Name.f{from: account1, value: 1 ether}(1, true).";
    return `${this.functions()}\n${example}\n\n${commands.join("").trimEnd()}`;
  }

  private instance(name: string | undefined): Instance {
    const { instances } = this.workbench;
    const instance = name === undefined ? this.main : instances.find((instance) => instance.name === name);
    if (instance) return instance;
    throw new UsageError(`No contract is named ${name}. Deployed: ${instances.map(({ name }) => name).join(", ")}.`);
  }

  private entry(instance: Instance, { name, signature, args }: CallNotation): AbiEntry {
    const callables = callablesOf(instance.contract.abi);
    const named = callables.filter((entry) =>
      signature === undefined ? (entry.name ?? entry.type) === name : signatureOf(entry) === signature,
    );
    if (named.length === 0) {
      const known = callables.map(signatureOf).join(", ") || "none";
      throw new UsageError(`${instance.name} has no function \`${signature ?? name}\`. It has: ${known}.`);
    }
    if (named.length === 1) return named[0];

    const complaints: string[] = [];
    const fitting = named.filter((entry) => {
      try {
        return this.workbench.values.encodeArguments(entry, args) !== undefined;
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        complaints.push(`\n  ${signatureOf(entry)}: ${error.message}`);
        return false;
      }
    });
    if (fitting.length === 1) return fitting[0];
    if (fitting.length === 0) throw new UsageError(`The arguments fit no \`${name}\`.${complaints.join("")}`);
    const choices = fitting.map((entry) => `${signatureOf(entry)}(${args.map(({ text }) => text).join(", ")})`);
    throw new UsageError(`The arguments fit more than one \`${name}\`. Write ${choices.join(" or ")}.`);
  }
}
