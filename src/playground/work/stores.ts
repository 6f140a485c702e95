import type { KeyValueStore } from "./shelf";

/** A browser may deny a page its storage. The page still works, and is told so when it saves. */
export function storeNamed(name: "localStorage" | "sessionStorage"): KeyValueStore {
  try {
    return window[name];
  } catch (denial) {
    const refuse = (): never => {
      throw denial;
    };
    return { length: 0, key: () => null, getItem: () => null, removeItem: () => {}, setItem: refuse };
  }
}
