import { compileJson, compileStandard } from "./compile";
import { LICENSE, longVersion } from "./identity";
import type { Callbacks, StandardInput } from "./standard-input";
import type { StandardOutput } from "./standard-output";

/** solc-js's interface, and a typed one beside it, for one release of the language. */
export interface Compiler {
  /** Standard JSON, from text to text. Never throws: every failure is among the output's `errors`. */
  compile(input: string, callbacks?: Callbacks): string;
  /** Like `compile`, from object to object. */
  compileObject(input: StandardInput, callbacks?: Callbacks): StandardOutput;
  /** Such as `0.8.39+commit.501571ce.solstice.0.1.0`: the language's release, then Solstice's own. */
  version(): string;
  semver(): string;
  license(): string;
  /** The same interface, answering as another release, such as "0.8.26". Throws if there is no such release. */
  forVersion(languageVersion: string): Compiler;
  readonly features: {
    readonly legacySingleInput: false;
    readonly multipleInputs: true;
    readonly importCallback: true;
    readonly nativeStandardJSON: true;
  };
  readonly lowlevel: { compileStandard(input: string, callbacks?: Callbacks): string };
}

export function createCompiler(languageVersion: string): Compiler {
  const version = (): string => longVersion(languageVersion);
  const compile = (input: string, callbacks?: Callbacks): string =>
    compileJson(input, { languageVersion, import: callbacks?.import });
  return {
    compile,
    compileObject: (input, callbacks) => compileStandard(input, { languageVersion, import: callbacks?.import }),
    version,
    semver: version,
    license: () => LICENSE,
    forVersion: createCompiler,
    features: { legacySingleInput: false, multipleInputs: true, importCallback: true, nativeStandardJSON: true },
    lowlevel: { compileStandard: compile },
  };
}
