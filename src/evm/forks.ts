/** EVM targets, oldest first, so that `fork >= Fork.Cancun` asks whether a feature exists. */
export const enum Fork {
  Homestead,
  TangerineWhistle,
  SpuriousDragon,
  Byzantium,
  Constantinople,
  Petersburg,
  Istanbul,
  Berlin,
  London,
  Paris,
  Shanghai,
  Cancun,
  Prague,
  Osaka,
}

/** The names that `evmVersion` takes, indexed by `Fork`. */
export const FORK_NAMES: readonly string[] = [
  "homestead",
  "tangerineWhistle",
  "spuriousDragon",
  "byzantium",
  "constantinople",
  "petersburg",
  "istanbul",
  "berlin",
  "london",
  "paris",
  "shanghai",
  "cancun",
  "prague",
  "osaka",
];

export function forkNamed(name: string): Fork | undefined {
  const index = FORK_NAMES.indexOf(name);
  return index < 0 ? undefined : index;
}
