/** A small stateful contract on one theme, with probes, and a history of calls on it. */
import { FORK_NAMES, Fork } from "../../../../src/evm/forks";
import type { Choices } from "../../choices";
import { type Type, UINT, convert, isCopyable, isValue, partsOf } from "../../solidity/general/types";
import { literal } from "../../solidity/general/values";
import { OLD_LANGUAGES } from "../../solidity/focused/generator";
import { braces, times } from "../../solidity/text";
import type { Subject } from "../subject";
import { companions } from "./calls";
import { Draft, type Entry } from "./draft";
import { expression } from "./expressions";
import { writeHistory } from "./history";
import { allocation, pushTo } from "./objects";
import { isGrowable } from "./places";
import { probe } from "./probes";
import { PARAMETERS, Scope, whole } from "./scope";
import { BASIC, guarded, statements } from "./statements";
import { THEMES, type Theme, valueType } from "./themes";

export function generateContract(choices: Choices, themeName: string): Subject {
  const theme = THEMES[themeName];
  const minor = choices.oneIn(7) ? choices.between(4, 7) : 8;
  const [language, newest] = OLD_LANGUAGES[minor] ?? [undefined, choices.oneIn(8) ? Fork.Paris : Fork.Osaka];
  const viaIR = minor === 8 && choices.oneIn(3);
  const isDeep = theme.isDeep ?? choices.oneIn(4);
  const draft = new Draft(choices, minor, newest, isDeep);
  draft.valueTypes.push(UINT, ...choices.list("value type", 1, 2, () => valueType(draft)));
  draft.writers = [...BASIC, ...choices.group("theme", () => theme.prepare(draft))];

  const functions = [
    ...choices.list("modifier", 0, choices.oneIn(5) && !isDeep ? 1 : 0, () => modifier(draft)),
    ...choices.list("helper", theme.hasHelpers ? 1 : 0, theme.hasHelpers ? 2 : 0, (i) => helper(draft, `g${i}`)),
    choices.group("constructor", () => constructor(draft)),
    ...draft.actions.map((action, i) => choices.group("action", () => acting(draft, `a${i}`, action))),
    ...choices.list("function", ...functionCounts(draft), (i) => external(draft, theme, `f${i}`)),
    choices.group("look", () => look(draft)),
    ...choices.list("fallback", 0, choices.oneIn(isDeep ? 8 : 2) ? 1 : 0, () => fallback(draft)),
  ];
  const main = `contract Main ${braces([...draft.members, ...functions])}\n`;
  const source = Object.entries(companions(draft)).reduceRight(
    (text, [name, declaration]) => (new RegExp(`\\b${name}\\b`).test(text) ? `${declaration}\n${text}` : text),
    main,
  );
  const history = writeHistory(draft, {
    entries: draft.entries,
    hasChild: /\bChild\b/.test(main),
    callsOut: /Other|\.(call|staticcall|delegatecall|send|transfer)\b|staticcall|Main\(/.test(source),
    delegates: main.includes("delegatecall"),
  });
  return {
    theme: themeName,
    source,
    probes: draft.probes,
    language,
    evmVersion: FORK_NAMES[newest],
    viaIR,
    isDeep,
    history,
  };
}

function functionCounts({ actions, isDeep }: Draft): [least: number, most: number] {
  return actions.length > 0 ? [0, 0] : isDeep ? [1, 2] : [2, 3];
}

const FIXED_PARAMETERS = PARAMETERS.map(({ type, name }) => `${type.name} ${name}`);

function header(scope: Scope, extra: readonly Type[], location: "memory" | "calldata" = "memory"): string {
  const declared = extra.map((type) => {
    const { name } = scope.declare(type, isValue(type) ? "stack" : location, { isParameter: true });
    return `${type.name}${isValue(type) ? "" : ` ${location}`} ${name}`;
  });
  return `(${[...FIXED_PARAMETERS, ...declared].join(", ")})`;
}

function constructor(draft: Draft): string {
  const { choices, state } = draft;
  const scope = new Scope(draft, "constructor");
  const immutables = state
    .filter(({ attribute }) => attribute === "immutable")
    .map(({ name, type }) => `${name} = ${choices.oneIn(2) ? literal(choices, type) : convert("p", UINT, type)};`);
  const lists = state.filter(({ type, isReadOnly }) => isGrowable(type) && !isReadOnly);
  const pushes = lists.flatMap((list) =>
    times(choices.below(4), () => guarded(scope, () => pushTo(scope, whole(list)))),
  );
  const rest = choices.oneIn(4) && !draft.isDeep ? [...statements(scope, 1), probe(scope)] : [];
  const visibility = draft.minor < 7 ? "public " : "";
  return `constructor${header(scope, [])} ${visibility}payable ${braces([...immutables, ...draft.setup, ...pushes, ...rest])}`;
}

function modifier(draft: Draft): string {
  const scope = new Scope(draft, "modifier");
  const lines = [
    ...statements(scope, 1),
    draft.choices.pick(["_;", "_;", "_;\n_;", "if (p != 1) _;"]),
    ...statements(scope, 1),
  ];
  draft.modifiers.push(" around(p, q, n, who)");
  return `modifier around${header(scope, [])} ${braces(lines)}`;
}

/** It may call itself, so it is listed before its body is written. */
function helper(draft: Draft, name: string): string {
  const { choices } = draft;
  const scope = new Scope(draft, "internal");
  const objects = draft.objectTypes.filter(isCopyable);
  const extra = choices.list("parameter", 0, objects.length > 0 ? 2 : 0, () => choices.pick(objects));
  draft.helpers.push({ name, extra });
  const head = `function ${name}${header(scope, extra)} internal returns (uint256)`;
  const ending = () =>
    choices.oneIn(8) ? choices.pick(["revert();", "assembly { stop() }"]) : `return ${expression(scope, UINT, 1)};`;
  const lines = [...statements(scope, 2), probe(scope), guarded(scope, ending)];
  return `${head} ${braces(lines)}`;
}

function external(draft: Draft, { allocates }: Theme, name: string): string {
  const { choices, minor } = draft;
  const scope = new Scope(draft, "external");
  const isFlat = (type: Type) => type.kind !== "struct" && partsOf(type).every(isValue);
  const suitsCoder = (type: Type) => minor >= 8 || isFlat(type);
  const types = [...draft.valueTypes, ...draft.objectTypes.filter((type) => isCopyable(type) && suitsCoder(type))];
  const entry: Entry = { name, extra: choices.list("parameter", 0, draft.isDeep ? 1 : 2, () => choices.recent(types)) };
  const location = minor >= 7 && choices.oneIn(2) ? "calldata" : "memory";
  const modifiers = draft.modifiers.filter(() => choices.oneIn(2)).join("");
  const head = `function ${name}${header(scope, entry.extra, location)} public payable${modifiers}`;
  const objects = choices.list("object", allocates ? 1 : 0, allocates ? 2 : 0, () =>
    guarded(scope, () => allocation(scope) ?? ""),
  );
  const lines = [...objects, ...statements(scope, draft.isDeep ? 2 : 3), probe(scope)];
  draft.entries.push(entry);
  return `${head} ${braces(lines.filter(Boolean))}`;
}

function acting(draft: Draft, name: string, action: (scope: Scope) => string[]): string {
  const scope = new Scope(draft, "external");
  draft.entries.push({ name, extra: [] });
  return `function ${name}${header(scope, [])} public payable ${braces(action(scope))}`;
}

/** What a payment or a call of a function that `Main` lacks reaches. */
function fallback(draft: Draft): string {
  const { choices, minor } = draft;
  const head = `${minor >= 6 ? choices.pick(["receive", "fallback"]) : "function"}() external payable`;
  if (choices.oneIn(2)) return `${head} {}`;
  const scope = new Scope(draft, "external");
  const locals = [
    "uint256 p = msg.value;",
    `uint256 q = ${head.startsWith("receive") ? 0 : "msg.data.length"};`,
    "uint256 n = 1;",
    "address who = msg.sender;",
  ];
  return `${head} ${braces([...locals, ...statements(scope, 1), probe(scope)])}`;
}

/** Only looks at the state, so it can be called back even in a static call. */
function look(draft: Draft): string {
  const scope = new Scope(draft, "external");
  scope.touched.push(...scope.variables.filter(({ isState }) => isState).map(whole));
  draft.entries.push({ name: "look", extra: [] });
  return `function look${header(scope, [])} public payable ${braces([probe(scope)])}`;
}
