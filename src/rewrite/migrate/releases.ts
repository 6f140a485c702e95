import { languageVersions } from "../../source/language";

/** The series of Solidity, between which lie its breaking changes. */
export const RELEASES = ["0.4", "0.5", "0.6", "0.7", "0.8"] as const;
export type Release = (typeof RELEASES)[number];

/** The version as which code of each series is read. */
export const LAST_VERSIONS = Object.fromEntries(
  languageVersions().map((version) => [version.slice(0, 3), version]),
) as Readonly<Record<Release, string>>;

/** Every version of a series, those before 0.4.22 too: code pinned to them can be read as 0.4.26. */
export function versionsOf(release: Release): string[] {
  return Array.from({ length: Number(LAST_VERSIONS[release].slice(4)) + 1 }, (_, patch) => `${release}.${patch}`);
}
