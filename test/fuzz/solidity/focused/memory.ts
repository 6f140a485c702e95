/**
 * Unmarked assembly that reads memory before it writes it, around Solidity that may be in other files. It reads only
 * what follows from solc's documented use of memory, and never what solc happens to leave behind.
 */
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, anyWord } from "./words";

/** Statements that allocate all the memory they use, and hash no storage key. */
function allocating({ choices, minor }: Sketch): string {
  return choices.weighted([
    [3, "r ^= uint256(keccak256(abi.encode(a)));"],
    [3, "r ^= uint256(keccak256(abi.encode(a, b)));"],
    [2, "r ^= uint256(keccak256(abi.encodePacked(b, a)));"],
    [1, "r ^= abi.encode(a, b, a).length;"],
    [2, "r ^= Types.Four(a, b, 1, 2).x;"],
    [1, "r ^= [a, b][a % 2];"],
    [1, "r ^= (new uint256[](a % 3)).length;"],
    [minor >= 8 ? 1 : 0, "r ^= uint256(keccak256(bytes.concat(bytes32(a), bytes32(b))));"],
  ]);
}

/** The statement itself, or a call of a function that holds it and may be in any file. */
function anywhere(sketch: Sketch, needs: "state" | "memory", line: string): string {
  return sketch.choices.oneIn(3) ? line : `r ^= ${sketch.helper(sketch.home(needs), [line])}(a, b);`;
}

/** `b` is never 1. */
function untakenHash(sketch: Sketch): string {
  const { choices } = sketch;
  const hash = choices.pick(["r ^= table[a];", "table[a] += 1;", "r ^= other[table[7]];", "list.push(a);"]);
  const i = sketch.fresh("i");
  return choices.pick([
    `for (uint256 ${i}; ${i} < 3; ${i}++) { if (b == 1) ${hash} else r ^= ${i}; }`,
    `for (uint256 ${i}; ${i} < a % 4; ${i}++) { if (b == 1 && ${i} > 0) ${hash} }`,
    `for (uint256 ${i}; ${i} < (b == 1 ? 3 : 0); ${i}++) ${hash}`,
    `if (b == 1) ${hash}`,
  ]);
}

export function liveScratch(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const between = choices.list("statement", 1, 3, () =>
    choices.weighted<() => string>([
      [3, () => anywhere(sketch, "memory", allocating(sketch))],
      [3, () => anywhere(sketch, "state", untakenHash(sketch))],
      [1, () => anywhere(sketch, "state", choices.pick(["emit Seen(a);", "s0 = b;", "stored.y = a;"]))],
    ])(),
  );
  const read = choices.pick(["xor(mload(0), not(mload(32)))", "keccak256(0, 64)", "mload(13)"]);
  sketch.run("state", [
    "assembly { mstore(0, a) mstore(32, not(b)) }",
    ...between,
    `assembly { r := add(r, ${read}) }`,
  ]);
  return choices.list("call", 2, 2, () => [anyWord(choices), 2n | anyWord(choices)]);
}

export function freshMemory(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const work = () => choices.list("statement", 1, 2, () => anywhere(sketch, "memory", allocating(sketch)));
  const asFunction = (results: string, body: string) =>
    `${sketch.define(sketch.home("memory"), sketch.fresh("f"), "", results, [`assembly { ${body} }`])}()`;
  const lines = choices.pick<() => string[]>([
    () => [...work(), `r ^= ${asFunction("uint256 r", `r := mload(add(mload(0x40), ${32 * choices.below(3)}))`)};`],
    () => [...work(), `r ^= ${asFunction("bytes memory r", "r := mload(0x40) mstore(0x40, add(r, 32))")}.length;`],
    () => {
      const pointer = asFunction("uint256 r", "r := mload(0x40)");
      // Assembly that only reads the pointer makes no claim on the rest of memory.
      const claim = asFunction("uint256 r", "r := mload(add(mload(0x40), 32))");
      return [`r = ${claim};`, `uint256 start = ${pointer};`, ...work(), `r ^= ${pointer} - start;`];
    },
  ])();
  sketch.run("state", lines);
  return anyArguments(choices);
}

/** An array that assembly puts where Solidity never would, and that Solidity then uses. */
export function oddObjects(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const [type, length] = choices.pick([
    ["uint256[]", "1"],
    ["bytes", "32"],
    ["bytes", "5"],
  ]);
  const bump = "mstore(0x40, add(p, 64))";
  const place = choices.pick([`p := add(mload(0x40), ${choices.between(1, 31)}) ${bump}`, "p := 0", "p := 0x2003"]);
  const fill = `assembly { ${place} mstore(p, ${length}) mstore(add(p, 32), a) }`;
  const make = sketch.define(sketch.home("memory"), sketch.fresh("f"), "uint256 a", `${type} memory p`, [fill]);
  const element = type === "bytes" ? "uint256(uint8(p[4]))" : "p[0]";
  const uses = choices.list("use", 1, 3, () =>
    choices.pick([
      () => `r ^= ${element} ^ p.length;`,
      () => "r ^= uint256(keccak256(abi.encodePacked(p)));",
      () => "r ^= uint256(keccak256(abi.encode(p, b)));",
      () => `p[0] = ${type === "bytes" ? "bytes1(uint8(b))" : "b"};`,
      () => anywhere(sketch, "memory", allocating(sketch)),
    ])(),
  );
  const body = [`${type} memory p = ${make}(a);`, ...uses];
  if (choices.oneIn(2)) sketch.run("state", [...body, `r ^= ${element};`]);
  else sketch.returning(`${type} memory`, ["uint256 r;", ...body, "return p;"]);
  return anyArguments(choices);
}
