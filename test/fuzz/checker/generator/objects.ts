/** Statements on arrays, structs, mappings and byte strings, in storage and in memory. */
import { BYTES, type Type, UINT, contains, isCopyable, isValue, partsOf } from "../../solidity/general/types";
import { text } from "../../solidity/general/values";
import { braces, times } from "../../solidity/text";
import type { Writers } from "./draft";
import { condition, expression } from "./expressions";
import { element, isGrowable, partOf, usePlace } from "./places";
import { likely, probe, unsigned } from "./probes";
import { type Place, type Scope, whole } from "./scope";
import { block, guarded, statements } from "./statements";

export const STORAGE: Writers = [
  [6, push],
  [2, pop],
  [2, deletion],
  [3, copy],
  [3, (scope) => pointer(scope, "storage")],
  [1, dangling],
  [1, swap],
];

export const MEMORY: Writers = [
  [5, allocation],
  [4, copy],
  [3, (scope) => pointer(scope, "memory")],
  [1, deletion],
  [1, swap],
];

export const ENCODING: Writers = [
  [3, roundTrip],
  [3, hashes],
  [2, decoding],
  [2, allocation],
  [1, copy],
];

const isObject = (type: Type) => !isValue(type) && isCopyable(type);
const sameAs = (type: Type) => (other: Type) => other.name === type.name;
/** solc's legacy pipeline cannot copy these into storage, nor its first coder encode them. */
const isNested = (type: Type) => contains(type, (part) => part.kind === "array" && !isValue(part.element));

/** A new object in memory. */
export function construct(scope: Scope, type: Type): string {
  const { choices } = scope;
  if (isValue(type)) return expression(scope, type, 0);
  if (type.kind === "struct") return `${type.name}(${type.members.map((member) => valueOf(scope, member)).join(", ")})`;
  if (type === BYTES && choices.oneIn(2))
    return `${scope.draft.minor < 5 ? "abi.encodePacked" : "bytes"}("${text(choices)}")`;
  if (type.kind === "array" && type.length)
    return `[${times(type.length, () => typed(scope, type.element)).join(", ")}]`;
  return `new ${type.name}(${choices.pick(type === BYTES ? ["n", "n + 29", "31", "32"] : ["3", "n", "2", "n + 1"])})`;
}

/** The first element of an array literal gives it its type. */
function typed(scope: Scope, type: Type): string {
  return isValue(type) ? `${type.name}(${expression(scope, type, 0)})` : construct(scope, type);
}

export function valueOf(scope: Scope, type: Type): string {
  const other = !isValue(type) && !scope.choices.oneIn(3) ? usePlace(scope, { test: sameAs(type) }) : undefined;
  return other && (other.location !== "calldata" || !isNested(type)) ? other.text : construct(scope, type);
}

function growable(scope: Scope): Place | undefined {
  return usePlace(scope, { test: isGrowable, isWritten: true, locations: ["storage"] });
}

export function pushTo(scope: Scope, list: Place): string {
  const [type] = partsOf(list.type);
  const hasValue = isCopyable(type) && !isNested(type) && !scope.choices.oneIn(4);
  if (hasValue) return `${list.text}.push(${valueOf(scope, type)});`;
  return scope.draft.minor >= 6 ? `${list.text}.push();` : `${list.text}.length += 1;`;
}

function popFrom({ draft }: Scope, list: Place): string {
  return draft.minor >= 5 ? `${list.text}.pop();` : `if (${list.text}.length > 0) ${list.text}.length -= 1;`;
}

function push(scope: Scope): string | undefined {
  const list = growable(scope);
  return list && pushTo(scope, list);
}

function pop(scope: Scope): string | undefined {
  const list = growable(scope);
  if (list) scope.guards.push(`${list.text}.length > 0`);
  return list && popFrom(scope, list);
}

function deletion(scope: Scope): string | undefined {
  const place = usePlace(scope, {
    test: ({ kind }) => kind !== "mapping",
    isWritten: true,
    locations: ["storage", "memory"],
  });
  return place && !isStoragePointer(place) ? `delete ${place.text};` : undefined;
}

function isStoragePointer({ text, root }: Place): boolean {
  return text === root.name && root.location === "storage" && !root.isState;
}

/** Within memory this makes an alias, and elsewhere a copy. */
function copy(scope: Scope): string | undefined {
  const target = usePlace(scope, { test: isObject, isWritten: true });
  if (!target) return undefined;
  const { type, location } = target;
  if (isStoragePointer(target) || (location === "storage" && isNested(type))) {
    return `${target.text} = ${usePlace(scope, { test: sameAs(type), locations: ["storage"] })!.text};`;
  }
  return `${target.text} = ${valueOf(scope, type)};`;
}

function swap(scope: Scope): string | undefined {
  const a = usePlace(scope, { test: isValue, isWritten: true });
  const b = a && usePlace(scope, { test: sameAs(a.type), isWritten: true });
  // Two bytes of one string cannot be stored by one tuple.
  return b && b.type.name !== "bytes1" ? `(${a.text}, ${b.text}) = (${b.text}, ${a.text});` : undefined;
}

export function allocation(scope: Scope): string | undefined {
  const types = scope.draft.objectTypes.filter(isCopyable);
  if (types.length === 0) return undefined;
  const type = scope.choices.pick(types);
  const value = scope.choices.oneIn(6) ? "" : ` = ${valueOf(scope, type)}`;
  const variable = scope.declare(type, "memory");
  scope.touched.push(whole(variable));
  return `${type.name} memory ${variable.name}${value};`;
}

function mayPointTo({ draft }: Scope, { kind }: Type): boolean {
  return kind !== "mapping" || draft.minor >= 5;
}

/** A second name for an object, or for one of two. */
function pointer(scope: Scope, location: "storage" | "memory"): string | undefined {
  const first = usePlace(scope, { test: (type) => !isValue(type), isWritten: true, locations: [location] });
  if (!first || !mayPointTo(scope, first.type)) return undefined;
  const second = () => usePlace(scope, { test: sameAs(first.type), isWritten: true, locations: [location] })!;
  const isChosen = scope.choices.oneIn(3) && first.type.kind !== "mapping";
  const value = isChosen ? `${condition(scope)} ? ${first.text} : ${second().text}` : first.text;
  return block(scope, 2, () => {
    const variable = scope.declare(first.type, location);
    const write = writeWithin(scope, whole(variable));
    return [`${first.type.name} ${location} ${variable.name} = ${value};`, write, probe(scope)];
  });
}

function writeWithin(scope: Scope, object: Place): string {
  return guarded(scope, () => {
    const { text, type } = scope.touch(partOf(scope, object, isValue));
    return `${text} = ${expression(scope, type, 0)};`;
  });
}

/** Writes through a pointer to an element that is gone, so that the next `push` finds something there. */
function dangling(scope: Scope): string | undefined {
  const test = (type: Type) => isGrowable(type) && !isValue(partsOf(type)[0]);
  const list = usePlace(scope, { test, isWritten: true, locations: ["storage"] });
  if (!list || !mayPointTo(scope, partsOf(list.type)[0])) return undefined;
  const last = element(list, `${list.text}.length - 1`, `${list.text}.length > 0`);
  scope.touch(last);
  return braces(
    scope.nested(() => {
      const variable = scope.declare(last.type, "storage");
      const lines = [`${last.type.name} storage ${variable.name} = ${last.text};`, popFrom(scope, list)];
      return [...lines, writeWithin(scope, whole(variable)), ...statements(scope, 1), probe(scope)];
    }),
  );
}

function operands(scope: Scope): { texts: string[]; types: Type[] } {
  const { choices, draft } = scope;
  const flat = draft.objectTypes.filter(
    (type) => type.kind !== "struct" && partsOf(type).every(isValue) && isObject(type),
  );
  const types = [UINT, ...choices.list("operand", 0, 2, () => choices.pick([...draft.valueTypes, ...flat]))];
  types.reverse();
  return { types, texts: types.map((type) => (isValue(type) ? typed(scope, type) : valueOf(scope, type))) };
}

function roundTrip(scope: Scope): string {
  const { choices, draft } = scope;
  const { texts, types } = operands(scope);
  const encoder = choices.pick(["encode(", "encode(", "encodePacked(", "encodeWithSelector(0x01020304, "]);
  return braces(
    scope.nested(() => {
      const data = scope.declare(BYTES, "memory");
      scope.touched.push(whole(data));
      const lines = [`bytes memory ${data.name} = abi.${encoder}${texts.join(", ")});`];
      if (choices.oneIn(3)) lines.push(writeWithin(scope, whole(data)));
      if (encoder === "encode(" && draft.minor >= 5) lines.push(decoded(scope, data.name, types));
      return [...lines, probe(scope)];
    }),
  );
}

function decoded(scope: Scope, data: string, types: readonly Type[]): string {
  const variables = types.map((type) => scope.declare(type, isValue(type) ? "stack" : "memory"));
  scope.touched.push(...variables.map(whole));
  const list = variables.map(({ type, name }) => `${type.name}${isValue(type) ? "" : " memory"} ${name}`);
  return `(${list.join(", ")}) = abi.decode(${data}, (${types.map(({ name }) => name).join(", ")}));`;
}

/** Reads a word from bytes that may come from anywhere. */
function decoding(scope: Scope): string | undefined {
  const { choices, draft } = scope;
  const data = usePlace(scope, { test: sameAs(BYTES) });
  if (!data || draft.minor < 8) return undefined;
  const isSlice = data.location === "calldata" && choices.oneIn(2);
  const bytes = isSlice ? `${data.text}[${choices.pick(["1", "n"])}:]` : data.text;
  const value = choices.pick([
    `uint256(bytes32(${bytes}))`,
    `uint32(bytes4(${bytes}))`,
    `abi.decode(${bytes}, (uint256))`,
    `uint256(bytes32(bytes.concat(bytes1(uint8(p)), ${bytes}, bytes2(uint16(q)))))`,
  ]);
  return braces(scope.nested(() => [`uint256 ${scope.declare(UINT).name} = ${value};`, probe(scope)]));
}

/** Two hashes of data that may be equal although it was put together in different ways. */
function hashes(scope: Scope): string {
  const { choices } = scope;
  const hash = choices.pick(["keccak256", "keccak256", "keccak256", "sha256"]);
  const data = () => {
    const [a, b] = times(2, () => choices.pick(["p", "q", "uint256(1)", "uint256(0)"]));
    const held = choices.oneIn(3) ? usePlace(scope, { test: sameAs(BYTES) }) : undefined;
    const forms = [
      `abi.encode(${a})`,
      `abi.encode(${a}, ${b})`,
      `abi.encodePacked(uint128(0), uint128(${a}))`,
      `abi.encodePacked(${a}, uint248(0), uint8(${b}))`,
      `abi.encodePacked(uint8(${a}))`,
      `new bytes(${choices.pick(["n", "32", "n * 32"])})`,
    ];
    return held?.text ?? choices.pick(forms);
  };
  const values = times(2, () => `uint256(${hash}(${data()}))`);
  return braces(
    scope.nested(() => {
      const [a, b] = values.map(() => scope.declare(UINT).name);
      const claims = [likely(`${a} != ${b}`), likely(`${a} == ${b}`)];
      return [
        `uint256 ${a} = ${values[0]};`,
        `uint256 ${b} = ${values[1]};`,
        probe(scope, claims, [unsigned(`(${a} & 1)`)]),
      ];
    }),
  );
}
