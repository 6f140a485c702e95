/** What passes between the compiler and the model checker. It is plain data, since the checker has a thread of its own. */
import type { StandardInput } from "./standard-input";
import type { Counterexample, OutputLocation } from "./standard-output";

export const TARGET_KINDS = [
  "assert",
  "overflow",
  "underflow",
  "divByZero",
  "popEmptyArray",
  "outOfBounds",
  "balance",
  "constantCondition",
] as const;

export type TargetKind = (typeof TARGET_KINDS)[number];

export interface CheckTask {
  /** With the content of every source, imported ones too. It compiles without errors. */
  readonly input: StandardInput;
  readonly languageVersion: string;
  readonly settings: CheckSettings;
}

export interface CheckSettings {
  readonly targets: readonly TargetKind[];
  /** Each as `source:Name`. By default, all that can be deployed. */
  readonly contracts?: readonly string[];
  /** Whether a callee is believed to be of its static type. */
  readonly trustsCallees: boolean;
  /** Milliseconds for one query, or 0 for no limit. Without it the limit is on work, so that results repeat. */
  readonly timeout?: number;
  /** Multiplies the limits on work. */
  readonly effort?: number;
  /** The most rounds of a loop that the search for a failure tries, where their number depends on the inputs. */
  readonly loopRounds?: number;
  /** Whether to find out which invariants the proofs use, and which assertions are never reached. */
  readonly explains: boolean;
  readonly printsQueries: boolean;
}

/** A place that must never fail in one way. */
export interface Target {
  readonly kind: TargetKind;
  readonly location: OutputLocation;
}

/**
 * For a `constantCondition`, "proved" says that it is not known to be constant, and "constant" that it is.
 * `contract` is the `source:Name` of the deployed contract in which it fails, or could not be proved.
 */
export type Verdict =
  | { readonly kind: "proved"; readonly isUnreachable: boolean }
  | { readonly kind: "fails"; readonly contract: string; readonly scenario: Scenario }
  | { readonly kind: "unknown"; readonly contract: string; readonly reason: string; readonly isUnsupported: boolean }
  | { readonly kind: "constant"; readonly value: boolean };

export interface Invariant {
  /** One of a contract holds between transactions. One of reentrancy relates the states before and after a call out. */
  readonly kind: "contract" | "reentrancy";
  readonly text: string;
}

/** "targets" comes first. A target gets at most one verdict, and has one when the check ends by itself. */
export type CheckEvent =
  | { readonly kind: "targets"; readonly targets: readonly Target[]; readonly contracts: readonly string[] }
  | { readonly kind: "progress"; readonly contract: string; readonly activity: string }
  | { readonly kind: "verdict"; readonly target: number; readonly verdict: Verdict }
  | { readonly kind: "invariants"; readonly contract: string; readonly invariants: readonly Invariant[] }
  | { readonly kind: "query"; readonly text: string };

/** In lower case. */
export type Hex = `0x${string}`;

/** A run that fails in its last step. */
export interface Scenario {
  /** The same run in the form of the standard output, with the code of the stand-ins and all balances. */
  readonly counterexample: Counterexample;
  readonly steps: readonly Step[];
}

export type Step = Credit | Transaction;

/** Ether that arrives without a call. */
export interface Credit {
  readonly kind: "credit";
  readonly to: Hex;
  readonly value: bigint;
}

export interface Message {
  /** The `source:Name` of the code at `to`. */
  readonly contract: string;
  readonly to: Hex;
  readonly value: bigint;
  /** Of a creation, only the constructor's arguments. */
  readonly data: Hex;
  /** What unknown code does when this message calls it, in order. */
  readonly replies: readonly Reply[];
}

export interface Transaction extends Message {
  /** A creation puts the contract at `to`. */
  readonly kind: "create" | "call";
  readonly from: Hex;
  /** Only the fields that the failure needs, and `number` and `timestamp`. */
  readonly context: Context;
}

export type ContextField =
  "origin" | "gasPrice" | "number" | "timestamp" | "coinbase" | "prevrandao" | "gaslimit" | "basefee" | "blobbasefee";

export type Context = Partial<Record<ContextField, bigint>>;

/** What the stand-in at `by` does with one call: it forces ether, calls back, and then returns or reverts. */
export interface Reply {
  readonly by: Hex;
  /** A "stipend" is too little gas to write storage. */
  readonly kind: "call" | "static" | "stipend" | "delegate";
  readonly credit?: Credit;
  readonly callbacks: readonly Message[];
  /** Of a delegate call: what it writes to its caller's storage. */
  readonly write?: { readonly slot: bigint; readonly value: bigint };
  readonly succeeds: boolean;
  readonly data: Hex;
}
