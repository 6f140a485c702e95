/** Expressions and statements on whole words that every language accepts, and that never revert. */
import type { Choices } from "../../choices";

/** The arguments `a` and `b` of one call of `run`. */
export type Arguments = [a: bigint, b: bigint];

const MODULI = ["1000003", "65521", `${2n ** 255n - 19n}`];

export function anyWord(choices: Choices): bigint {
  return choices.weighted<() => bigint>([
    [3, () => BigInt(choices.below(8))],
    [1, () => 10n ** 18n],
    [1, () => (1n << BigInt(choices.pick([256, 32, 64, 128, 255]))) - BigInt(choices.between(1, 2))],
    [2, () => choices.bits(256)],
  ])();
}

export function anyArguments(choices: Choices, count = 2): Arguments[] {
  return choices.list("call", count, count, () => [anyWord(choices), anyWord(choices)]);
}

/** Ways to combine a word with another, as Solidity and as Yul. The first is named once, and is never lost. */
const MIXES: ((x: string, y: string, modulus: string) => [solidity: string, yul: string])[] = [
  (x, y) => [`(${x} ^ ${y})`, `xor(${x}, ${y})`],
  (x, y, m) => [`addmod(${x}, ${y}, ${m})`, `addmod(${x}, ${y}, ${m})`],
  (x, y, m) => [`(mulmod(${x}, ${y}, ${m}) ^ 1)`, `add(mulmod(${x}, ${y}, ${m}), 1)`],
  (x, y, m) => [`addmod(${y}, ${x}, ${m})`, `sub(${y}, ${x})`],
  (x, y) => [`(${y} % 251 + ${x} % 4294967291 * 3)`, `add(${y}, mul(${x}, 3))`],
];

export type Mixer = (x: string, y: string) => string;

/** Draws a style once, so that a long run of statements is as regular as one that a person or a tool writes. */
export function mixer(choices: Choices, isYul = false): Mixer {
  const style = [choices.pick(MIXES), choices.pick(MIXES)];
  const modulus = choices.pick(MODULI);
  let count = 0;
  return (x, y) => style[count++ % style.length](x, y, modulus)[Number(isYul)];
}

/** A statement that uses storage, memory or the log, and folds what it learns into `r`. */
export function stateStatement(choices: Choices, key: string): string {
  return choices.pick([
    `s0 ^= ${key};`,
    `r ^= table[${key}];`,
    `emit Seen(${key});`,
    `table[${key} % 4] = r;`,
    `r ^= s0;`,
    `r ^= uint256(keccak256(abi.encode(${key}, r)));`,
  ]);
}
