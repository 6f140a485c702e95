/** Random expressions of value types. Each has exactly the type asked for, and binds as tightly as a name. */
import { builtin } from "./builtins";
import { findPlace, ofType } from "./places";
import { callOf, callableFor } from "./references";
import type { Scope } from "./scope";
import { BOOL, type IntType, PRICE, type Type, UINT, convert, int, isValue, widensTo } from "./types";
import { literal, number } from "./values";

export function expression(scope: Scope, type: Type, depth = 2): string {
  const { choices, plan } = scope;
  const { weights } = plan;
  return choices.group("expression", () => {
    if (depth <= 0) return leaf(scope, type, 0);
    const callable = callableFor(scope, (results) => results.length === 1 && isValue(results[0].type));
    const next = depth - 1;
    return choices.weighted<() => string>([
      [6, () => leaf(scope, type, depth)],
      [type === BOOL ? 20 : 4 + 2 * weights.arithmetic, () => operation(scope, type, next)],
      [2, () => converted(scope, type, choices.pick(plan.valueTypes), next)],
      [1, () => `(${condition(scope, next)} ? ${expression(scope, type, next)} : ${widening(scope, type, next)})`],
      [weights.effects, () => sideEffect(scope, type, next)],
      [weights.builtins, () => builtin(scope, type, next)],
      [
        callable.length > 0 ? weights.calls : 0,
        () => {
          const callee = choices.pick(callable);
          return convert(callOf(scope, callee, next), callee.results[0].type, type);
        },
      ],
    ])();
  });
}

export function condition(scope: Scope, depth = 1): string {
  return scope.choices.group("expression", () => comparison(scope, depth));
}

/** An expression that converts to the type by itself. */
export function widening(scope: Scope, type: Type, depth: number): string {
  const { choices, plan } = scope;
  if (type.kind === "int" && choices.oneIn(4)) {
    // As the operand of an operator, a number that is not negative would count as unsigned.
    const value = number(choices, type);
    return value < 0n ? `(${value})` : type.signed ? `${type.name}(${value})` : `${value}`;
  }
  const narrower = plan.valueTypes.filter((other) => widensTo(other, type));
  return expression(scope, narrower.length > 0 && choices.oneIn(3) ? choices.pick(narrower) : type, depth);
}

/** An assignment, a compound assignment, an increment or a decrement. */
export function update(scope: Scope, target: string, type: Type, depth: number): string {
  const { choices } = scope;
  const hasOperators = type.kind === "int" || type.kind === "fixedBytes";
  return choices.weighted<() => string>([
    [4, () => `${target} = ${widening(scope, type, depth)}`],
    [hasOperators ? 4 : 0, () => `${target} ${operatorAndOperand(scope, type, depth, "=")}`],
    [type.kind === "int" ? 2 : 0, () => choices.pick([`${target}++`, `++${target}`, `${target}--`, `--${target}`])],
  ])();
}

function leaf(scope: Scope, type: Type, depth: number): string {
  const { choices } = scope;
  if (choices.below(8) === 0) return literal(choices, type);
  const place =
    (!choices.oneIn(4) && findPlace(scope, { test: ofType(type) }, depth)) ||
    findPlace(scope, { test: isValue }, depth);
  return place ? convert(place.text, place.type, type) : literal(choices, type);
}

function converted(scope: Scope, type: Type, from: Type, depth: number): string {
  return convert(expression(scope, from, depth), from, type);
}

function sideEffect(scope: Scope, type: Type, depth: number): string {
  const test = scope.choices.oneIn(3) ? isValue : ofType(type);
  const place = findPlace(scope, { test, isWritten: true }, depth);
  return place ? convert(`(${update(scope, place.text, place.type, depth)})`, place.type, type) : leaf(scope, type, 0);
}

function operation(scope: Scope, type: Type, depth: number): string {
  const { choices } = scope;
  const part = () => expression(scope, type, depth);
  if (type === BOOL) return comparison(scope, depth);
  if (type === PRICE) return choices.oneIn(3) ? `(-${part()})` : `(${part()} + ${part()})`;
  if (type.kind !== "int" && type.kind !== "fixedBytes") return converted(scope, type, UINT, depth + 1);
  return choices.weighted<() => string>([
    [12, () => `(${part()} ${operatorAndOperand(scope, type, depth, "")})`],
    [1, () => `(${type.kind === "int" && type.signed && choices.oneIn(2) ? "-" : "~"}${part()})`],
    [type.kind === "int" ? 1 : 0, () => power(scope, type as IntType, depth)],
  ])();
}

function operatorAndOperand(scope: Scope, type: Type, depth: number, suffix: string): string {
  const { choices } = scope;
  const operator = choices.weighted([
    [type.kind === "int" ? (scope.isUnchecked ? 12 : 4) : 0, choices.pick(["+", "+", "-", "*"])],
    [type.kind === "int" ? 2 : 0, choices.pick(["/", "%"])],
    [3, choices.pick(["^", "&", "|"])],
    [2, choices.pick([">>", "<<"])],
  ]);
  let operand: string;
  if (operator === "<<" || operator === ">>") {
    operand = choices.oneIn(3)
      ? expression(scope, int(false, 8), depth)
      : `${choices.pick([1, 3, 8, 7, 128, 255, 256])}`;
  } else if (operator === "/" || operator === "%") {
    operand = choices.oneIn(3) ? `${choices.pick([2, 3, 8, 10])}` : expression(scope, type, depth);
    if (!/^\d/.test(operand) && !choices.oneIn(6)) operand = `(${operand} | 1)`;
  } else {
    operand = widening(scope, type, depth);
  }
  return `${operator}${suffix} ${operand}`;
}

function power(scope: Scope, type: IntType, depth: number): string {
  const { choices } = scope;
  const exponent = () => `(${expression(scope, int(false, 8), depth)} % ${choices.pick([4, 9, 255])})`;
  if (!choices.oneIn(3))
    return `(${expression(scope, type, depth)} ** ${choices.oneIn(2) ? exponent() : choices.below(4)})`;
  const base = choices.pick([2, 10, 0, 1, 256, -2, -1]);
  return convert(`((${base}) ** ${exponent()})`, int(base < 0, 256), type);
}

function comparison(scope: Scope, depth: number): string {
  const { choices, plan } = scope;
  if (depth > 0 && choices.oneIn(4)) {
    const [left, right] = [expression(scope, BOOL, depth), condition(scope, depth - 1)];
    return choices.pick([`(${left} && ${right})`, `(${left} || ${right})`, `(!${left})`]);
  }
  const type = choices.pick(plan.valueTypes);
  const operator =
    type === PRICE ? "<" : choices.pick(type === BOOL ? ["!=", "=="] : ["<", ">", "<=", ">=", "!=", "=="]);
  return `(${expression(scope, type, depth)} ${operator} ${widening(scope, type, depth - 1)})`;
}
