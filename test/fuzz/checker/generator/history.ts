/** Random transactions, and what the stranger does in them. Values come from a small pool, so that they often meet. */
import { keccak256Hex } from "../../../../src/support/keccak";
import { encodeWord } from "../../../harness/literals";
import type { Choices } from "../../choices";
import { UINT, abiName, int } from "../../solidity/general/types";
import { encodeTuple, malform, number } from "../../solidity/general/values";
import { CHILD, MAIN, STRANGER, USERS } from "../accounts";
import type { Message, Move, Step } from "../subject";
import type { Draft, Entry } from "./draft";
import { PARAMETERS } from "./scope";

export interface Surface {
  entries: readonly Entry[];
  hasChild: boolean;
  /** Whether it calls unknown code at all, and whether it lends that its storage. */
  callsOut: boolean;
  delegates: boolean;
}

export function writeHistory({ choices }: Draft, surface: Surface): Step[] {
  const step = (from: string, message: Message, isCreation = false): Step => ({
    ...message,
    from,
    credit: choices.oneIn(6) ? ether(choices) : 0n,
    wait: choices.pick([1n, 0n, 12n, 86_400n, 2n ** 33n]),
    moves: choices.list("move", surface.callsOut ? 1 : 0, surface.callsOut ? 3 : 0, () =>
      move(choices, surface, isCreation),
    ),
  });
  const creation = choices.group("step", () => {
    const data = encodedArguments(choices, surface, []);
    return step(USERS[0], { to: "", name: "constructor", data, value: choices.pick([20n, 0n, 5n]) }, true);
  });
  const calls = choices.list("step", 6, 12, () => {
    if (!choices.oneIn(8)) return step(choices.pick([...USERS, USERS[0], STRANGER]), message(choices, surface));
    // Several calls in one transaction share their transient storage.
    const batch = step(USERS[1], { to: STRANGER, name: "", data: "", value: 0n });
    const callbacks = choices.list("callback", 2, 3, () => message(choices, surface));
    return { ...batch, moves: [{ credit: 0n, callbacks, succeeds: true, data: "" }, ...batch.moves] };
  });
  return [creation, ...calls];
}

function message(choices: Choices, surface: Surface): Message {
  const value = choices.oneIn(4) ? ether(choices) : 0n;
  const call = (to: string, signature: string, data: string) => ({
    to,
    name: signature,
    data: keccak256Hex(signature).slice(0, 8) + data,
    value,
  });
  if (surface.hasChild && choices.oneIn(4)) {
    const [name, data] = choices.pick([
      ["set(uint256)", encodeWord(word(choices))],
      ["pay()", ""],
    ]);
    return call(CHILD, name, data);
  }
  if (choices.oneIn(24)) return { to: MAIN, name: "", data: "", value };
  const { name, extra } = choices.pick(surface.entries);
  const data = encodedArguments(choices, surface, extra);
  const types = [...PARAMETERS.map(({ type }) => type), ...extra];
  // The fixed parameters stay whole, since `n` must be small.
  const head = 64 * PARAMETERS.length;
  const spoilt = choices.oneIn(12) ? data.slice(0, head) + malform(choices, data.slice(head)) : data;
  return call(MAIN, `${name}(${types.map(abiName)})`, spoilt);
}

function encodedArguments(choices: Choices, { hasChild, callsOut }: Surface, extra: Entry["extra"]): string {
  const p = word(choices);
  const q = choices.oneIn(4) ? p : word(choices);
  const n = BigInt(choices.oneIn(12) ? choices.between(30, 36) : choices.pick([1, 2, 3, 0, 2, 4, 5, 6]));
  const who = choices.weighted([
    [callsOut ? 16 : 2, STRANGER],
    [3, USERS[0]],
    [3, USERS[1]],
    [1, MAIN],
    [hasChild ? 2 : 0, CHILD],
    [1, choices.pick(["0", "4", "2"])],
  ]);
  const fixed = [p, q, n, BigInt(`0x${who}`)].map(encodeWord).join("");
  return fixed + encodeTuple(choices, [...PARAMETERS.map(() => UINT), ...extra]).slice(fixed.length);
}

function word(choices: Choices): bigint {
  if (!choices.oneIn(4)) return BigInt(choices.below(4));
  return BigInt.asUintN(256, number(choices, int(choices.oneIn(2), choices.pick([256, 256, 8, 16, 64, 128]))));
}

function ether(choices: Choices): bigint {
  return choices.pick([1n, 2n, 3n, 100n, 2n ** 90n]);
}

function move(choices: Choices, surface: Surface, isCreation: boolean): Move {
  const answer = () => encodeWord(word(choices));
  const failure = () =>
    choices.pick([
      "",
      `4e487b71${answer()}`,
      `08c379a0${[32n, 1n, -1n].map(encodeWord).join("")}`,
      "08c379a0",
      answer(),
    ]);
  const succeeds = isCreation || !choices.oneIn(6);
  return {
    credit: choices.oneIn(8) ? ether(choices) : 0n,
    write: surface.delegates && choices.oneIn(2) ? { slot: BigInt(choices.below(4)), value: word(choices) } : undefined,
    callbacks: choices.list("callback", 0, 2, () => message(choices, surface)),
    succeeds,
    data: succeeds
      ? choices.weighted([
          [12, answer],
          [1, () => ""],
          [1, () => `${answer()}ff`],
        ])()
      : failure(),
  };
}
