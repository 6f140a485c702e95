import type { Fork } from "../../../src/evm/forks";
import { Builder } from "../../../src/ir/builder";
import type { Block, IrFunction, MemoryUse } from "../../../src/ir/function";
import type { Value } from "../../../src/ir/value";
import type { Variable } from "../../../src/ir/variables";
import type { Choices } from "../choices";

/**
 * What a value stands for. Pointers never mix with words, as addresses are not observable. A `struct` is three words,
 * an `array` is a length and that many words, and a `box` is a pointer to a struct and a pointer to an array.
 */
export type Kind = "word" | "struct" | "array" | "box";

export interface Signature {
  fn: IrFunction;
  /** In a recursive program these follow the fuel, which says how many more cycles of calls may begin. */
  params: Kind[];
  results: Kind[];
}

/** What all functions of one random program share. Each program stresses only a few topics, but those hard. */
export interface Plan {
  choices: Choices;
  fork: Fork;
  memoryUse: MemoryUse;
  isRecursive: boolean;
  /** How many words a function may keep alive on purpose. */
  pressure: number;
  /** At the top level of a function. */
  mostStatements: number;
  weights: Record<"arithmetic" | "checks" | "control" | "memory" | "storage" | "world" | "calls", number>;
  /** Constants and inputs cluster around these, so that comparisons meet their boundaries. */
  landmarks: bigint[];
  failures: IrFunction[];
  /** Those that return. The others, which end the call, are the entry or are chosen by a dispatcher. */
  functions: Signature[];
}

/** One function under construction, and the values that dominate the place it has reached. */
export class Scope {
  readonly to: Builder;
  readonly choices: Choices;
  readonly values: { kind: Kind; value: Value }[] = [];
  readonly variables: { kind: Kind; variable: Variable }[] = [];
  readonly loops: { next: Block; end: Block }[] = [];
  /** Slots and addresses that were used before, so that accesses meet. */
  readonly slots: Value[] = [];
  fuel: Value | null = null;
  depth = 0;

  constructor(
    readonly plan: Plan,
    readonly signature: Signature,
  ) {
    this.to = new Builder(signature.fn);
    this.choices = plan.choices;
  }

  keep(value: Value, kind: Kind = "word"): Value {
    this.values.push({ kind, value });
    return value;
  }

  /** Something of that kind that already exists. */
  find(kind: Kind): Value | undefined {
    const variables = this.variables.filter((each) => each.kind === kind);
    const values = this.values.filter((each) => each.kind === kind);
    if (variables.length > 0 && (this.choices.oneIn(3) || values.length === 0)) {
      return this.to.read(this.choices.recent(variables).variable);
    }
    return values.length > 0 ? this.choices.recent(values).value : undefined;
  }

  /** Forgets afterwards what `build` makes, as it does not dominate what follows. */
  nested(build: () => void): void {
    const lists = [this.values, this.variables, this.slots];
    const lengths = lists.map(({ length }) => length);
    this.depth++;
    build();
    this.depth--;
    lists.forEach((list, i) => (list.length = lengths[i]));
  }

  failure(): IrFunction {
    return this.choices.pick(this.plan.failures);
  }
}
