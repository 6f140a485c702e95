/** Loops of every form, and the bodies that a checker sums up: counting, filling and copying, and their near misses. */
import { UINT, carrierOf, convert, int, isValue, partsOf } from "../../solidity/general/types";
import { braces } from "../../solidity/text";
import { underGuards } from "../subject";
import type { Writers } from "./draft";
import { condition, expression } from "./expressions";
import { element, findPlace, isList, usePlace } from "./places";
import { likely, probe } from "./probes";
import type { Place, Scope } from "./scope";
import { guarded, statements, watch, watchAll } from "./statements";

export const LOOPS: Writers = [
  [3, anyLoop],
  [3, (scope) => watch(scope, () => [guarded(scope, () => anyLoop(scope))])],
  [3, counting],
  [5, filling],
  [4, scattering],
];

function anyLoop(scope: Scope): string {
  return loop(scope, bound(scope), () => [...statements(scope, 2), ...(scope.choices.oneIn(2) ? [probe(scope)] : [])]);
}

function bound(scope: Scope): string {
  const { choices } = scope;
  const list = choices.oneIn(4) ? usePlace(scope, { test: isList }) : undefined;
  const limits = scope.loopDepth > 0 ? ["2", "n % 3"] : ["n", "n", "n", "n", "3", "p % 4", "n / 2", "40"];
  return list && scope.loopDepth === 0 ? `${list.text}.length` : choices.pick(limits);
}

/** The counter is declared outside, so that the probe after the loop can speak of it. */
function loop(scope: Scope, limit: string, body: (counter: string) => string[], isPlain = false): string {
  const { choices, draft } = scope;
  return braces(
    scope.nested(() => {
      const type = !isPlain && choices.oneIn(8) ? int(false, 8) : UINT;
      const i = scope.declare(type, "stack", { isReadOnly: true, isCounter: true }).name;
      scope.depth--;
      scope.loopDepth++;
      const lines = scope.nested(() => body(i));
      scope.loopDepth--;
      scope.depth++;
      // A list that grows in the loop needs another bound.
      if (limit.endsWith(".length") && /push|length \+=/.test(lines.join())) lines.unshift(`if (${i} > 4) break;`);
      const [inner, top] = [braces(lines), `${type.name}(${limit})`];
      const form = choices.weighted([
        [8, `for (; ${i} < ${limit}; ${i}++) ${inner}`],
        [1, `for (${i} = 1; ${i} <= ${limit}; ++${i}) ${inner}`],
        [1, `for (${i} = ${choices.below(3)}; ${i} < ${limit}; ${i} += ${choices.between(2, 3)}) ${inner}`],
        [1, `for (${i} = ${top}; ${i} > 0; ${i}--) ${inner}`],
        [1, `for (${i} = 1; ${i} < ${limit}; ${i} *= 2) ${inner}`],
        [1, `for (; ${i} != ${limit} && ${i} < 50; ${i}++) ${inner}`],
        [1, `while (${i}++ < ${limit}) ${inner}`],
        [1, `do ${inner} while (++${i} < ${limit});`],
        [1, `${i} = ${top};\nwhile (${i} != 0) ${braces([`${i}--;`, ...lines])}`],
        [1, `while (true) ${braces([`if (${i} >= ${limit}) break;`, draft.wrapping(`${i}++;`), ...lines])}`],
        // It ends only because the counter wraps around.
        [
          limit === "40" ? 0 : 1,
          `${i} = ${top};\nwhile (${i} <= ${limit} && ${i} < 99) ${braces([draft.wrapping(`${i}--;`), ...lines])}`,
        ],
      ]);
      return [`${type.name} ${i};`, form, probe(scope)];
    }),
  );
}

/** A variable that moves in step with the counter, or nearly. */
function counting(scope: Scope): string {
  const { choices, draft } = scope;
  const type = choices.pick([UINT, UINT, int(false, 8), int(true, 16), int(true, 256)]);
  const start = expression(scope, type, 0);
  const limit = bound(scope);
  return braces(
    scope.nested(() => {
      scope.depth--;
      const first = scope.declare(type, "stack", { isReadOnly: true }).name;
      const { name } = scope.declare(type);
      const step = () => {
        const amount = choices.pick(["1", "2", "100", convert("q", UINT, type)]);
        const line = `${name} ${choices.pick(["+=", "+=", "-="])} ${amount};`;
        const wrapped = choices.oneIn(2) ? draft.wrapping(line) : line;
        return choices.oneIn(3) ? guarded(scope, () => `if (${condition(scope)}) ${braces([wrapped])}`) : wrapped;
      };
      const body = () => [
        ...(choices.oneIn(3) ? statements(scope, 1) : []),
        ...choices.list("step", 1, 2, step),
        ...(choices.oneIn(3) ? [probe(scope)] : []),
      ];
      const lines = [`${type.name} ${first} = ${start};`, `${type.name} ${name} = ${first};`, loop(scope, limit, body)];
      scope.depth++;
      return [...lines, probe(scope, [likely(`${name} >= ${first}`)])];
    }),
  );
}

/** Changes several places, each of which is remembered from before the loop. */
function scattering(scope: Scope): string {
  const { choices, draft } = scope;
  const wanted = { test: isValue, isWritten: true, locations: ["storage", "memory"] } as const;
  const places = choices.list("place", 2, 3, () => findPlace(scope, wanted)).filter((place) => place !== undefined);
  const change = ({ text, type, guards }: Place) => {
    const carrier = carrierOf(type);
    const write = draft.wrapping(`${text} = ${convert(`(${convert(text, type, carrier)} + 1)`, carrier, type)};`);
    return underGuards([...(choices.oneIn(4) ? ["p <= q"] : []), ...guards], write);
  };
  return watchAll(scope, places, () => [loop(scope, "n", () => places.map(change))]);
}

/** Writes each element of a list, from a constant, the counter, or a list that may be the same one. */
function filling(scope: Scope): string | undefined {
  const { choices } = scope;
  const isFlat = (type: Place["type"]) => isList(type) && isValue(partsOf(type)[0]);
  const target = usePlace(scope, { test: isFlat, isWritten: true });
  if (!target) return undefined;
  const [type] = partsOf(target.type);
  const source = usePlace(scope, { test: (each) => isFlat(each) && partsOf(each)[0].name === type.name })!;
  const body = (i: string) => {
    const at = () => choices.pick([i, i, i, i, `${i} + 1`, `${i} + q % 3`, `2 * ${i}`]);
    const [to, from] = [element(target, at()), element(source, at())];
    const isCopy = choices.oneIn(2);
    const write = guarded(scope, () => {
      scope.guards.push(...(to.text.endsWith(`[${i}]`) ? [] : to.guards));
      if (isCopy && choices.oneIn(2)) scope.guards.push(...from.guards);
      return `${to.text} = ${isCopy ? from.text : expression(scope, type, 0)};`;
    });
    const extra = choices.oneIn(4) ? statements(scope, 1) : [];
    return choices.oneIn(2) ? [write, ...extra] : [...extra, write];
  };
  const [cell, twin] = [target, source].map((list) => element(list, "p"));
  const seed = findPlace(scope, { test: ({ name }) => name === type.name, isWritten: true });
  const before = seed
    ? [guarded(scope, () => underGuards(seed.guards, `${seed.text} = ${expression(scope, type, 0)};`))]
    : [];
  const lines = [...before, loop(scope, choices.oneIn(4) ? "n" : `${target.text}.length`, body, true)];
  scope.touched.push(twin, cell);
  return braces([...lines, probe(scope, [likely(`${cell.text} == ${twin.text}`, ...cell.guards, ...twin.guards)])]);
}
