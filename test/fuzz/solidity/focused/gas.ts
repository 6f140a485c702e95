/**
 * Programs that look at gas, or run under a cap or in a static call. What they report does not depend on exact costs:
 * only on each store staying on its side of `gasleft()`, where it costs 20,000 gas if it fills an empty slot.
 */
import { Fork } from "../../../../src/evm/forks";
import { braces } from "../text";
import type { Sketch } from "./sketch";
import { type Arguments, anyArguments, mixer } from "./words";

const SLOTS = ["s0", "s1", "s2", "s3"];
/** More than two stores to slots in use cost on any target, and less than one store to an empty slot. */
const FILLING_GAS = 17_000;
/** The most that a store costs, if it fills a slot and if it does not. */
const [MOST_TO_FILL, MOST_TO_CHANGE] = [22_100, 5_000];

/** Calls `inner(a, b)` under a cap. It leaves `ok`, and the `size` of the answer. */
function cappedCall(sketch: Sketch, kind: "call" | "staticcall", gas: number): string[] {
  const { minor, choices } = sketch;
  const data = 'bytes memory data = abi.encodeWithSignature("inner(uint256,uint256)", a, b);';
  if (minor >= 6 && choices.oneIn(2)) {
    return [
      data,
      `(bool ok, bytes memory answer) = address(this).${kind}{gas: ${gas}}(data);`,
      "uint256 size = answer.length;",
    ];
  }
  const call = `${kind}(${gas}, address(), ${kind === "call" ? "0, " : ""}add(data, 32), mload(data), 0, 0)`;
  return [data, "bool ok;", "uint256 size;", `assembly { ok := ${call} size := returndatasize() }`];
}

/** Reports `r` and undoes all else, for when the state depends on exact costs. */
const REPORT_AND_UNDO = "assembly { mstore(0, r) revert(0, 32) }";

/** Works for as long as there is gas for one more round. */
export function gasLoop(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const slots = SLOTS.slice(0, choices.between(1, 4));
  const stores = slots.map((slot) => choices.pick([`${slot}++;`, `${slot} += 5;`, `${slot} = i + 1;`]));
  const round = [choices.pick(["table[i] = 1;", "other[s0] = i + 1;"]), ...stores, "i++;"];
  const perChange = sketch.fork >= Fork.Istanbul ? 1000 : MOST_TO_CHANGE + 1000;
  const reserve = MOST_TO_FILL + perChange * slots.length + 6000;
  const loop = choices.pick([
    `while (gasleft() > ${reserve}) ${braces(round)}`,
    `do ${braces(round)} while (gasleft() > ${reserve});`,
    `while (i < 100) ${braces([`if (gasleft() < ${reserve}) break;`, ...round])}`,
  ]);
  sketch.entry(["uint256 i;", loop], "inner");
  const cap = choices.between(170, 230) * 1000;
  sketch.entry([
    ...cappedCall(sketch, "call", cap),
    "r = (ok ? 1 : 0) + (s0 > 0 ? 2 : 0) + 4 * size;",
    REPORT_AND_UNDO,
  ]);
  return [[1n, 2n]];
}

/** Stretches of code between readings of `gasleft()`. Each adds a bit to `r`: whether it filled a slot. */
export function gasReadings(sketch: Sketch): Arguments[] {
  const { choices } = sketch;
  const places = [...SLOTS.slice(0, 2), "table[a]"];
  const store = (place: string) => `${place} = ${choices.pick(["a | 1", "7", "0", "b | 2"])};`;
  const reading = choices.oneIn(4) ? `${sketch.helper(sketch.home("memory"), ["r = gasleft();"])}(a, b)` : "gasleft()";
  const stretches = choices.list("stretch", 2, 4, () => {
    const first = choices.below(places.length);
    const stores = [first, first + 1].slice(0, choices.pick([1, 1, 2, 0])).map((i) => store(places[i % places.length]));
    const wrapped = choices.pick([
      () => stores,
      () => stores,
      () => [`if (b % 2 == 0) ${braces(stores)}`],
      () => [`${sketch.helper(sketch.home("state"), stores)}(a, b);`],
    ])();
    return [`before = ${reading};`, ...wrapped, `r = 2 * r + (before - ${reading} > ${FILLING_GAS} ? 1 : 0);`];
  });
  const lines = choices.oneIn(3) ? [`for (uint256 i; i < 2; i++) ${braces(stretches.flat())}`] : stretches.flat();
  const ending = choices.pick([[], places.map((place) => `${place} = 0;`), [REPORT_AND_UNDO]]);
  sketch.run("state", ["uint256 before;", ...lines, ...ending]);
  return anyArguments(choices);
}

/** A static call stops at the first write, with no data. The same function fails with data if it gets past it. */
export function writeThenFail(sketch: Sketch): Arguments[] {
  const { choices, minor, fork } = sketch;
  const mix = mixer(choices);
  const write = () =>
    choices.weighted([
      [4, `s0 = ${choices.pick(["5", "a", "0", "s0"])};`],
      [2, "table[a] = b;"],
      [1, "emit Seen(a);"],
      [1, "s1 = 1;\ns1 = 0;"],
      [2, "for (uint256 i; i < 3; i++) s2 ^= i + 1;"],
      [1, "if (a % 2 == 0) s3 = b;"],
      [fork >= Fork.Cancun ? 2 : 0, "assembly { tstore(0, a) }"],
    ]);
  const failure = () =>
    choices.weighted([
      [3, 'revert("failed");'],
      [3, 'require(b % 2 == 0, "odd");'],
      [2, `r = ${mix("s0", "b")};\n${REPORT_AND_UNDO}`],
      [minor >= 8 ? 2 : 0, "r = a - b;"],
    ]);
  const apart = (line: string) => (choices.oneIn(4) ? `${sketch.helper(sketch.home("state"), [line])}(a, b);` : line);
  const first = write();
  const again = first.startsWith("for") || !choices.oneIn(3) ? [] : [first];
  sketch.entry([apart(first), apart(failure()), ...again], "inner");
  // Before Istanbul, a store that changes nothing costs so much that keeping it would count as dear.
  const kind = fork >= Fork.Istanbul && choices.oneIn(6) ? "call" : "staticcall";
  sketch.entry([...cappedCall(sketch, kind, 100_000), "r = 2 * size + (ok ? 1 : 0);"]);
  return anyArguments(choices, 3);
}
