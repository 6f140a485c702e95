import { bundledChecker } from "./cli/checker/loader";
import { createCompiler } from "./driver/compiler";
import { environment } from "./driver/environment";
import { LATEST_VERSION } from "./source/language";

// A user's bundler must not see a `require`, or it would take the checker along. In its bundle, nothing is found.
const checker = bundledChecker((path) => Reflect.get(module, "require").call(module, path));
const solstice = createCompiler(environment("SOLSTICE_LANGUAGE_VERSION") ?? LATEST_VERSION, checker);

export default solstice;
export const { compile, compileObject, forVersion, version, semver, license, setupMethods, features, lowlevel } =
  solstice;

export type * from "./artifacts/formats";
export type { Compiler } from "./driver/compiler";
export type * from "./driver/standard-input";
export type * from "./driver/standard-output";
