import { createCompiler } from "./driver/compiler";

export const { compile, compileObject, version, semver, license, forVersion, features, lowlevel } =
  createCompiler("0.8.39");

export type { Compiler } from "./driver/compiler";
export type * from "./driver/standard-input";
export type * from "./driver/standard-output";
export type * from "./artifacts/formats";
