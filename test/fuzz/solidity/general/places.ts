/** Paths such as `s0[k].m1[i]`, from a variable down to a part of the wanted type. */
import { expression } from "./expressions";
import { referenceTo } from "./references";
import type { Location, Scope, Slot, Variable } from "./scope";
import { BYTES, type Type, UINT, contains, isValue, partsOf } from "./types";
import { literal, text } from "./values";

export interface Place extends Slot {
  text: string;
  /** Set if the path is the variable alone. */
  variable?: Variable;
  /** Whether it may be evaluated again, in a guard. */
  isPure: boolean;
}

export interface Wish {
  test: (type: Type) => boolean;
  locations?: readonly Location[];
  isWritten?: boolean;
  /** Whether it must lie within an object. */
  isPart?: boolean;
}

export function ofType(type: Type): (other: Type) => boolean {
  return (other) => other.name === type.name;
}

export function rootsFor(scope: Scope, { test, locations, isWritten, isPart }: Wish): Variable[] {
  return scope.variables.filter(
    ({ type, location, isReadOnly }) =>
      (locations?.includes(location) ?? true) &&
      !(isWritten && (isReadOnly || location === "calldata")) &&
      !(isPart && isValue(type)) &&
      contains(type, test),
  );
}

export function findPlace(scope: Scope, wish: Wish, depth = 1): Place | undefined {
  const { choices } = scope;
  const roots = rootsFor(scope, wish);
  if (roots.length === 0) return undefined;
  const variable = choices.recent(roots);
  let place: Place = { type: variable.type, location: variable.location, text: variable.name, variable, isPure: true };
  for (;;) {
    const ways = partsOf(place.type).flatMap((part, i) => (contains(part, wish.test) ? [i] : []));
    if (ways.length === 0 || (wish.test(place.type) && !choices.oneIn(2))) return place;
    place = descend(scope, place, choices.pick(ways), depth);
  }
}

function descend(scope: Scope, parent: Place, way: number, depth: number): Place {
  const { choices } = scope;
  const { type, location } = parent;
  const part = { type: partsOf(type)[way], location, isPure: parent.isPure };
  if (type.kind === "struct") return { ...part, text: `${parent.text}.m${way}` };

  const isComputed = depth > 0 && choices.oneIn(5);
  part.isPure &&= !isComputed;
  if (type.kind === "mapping") return { ...part, text: `${parent.text}[${key(scope, type.key, isComputed)}]` };

  const fixedLength = type.kind === "array" ? type.length : undefined;
  const range = fixedLength ?? (type === BYTES ? choices.pick([3, 33]) : 2);
  const counters = scope.variables.filter(({ name }) => name.startsWith("i"));
  const simple = counters.length > 0 && !choices.oneIn(3) ? choices.recent(counters).name : plainWord(scope, range);
  const index = isComputed ? `${expression(scope, UINT, depth)} % ${range}` : simple;
  if (parent.isPure && (fixedLength === undefined || /^i\d+$/.test(index)) && !choices.oneIn(16)) {
    scope.guards.push(`${isComputed ? range - 1 : index} < ${parent.text}.length`);
  }
  return { ...part, text: `${parent.text}[${index}]` };
}

function plainWord(scope: Scope, range: number): string {
  const { choices } = scope;
  const words = scope.variables.filter(({ type }) => type.kind === "int" && !type.signed);
  return words.length > 0 && choices.oneIn(2) ? `${choices.recent(words).name} % ${range}` : `${choices.below(range)}`;
}

function key(scope: Scope, type: Type, isComputed: boolean): string {
  const { choices } = scope;
  if (!isValue(type)) return isComputed ? referenceTo(scope, { type, location: "memory" }, 0) : `"${text(choices)}"`;
  if (isComputed) return expression(scope, type, 1);
  const same = scope.variables.filter((variable) => variable.type.name === type.name);
  if (same.length > 0 && choices.oneIn(2)) return choices.recent(same).name;
  return type.kind === "int" ? `${choices.below(2)}` : literal(choices, type);
}
