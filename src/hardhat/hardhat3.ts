/** The plugin for Hardhat 3: `plugins: [solstice]` in hardhat.config.ts. */
import { hardhatCompiler, type HardhatCompiler } from "./compiler";

// The parts of Hardhat's types that the plugin uses. Hardhat itself is the user's dependency.
interface CompilerConfig {
  type?: string;
  version: string;
}

interface Config {
  solidity: {
    registeredCompilerTypes: string[];
    profiles: Record<string, { compilers: CompilerConfig[]; overrides: Record<string, CompilerConfig> }>;
  };
}

type Next<Result> = (...args: unknown[]) => Promise<Result>;

const TYPE = "solstice";

/** Takes over every compiler that names no `type`, which also stops Hardhat from downloading solc for it. */
async function resolveUserConfig(userConfig: unknown, resolveVariable: unknown, next: Next<Config>): Promise<Config> {
  const config = await next(userConfig, resolveVariable);
  config.solidity.registeredCompilerTypes.push(TYPE);
  for (const { compilers, overrides } of Object.values(config.solidity.profiles))
    for (const compiler of [...compilers, ...Object.values(overrides)]) compiler.type ??= TYPE;
  return config;
}

async function getCompiler(
  context: unknown,
  config: CompilerConfig,
  next: Next<HardhatCompiler>,
): Promise<HardhatCompiler> {
  return config.type === TYPE ? hardhatCompiler(config.version) : next(context, config);
}

/** Hardhat loads each group of hooks as a module whose default export makes them. */
function hooks(handlers: object): () => Promise<object> {
  return async () => ({ default: async () => handlers });
}

/** The type hides the hooks, so that it fits Hardhat's `HardhatPlugin` without naming it. */
const plugin: { id: string; npmPackage: string } = Object.assign(
  { id: "solstice", npmPackage: "solstice" },
  { hookHandlers: { config: hooks({ resolveUserConfig }), solidity: hooks({ getCompiler }) } },
);

export default plugin;
