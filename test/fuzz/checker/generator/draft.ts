import type { Fork } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import type { Type } from "../../solidity/general/types";
import type { Claim, Probe } from "../subject";
import type { Scope, Variable } from "./scope";

/** Writes one statement, or nothing if the scope lacks what it needs. */
export type Writer = (scope: Scope) => string | undefined;
export type Writers = readonly (readonly [weight: number, writer: Writer])[];

/** A function. It takes the `PARAMETERS`, and then `extra`. */
export interface Entry {
  name: string;
  extra: Type[];
}

/** What all parts of one program share. */
export class Draft {
  readonly state: Variable[] = [];
  readonly members: string[] = [];
  readonly probes: Probe[] = [];
  /** What every probe in a deployed function may assert. */
  readonly claims: Claim[] = [];
  /** What the constructor does first. */
  readonly setup: string[] = [];
  readonly valueTypes: Type[] = [];
  readonly objectTypes: Type[] = [];
  readonly modifiers: string[] = [];
  /** The internal functions so far. */
  readonly helpers: Entry[] = [];
  readonly entries: Entry[] = [];
  /** If there are any, they are the bodies of the external functions. */
  readonly actions: ((scope: Scope) => string[])[] = [];
  writers: Writers = [];
  private nameCount = 0;

  constructor(
    readonly choices: Choices,
    /** The 8 of 0.8. */
    readonly minor: number,
    readonly fork: Fork,
    /** See `Subject`. */
    readonly isDeep: boolean,
  ) {}

  fresh(prefix: string): string {
    return `${prefix}${this.nameCount++}`;
  }

  declare(type: Type, name = this.fresh("s"), { attribute = "", isReadOnly = false } = {}): Variable {
    this.members.push(`${[type.name, attribute, name].filter(Boolean).join(" ")};`);
    this.state.push({ name, type, location: "storage", isState: true, isReadOnly, attribute });
    return this.state.at(-1)!;
  }

  /** `callee` with ether or a limit on gas, in this version's notation. */
  withOption(callee: string, option: "value" | "gas", amount: string): string {
    if (this.minor >= 6) return `${callee}{${option}: ${amount}}`;
    return `${callee.startsWith("new ") ? `(${callee})` : callee}.${option}(${amount})`;
  }

  payable(address: string): string {
    return this.minor >= 6 ? `payable(${address})` : `address(uint160(${address}))`;
  }

  /** A statement whose arithmetic wraps around. */
  wrapping(statement: string): string {
    return this.minor >= 8 ? `unchecked { ${statement} }` : statement;
  }

  slotOf(name: string): string {
    return `${name}${this.minor >= 7 ? "." : "_"}slot`;
  }
}
