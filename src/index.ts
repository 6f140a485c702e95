import { createCompiler } from "./driver/compiler";
import { environment } from "./driver/environment";
import { LATEST_VERSION } from "./source/language";

const solstice = createCompiler(environment("SOLSTICE_LANGUAGE_VERSION") ?? LATEST_VERSION);

export default solstice;
export const { compile, compileObject, forVersion, version, semver, license, setupMethods, features, lowlevel } =
  solstice;

export type * from "./artifacts/formats";
export type { Compiler } from "./driver/compiler";
export type * from "./driver/standard-input";
export type * from "./driver/standard-output";
