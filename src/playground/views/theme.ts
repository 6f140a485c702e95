import { byId } from "../dom";
import type { KeyValueStore } from "../work/shelf";

const KEY = "solstice.theme";

/** The page follows the system until the user chooses the other theme. */
export function setUpTheme(store: KeyValueStore): void {
  const root = document.documentElement;
  root.dataset.theme = store.getItem(KEY) ?? "";
  byId("theme").onclick = () => {
    const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    root.dataset.theme = root.dataset.theme === opposite ? "" : opposite;
    try {
      store.setItem(KEY, root.dataset.theme);
    } catch {
      // The choice then lasts until the page is closed.
    }
  };
}
