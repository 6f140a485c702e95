/** Paths into variables. Keys and indices come from few values, so that two paths often meet. */
import type { Location } from "../../solidity/general/scope";
import { ADDRESS, BYTES, type Type, UINT, contains, convert, isValue, partsOf } from "../../solidity/general/types";
import { type Place, type Scope, whole } from "./scope";

export interface Wanted {
  test(type: Type): boolean;
  isWritten?: boolean;
  locations?: readonly Location[];
}

export const isList = (type: Type) => type.kind === "array" || type === BYTES;
export const isGrowable = (type: Type) => type === BYTES || (type.kind === "array" && type.length === undefined);

/** A place that the statement being made will use. */
export function usePlace(scope: Scope, wanted: Wanted): Place | undefined {
  const place = findPlace(scope, wanted);
  return place && scope.touch(place);
}

export function findPlace(scope: Scope, { test, isWritten, locations }: Wanted): Place | undefined {
  const roots = scope.variables.filter(
    ({ type, location, isReadOnly }) =>
      contains(type, test) &&
      (locations?.includes(location) ?? true) &&
      !(isWritten && (isReadOnly || location === "calldata")),
  );
  if (roots.length === 0) return undefined;
  const { choices } = scope;
  return choices.group("place", () => {
    const again = scope.touched.filter(({ root }) => roots.includes(root));
    const root = again.length > 0 && choices.oneIn(3) ? choices.recent(again).root : choices.pick(roots);
    return partOf(scope, whole(root), test);
  });
}

/** The place itself or something within it, which passes the test. */
export function partOf(scope: Scope, place: Place, test: (type: Type) => boolean): Place {
  const { choices } = scope;
  const { type, text } = place;
  const ways = [...partsOf(type).entries()].filter(([, part]) => contains(part, test));
  if (ways.length === 0 || (test(type) && !choices.oneIn(3))) return place;
  const [member, part] = choices.pick(ways);
  if (type.kind === "struct") return partOf(scope, { ...place, type: part, text: `${text}.m${member}` }, test);
  if (type.kind === "mapping") {
    return partOf(scope, { ...place, type: part, text: `${text}[${key(scope, type.key)}]` }, test);
  }
  const last = isGrowable(type) && choices.oneIn(6);
  const inner = last ? element(place, `${text}.length - 1`, `${text}.length > 0`) : element(place, index(scope, type));
  return partOf(scope, inner, test);
}

export function element(list: Place, at: string, guard = `${at} < ${list.text}.length`): Place {
  const isSure = /^\d+$/.test(at) && !isGrowable(list.type);
  const guards = isSure ? list.guards : [...list.guards, guard];
  return { ...list, type: partsOf(list.type)[0], text: `${list.text}[${at}]`, guards };
}

function index(scope: Scope, list: Type): string {
  const chosen = key(scope, UINT);
  if (!/^\d+$/.test(chosen)) return chosen;
  if (list === BYTES && scope.choices.oneIn(2)) return scope.choices.pick(["30", "31", "32"]);
  return String(Number(chosen) % ((list.kind === "array" && list.length) || Infinity));
}

export function key(scope: Scope, type: Type): string {
  const { choices, variables } = scope;
  if (type === ADDRESS) return choices.pick(["who", "msg.sender", "who", "msg.sender", "address(this)"]);
  if (!isValue(type)) {
    const texts = variables.filter((each) => each.type === type && each.location === "memory");
    return choices.pick(['"a"', '""', ...texts.map(({ name }) => name), "abi.encodePacked(uint8(p), uint8(q))"]);
  }
  const counters = variables.filter((each) => each.isCounter && each.type === UINT).map(({ name }) => name);
  const word = choices.weighted<() => string>([
    [4, () => String(choices.below(3))],
    [5, () => choices.pick(["p", "q", "p", "q", "n"])],
    [8 * counters.length, () => choices.pick(counters)],
    [2 * counters.length, () => `${choices.pick(counters)} ${choices.pick(["+ 1", "/ 2", "* 2"])}`],
    [1, () => choices.pick(["p % 2", "q / 2", "(p & 3)", "(p ^ 1)"])],
  ])();
  return type === UINT ? word : convert(`uint256(${word})`, UINT, type);
}
