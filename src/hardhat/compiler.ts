import { forVersion, type StandardInput, type StandardOutput } from "../index";

/** A compiler, as both Hardhats describe one. */
export interface HardhatCompiler {
  readonly version: string;
  readonly longVersion: string;
  /** Only shown to users: the compiler runs in Hardhat's own process. */
  readonly compilerPath: string;
  readonly isSolcJs: boolean;
  compile(input: StandardInput): Promise<StandardOutput>;
}

/** Solstice, answering as the release that the project's configuration names. */
export function hardhatCompiler(version: string): HardhatCompiler {
  const compiler = forVersion(version);
  return {
    version,
    longVersion: compiler.version(),
    compilerPath: "solstice",
    isSolcJs: false,
    compile: async (input) => compiler.compileObject(input),
  };
}
