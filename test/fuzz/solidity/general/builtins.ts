/** Expressions that use the language's built-in functions and members. */
import { expression } from "./expressions";
import { findPlace } from "./places";
import { referenceTo } from "./references";
import type { Scope } from "./scope";
import { ADDRESS, BYTES, type Type, UINT, convert, fixedBytes, int, isCopyable, isValue } from "./types";
import { text } from "./values";

const HASH = fixedBytes(32);
const SELECTOR = fixedBytes(4);

/** Nothing here depends on the code or on the gas. */
const ENVIRONMENT: [string, Type][] = [
  ...["msg.data.length", "block.number", "block.timestamp", "block.gaslimit"].map(ofWord),
  ...["tx.gasprice", "tx.origin.code.length", "address(7).balance", "(1 ether / 3 gwei * 3 + 2 days)"].map(ofWord),
  ["msg.sender", ADDRESS],
  ["tx.origin", ADDRESS],
  ["address(block.coinbase)", ADDRESS],
  ["msg.sig", SELECTOR],
  ["blockhash(block.number - 1)", HASH],
  ["keccak256(msg.data)", HASH],
  ["keccak256(bytes(type(Main).name))", HASH],
  ["Refused.selector", SELECTOR],
  ["Seen.selector", HASH],
  ["uint8(type(Colour).max)", int(false, 8)],
];

function ofWord(source: string): [string, Type] {
  return [`uint256(${source})`, UINT];
}

export function builtin(scope: Scope, type: Type, depth: number): string {
  const { choices, plan } = scope;
  const word = () => expression(scope, UINT, depth);
  const bytes = () => referenceTo(scope, { type: BYTES, location: "memory" }, depth);
  const own = choices.pick(plan.valueTypes);
  const size = choices.pick([4, 1, 20, 32]);
  const [source, from] = choices.weighted<() => [string, Type]>([
    [3, () => choices.pick(ENVIRONMENT)],
    [3, () => lengthOf(scope)],
    [4, () => [`keccak256(${encoding(scope, depth)})`, HASH]],
    [
      2,
      () => [
        `${choices.pick(["addmod", "mulmod"])}(${word()}, ${word()}, ${word()} | ${choices.pick([1, 1, 0])})`,
        UINT,
      ],
    ],
    [1, () => (own.kind === "int" ? [`type(${own.name}).${choices.pick(["max", "min"])}`, own] : lengthOf(scope))],
    [2, () => [`bytes${size}(${bytes()})`, fixedBytes(size)]],
    [1, () => [`${expression(scope, fixedBytes(size), depth)}[${word()} % ${size + choices.below(2)}]`, fixedBytes(1)]],
    [
      own === ADDRESS ? 0 : 1,
      () => [
        `abi.decode(${choices.oneIn(4) ? bytes() : `abi.encode(${expression(scope, own, depth)})`}, (${own.name}))`,
        own,
      ],
    ],
    [1, () => (choices.oneIn(2) ? [`sha256(${bytes()})`, HASH] : [`ripemd160(${bytes()})`, fixedBytes(20)])],
    [1, () => (choices.oneIn(3) ? [`ecrecover(bytes32(${word()}), 26, 0, 0)`, ADDRESS] : slice(scope))],
    [1, () => slice(scope)],
    [1, () => [`${word()}.twice()`, UINT]],
  ])();
  return convert(source, from, type);
}

/** A call of one of the `abi.encode` family, on any values and objects. */
export function encoding(scope: Scope, depth: number): string {
  const { choices, plan } = scope;
  const isPacked = choices.oneIn(3);
  const fits = (type: Type) =>
    type.kind === "bytes" ||
    (isPacked ? type.kind === "array" && isValue(type.element) : !isValue(type) && isCopyable(type));
  const args = choices.list("encoded argument", 1, 3, () => {
    if (choices.oneIn(8)) return `"${text(choices)}"`;
    const place = choices.oneIn(2) ? findPlace(scope, { test: fits }, depth) : undefined;
    return place?.text ?? expression(scope, choices.pick(plan.valueTypes), depth);
  });
  if (isPacked) return `abi.encodePacked(${args.join(", ")})`;
  const [name, ...first] = choices.weighted<() => string[]>([
    [4, () => ["encode"]],
    [1, () => ["encodeWithSelector", expression(scope, SELECTOR, depth)]],
    [
      1,
      () => ["encodeWithSignature", choices.oneIn(2) ? '"f()"' : `string(abi.encode(${expression(scope, UINT, 0)}))`],
    ],
  ])();
  return `abi.${name}(${[...first, ...args].join(", ")})`;
}

function lengthOf(scope: Scope): [string, Type] {
  const place = findPlace(scope, { test: (type) => type.kind === "array" || type.kind === "bytes" });
  return [place?.type.kind === "array" ? `${place.text}.length` : `bytes(${place?.text ?? '"ab"'}).length`, UINT];
}

function slice(scope: Scope): [string, Type] {
  const { choices } = scope;
  const test = (type: Type) => type === BYTES || (type.kind === "array" && !type.length && isValue(type.element));
  const { text: whole, type } = findPlace(scope, { test, locations: ["calldata"] }, 0) ?? {
    text: "msg.data",
    type: BYTES,
  };
  const bound = () => (choices.oneIn(2) ? `${expression(scope, UINT, 0)} % 3` : choices.below(2));
  const part = `${whole}[${choices.pick([`${bound()}:`, `:1 + ${bound()}`, `${bound()}:2`])}]`;
  if (!choices.oneIn(6)) scope.guards.push(`${whole}.length > 2`);
  if (type.kind === "array") return [`${part}[0]`, type.element];
  return choices.oneIn(2) ? [`keccak256(${part})`, HASH] : [`bytes4(${part})`, SELECTOR];
}
