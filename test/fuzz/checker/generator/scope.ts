import type { Choices } from "../../choices";
import type { Variable as GeneralVariable, Location } from "../../solidity/general/scope";
import { ADDRESS, type Type, UINT } from "../../solidity/general/types";
import type { Draft } from "./draft";

export interface Variable extends GeneralVariable {
  /** `transient`, `immutable` or `public`. */
  attribute?: string;
  isCounter?: boolean;
  isParameter?: boolean;
}

/** A variable or a part of one. */
export interface Place {
  text: string;
  type: Type;
  location: Location;
  /** The conditions under which its indices are within bounds. */
  guards: string[];
  root: Variable;
}

/** Every function starts with these. A history keeps `n` small, so that it can bound a loop; the checker cannot know. */
export const PARAMETERS: readonly Variable[] = Object.entries({ p: UINT, q: UINT, n: UINT, who: ADDRESS }).map(
  ([name, type]) => ({ name, type, location: "stack", isReadOnly: true }),
);

export type Kind = "constructor" | "external" | "internal" | "modifier";

/** What the code of one function can name at the place that the generator has reached. */
export class Scope {
  readonly choices: Choices;
  readonly variables: Variable[];
  /** What statements have read or written, latest last. Probes look there. */
  touched: Place[] = [];
  /** Conditions under which the statement being made indexes within bounds. */
  guards: string[] = [];
  depth = 0;
  loopDepth = 0;

  constructor(
    readonly draft: Draft,
    readonly kind: Kind,
  ) {
    this.choices = draft.choices;
    const isReadable = ({ attribute }: Variable) => attribute !== "immutable" || kind === "external";
    this.variables = [...draft.state.filter(isReadable), ...PARAMETERS];
  }

  declare(type: Type, location: Location = "stack", traits: Partial<Variable> = {}): Variable {
    this.variables.push({ name: this.draft.fresh(traits.isCounter ? "i" : "v"), type, location, ...traits });
    return this.variables.at(-1)!;
  }

  touch(place: Place): Place {
    this.touched.push(place);
    this.guards.push(...place.guards);
    return place;
  }

  nested<T>(make: () => T): T {
    const { length } = this.variables;
    this.depth++;
    const made = make();
    this.depth--;
    const gone = this.variables.splice(length).map(({ name }) => new RegExp(`\\b${name}\\b`));
    this.touched = this.touched.filter(({ text }) => !gone.some((name) => name.test(text)));
    return made;
  }
}

export function whole(root: Variable): Place {
  return { text: root.name, type: root.type, location: root.location, guards: [], root };
}
