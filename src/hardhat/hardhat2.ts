/** The plugin for Hardhat 2: `require("solstice/hardhat2")` in hardhat.config.js. */
import { extendConfig, subtask } from "hardhat/config";
import { version, type StandardInput } from "../index";
import { hardhatCompiler } from "./compiler";

subtask("compile:solidity:solc:get-build", async ({ solcVersion }: { solcVersion: string }) =>
  hardhatCompiler(solcVersion),
);

subtask("compile:solidity:solc:run", ({ input, solcVersion }: { input: StandardInput; solcVersion: string }) =>
  hardhatCompiler(solcVersion).compile(input),
);

// Hardhat's cache compares these objects, so adding, upgrading or removing the plugin rebuilds the project.
extendConfig(({ solidity }) => {
  for (const compiler of [...solidity.compilers, ...Object.values(solidity.overrides)])
    Object.assign(compiler, { solstice: version() });
});
