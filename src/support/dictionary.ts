import { compareText } from "./order";

/** An object for keys that users choose. With no prototype, `__proto__` and `constructor` are ordinary keys. */
export function dictionary<Value>(): Record<string, Value> {
  return Object.create(null);
}

/** A dictionary whose keys come in order, so that its JSON does not depend on the order of `entries`. */
export function sortedDictionary<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  const sorted = dictionary<Value>();
  for (const entry of Array.from(entries).sort((a, b) => compareText(a[0], b[0]))) sorted[entry[0]] = entry[1];
  return sorted;
}
