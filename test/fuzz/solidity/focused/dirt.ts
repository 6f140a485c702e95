/**
 * Where are the unused bits of a narrow value cleaned? Assembly sets all of `x`, statements take it to `y`, and
 * assembly returns all of `y`. In the templates `$T` is the type of both.
 */
import { type Case, runCases } from "./cases";
import type { Sketch } from "./sketch";
import { type Arguments, anyWord } from "./words";

const SAME = "function same($T v) internal pure returns ($T) { return v; }";
const BOX = "struct Box { $T v; }";
const KEPT = "$T kept;";
const ROWS = ["$T[] row;", "$T[] copy;"];
const DIRTY_ROW = 'row.push();\nassembly ("memory-safe") { mstore(0, row.slot) sstore(keccak256(0, 32), x) }';

const WAYS: Case[] = [
  ["y = $T(x);"],
  ["$T z;\ny = (z = x);"],
  ["y = (kept = x);", KEPT],
  ["assembly { sstore(kept.slot, x) }\ny = kept;", KEPT],
  ["$T[1] memory m;\ny = (m[0] = x);"],
  ["$T[1] memory m = [x];\nassembly { y := mload(m) }"],
  ["$T[1] memory m;\nassembly { mstore(m, x) }\ny = m[0];"],
  ["$T[1] memory m;\nassembly { mstore(m, x) }\nrow = m;", ...ROWS],
  ["Box memory m = Box(x);\nassembly { y := mload(m) }", BOX],
  ["box = Box(x);\ny = box.v;", BOX, "Box box;"],
  ["y = (row.push() = x);", ...ROWS],
  [`${DIRTY_ROW}\ncopy = row;`, ...ROWS],
  [`${DIRTY_ROW}\n$T[] memory m = row;\ny = m[0];`, ...ROWS],
  ["y = same(x);", SAME],
  ["y = [same][0](x);", SAME],
  ["y = this.echo(x);", "function echo($T v) external pure returns ($T) { return v; }"],
  ["y = b > 3 ? x : y;"],
  ["(y, r) = (x, 1);"],
  ["keyed[x] = 1;", "mapping($T => uint256) keyed;"],
  ["emit Both(x, x);", "event Both($T indexed topic, $T data);"],
  ["emit Seen(uint256(keccak256(abi.encodePacked(x))));"],
];

function statements(...texts: string[]): Case[] {
  return texts.map((text) => [text]);
}

/** Shows assembly the result of an expression of another type. */
function seenAs(type: string, expression: string): Case {
  return [`${type} z = ${expression};\nassembly { y := z }`];
}

const BITWISE = statements("y = x & x;", "y |= x;", "y = ~x;", "y = x << 1;", "y = x >> 1;");
const ARITHMETIC = [
  ...statements("y = x + 1;", "y = x * 3;", "y = x / 1;", "y = x % 7;", "y = x ** 2;", "y = x++;", "y = --x;"),
  ...statements("$T[1] memory m;\ny = --m[0];", "$T[1] memory m;\ny = (m[0] += x);"),
].flatMap(([text]) => statements(text, `unchecked { ${text} }`));

const WAYS_BY_TYPE: Record<string, Case[]> = {
  uint8: [...BITWISE, ...ARITHMETIC, seenAs("uint16", "x"), seenAs("int8", "int8(x)"), seenAs("bytes1", "bytes1(x)")],
  int16: [...BITWISE, ...ARITHMETIC, seenAs("int24", "x"), seenAs("int8", "int8(x)"), seenAs("uint16", "uint16(x)")],
  bytes2: [
    ...BITWISE,
    seenAs("bytes4", "x"),
    seenAs("bytes1", "x[1]"),
    seenAs("bytes1", "new bytes(1)[0] = bytes1(x)"),
  ],
  bool: statements("y = !x;", "y = x && x;", "y = y || x;", "y = x == true;"),
  address: [seenAs("uint160", "uint160(x)"), seenAs("bytes20", "bytes20(x)"), seenAs("address", "payable(x)")],
  Far: [seenAs("address", "address(x)"), seenAs("address", "x.f.address")],
  Side: [seenAs("uint8", "uint8(x)"), seenAs("bool", "x == x")],
  Small: [seenAs("uint8", "Small.unwrap(x)")],
};
const DECLARATIONS: Record<string, string> = {
  Far: "interface Far { function f() external; }",
  Side: "enum Side { Left, Right }",
  Small: "type Small is uint8;",
};

export function dirtyValues(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const type = choices.pick(Object.keys(WAYS_BY_TYPE));
  if (type in DECLARATIONS) sketch.declare(DECLARATIONS[type]);
  const cases = choices.list("case", 3, 6, (): Case => {
    const [way, ...members] = choices.pick(choices.oneIn(3) ? WAYS_BY_TYPE[type] : WAYS);
    return [`$T x;\n$T y;\nassembly { x := b }\n${way}\nassembly { r := y }`, ...members];
  });
  runCases(sketch, "uint256", cases, (text) => text.replaceAll("$T", type));
  return cases.flatMap((_, i) => [anyWord(choices), choices.bits(256)].map((b): Arguments => [BigInt(i), b]));
}
