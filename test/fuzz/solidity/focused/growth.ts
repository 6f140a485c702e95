/** Programs that are grown along one direction, until they are past any bound that the compiler has for it. */
import { braces, times } from "../text";
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, anyWord, mixer, stateStatement } from "./words";

/** The legacy pipeline of solc reaches this many variables beside a function's own. */
const REACHABLE = 7;

/** Calls that take the first arm, the last, one between them, and none. */
function armArguments({ choices }: Sketch, count: number): Arguments[] {
  return [0, count - 1, choices.below(count), count + 7].map((arm) => [BigInt(arm), anyWord(choices)]);
}

export function elseIfArms(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(choices.oneIn(12) ? 150 : 70);
  const test = choices.pick([
    (i: number) => `a == ${i}`,
    (i: number) => `a <= ${i}`,
    (i: number) => `a == ${i} && b != 3`,
  ]);
  const isInLoop = choices.oneIn(5);
  const bodies = [
    (i: number) => `return ${i + 1};`,
    (i: number) => `r = ${i + 1};`,
    (i: number) => `r ^= b % ${i + 2};`,
    () => "{}",
    (i: number) => (isInLoop ? `{ r += ${i}; ${i % 2 ? "break" : "continue"}; }` : `revert("${i}");`),
  ];
  const style = choices.oneIn(3) ? bodies : [choices.pick(bodies)];
  // If no arm did anything, solc would drop the tests, which unoptimised code keeps for coverage tools.
  const bodyOf = (i: number) => (i === count - 1 ? bodies[1] : choices.pick(style))(i);
  const arms = choices.list("arm", count, count, (i) => `if (${test(i)}) ${bodyOf(i)}`);
  const chain = [...arms, ...(choices.oneIn(3) ? ["r = 999;"] : [])].join("\nelse ");
  sketch.run("nothing", [isInLoop ? `for (uint256 i; i < 2; i++) ${braces([chain])}` : chain, "return r ^ 7777;"]);
  return armArguments(sketch, count);
}

export function switchCases(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(70);
  const stride = choices.pick([1n, 1n, 3n, 1n << 224n]);
  const bodies = [(i: number) => `r := ${i + 1}`, (i: number) => `r := add(b, ${i % 3})`, () => ""];
  const style = choices.oneIn(3) ? bodies : [choices.pick(bodies)];
  const cases = choices.list("case", count, count, (i) => `case ${BigInt(i) * stride} { ${choices.pick(style)(i)} }`);
  const last = choices.oneIn(2) ? "default { r := not(a) }" : `case ${BigInt(count + 1) * stride} {}`;
  sketch.run("nothing", [`assembly ${braces(["switch a", ...cases, last])}`]);
  return armArguments(sketch, count).map(([a, b]) => [a * stride, b]);
}

export function nesting(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(48);
  const mix = mixer(choices);
  const statements: ((inner: string, i: number) => string)[] = [
    (inner, i) => `if (a > ${i}) {\n${inner}\n}`,
    (inner, i) => `if (a > ${i}) {\n${inner}\n} else return ${i};`,
    (inner, i) => `if (a != ${i}) {\n${inner}\nr = ${mix("r", `${i + 2}`)};\n}`,
    (inner, i) => `while (a > ${i}) {\n${inner}\nbreak;\n}`,
    (inner, i) => `do {\nif (a == ${i}) break;\n${inner}\n} while (false);`,
  ];
  const expressions: typeof statements = [
    (inner, i) => `(a == ${i} ? b % ${i + 2} : ${inner})`,
    (inner, i) => `(a > ${i} ? ${inner} : ${i})`,
    (inner, i) => `(a != ${i} && ${inner} != 0 ? b : 0)`,
    (inner, i) => `(${inner} ^ ${i + 1})`,
  ];
  const isExpression = choices.oneIn(3);
  const forms = isExpression ? expressions : statements;
  const style = choices.oneIn(3) ? forms : [choices.pick(forms)];
  const levels = choices.list("level", count, count, () => choices.pick(style));
  const nest = levels.reduceRight((inner, wrap, i) => wrap(inner, i), isExpression ? "b" : "r = b;");
  sketch.run("nothing", [isExpression ? `r = ${nest};` : nest, "r ^= 5;"]);
  return armArguments(sketch, count);
}

/** Statements of which each feeds the next through `r`. */
export function chainedStatements(sketch: Sketch, count: number, operands: readonly string[]): string[] {
  const { choices } = sketch;
  const isYul = choices.oneIn(2);
  const mix = mixer(choices, isYul);
  const usesConstants = choices.oneIn(2);
  const lines = choices.list("step", count, count, (i) => {
    const next = mix("r", usesConstants && i % 2 ? `${i + 2}` : choices.pick(operands));
    return isYul ? `r := ${next}` : `r = ${next};`;
  });
  return isYul ? [`assembly ${braces(lines)}`] : sketch.perhapsUnchecked(lines);
}

/** Unmarked assembly that writes memory takes away the compiler's spill slots. */
function perhapsUnmarked({ choices }: Sketch): string[] {
  return choices.oneIn(2) ? ["assembly { mstore(mload(0x40), a) }"] : [];
}

export function statementRun(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const usesState = choices.oneIn(4);
  const parts = choices.list("part", 1, usesState ? 4 : 1, () => [
    ...chainedStatements(sketch, sketch.size(usesState ? 12 : 64), ["a", "b"]),
    ...(usesState ? [stateStatement(choices, "a")] : []),
  ]);
  sketch.run(usesState ? "state" : "nothing", [...perhapsUnmarked(sketch), ...parts.flat()]);
  return anyArguments(choices);
}

/** Many cheap terms, each of which is written once in each of several rounds. */
export function repeatedTerms(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(choices.oneIn(8) ? 100 : 36);
  const isYul = choices.oneIn(2);
  const term = choices.pick<(i: number) => string>(
    isYul
      ? [
          (i) => `calldataload(${4 + i})`,
          (i) => `add(a, ${i + 1})`,
          (i) => `and(b, ${2 * i + 1})`,
          (i) => `sload(${i})`,
        ]
      : [(i) => `(a ^ ${i + 1})`, (i) => `(b % ${i + 2})`, (i) => `(a % 256 * ${i + 2})`, (i) => `table[${i}]`],
  );
  const mix = mixer(choices, isYul);
  const uses: ((text: string, i: number) => string)[] = isYul
    ? [
        (text) => `r := ${mix("r", text)}`,
        (text) => `if eq(${text}, 987654321) { invalid() }`,
        (text, i) => `mstore(add(p, ${32 * i}), ${text})`,
      ]
    : [(text) => `r = ${mix("r", text)};`, (text) => `require(${text} != 987654321);`];
  const rounds = choices.list("round", 2, 2, () => {
    const use = choices.pick(uses);
    const lines = choices.list("use", count, count, (i) => use(term(i), i));
    return choices.oneIn(3) ? lines.reverse() : lines;
  });
  const lines = rounds.flat();
  const usesMemory = lines.some((line) => line.startsWith("mstore"));
  const block = usesMemory ? ["let p := mload(0x40)", ...lines, `r := xor(r, keccak256(p, ${32 * count}))`] : lines;
  sketch.run("state", [...perhapsUnmarked(sketch), ...(isYul ? [`assembly ${braces(block)}`] : lines)]);
  return anyArguments(choices);
}

/**
 * Keeps `count` variables alive across `middle`, which sees `a`, `b` and `r`. They are declared a few to a block, and
 * each block has copies of those three, so that solc can reach all that it needs.
 */
export function aroundLiveValues(sketch: Sketch, count: number, middle: (names: string[]) => string): string[] {
  const mix = mixer(sketch.choices);
  const level = (left: number, [a, b, r]: string[]): string[] => {
    const names = times(Math.min(left, REACHABLE - 3), () => sketch.fresh("v"));
    const declared = names.map((name, i) => `uint256 ${name} = ${mix(names[i - 1] ?? a, i % 2 ? b : `${left + i}`)};`);
    const used = names.map((name) => `${r} = ${mix(r, name)};`);
    if (left <= names.length) return [...declared, middle([a, b, r]), ...used];
    const copies = ["a", "b", "r"].map((prefix) => sketch.fresh(prefix));
    const copied = [a, b, names[0]].map((from, i) => `uint256 ${copies[i]} = ${from};`);
    const inner = [...copied, ...level(left - names.length, copies), `${r} ^= ${copies[2]};`];
    return [...declared, `{\n${inner.join("\n")}\n}`, ...used];
  };
  return level(count, ["a", "b", "r"]);
}

/** The same in one scope, where solc reaches few of them. */
function aroundFlatValues(sketch: Sketch, count: number, middle: (names: string[]) => string): string[] {
  const { choices } = sketch;
  const names = times(count, () => sketch.fresh("v"));
  const declared = names.map((name, i) => `uint256 ${name} = addmod(${names[i - 1] ?? "a"}, b, ${1000 + i});`);
  const used = names.map((name) => `r = addmod(r, ${name}, 1000003);`);
  return [...declared, middle(["a", "b", "r"]), ...(choices.oneIn(2) ? used.reverse() : used)];
}

/** Many values in one function, or in each of a chain of functions that call each other. */
export function liveValues(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  // Before 0.5 a variable belongs to its whole function, so blocks do not help.
  const isFlat = sketch.minor < 5 || choices.oneIn(5);
  const functionCount = choices.between(1, 3);
  const total = !isFlat ? sketch.size(40) : sketch.minor < 5 ? 6 : choices.oneIn(8) ? 1100 : sketch.size(100);
  if (isFlat && total > 40) sketch.isBeyondSolc = true;
  const around = isFlat ? aroundFlatValues : aroundLiveValues;
  const home = sketch.home("state");
  let middle = ([a, , r]: string[]) => (choices.oneIn(2) ? `emit Seen(${a});` : `${r} = table[${a}];`);
  for (let i = 1; i < functionCount; i++) {
    const name = sketch.helper(home, around(sketch, Math.ceil(total / functionCount), middle));
    // A function with two callers is less likely to be inlined.
    const isTwice = choices.oneIn(2);
    middle = ([a, b, r]) => `${r} = ${name}(${a}, ${b});${isTwice ? `\n${r} ^= ${name}(${b}, ${r});` : ""}`;
  }
  sketch.entry([...perhapsUnmarked(sketch), ...around(sketch, Math.ceil(total / functionCount), middle)]);
  return anyArguments(choices, total > 100 ? 1 : 2);
}

export function callChain(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(choices.oneIn(8) ? 70 : 20);
  const home = sketch.home("nothing");
  const mix = mixer(choices);
  const links: ((callee: string, i: number) => string)[] = [
    (callee) => `return ${callee}(b, a);`,
    (callee, i) => `r = ${mix(`${callee}(a, b ^ ${i})`, "b")};`,
    (callee, i) => `if (a == ${i}) return b;\nr = ${mix("a", `${callee}(a, ${i})`)};`,
    (callee, i) => `r = a == ${i} ? ${callee}(b, 1) : ${callee}(a, b) ^ ${i};`,
  ];
  const style = choices.oneIn(3) ? links : [choices.pick(links)];
  let callee = sketch.helper(home, [`r = ${mix("a", "b")};`]);
  choices.list("link", count, count, (i) => {
    callee = sketch.helper(home, [choices.pick(style)(callee.replace(/\w+\./, ""), i)]).replace(/^(?=\w+$)/, "");
  });
  sketch.entry([`r = ${callee}(a, b);`]);
  return armArguments(sketch, count).slice(1);
}

/** Each function calls those below it several times, so that inlining them all would take exponential room. */
export function callTower(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const home = sketch.home("nothing");
  const mix = mixer(choices);
  const own = (name: string) => name.replace(/\w+\./, "");
  const floors = [sketch.helper(home, chainedStatements(sketch, choices.between(1, 6), ["a", "b"]))];
  choices.list("floor", 2, 5, (i) => {
    const callee = () => own(choices.pick(floors.slice(-2)));
    const steps = choices.list("call", 2, 3, (j) =>
      choices.pick([
        `r = ${callee()}(r ^ a, b);`,
        `r = ${mix("r", `${callee()}(b, ${j})`)};`,
        `if (a % 3 == ${j}) r ^= ${callee()}(r, a);`,
        i < 2 ? `for (uint256 i${j}; i${j} < 2; i${j}++) r = ${callee()}(r, i${j});` : "r ^= b;",
      ]),
    );
    floors.push(sketch.helper(home, steps));
  });
  sketch.entry([`r = ${floors.at(-1)}(a, b);`]);
  return anyArguments(choices);
}

/** The work lies behind so many tests that it looks as if it hardly ever runs. */
export function earlyReturns(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const count = sketch.size(20);
  const modulus = 2n ** 254n - 3n ** BigInt(choices.between(100, 150));
  const step = `r = addmod(mulmod(r, r, ${modulus}), i, ${modulus});`;
  sketch.run("nothing", [
    ...times(count, (i) => `if (a == ${100 + i * i}) return ${i};`),
    `for (uint256 i; i < 12; i++) { ${times(choices.between(1, 5), () => step).join(" ")} }`,
  ]);
  return [...anyArguments(choices, 1), [101n, 0n]];
}

/** More values than the stack can reach, in nested loops that each use only their own, beside unmarked assembly. */
export function waitingValues(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const [outer, inner] = [choices.between(4, 8), choices.between(6, 10)];
  const declare = (name: string, count: number, seed: string) =>
    times(count, (i) => `uint256 ${name}${i} = mulmod(${seed}, ${2 * i + 3}, 1009);`);
  const stride = choices.between(1, 4);
  sketch.run("memory", [
    "assembly { mstore(add(mload(0x40), 64), a) }",
    ...declare("w", outer, "a"),
    "for (b %= 3; b < 4; b++) {",
    "uint256 s = b; {",
    ...declare("v", inner, "s"),
    `for (uint256 j; j < 3; j++) { ${times(inner, (i) => `v${i} ^= v${(i + stride) % inner} | j;`).join(" ")} }`,
    ...times(inner, (i) => `s ^= v${i};`),
    "}",
    ...times(outer, (i) => `w${i} ^= s;`),
    "}",
    ...times(outer, (i) => `r ^= w${i} / ${i + 1};`),
  ]);
  return anyArguments(choices);
}
