/** Random expressions of reference types, and calls of internal functions. */
import { condition, expression, widening } from "./expressions";
import { findPlace, ofType, rootsFor } from "./places";
import type { Scope, Signature, Slot } from "./scope";
import { BYTES, STRING, type Type, UINT, isValue } from "./types";
import { text } from "./values";

export function valueFor(scope: Scope, slot: Slot, depth: number): string {
  return isValue(slot.type) ? widening(scope, slot.type, depth) : referenceTo(scope, slot, depth);
}

/** Whether something of that type and location can be named here; in memory it can always be made. */
export function isAvailable(scope: Scope, { type, location }: Slot): boolean {
  return (
    location === "stack" ||
    location === "memory" ||
    rootsFor(scope, { test: ofType(type), locations: [location] }).length > 0
  );
}

/** For memory, the expression may lie anywhere, as it converts by itself. */
export function referenceTo(scope: Scope, { type, location }: Slot, depth: number): string {
  const { choices } = scope;
  return choices.group("reference", () => {
    const place = () => findPlace(scope, { test: ofType(type), locations: [location] }, depth)?.text;
    if (depth > 0 && choices.oneIn(8)) {
      const arm = () => place() ?? construct(scope, type, 0);
      return `(${condition(scope, 0)} ? ${arm()} : ${arm()})`;
    }
    const makers = callableFor(
      scope,
      ([only, other]) => !other && only?.type.name === type.name && only.location === location,
    );
    if (depth > 0 && makers.length > 0 && choices.oneIn(3)) return callOf(scope, choices.pick(makers), depth - 1);
    if (location !== "memory") return place()!;
    return (
      (!choices.oneIn(3) && findPlace(scope, { test: ofType(type) }, depth)?.text) || construct(scope, type, depth)
    );
  });
}

export function callableFor(scope: Scope, accepts: (results: Slot[]) => boolean): Signature[] {
  return scope.callable.filter(({ params, results }) => accepts(results) && params.every((p) => isAvailable(scope, p)));
}

export function callOf(scope: Scope, { name, params }: Signature, depth: number): string {
  const args = params.map((param) => valueFor(scope, param, depth));
  const isNamed = /^f\d/.test(name) && args.length > 1 && scope.choices.oneIn(6);
  return isNamed
    ? `${name}({${args
        .map((each, i) => `p${i}: ${each}`)
        .reverse()
        .join(", ")}})`
    : `${name}(${args.join(", ")})`;
}

/** A new object in memory. */
export function construct(scope: Scope, type: Type, depth: number): string {
  const { choices } = scope;
  const part = (of: Type) => (isValue(of) ? expression(scope, of, depth - 1) : construct(scope, of, depth - 1));
  const length = () =>
    depth > 0 && choices.oneIn(3) ? `${expression(scope, UINT, 0)} % 4` : choices.pick([2, 3, 1, 0]);
  if (type.kind === "struct") {
    const members = type.members.map((member) => valueFor(scope, { type: member, location: "memory" }, depth - 1));
    return `${type.name}(${members.join(", ")})`;
  }
  if (type.kind === "array") {
    const { element } = type;
    if (type.length === undefined) return `new ${type.name}(${length()})`;
    const typed = (each: string) => (element.kind === "int" ? `${element.name}(${each})` : each);
    return `[${Array.from({ length: type.length }, () => typed(part(element))).join(", ")}]`;
  }
  if (type === STRING && choices.oneIn(2)) return `string(${construct(scope, BYTES, depth)})`;
  const other = () => referenceTo(scope, { type, location: "memory" }, 0);
  const word = () => part(choices.pick(scope.plan.valueTypes));
  const canGrow = depth > 0 ? 1 : 0;
  return choices.weighted<() => string>([
    [3, () => `${type.name}("${text(choices)}")`],
    [1, () => `new ${type.name}(${choices.pick([length(), 32, 40])})`],
    [canGrow, () => `${type.name}.concat(${other()}, "${text(choices).slice(0, 33)}")`],
    [type === BYTES ? canGrow : 0, () => `abi.encodePacked(${word()}, ${other()}, ${word()})`],
    [type === BYTES ? 1 : 0, () => `abi.encode(${word()})`],
  ])();
}
