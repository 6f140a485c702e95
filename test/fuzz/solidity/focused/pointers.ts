/** Function pointers of several types that take as many words as each other, so that a number can pass for an address. */
import { times } from "../text";
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, mixer } from "./words";

interface Parameter {
  type: string;
  /** A value of the type, from `a` and `b`. */
  make: string;
  /** Ways to get a word out of `p`. */
  reads: string[];
}

const NUMBERS: Parameter[] = [
  { type: "uint256", make: "a", reads: ["p", "(p % 1000)"] },
  { type: "uint256", make: "~b", reads: ["p"] },
  { type: "bytes32", make: "bytes32(b)", reads: ["uint256(p)"] },
  { type: "int256", make: "int256(a)", reads: ["uint256(p / 2)"] },
  { type: "uint8", make: "uint8(a)", reads: ["uint256(p)", "(uint256(p) + 1)"] },
  { type: "bool", make: "a > b", reads: ["(p ? 3 : 4)"] },
];
const REFERENCES: Parameter[] = [
  { type: "string memory", make: '"text"', reads: ["bytes(p).length", "uint256(keccak256(bytes(p)))"] },
  { type: "uint256[] memory", make: "new uint256[](2)", reads: ["p.length", "p[1]"] },
  { type: "bytes memory", make: "abi.encode(a)", reads: ["p.length", "uint256(uint8(p[31]))"] },
  { type: "Types.Four memory", make: "Types.Four(a, b, 1, 2)", reads: ["p.x", "(p.w ^ p.z)"] },
  { type: "uint256[2] memory", make: "[a, b]", reads: ["p[1]"] },
  { type: "uint256[] storage", make: "list", reads: ["p.length"] },
];

export function mixedPointers(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const mix = mixer(choices);
  const uses = choices.list("family", 2, 3, (index) => {
    const { type, make, reads } = choices.pick([NUMBERS, REFERENCES][index] ?? [...NUMBERS, ...REFERENCES]);
    const home = sketch.home("memory");
    const targets = times(index === 0 ? 2 : choices.between(1, 2), () => {
      const read = choices.oneIn(3) ? choices.pick(reads) : reads[0];
      const body = `r = ${choices.oneIn(3) ? mix(read, "i") : `${read} ^ i`};`;
      return sketch.define(home, sketch.fresh("f"), `${type} p, uint256 i`, "uint256 r", [body]);
    });
    const [pointer, value, i] = ["pointer", "value", "i"].map((prefix) => sketch.fresh(prefix));
    const chosen = targets.length > 1 ? `b % 2 == 0 ? ${targets[0]} : ${targets[1]}` : targets[0];
    const call = (second: string) => `r ^= ${pointer}(${value}, ${second});`;
    const use = choices.pick([
      `for (uint256 ${i}; ${i} < 3; ${i}++) ${call(i)}`,
      `for (uint256 ${i}; ${i} < 2; ++${i}) ${call("r")}`,
      `for (uint256 ${i}; ${i} < b % 3; ${i}++) ${call(i)}`,
      `${call("1")}\n${call("r")}`,
      `if (b > 2) ${call("b")}`,
    ]);
    const declared = `function(${type}, uint256) internal returns (uint256) ${pointer} = ${chosen};`;
    return sketch.helper(sketch.home("state"), [declared, `${type} ${value} = ${make};`, use]);
  });
  sketch.entry(uses.map((name) => `r ^= ${name}(a, b);`));
  return anyArguments(choices, 3);
}
