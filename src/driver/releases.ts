import { Fork } from "../evm/forks";
import { LATEST_VERSION, languageVersions, OLDEST_VERSION, versionOrdinal } from "../source/language";

/** The releases of solc that changed the default target, newest first. */
const DEFAULT_FORKS: readonly (readonly [since: string, fork: Fork])[] = [
  ["0.8.31", Fork.Osaka],
  ["0.8.30", Fork.Prague],
  ["0.8.25", Fork.Cancun],
  ["0.8.20", Fork.Shanghai],
  ["0.8.18", Fork.Paris],
  ["0.8.7", Fork.London],
  ["0.8.5", Fork.Berlin],
  ["0.5.14", Fork.Istanbul],
  ["0.5.5", Fork.Petersburg],
];

export function defaultFork(languageVersion: string): Fork {
  const ordinal = versionOrdinal(languageVersion);
  return DEFAULT_FORKS.find(([since]) => ordinal >= versionOrdinal(since))?.[1] ?? Fork.Byzantium;
}

/** Throws a `RangeError` unless Solstice can answer as this release. */
export function checkLanguageVersion(version: string): void {
  if (version === LATEST_VERSION || languageVersions().includes(version)) return;
  throw new RangeError(
    `"${version}" is not a release of Solidity from ${OLDEST_VERSION} to ${LATEST_VERSION}. Give all three numbers, as in "0.8.26".`,
  );
}
