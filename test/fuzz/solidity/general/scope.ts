import type { Fork } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import { type Type, isValue } from "./types";

export type Location = "stack" | "memory" | "calldata" | "storage";

export interface Slot {
  type: Type;
  location: Location;
}

export interface Variable extends Slot {
  name: string;
  /** A state variable, where assigning copies; any other storage variable is a pointer. */
  isState?: boolean;
  /** Loop counters, constants and immutables. */
  isReadOnly?: boolean;
}

export interface Signature {
  name: string;
  params: Slot[];
  results: Slot[];
}

export type Topic =
  "arithmetic" | "effects" | "control" | "references" | "calls" | "external" | "assembly" | "builtins";

/** What all parts of one program share. Each program stresses only a few topics, but those hard. */
export interface Plan {
  choices: Choices;
  weights: Record<Topic, number>;
  valueTypes: Type[];
  /** Each is the type of a state variable. */
  referenceTypes: Type[];
  /** The functions that transactions call. */
  externals: Signature[];
  /** What the function pointers and the virtual function take and give. */
  hook: Signature | null;
  modifiers: Signature[];
  /** The internal functions that any code in a contract may call, if it spends fuel. */
  cyclic: Signature[];
  fork: Fork;
  usesUnsafeAssembly: boolean;
  usesFuel: boolean;
  /** Declarations of events for the types of this program. */
  events: Set<string>;
}

/** What the code of one function can name at the place that the generator has reached. */
export class Scope {
  readonly choices: Choices;
  /** Conditions under which the statement being made indexes within bounds. */
  guards: string[] = [];
  /** Null in a constructor, a modifier or an initialiser. */
  results: Variable[] | null = null;
  /** Whether `this` has code yet. */
  isDeployed = true;
  isUnchecked = false;
  loopDepth = 0;
  depth = 0;
  private nameCount = 0;

  constructor(
    readonly plan: Plan,
    readonly variables: Variable[],
    /** Calling these cannot lead back here, so they need no fuel. */
    readonly callable: readonly Signature[],
    readonly isInContract: boolean,
  ) {
    this.choices = plan.choices;
  }

  fresh(slot: Slot, prefix = "v"): Variable {
    return { type: slot.type, location: slot.location, name: `${prefix}${this.nameCount++}` };
  }

  declare(slot: Slot, prefix = "v"): Variable {
    this.variables.push(this.fresh(slot, prefix));
    return this.variables.at(-1)!;
  }

  /** Few enough that solc's legacy pipeline can mostly reach them all. */
  get hasRoom(): boolean {
    return this.variables.filter(({ isState }) => !isState).length < 8;
  }

  nested<T>(make: () => T): T {
    const { length } = this.variables;
    this.depth++;
    const made = make();
    this.depth--;
    this.variables.length = length;
    return made;
  }
}

export function stackOrMemory(type: Type): Slot {
  return { type, location: isValue(type) ? "stack" : "memory" };
}

export function typeText({ type, location }: Slot): string {
  return isValue(type) ? type.name : `${type.name} ${location}`;
}

export function declarationText(variable: Variable): string {
  return `${typeText(variable)} ${variable.name}`;
}
