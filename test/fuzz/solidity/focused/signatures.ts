/** Functions that are too long to inline, and that change once the optimiser has seen all their callers. */
import { times } from "../text";
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, mixer } from "./words";

const RESULTS: [type: string, of: (word: string) => string][] = [
  ["uint256", (word) => word],
  ["bool", (word) => `${word} % 7 == 0`],
  ["uint8", (word) => `uint8(${word})`],
  ["uint64", (word) => `uint64(${word} / 3)`],
];

const asWord = (type: string, name: string) => (type === "bool" ? `(${name} ? 1 : 2)` : `uint256(${name})`);

function longComputation(sketch: Sketch): string[] {
  const mix = mixer(sketch.choices);
  const mayFail = sketch.choices.oneIn(2) ? ["x = x / (a % 1000 + b % 2);"] : [];
  return [
    "uint256 x = a;",
    ...times(sketch.choices.between(10, 18), (i) => `x = ${mix("x", `(b ^ ${77 * i + 1})`)};`),
    ...mayFail,
  ];
}

/** Equal calls of one function, which use some of its results, or none. */
export function unusedResults(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const results = choices.list("result", 2, 3, () => choices.pick(RESULTS));
  // The shrinker may empty any list.
  if (results.length === 0) results.push(RESULTS[0]);
  const callee = sketch.define(
    sketch.home("memory"),
    sketch.fresh("f"),
    "uint256 a, uint256 b",
    results.map(([type]) => type).join(", "),
    [...longComputation(sketch), `return (${results.map(([, of]) => of("x")).join(", ")});`],
  );
  const favourite = choices.below(results.length);
  const calls = choices.list("call", 3, 5, () => {
    const call = `${callee}(${choices.pick(["a, b", "a, b", "b, a"])});`;
    if (choices.oneIn(3)) return call;
    const [kept, name] = [choices.oneIn(6) ? choices.below(results.length) : favourite, sketch.fresh("v")];
    const word = asWord(results[kept][0], name);
    const targets = results.map(([type], i) => (i === kept ? `${type} ${name}` : ""));
    return `(${targets.join(", ")}) = ${call}\nr = r / 2 ^ uint8(${word}) ^ (${word} > 100 ? 256 : 512);`;
  });
  // A caller with something to expand is simplified once more, after the callee has lost its results.
  sketch.run("state", choices.oneIn(4) ? calls : [...calls, "r ^= table[a];"]);
  return anyArguments(choices, 3);
}

/** Functions that come to the same code, or to a bare call of one another, once an argument is known to be false. */
export function convergingFunctions(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const home = sketch.home("state");
  const computation = longComputation(sketch);
  const plain = sketch.helper(home, [...computation, "r = x;"]);
  const variants = choices.list("variant", 1, 2, () => {
    const extra = choices.pick(["x ^= s1;", "require(x > 3);", "s1 = x;", "x ^= table[x];"]);
    const body = choices.oneIn(3)
      ? [`if (!flag) return ${plain}(a, b);`, ...computation, extra, "r = x;"]
      : [...computation, `if (flag) ${extra}`, "r = x;"];
    return sketch.define(home, sketch.fresh("f"), "uint256 a, uint256 b, bool flag", "uint256 r", body);
  });
  const callers = [
    (x: string) => `${plain}(${x}, b)`,
    ...variants.map((name) => (x: string) => `${name}(${x}, b, false)`),
  ];
  const uses = times(3, () => (choices.oneIn(2) ? callers : callers.toReversed()))
    .flat()
    .map(
      (call, i) => `{ uint256 got${i} = ${call(`a ^ ${i}`)}; s0 = ${choices.pick(["a", "r"])}; r = r / 2 ^ got${i}; }`,
    );
  sketch.run("state", uses);
  return anyArguments(choices);
}
