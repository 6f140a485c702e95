/** Expressions of value types. None has an effect, though many may panic. */
import {
  ADDRESS,
  BOOL,
  type IntType,
  type Type,
  UINT,
  carrierOf,
  convert,
  isValue,
} from "../../solidity/general/types";
import { literal } from "../../solidity/general/values";
import { isGrowable, key, usePlace } from "./places";
import type { Scope } from "./scope";

export function expression(scope: Scope, type: Type, depth: number): string {
  const { choices } = scope;
  return choices.group("expression", () => {
    if (type === BOOL && choices.oneIn(2)) return `(${condition(scope, depth - 1)})`;
    if (type === ADDRESS && !choices.oneIn(4)) return key(scope, ADDRESS);
    if (depth <= 0 || choices.below(4) === 0) return leaf(scope, type);
    if (type.kind === "fixedBytes" && choices.oneIn(2)) return bitwise(scope, type, depth - 1);
    const carrier = carrierOf(type);
    return convert(operation(scope, carrier, depth - 1), carrier, type);
  });
}

export function condition(scope: Scope, depth = 0): string {
  const { choices, draft } = scope;
  return choices.group("condition", () => {
    if (depth > 0 && choices.oneIn(4)) {
      return `${condition(scope)} ${choices.pick(["&&", "||"])} ${condition(scope)}`;
    }
    if (choices.oneIn(4)) return choices.pick(["p == q", "p < q", "p % 2 == 0", "q > 1", "who == msg.sender"]);
    const type = choices.oneIn(2) ? UINT : carrierOf(choices.pick(draft.valueTypes));
    const operator = choices.pick(["<", "<=", "!=", ">", ">=", "=="]);
    return `${expression(scope, type, depth)} ${operator} ${leaf(scope, type)}`;
  });
}

function leaf(scope: Scope, type: Type): string {
  const { choices } = scope;
  const read = (test: (type: Type) => boolean) => {
    const place = usePlace(scope, { test });
    return place && convert(place.text, place.type, type);
  };
  const length = () => {
    const list = usePlace(scope, { test: isGrowable });
    return list && convert(`${list.text}.length`, UINT, type);
  };
  const input = () => convert(choices.pick(["p", "q"]), UINT, type);
  const context = ["msg.value", "block.timestamp", "block.number", "address(this).balance"];
  const made = choices.weighted<() => string | undefined>([
    [5, input],
    [5, () => literal(choices, type)],
    [7, () => read(({ name }) => name === type.name)],
    [3, () => read(isValue)],
    [1, length],
    [1, () => convert(choices.pick(context), UINT, type)],
  ])();
  return made ?? input();
}

function operation(scope: Scope, type: IntType, depth: number): string {
  const { choices, draft } = scope;
  const operand = (of: Type = type) => expression(scope, of, depth);
  const second = () => (choices.oneIn(2) ? literal(choices, type) : operand());
  const other = choices.pick(draft.valueTypes);
  const power = () =>
    choices.oneIn(2)
      ? `${operand()} ** ${choices.between(0, 3)}`
      : `${type.name}(${choices.pick([2, 10, 3])}) ** uint8(n)`;
  const modular = () =>
    `${choices.pick(["addmod", "mulmod"])}(${operand(UINT)}, ${operand(UINT)}, ${choices.pick(["7", "q", "2 ** 255"])})`;
  return choices.weighted<() => string>([
    [8, () => `(${operand()} ${choices.pick(["+", "-", "+"])} ${second()})`],
    [5, () => `(${operand()} ${choices.pick(["*", "/", "%"])} ${second()})`],
    [6, () => bitwise(scope, type, depth)],
    [3, () => convert(operand(other), other, type)],
    [1, () => `(${condition(scope)} ? ${operand()} : ${operand()})`],
    [type.signed ? 1 : 0, () => `(-${operand()})`],
    [type.signed && draft.minor < 8 ? 0 : 1, () => `(${power()})`],
    [type.name === UINT.name ? 1 : 0, modular],
  ])();
}

function bitwise(scope: Scope, type: Type, depth: number): string {
  const { choices } = scope;
  const operand = () => expression(scope, type, depth);
  const { bits } = carrierOf(type);
  const distance = () => choices.pick([1, 8, choices.below(bits), bits - 1, bits, 256, "n", "q"]);
  return choices.weighted<() => string>([
    [
      3,
      () => `(${operand()} ${choices.pick(["&", "|", "^"])} ${choices.oneIn(2) ? literal(choices, type) : operand()})`,
    ],
    [3, () => `(${operand()} ${choices.pick(["<<", ">>"])} ${distance()})`],
    [1, () => `(~${operand()})`],
  ])();
}
