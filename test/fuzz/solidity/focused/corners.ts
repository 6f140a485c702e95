/** Valid programs that few people write, where a compiler may crash or the two meanings may part. */
import { Fork } from "../../../../src/evm/forks";
import { text } from "../general/values";
import { braces, times } from "../text";
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, mixer } from "./words";

/** The callee is an expression. */
export function computedCallee(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const home = sketch.home("nothing");
  const mix = mixer(choices);
  const isExternal = choices.oneIn(5);
  const [f, g] = times(2, (i) => {
    const body = [`r = ${mix("a", "b")} ^ ${i};`];
    if (!isExternal) return sketch.helper(home, body);
    sketch.entry(body, `outer${i}`);
    return `this.outer${i}`;
  });
  const callee = choices.pick([`(a > b ? ${f} : ${g})`, `(a > 3 ? ${f} : b > 3 ? ${g} : ${f})`, `(${f})`, `((${g}))`]);
  sketch.entry([`r = ${callee}(a, b);`]);
  return anyArguments(choices, 3);
}

/** Yul in which any statement may follow one that leaves, in any block: also in the head of a loop. */
export function deadYul(sketch: Sketch): Arguments[] {
  const { choices, minor, fork } = sketch;
  const block = (depth: number, exits: string[], names: string[]): string[] =>
    choices.list("yul statement", 1, 3, () => {
      const inner = (more: string[] = []) => block(depth - 1, [...exits, ...more], [...names]).join(" ");
      const outside = exits.filter((exit) => exit !== "break" && exit !== "continue");
      return choices.weighted<() => string>([
        [3, () => `x := add(mul(x, 3), ${choices.pick(names)})`],
        [3, () => choices.recent(exits)],
        [1, () => `let ${names[names.push(sketch.fresh("y")) - 1]} := add(x, 1)`],
        [depth, () => `if and(${choices.pick(names)}, 1) { ${inner()} }`],
        [depth, () => `switch and(p, 1) case 0 { ${inner()} } default { ${inner()} }`],
        [
          2 * depth,
          () => {
            const i = sketch.fresh("i");
            const perhaps = () => (choices.oneIn(2) ? block(0, outside, [...names]).join(" ") : "");
            const head = `{ ${perhaps()} let ${i} := 0 } lt(${i}, 2) { ${i} := add(${i}, 1) ${perhaps()} }`;
            return `for ${head} { ${inner(minor >= 6 ? ["break", "continue"] : [])} }`;
          },
        ],
      ])();
    });
  const ends = ["return", ...(fork >= Fork.Byzantium ? ["revert"] : [])].map((end) => `mstore(0, x) ${end}(0, 32)`);
  const body = block(2, [...ends, ...(minor >= 6 ? ["leave", "leave"] : [])], ["p"]);
  sketch.run("memory", [`assembly ${braces([`function g(p) -> x ${braces(body)}`, "r := g(a)"])}`]);
  return anyArguments(choices);
}

/** A reason that has an effect, or fails, in a build that may strip reasons. */
export function costlyReasons(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  sketch.stripsReasons = !choices.oneIn(5);
  sketch.member(`uint8 constant LIMIT = ${choices.pick([255, 255, 3, 0])};`);
  const checks = choices.list("check", 2, 3, () => {
    const operand = choices.pick(["LIMIT + 1", "LIMIT - 1", "LIMIT * 2", "a - b", "s0++", "uint8(a) + LIMIT"]);
    const reason = choices.oneIn(6) ? '"plain"' : `string(abi.encodePacked(${operand}))`;
    const test = choices.pick(["true", "a >= b", "b != 2"]);
    return choices.oneIn(3) ? `if (!(${test})) revert(${reason});` : `require(${test}, ${reason});`;
  });
  sketch.entry([...checks, "r = s0;"]);
  return anyArguments(choices, 3);
}

/** A slice of calldata whose bounds assembly has set, perhaps past the end. */
export function forgedSlice(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const isBytes = !choices.oneIn(3);
  const uses = [
    "uint256(keccak256(abi.encode(p)))",
    "uint256(keccak256(abi.encodePacked(p)))",
    "abi.encode(p[1:]).length",
    ...(isBytes ? ["uint256(keccak256(p))", "uint256(uint8(p[2]))", "uint256(bytes32(p))"] : ["p[0]"]),
  ];
  const type = isBytes ? "bytes" : "uint256[]";
  const use = choices.oneIn(4) ? `${type} memory copy = p;\nr = copy.length;` : `r = ${choices.pick(uses)};`;
  sketch.run("memory", [`${type} calldata p;`, "assembly { p.offset := a p.length := b }", use]);
  return choices.list("call", 3, 3, () => [
    BigInt(choices.pick([4, 36, 60, 68, 90])),
    BigInt(choices.pick([1, 0, 3, 33, 70])),
  ]);
}

/** Creation code of each kind, run with and without Ether. */
export function creations(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  sketch.declare(
    choices.pick([
      "library Made { function g() external {} }",
      "contract Made {}",
      "contract Made { constructor() payable {} }",
      "contract Made { uint256 x = 1; receive() external payable {} }",
    ]),
  );
  const create = "assembly { r := iszero(create(a, add(code, 32), mload(code))) }";
  sketch.entry(["bytes memory code = type(Made).creationCode;", create]);
  return [0n, 1n].map((value) => [value, 0n]);
}

/** Conversions, narrow arithmetic and packed storage, whose rules differ between the languages. */
export function narrowValues(sketch: Sketch): Arguments[] {
  const { choices, minor } = sketch;
  if (choices.oneIn(6)) return powers(sketch);
  const bits = choices.pick([8, 16, 64, 128, 248]);
  const [u, s] = [`uint${bits}`, `int${bits}`];
  const operand = (type: string) => `${type}(${u}(${choices.pick(["a", "b", "r", "a >> 3"])}))`;
  const operation = (type: string) => {
    const operator = choices.pick(["+", "-", "*", "/", "%", "^", "<<", ">>", ...(type === u ? ["**"] : [])]);
    const isCount = ["<<", ">>", "**"].includes(operator);
    const right = isCount ? "uint8(b % 11)" : "/%".includes(operator) ? `(${operand(type)} | 1)` : operand(type);
    return `(${operand(type)} ${operator} ${right})`;
  };
  const lines = choices.list("statement", 3, 7, () =>
    choices.pick([
      () => `r ^= uint256(${operation(u)});`,
      () => `r ^= uint256(int256(${operation(s)}));`,
      () => `if (${operation(s)} < ${operand(s)}) r ^= 1;`,
      () => `small ${choices.pick(["=", "+=", "^="])} uint8(${operation(u)});`,
      () => `signed = int24(${operation(s)});\nr ^= uint256(int256(signed));`,
      () => `shorts.push(uint16(${operation(u)}));`,
      () => `if (shorts.length > 0) ${minor < 6 ? "shorts.length--" : "shorts.pop()"};`,
      () => `delete ${choices.pick(["shorts", "stored", "blob", "small"])};`,
      () => `blob = abi.encodePacked(${choices.pick(["", "blob, ", "a, "])}${operation(u)});`,
      () => times(3, () => `blob = abi.encodePacked("${text(choices)}");`).join("\n"),
      () => `stored = Types.Four(a, ${operation(u)}, stored.w, r);`,
      () => `emit Seen(uint256(bytes32(bytes${bits / 8}(${operation(u)}) << 4)));`,
    ])(),
  );
  sketch.run("state", sketch.perhapsUnchecked(lines));
  return anyArguments(choices, 4);
}

/** Neither operand is a constant, and the result is near the greatest that fits. */
function powers(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const bits = choices.pick([256, 256, 128, 8]);
  const exponent = sketch.minor >= 6 ? "b" : `uint${bits}(b)`;
  sketch.run("nothing", [
    sketch.minor >= 8 && choices.oneIn(3)
      ? `r = uint256(int256((-int${bits}(int256(a))) ** b));`
      : `r = uint${bits}(a) ** ${exponent};`,
  ]);
  return choices.list("call", 4, 4, () => {
    const number = choices.pick([0, 1, 2, 2, 3, 10, 11, 255, 256, 307, 2 ** 32]);
    const greatest =
      number < 2 ? 2n ** BigInt(choices.pick([1, 7, 255])) : BigInt(Math.floor(bits / Math.log2(number)));
    return [BigInt(number), greatest > 0n ? greatest + BigInt(choices.between(-1, 1)) : 0n];
  });
}

/** Byte strings of a word or less, which each language and coder pads in its own way. */
export function shortTexts(sketch: Sketch): Arguments[] {
  const { choices, minor } = sketch;
  sketch.filesWithCoderV2 = ["Base.sol", "Main.sol"].filter(() => choices.oneIn(2));
  sketch.member("event Said(bytes data, uint256 number);");
  const literal = () => `"${"x".repeat(choices.pick([0, 1, 31, 32]))}"`;
  const lines = choices.list("statement", 2, 5, () =>
    choices.pick([
      () => "r ^= uint256(keccak256(abi.encode(blob, r, blob)));",
      () => "emit Said(blob, r);",
      () => "if (a == 1) revert(string(blob));",
      () => `blob = ${literal()};`,
      ...(minor < 8 ? [() => `log1(${literal()}, ${literal()});`] : []),
    ])(),
  );
  sketch.entry(lines);
  return anyArguments(choices, 3);
}
