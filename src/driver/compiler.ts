import { compileJson, compileStandard } from "./compile";
import { LICENSE, longVersion } from "./identity";
import type { ModelChecker } from "./model-checker";
import { checkLanguageVersion } from "./releases";
import { solcJsInterface, type SolcJs } from "./solc-js/wrapper";
import type { Callbacks, StandardInput } from "./standard-input";
import type { StandardOutput } from "./standard-output";

/** solc-js's interface, and a typed one beside it, for one release of the language. */
export interface Compiler extends SolcJs {
  /** Like `compile`, from object to object. Neither ever throws. */
  compileObject(input: StandardInput, callbacks?: Callbacks): StandardOutput;
  /** The same interface, answering as another release, such as "0.8.26". Throws if there is no such release. */
  forVersion(languageVersion: string): Compiler;
}

export function createCompiler(languageVersion: string, checker?: ModelChecker): Compiler {
  checkLanguageVersion(languageVersion);
  return {
    ...solcJsInterface(
      (input, callbacks) => compileJson(input, { languageVersion, checker, import: callbacks?.import }),
      () => longVersion(languageVersion),
      () => LICENSE,
    ),
    // The copy is plain data: nothing in it is shared, undefined or without a prototype.
    compileObject: (input, callbacks) =>
      JSON.parse(JSON.stringify(compileStandard(input, { languageVersion, checker, import: callbacks?.import }))),
    forVersion: (version) => createCompiler(version, checker),
  };
}
