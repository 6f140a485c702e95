/** Objects whose address or length comes from assembly, and that Solidity then uses as any other. */
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments } from "./words";

/** Memory-safe assembly points a variable at one of two arrays, or into one, by arithmetic. */
export function computedPointers(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const isDynamic = choices.oneIn(2);
  const declare = (name: string) =>
    isDynamic ? `uint256[] memory ${name} = new uint256[](3);` : `uint256[3] memory ${name};`;
  // A view of fixed size may begin at an array's length.
  const isView = isDynamic && choices.oneIn(2);
  const address = isView
    ? choices.pick(["add(y, mul(32, sub(mod(b, 2), 0)))", "add(add(y, 32), mul(32, sub(mod(b, 2), 1)))"])
    : choices.pick([
        "add(x, mul(mod(b, 2), sub(y, x)))",
        "xor(x, mul(mod(b, 2), xor(x, y)))",
        "add(y, shl(5, sar(5, mul(mod(b, 2), sub(x, y)))))",
      ]);
  const element = (names: string[]) => `${choices.pick(names)}[${choices.below(2)}]`;
  const steps = choices.list("step", 4, 8, () =>
    choices.pick([
      `${element(["p", "p", "x", "y"])} = ${choices.pick(["2", "2 + a % 2"])};`,
      `r = r * 7 + ${element(["p", "x", "y"])};`,
      "r = r * 7 + y.length;",
    ]),
  );
  sketch.run("memory", [
    declare("x"),
    declare("y"),
    `uint256[${isDynamic && !isView ? "" : 3}] memory p;`,
    "x[0] = 3; y[0] = 4; x[1] = 5; y[1] = 6;",
    `assembly ("memory-safe") { p := ${address} }`,
    ...steps,
    "r = (r * 7 + x[0]) * 7 + y[0] + y.length;",
  ]);
  return [0n, 1n].map((b) => [BigInt(choices.below(4)), b]);
}

/** Arrays in storage whose elements are so large that a few of them span all slots. */
export function hugeElements(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const [bits, name] = [choices.between(253, 255), sketch.fresh("huge")];
  const length = 2 ** (256 - bits) * choices.between(1, 2);
  sketch.member(`uint256[2**${bits}][] ${name};`);
  sketch.entry([
    `assembly { sstore(${name}.slot, mul(mod(b, 2), ${length})) }`,
    `delete ${name};`,
    `r = ${name}.length;`,
  ]);
  return anyArguments(choices, 3);
}
