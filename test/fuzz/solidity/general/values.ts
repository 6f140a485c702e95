/** Boundary values, as literals and as calldata. */
import { encodeWord } from "../../../harness/literals";
import type { Choices } from "../../choices";
import { ADDRESS, BOOL, COLOUR, COLOURS, type IntType, PRICE, type Type, carrierOf, isDynamic } from "./types";

/** Around the sizes at which byte strings change their layout. */
const BYTE_LENGTHS = [3, 0, 1, 31, 32, 33, 5, 64, 70];

export function number(choices: Choices, { signed, bits }: IntType): bigint {
  const half = 1n << BigInt(bits - 1);
  const value = choices.weighted<() => bigint>([
    [10, () => BigInt(choices.below(6))],
    [3, () => BigInt(choices.below(128))],
    [signed ? 4 : 1, () => -BigInt(choices.between(1, 3))],
    [2, () => half - BigInt(choices.below(3))],
    [2, () => (1n << BigInt(choices.below(bits))) - BigInt(choices.below(2))],
    [2, () => choices.bits(bits)],
  ])();
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function literal(choices: Choices, type: Type): string {
  if (type === BOOL) return String(choices.oneIn(2));
  if (type === COLOUR) return `Colour.${choices.pick(COLOURS)}`;
  const value = number(choices, carrierOf(type));
  if (type === PRICE) return `Price.wrap(${value})`;
  if (type.kind !== "fixedBytes") return `${type.name}(${value})`;
  return `${type.name}(hex"${value.toString(16).padStart(type.bits / 4, "0")}")`;
}

export function text(choices: Choices): string {
  const start = choices.below(10);
  return "abcdefghijklmnopqrstuvwxyz".repeat(4).slice(start, start + choices.pick(BYTE_LENGTHS));
}

export function encodeTuple(choices: Choices, types: readonly Type[]): string {
  const parts = types.map((type) => choices.group("encoded", () => encode(choices, type)));
  const headSize = parts.reduce((size, part, i) => size + (isDynamic(types[i]) ? 32 : part.length / 2), 0);
  let [head, tail] = ["", ""];
  for (const [i, part] of parts.entries()) {
    head += isDynamic(types[i]) ? encodeWord(BigInt(headSize + tail.length / 2)) : part;
    if (isDynamic(types[i])) tail += part;
  }
  return head + tail;
}

function encode(choices: Choices, type: Type): string {
  if (type.kind === "struct") return encodeTuple(choices, type.members);
  if (type.kind === "array") {
    const length = type.length ?? choices.pick([2, 0, 1, 3, 3, 5]);
    const elements = encodeTuple(choices, new Array(length).fill(type.element));
    return type.length === undefined ? encodeWord(BigInt(length)) + elements : elements;
  }
  if (type.kind === "bytes") {
    const hex = Buffer.from(text(choices)).toString("hex");
    return encodeWord(BigInt(hex.length / 2)) + hex.padEnd(64 * Math.ceil(hex.length / 64), "0");
  }
  if (type === BOOL || type === COLOUR) return encodeWord(BigInt(choices.below(type === BOOL ? 2 : COLOURS.length)));
  const value = type === ADDRESS ? BigInt(choices.below(4)) : number(choices, carrierOf(type));
  return encodeWord(type.kind === "fixedBytes" ? value << BigInt(256 - type.bits) : value);
}

/** Cuts the data short, lengthens it, or spoils one word: a value's high bits, an offset or a length. */
export function malform(choices: Choices, data: string): string {
  if (data === "" || choices.oneIn(8)) return `${data}ff`;
  if (choices.oneIn(4)) return data.slice(0, -2 * choices.pick([1, 32, 31, 33]));
  const at = 64 * choices.below(data.length / 64);
  const old = BigInt(`0x${data.slice(at, at + 64)}`);
  const bit = 1n << BigInt(choices.pick([255, 8, 64, 128, 160, 248]));
  const spoilt = choices.pick([old ^ bit, old ^ bit, old + 1n, old + 32n, old - 32n, -1n, 0n, (1n << 64n) - 1n]);
  return data.slice(0, at) + encodeWord(spoilt) + data.slice(at + 64);
}
