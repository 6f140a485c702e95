import type { ModelChecker } from "../../driver/model-checker";
import type * as Checker from "./checker";

/**
 * The model checker, whose bundle is loaded when it is first asked for. The library has this in browsers too.
 *
 * @param load A `require` for the package's dist/.
 */
export function bundledChecker(load: (path: string) => unknown): ModelChecker {
  return (request) => {
    let bundle: typeof Checker;
    try {
      bundle = load("./checker.js") as typeof Checker;
    } catch {
      return undefined;
    }
    return bundle.answer(request);
  };
}
