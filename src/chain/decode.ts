/** Puts logs and revert data into words. */
import type { AbiEntry, AbiParameter } from "../artifacts/formats";
import { keccak256Hex } from "../support/keccak";
import type { Hex } from "./accounts";
import type { Log, Receipt } from "./chain";
import { signatureOf } from "./signatures";
import { labelled, plainParameter, type Values } from "./values";

const ERROR: AbiEntry = { type: "error", name: "Error", inputs: [plainParameter("string")] };
const PANIC: AbiEntry = { type: "error", name: "Panic", inputs: [plainParameter("uint256")] };

const PANIC_REASONS = new Map([
  [0x01, "an assertion failed"],
  [0x11, "arithmetic overflow or underflow"],
  [0x12, "division by zero"],
  [0x21, "a value is outside its enum"],
  [0x22, "a byte array in storage is corrupt"],
  [0x31, "pop from an empty array"],
  [0x32, "an index is out of bounds"],
  [0x41, "too much memory"],
  [0x51, "a call of a function variable that was never set"],
]);

export function selectorOf(entry: AbiEntry): Hex {
  return topicOf(entry).slice(0, 10) as Hex;
}

/** @param selectors A contract's, by signature. A library's name its structs, which its ABI spells out. */
export function selectorIn(selectors: Readonly<Record<string, string>>, entry: AbiEntry): Hex {
  const named = entry.inputs!.map(({ components, internalType, type }) =>
    components ? internalType.replace(/^struct /, "") : type,
  );
  const selector = selectors[`${entry.name}(${named})`];
  return selector === undefined ? selectorOf(entry) : `0x${selector}`;
}

/** @param abi The likeliest entries first. */
export function describeFailure({ error, output }: Receipt, abi: readonly AbiEntry[], values: Values): string {
  if (error !== "revert") return error!;
  if (output === "0x") return "no reason given";
  for (const entry of [ERROR, PANIC, ...abi]) {
    if (entry.type !== "error" || !output.startsWith(selectorOf(entry))) continue;
    const args = values.decode(entry.inputs!, `0x${output.slice(10)}`);
    if (args === undefined) continue;
    if (entry === ERROR) return args[0];
    if (entry !== PANIC) return `${entry.name}(${labelled(entry.inputs!, args).join(", ")})`;
    const reason = PANIC_REASONS.get(Number(args[0])) ?? "an unknown panic";
    return `Panic(0x${BigInt(args[0]).toString(16).padStart(2, "0")}): ${reason}`;
  }
  return `unknown data ${output}`;
}

export function describeLog(log: Log, abi: readonly AbiEntry[], values: Values): string {
  const events = abi.filter(({ type }) => type === "event");
  const readAll = (entries: AbiEntry[]): string[] => entries.flatMap((event) => readEvent(event, log, values) ?? []);
  const [named] = readAll(events.filter((event) => !event.anonymous && topicOf(event) === log.topics[0]));
  if (named !== undefined) return named;
  // Only its shape tells an anonymous event.
  const anonymous = new Set(readAll(events.filter((event) => event.anonymous)));
  return anonymous.size === 1 ? [...anonymous][0] : `log(topics: [${log.topics.join(", ")}], data: ${log.data})`;
}

function readEvent({ name, inputs = [], anonymous }: AbiEntry, log: Log, values: Values): string | undefined {
  const topics = log.topics.slice(anonymous ? 0 : 1);
  const unindexed = inputs.filter(({ indexed }) => !indexed);
  const data = values.decode(unindexed, log.data);
  if (data === undefined || topics.length + data.length !== inputs.length) return undefined;
  const args = inputs.map((input) => {
    if (!input.indexed) return data.shift()!;
    const topic = topics.shift()!;
    return isHashedInTopic(input) ? `hash ${topic}` : (values.decode([input], topic)?.[0] ?? topic);
  });
  return `${name}(${labelled(inputs, args).join(", ")})`;
}

function isHashedInTopic({ type }: AbiParameter): boolean {
  return /^(string|bytes|tuple)$|\]$/.test(type);
}

function topicOf(entry: AbiEntry): Hex {
  return `0x${keccak256Hex(signatureOf(entry))}`;
}
