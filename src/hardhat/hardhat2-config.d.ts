/** The part of Hardhat 2 that the plugin uses. Hardhat itself is the user's dependency. */
declare module "hardhat/config" {
  interface Config {
    solidity: { compilers: object[]; overrides: Record<string, object> };
  }
  export function extendConfig(extend: (config: Config) => void): void;
  export function subtask<Arguments>(name: string, action: (args: Arguments) => Promise<unknown>): unknown;
}
