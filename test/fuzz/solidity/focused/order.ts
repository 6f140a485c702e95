/**
 * When is an operand read, copied or checked, if a later one changes it, logs or fails? In the templates `$A` is the
 * first operand and `$B` the later one. `$T` is the type of `$A`, and `$M` is that type in memory.
 */
import { type Case, runCases } from "./cases";
import type { Sketch } from "./sketch";
import type { Arguments } from "./words";

interface Operand {
  type: string;
  setup: string;
  first: string;
  /** A word, whose evaluation changes the first operand. */
  change: string;
}

const STRUCT = "Types.Four";
const STORED_OPERANDS: Operand[] = [
  { type: "uint256[]", setup: "list = [1];", first: "list", change: "(list.push() = 2)" },
  { type: "uint256[]", setup: "list = [1];", first: "list", change: "++list[0]" },
  { type: STRUCT, setup: "", first: "stored", change: "++stored.x" },
  { type: "bytes", setup: 'blob = "a";', first: "blob", change: '(blob = "xyz").length' },
  { type: "uint256", setup: "", first: "s0", change: "++s0" },
  { type: "uint256", setup: "list = [1];", first: "list[0]", change: "++list[0]" },
];
const LOCAL_OPERANDS: Operand[] = [
  { type: "uint256[]", setup: "uint256[] memory m = new uint256[](1);", first: "m", change: "++m[0]" },
  { type: "uint256[]", setup: "uint256[] memory m;", first: "m", change: "(m = new uint256[](2)).length" },
  { type: STRUCT, setup: `${STRUCT} memory m;`, first: "m", change: "++m.x" },
  { type: "bytes", setup: 'bytes memory m = "a";', first: "m", change: "uint8(m[0] = 0x09)" },
  { type: "bytes", setup: "bytes calldata c = msg.data;", first: "c", change: "(c = c[4:]).length" },
  { type: "uint256", setup: "uint256 n = 1;", first: "n", change: "++n" },
  // It panics where it is first checked.
  { type: "Side", setup: "Side e;\nassembly { e := 7 }", first: "e", change: "1" },
];

const ENCODES = "returns (bytes memory) { return abi.encode(x, y); }";
const INNER = `function inner($M x, uint256 y) internal pure ${ENCODES}`;
const OUTER = `function outer($M x, uint256 y) external pure ${ENCODES}`;
const PAIR = "struct Pair { $T x; uint256 y; }";
const KEPT = "$T kept;";
const FAILED = "error Failed($T x, uint256 y);";
/** The hash is a call, which keeps solc from dropping earlier stores on the path that fails, and so from being cheaper. */
const NOTE = `function note(uint256 b, uint256 y) internal returns (uint256) {
    emit Seen(uint256(sha256(abi.encode(y))));
    require(b == 0, "later");
    return y;
}`;

const CONTEXTS: Case[] = [
  ["r = inner($A, $B);", INNER],
  ["r = inner({y: $B, x: $A});", INNER],
  ["r = inner(b < 9 ? $A : $A, $B);", INNER],
  ["r = [inner][0]($A, $B);", INNER],
  ["r = Attached.inner($A, $B);"],
  ["r = $A.inner($B);", "using Attached for *;"],
  ["r = this.outer($A, $B);", OUTER],
  ["r = this.outer({y: $B, x: $A});", OUTER],
  ["r = this.outer{gas: 500000 + $B}($A, 1);", OUTER],
  ["try this.outer($A, $B) returns (bytes memory got) { r = got; } catch {}", OUTER],
  ["r = abi.encode(new Made($A, $B).hash());"],
  ["emit Plain($A, $B);", "event Plain($T x, uint256 y);"],
  ["emit Topic($A, $B);", "event Topic($T indexed x, uint256 y);"],
  ["emit Topics($B, $A);", "event Topics(uint256 indexed y, $T indexed x);"],
  ["revert Failed($A, $B);", FAILED],
  ["require($B > 0, Failed($A, 1));", FAILED],
  ["require(b > 9, Failed($A, $B));", FAILED],
  ["r = abi.encode($A, $B);"],
  ["r = abi.encode(keccak256(abi.encode($A, $B)));"],
  ['r = abi.encodeWithSignature("f()", $A, $B);'],
  ["r = abi.encodeCall(this.outer, ($A, $B));", OUTER],
  ["r = abi.encode(Pair($A, $B));", PAIR],
  ["r = abi.encode(Pair({y: $B, x: $A}));", PAIR],
  ["pair = Pair($A, $B);", PAIR, "Pair pair;"],
  ["pairs[$B] = Pair($A, 1);", PAIR, "mapping(uint256 => Pair) pairs;"],
  ["$T[2] memory two;\nr = abi.encode([two[0], $A, two[$B * 0]]);"],
  ["$T[1] memory one;\none[$B * 0] = $A;\nr = abi.encode(one);"],
  ["($M x, uint256 y) = ($A, $B);\nr = abi.encode(x, y);"],
  ["$M x;\n(x, table[$B]) = ($A, 1);\nr = abi.encode(x);"],
  ["(kept, s1) = ($A, $B);", KEPT],
  ["r = abi.encode(kept = $A, $B);", KEPT],
  ["keyed[$B] = $A;", "mapping(uint256 => $T) keyed;"],
  ["rows[$B * 0].push($A);", "$T[][1] rows;"],
];
/** A modifier's arguments cannot name the variables of a case. */
const MODIFIER: Case = [
  "modified(b);",
  KEPT,
  "modifier takes($M x, uint256) { kept = x; _; }",
  "function modified(uint256 b) internal takes($A, $B) {}",
];
const INDEXED: Case[] = [["r = abi.encode($A[$B * 0]);"], ["r = abi.encode($A.length + $B);"]];
const PACKED: Case = ["r = abi.encodePacked($A, $B);"];
const CONTEXTS_BY_TYPE: Record<string, Case[]> = {
  "uint256[]": [...INDEXED, PACKED, ["$A[0] += $B;\nr = abi.encode($A);"], ["delete $A[$B * 0];\nr = abi.encode($A);"]],
  [STRUCT]: [["$A.x += $B;\nr = abi.encode($A);"]],
  bytes: [
    ...INDEXED,
    PACKED,
    ["r = bytes.concat($A, abi.encode($B));"],
    ["r = abi.encodeWithSignature(string($A), $B);"],
    ["named[$A][$B] = 1;", "mapping(bytes => mapping(uint256 => uint256)) named;"],
  ],
  uint256: [PACKED, ["r = abi.encode($A + $B, $A << $B, addmod($A, $B, 99));"], ["r = abi.encode($A += $B);"]],
  Side: [PACKED, ["r = abi.encode($A == Side($B));"], ["r = abi.encode(Side($B) == $A);"]],
};

export function operandOrder(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const isStored = choices.oneIn(2);
  const { type, setup, first, change } = choices.pick(isStored ? STORED_OPERANDS : LOCAL_OPERANDS);
  const inMemory = type === "uint256" || type === "Side" ? type : `${type} memory`;
  const parts: Record<string, string> = { $A: first, $B: `note(b, ${change})`, $T: type, $M: inMemory };
  const fill = (text: string) => text.replace(/\$[ABTM]/g, (name) => parts[name]);
  const cases = choices.list("case", 3, 6, (): Case => {
    const [statements, ...members] = choices.pick(
      choices.weighted([
        [12, CONTEXTS],
        [4, CONTEXTS_BY_TYPE[type]],
        [isStored ? 1 : 0, [MODIFIER]],
      ]),
    );
    return [`${setup}\n${statements}`, NOTE, ...members];
  });
  const mentions = (text: string) => cases.some(([statements]) => statements.includes(text));
  if (type === "Side") sketch.declare("enum Side { Left, Right }");
  if (mentions(".inner")) sketch.declare(fill(`library Attached { ${INNER} }`));
  if (mentions("Made")) {
    const constructor = "constructor($M x, uint256 y) { hash = keccak256(abi.encode(x, y)); }";
    sketch.declare(fill(`contract Made { bytes32 public hash; ${constructor} }`));
  }
  runCases(sketch, "bytes memory", cases, fill);
  // The later operand fails unless `b` is 0.
  return cases.flatMap((_, i) => [0n, 1n].map((b): Arguments => [BigInt(i), b]));
}
