import { FEATURE_VERSIONS } from "./feature-versions";
import type { Feature } from "./features";

export { Feature } from "./features";

export const OLDEST_VERSION = "0.4.22";
export const LATEST_VERSION = "0.8.39";

/** The last patch release of each minor version, from 0.4. */
const LAST_PATCHES = [26, 17, 12, 6, 39];

/** One version of Solidity. Whatever differs between versions is asked through `has`. */
export class Language {
  private readonly features: boolean[] = [];
  private preview: Language | undefined = undefined;

  /**
   * @param version One of `languageVersions()`.
   * @param extensions Whether Solstice's extensions are on in every file; see also `SourceUnit.hasExtensions`.
   * @param isPreview Whether the rules that 0.4 took from 0.5 on request apply.
   */
  constructor(
    readonly version: string = LATEST_VERSION,
    readonly extensions: boolean = false,
    isPreview = false,
  ) {
    const own = versionOrdinal(version);
    for (const key in FEATURE_VERSIONS) {
      const feature = Number(key) as Feature;
      const { since, until, previewed } = FEATURE_VERSIONS[feature];
      const ordinal = isPreview && previewed ? Math.max(own, versionOrdinal("0.5.0")) : own;
      this.features[feature] =
        (since === undefined || ordinal >= versionOrdinal(since)) &&
        (until === undefined || ordinal < versionOrdinal(until));
    }
  }

  /** The language of a file with these names after `pragma experimental`. */
  withExperiments(names: readonly string[]): Language {
    return names.includes("v0.5.0") ? (this.preview ??= new Language(this.version, this.extensions, true)) : this;
  }

  has(feature: Feature): boolean {
    return this.features[feature];
  }

  /** A help line for a use of `feature`, which this version lacks. `replacement` is what newer code writes. */
  explainAbsence(feature: Feature, replacement?: string): string {
    const { since, until } = FEATURE_VERSIONS[feature];
    if (until === undefined || versionOrdinal(this.version) < versionOrdinal(until))
      return `this needs Solidity ${since} or later, and the language version is ${this.version}.`;
    return `Solidity ${until} removed this${replacement === undefined ? "" : `; write ${replacement}`}.`;
  }
}

/** Every version that Solstice reads, oldest first. */
export function languageVersions(): string[] {
  const versions: string[] = [];
  LAST_PATCHES.forEach((last, i) => {
    for (let patch = 0; patch <= last; patch++) versions.push(`0.${4 + i}.${patch}`);
  });
  return versions.slice(versions.indexOf(OLDEST_VERSION));
}

/** A number that orders versions. */
export function versionOrdinal(version: string): number {
  const dot = version.lastIndexOf(".");
  return Number(version.slice(2, dot)) * 1000 + Number(version.slice(dot + 1));
}
