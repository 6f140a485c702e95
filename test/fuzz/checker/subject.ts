import { braces } from "../solidity/text";

/** A program with places to plant assertions in, and one history of calls on it. Hexadecimal has no prefix. */
export interface Subject {
  theme: string;
  /** Its contract `Main` is the one that is deployed. Each probe stands in it as its `marker`. */
  source: string;
  probes: Probe[];
  /** A release of solc; absent for the current one. */
  language?: string;
  evmVersion: string;
  viaIR: boolean;
  /**
   * A deep one aims at invariants: it is tiny, and gets few assertions and enough work to find them. The others aim at
   * the encoding, with many assertions and little work.
   */
  isDeep: boolean;
  /** The first creates `Main`. */
  history: Step[];
}

export interface Probe {
  terms: Term[];
  claims: Claim[];
  /** For the choice of what to assert here. */
  seed: number;
}

/** An expression that has no effect, and cannot fail where its guards hold. */
export interface Guarded {
  text: string;
  guards: readonly string[];
}

/** Of an integer type. */
export interface Term extends Guarded {
  isSigned: boolean;
  /** Whether the caller chooses it freely. */
  isInput?: boolean;
}

/** A condition that the generator expects to hold, or nearly. */
export interface Claim extends Guarded {
  /** Whether it holds in every run. */
  isTrue: boolean;
}

export interface Message {
  to: string;
  /** For people to read. */
  name: string;
  data: string;
  value: bigint;
}

/** A transaction in a block of its own. */
export interface Step extends Message {
  from: string;
  /** Ether that is forced on `Main` beforehand. */
  credit: bigint;
  /** Seconds since the last step. */
  wait: bigint;
  /** What the stranger does each time that it is called. */
  moves: Move[];
}

export interface Move {
  credit: bigint;
  /** What it stores. Under `delegatecall`, the storage is its caller's. */
  write?: { slot: bigint; value: bigint };
  callbacks: Message[];
  succeeds: boolean;
  data: string;
}

export const FILE = "Main.sol";
/** A library that is deployed and linked, if the source has it. */
export const LIBRARY = "Linked";

export function marker(probe: number): string {
  return `/*probe ${probe}*/`;
}

/** Puts code in the place of each probe. */
export function filled({ source }: Subject, code: (probe: number) => string[]): string {
  return source.replace(/^( *)\/\*probe (\d+)\*\/\n/gm, (_, indent, probe) =>
    code(Number(probe))
      .map((line) => `${indent}${line}\n`)
      .join(""),
  );
}

export function underGuards(guards: readonly string[], statement: string): string {
  if (guards.length === 0) return statement;
  const needsBlock = /^(unchecked|\/\*)|\n/.test(statement) && !statement.startsWith("{");
  return `if (${[...new Set(guards)].join(" && ")}) ${needsBlock ? braces([statement]) : statement}`;
}
