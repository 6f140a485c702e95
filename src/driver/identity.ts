/** How Solstice names itself to clients, in metadata and in bytecode. */

/** The same as in package.json. */
export const SOLSTICE_VERSION = "0.2.0";

export const LICENSE = "Solstice is free software under the MIT licence. Its text is in the package's LICENSE file.";

/**
 * Clients insist on solc's `+commit.<8 hex digits>`. The digits are fixed, so that every build of one release
 * writes the same metadata.
 */
export function longVersion(languageVersion: string): string {
  return `${languageVersion}+commit.501571ce.solstice.${SOLSTICE_VERSION}`;
}
