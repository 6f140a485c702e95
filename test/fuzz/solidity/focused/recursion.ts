/** Recursion to the depth `a`: direct, mutual or through a pointer, with work that tempts a compiler to keep values. */
import { times } from "../text";
import { chainedStatements } from "./growth";
import type { Home, Sketch } from "./sketch";
import { type Arguments, mixer } from "./words";

/** What a function does before and after its recursive call. */
type Work = [before: string[], after: string[]];

export function recursion(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const usesState = choices.oneIn(3);
  const home = sketch.home(usesState ? "state" : "memory");
  const names = times(choices.pick([1, 1, 1, 2, 3]), () => sketch.fresh("f"));
  const callers = names.map((name, i) =>
    choices.group("function", () => {
      const next = names[(i + 1) % names.length];
      const work = choices.list("work", 1, names.length > 1 ? 1 : 2, () => someWork(sketch, home, usesState));
      const body = [
        "if (a == 0) return b;",
        ...work.flatMap(([before]) => before),
        recursiveCall(sketch, next, name),
        ...work.flatMap(([, after]) => after),
      ];
      return sketch.helper(home, body, name);
    }),
  );
  sketch.entry([`r = ${callers[0]}(a, b);`]);
  return [[BigInt(choices.below(4)), 5n]];
}

/** Many parameters, of which some go on to the next level, some die in its arguments, and some wait for its result. */
export function wideRecursion(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const params = times(choices.between(3, 11), (i) => `p${i}`);
  const any = () => choices.pick(params);
  const args = params.map(() => choices.pick([any(), any(), "7", `${any()} ^ ${any()}`]));
  const name = sketch.fresh("f");
  const declared = [...params, "a"].map((param) => `uint256 ${param}`).join(", ");
  const callee = sketch.define(sketch.home("memory"), name, declared, "uint256 r", [
    `if (a == 0) return ${params.join(" ^ ")};`,
    `r = ${name}(${args.join(", ")}, a - 1);`,
    ...choices.list("waiting", 1, 3, () => `r = r ^ ${any()};`),
  ]);
  sketch.entry([`r = ${callee}(${params.map((_, i) => `b ^ ${i}`).join(", ")}, a);`]);
  return [[BigInt(choices.below(4)), 5n]];
}

function recursiveCall(sketch: Sketch, callee: string, own: string): string {
  const { choices } = sketch;
  const mix = mixer(choices);
  const pointer = "function(uint256, uint256) internal returns (uint256) next";
  return choices.pick([
    `r ^= ${callee}(a - 1, b);`,
    `r = ${callee}(a - 1, r ^ b);`,
    `r = ${mix("r", `${callee}(a - 1, b)`)};`,
    `${callee}(a - 1, b);`,
    `${pointer} = a == 5000 ? ${own} : ${callee};\nr ^= next(a - 1, b);`,
  ]);
}

function someWork(sketch: Sketch, home: Home, usesState: boolean): Work {
  const { choices } = sketch;
  const mix = mixer(choices);
  const fold = (terms: string[]) => terms.map((term) => `r = ${mix("r", term)};`);
  const onBothSides = (terms: string[]): Work => [fold(terms), fold(terms)];
  const count = choices.between(1, 5);
  return choices.weighted<() => Work>([
    [3, () => [[], chainedStatements(sketch, 4 * count, ["a", "b"])]],
    [3, () => onBothSides(times(count, (i) => `(a * ${2 * i + 3})`))],
    [usesState ? 8 : 0, () => onBothSides(["table[a]", "other[a]", "table[a + 1]", "s0", "s1"].slice(0, count))],
    [
      2,
      () => {
        const name = sketch.fresh("four");
        const members = [..."wxyz"].map((member) => `${name}.${member}`);
        return [[`Types.Four memory ${name} = Types.Four(a ^ 1, a * 3, b % 7, r ^ 2);`], fold(members)];
      },
    ],
    [
      2,
      () => {
        // Nothing is left of these by the time of the call, unless the compiler leaves them lying.
        const names = times(Math.min(count, 3), () => sketch.fresh("v"));
        const declared = names.map((name, i) => `uint256 ${name} = ${mix("a", `${i + 2}`)};`);
        return [["{", ...declared, ...fold([...names, ...names]), "}"], []];
      },
    ],
    [
      1,
      () => {
        const i = sketch.fresh("i");
        return [[`for (uint256 ${i}; ${i} < a % 2; ${i}++) r ^= a * 7 + ${i};`], fold(["(a * 7)"])];
      },
    ],
    [
      2,
      () => {
        const leaf = sketch.helper(home, chainedStatements(sketch, count, ["a", "b"]));
        return onBothSides([`${leaf}(a, b)`]);
      },
    ],
  ])();
}
