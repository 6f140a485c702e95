/** Between the notation and ABI-encoded data. The encoding itself is the library's. */
import * as AbiParameters from "ox/AbiParameters";
import * as Address from "ox/Address";
import type { AbiEntry, AbiParameter } from "../artifacts/formats";
import { toHex } from "../support/bytes";
import type { AddressBook, Hex } from "./accounts";
import { type Literal, parseLiteral } from "./notation";
import { parseInteger } from "./numbers";
import { arrayShape, canonicalType, describeEntry, describeParameter } from "./signatures";
import { UsageError } from "./usage-error";

/** A string is a field of a form or a word of a command line, where text needs no quotes. */
export type Argument = Literal | string;

export class Values {
  constructor(private readonly book: AddressBook) {}

  /** Throws a `UsageError` that names the parameter at fault and the form that it takes. */
  encodeArguments(entry: AbiEntry, args: readonly Argument[]): Hex {
    const { inputs = [] } = entry;
    if (args.length !== inputs.length) {
      const wanted = `${inputs.length} argument${inputs.length === 1 ? "" : "s"}`;
      throw new UsageError(`\`${describeEntry(entry)}\` takes ${wanted}, but got ${args.length}.`);
    }
    const values = inputs.map((input, index) => {
      const subject = (path: string): string =>
        `${input.name ? `\`${input.name}${path}\`` : `Argument ${index + 1}${path}`} of \`${entry.name ?? entry.type}\``;
      return this.read(input, args[index], subject);
    });
    if (entry.type === "fallback") return values[0] as Hex;
    return values.length === 0 ? "0x" : AbiParameters.encode(inputs.map(positional), values);
  }

  address(subject: string, argument: Argument): Hex {
    return this.read(plainParameter("address"), argument, () => subject) as Hex;
  }

  amount(subject: string, argument: Argument, type = "uint256"): bigint {
    return this.read(plainParameter(type), argument, () => subject) as bigint;
  }

  /** Each value in the notation; undefined if the data does not hold such values. */
  decode(parameters: readonly AbiParameter[], data: Hex): string[] | undefined {
    if (parameters.length === 0) return [];
    try {
      const values = AbiParameters.decode(parameters.map(positional), data);
      return parameters.map((parameter, index) => this.format(parameter, values[index]));
    } catch {
      return undefined;
    }
  }

  formatAddress(address: Hex): string {
    return this.book.nameOf(address) ?? Address.checksum(address);
  }

  /** @param subject Names the part of the parameter that a path such as `[2].x` leads to. */
  private read(parameter: AbiParameter, argument: Argument, subject: (path: string) => string): unknown {
    const literal = typeof argument === "string" ? fieldLiteral(parameter, argument) : argument;
    const within = (step: string) => (path: string) => subject(step + path);
    const refuse = (): never => {
      const given = literal.text === "" ? "it is empty" : `got \`${literal.text}\``;
      throw new UsageError(`${subject("")} (${canonicalType(parameter)}) takes ${expectedForm(parameter)}; ${given}.`);
    };

    const array = arrayShape(parameter);
    if (array) {
      if (literal.kind !== "list" || literal.items.length !== (array.length ?? literal.items.length)) return refuse();
      return literal.items.map((item, index) => this.read(array.element, item, within(`[${index}]`)));
    }
    const { components } = parameter;
    if (components === undefined) return this.scalar(parameter.type, literal) ?? refuse();
    const items = membersOf(literal, components);
    if (items?.length !== components.length) return refuse();
    return components.map((member, index) => this.read(member, items[index] ?? refuse(), within(`.${member.name}`)));
  }

  private scalar(type: string, literal: Literal): unknown {
    if (literal.kind !== "word" && literal.kind !== "string") return undefined;
    const text = literal.kind === "string" ? literal.value : literal.text;
    if (type === "string") return literal.kind === "string" ? text : undefined;
    if (type === "bool") return text === "true" ? true : text === "false" ? false : undefined;
    if (type === "address") return this.book.addressOf(text) ?? parseAddress(text);
    if (/^(bytes\d*|function)$/.test(type)) return parseBytes(text, literal.kind === "string", byteLength(type));
    const bounds = boundsOf(type);
    const value = parseInteger(text);
    return bounds && value !== undefined && value >= bounds[0] && value <= bounds[1] ? value : undefined;
  }

  private format(parameter: AbiParameter, value: unknown): string {
    const array = arrayShape(parameter);
    const items = value as unknown[];
    if (array) return `[${items.map((item) => this.format(array.element, item)).join(", ")}]`;
    const { components, type } = parameter;
    if (components) {
      const members = components.map((member, index) => this.format(member, items[index]));
      return `{${labelled(components, members).join(", ")}}`;
    }
    if (type === "address") return this.formatAddress(value as Hex);
    return type === "string" ? escapeInvisible(JSON.stringify(value)) : String(value);
  }
}

/** Puts each parameter's name, if it has one, before its value. */
export function labelled(parameters: readonly AbiParameter[], values: readonly string[]): string[] {
  return values.map((value, index) => (parameters[index].name ? `${parameters[index].name}: ${value}` : value));
}

export function plainParameter(type: string): AbiParameter {
  return { type, name: "", internalType: type };
}

/** Keeps text from steering a terminal or reordering the line. */
export function escapeInvisible(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => character.split("").map(escape).join(""));
}

/** Without names the library takes and gives tuples as arrays. It has no type for functions, which are 24 bytes. */
function positional({ type, components }: AbiParameter): AbiParameters.Parameter {
  return { type: type.replace(/^function/, "bytes24"), ...(components && { components: components.map(positional) }) };
}

function fieldLiteral({ type }: AbiParameter, text: string): Literal {
  try {
    const literal = parseLiteral(text);
    if (type !== "string" || literal.kind === "string") return literal;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return type === "string" ? { kind: "string", text, value: text } : { kind: "word", text: text.trim() };
}

function membersOf(literal: Literal, members: readonly AbiParameter[]): readonly (Literal | undefined)[] | undefined {
  if (literal.kind === "list") return literal.items;
  if (literal.kind !== "record" || literal.fields.size !== members.length) return undefined;
  return members.map(({ name }) => literal.fields.get(name));
}

/** Mixed case is a checksum, and must be right. */
function parseAddress(text: string): Hex | undefined {
  if (!/^0x[\da-fA-F]{40}$/.test(text)) return undefined;
  const isMixed = /[a-f]/.test(text) && /[A-F]/.test(text);
  return isMixed && Address.checksum(text) !== text ? undefined : (text.toLowerCase() as Hex);
}

function parseBytes(text: string, isQuoted: boolean, length: number | undefined): Hex | undefined {
  const isHex = /^0x([\da-fA-F]{2})*$/.test(text);
  if (!isHex && (!isQuoted || text.startsWith("0x"))) return undefined;
  const digits = isHex ? text.slice(2) : toHex(new TextEncoder().encode(text)).padEnd(2 * (length ?? 0), "0");
  return length === undefined || digits.length === 2 * length ? `0x${digits}` : undefined;
}

function byteLength(type: string): number | undefined {
  return type === "function" ? 24 : Number(type.slice("bytes".length)) || undefined;
}

function boundsOf(type: string): [least: bigint, most: bigint] | undefined {
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(type) ?? [];
  if (bits === undefined) return undefined;
  const count = 1n << BigInt(bits);
  return unsigned ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

function expectedForm(parameter: AbiParameter): string {
  const { type, components } = parameter;
  const array = arrayShape(parameter);
  if (array) return `a list${array.length === undefined ? "" : ` of ${array.length}`} in brackets, as in [a, b]`;
  if (components) return `its members in order, (${components.map(describeParameter).join(", ")}), or {name: value}`;
  if (type === "string") return 'text in quotes, as in "hello"';
  if (type === "bool") return "true or false";
  if (type === "address")
    return "0x and 40 hexadecimal digits (in mixed case, with a right checksum), or a name such as account1";
  if (type === "bytes") return "0x and an even number of hexadecimal digits, or text in quotes";
  if (/^(bytes\d+|function)$/.test(type))
    return `0x and ${2 * byteLength(type)!} hexadecimal digits, or text in quotes that fits`;
  const [least, most] = boundsOf(type) ?? [];
  if (most === undefined) return "a value that the ABI cannot express";
  const power = `2^${most.toString(2).length}`;
  if (most < 2n ** 32n) return `a whole number from ${least} to ${most}`;
  return `a whole number from ${least ? `-${power}` : 0} to ${power} - 1, as in 1000, 0xff, 2e18 or 1.5 ether`;
}
