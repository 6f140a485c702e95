/** Blocks, and the statements that all themes share. */
import { BOOL, isValue } from "../../solidity/general/types";
import { braces } from "../../solidity/text";
import { underGuards } from "../subject";
import type { Writers } from "./draft";
import { condition, expression } from "./expressions";
import { findPlace, usePlace } from "./places";
import { likely, probe } from "./probes";
import type { Place, Scope } from "./scope";

const DEEPEST = 3;

export const BASIC: Writers = [
  [5, assignment],
  [2, declaration],
  [2, conditional],
  [2, watch],
  [1, probe],
  [1, exit],
];

export function statements(scope: Scope, most: number): string[] {
  return scope.choices.list("statement", Math.ceil(most / 2), most, () => statement(scope));
}

export function block(scope: Scope, most: number, first: () => string[] = () => []): string {
  return braces(scope.nested(() => [...first(), ...statements(scope, most)]));
}

function statement(scope: Scope): string {
  const writer = scope.depth >= DEEPEST ? assignment : scope.choices.weighted(scope.draft.writers);
  return guarded(scope, () => writer(scope) ?? assignment(scope));
}

/** Makes a statement that, most often, runs only if its indices are within bounds. What it declares outlives it. */
export function guarded(scope: Scope, make: () => string): string {
  const { guards: outer, variables } = scope;
  const { length } = variables;
  scope.guards = [];
  const text = make();
  const { guards } = scope;
  scope.guards = outer;
  if (guards.length === 0 || scope.choices.oneIn(8)) return text;
  if (variables.length > length) return `require(${[...new Set(guards)].join(" && ")});\n${text}`;
  return underGuards(guards, text);
}

export function assignment(scope: Scope): string {
  const { choices, draft } = scope;
  const place = usePlace(scope, { test: isValue, isWritten: true });
  if (!place) return probe(scope);
  const { text, type } = place;
  if (type === BOOL && choices.oneIn(2)) return `${text} = !${text};`;
  const operator = type.kind === "int" ? choices.pick(["=", "=", "=", "+=", "+=", "-=", "++", "--", "|=", "*="]) : "=";
  const isStep = operator === "++" || operator === "--";
  const line = isStep ? `${text}${operator};` : `${text} ${operator} ${expression(scope, type, choices.below(2))};`;
  return choices.oneIn(4) ? draft.wrapping(line) : line;
}

/** A new variable for a value, which stays zero if the value is out of bounds. */
export function declaration(scope: Scope, depth = 1): string {
  const { choices, draft } = scope;
  const type = choices.pick(draft.valueTypes);
  let name = "";
  const assigned = guarded(scope, () => {
    const value = expression(scope, type, depth);
    name = draft.fresh("v");
    return choices.oneIn(2) ? draft.wrapping(`${name} = ${value};`) : `${name} = ${value};`;
  });
  scope.declare(type, "stack", { name });
  return `${type.name} ${name};\n${assigned}`;
}

function conditional(scope: Scope): string {
  const test = condition(scope, 1);
  return `if (${test}) ${block(scope, 2)}${scope.choices.oneIn(3) ? ` else ${block(scope, 1)}` : ""}`;
}

/** Remembers a value, runs some code, and looks at the value again. */
export function watch(scope: Scope, inner = () => statements(scope, 2)): string | undefined {
  const place = findPlace(scope, { test: isValue, locations: ["storage", "memory"] });
  return place && watchAll(scope, [place], inner);
}

export function watchAll(scope: Scope, places: readonly Place[], inner: () => string[]): string {
  return braces(
    scope.nested(() => {
      const names = places.map(({ type }) => scope.declare(type, "stack", { isReadOnly: true }).name);
      const copies = places.flatMap(({ text, type, guards }, i) => [
        `${type.name} ${names[i]};`,
        underGuards(guards, `${names[i]} = ${text};`),
      ]);
      const lines = [...copies, ...inner()];
      scope.touched.push(...places);
      const claims = places.map(({ text, guards }, i) => likely(`${text} == ${names[i]}`, ...guards));
      return [...lines, probe(scope, claims)];
    }),
  );
}

function exit(scope: Scope): string {
  const { choices, kind, loopDepth } = scope;
  const test = condition(scope);
  if (loopDepth > 0 && !choices.oneIn(4)) return `if (${test}) ${choices.pick(["break", "continue"])};`;
  return choices.oneIn(3) ? `require(${test});` : `if (${test}) return${kind === "internal" ? " p" : ""};`;
}
