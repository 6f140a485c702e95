/** Chooses each source's release of Solidity from its pragmas and those of its imports. */
import { languageVersions } from "../../source/language";
import { CommandError } from "../command-error";
import { closureOf, type Source } from "./project";

export class VersionChooser {
  private readonly newestFirst = languageVersions().reverse();
  private readonly allowedByRange = new Map<string, Set<string>>();

  /** The newest release that every file accepts. */
  choose(target: Source): string {
    const importers = closureOf([target]);
    const sources = [...importers.keys()];
    const version = this.newestFor(sources);
    if (version === undefined) throw this.conflict(sources, importers);
    return version;
  }

  private newestFor(sources: readonly Source[]): string | undefined {
    const constraints = new Set<Set<string>>();
    for (const { versionRanges } of sources) {
      for (const range of versionRanges) {
        if (!this.allowedByRange.has(range.text))
          this.allowedByRange.set(range.text, new Set(this.newestFirst.filter((version) => range.includes(version))));
        constraints.add(this.allowedByRange.get(range.text)!);
      }
    }
    return this.newestFirst.find((version) => [...constraints].every((allowed) => allowed.has(version)));
  }

  /** Names as few files as it takes to show the conflict, preferring those nearest to the target. */
  private conflict(sources: Source[], importers: Map<Source, Source | undefined>): CommandError {
    let parties = sources;
    for (const source of [...sources].reverse()) {
      const others = parties.filter((party) => party !== source);
      if (this.newestFor(others) === undefined) parties = others;
    }
    const chain = (last: Source): string =>
      (importers.get(last) ? `${chain(importers.get(last)!)} -> ` : "") + last.name;
    const demands = parties.map(
      (party) => `${chain(party)} needs ${party.versionRanges.map(({ text }) => `\`${text}\``).join(" and ")}`,
    );
    return new CommandError(
      demands.length === 1
        ? `${demands[0]}, but Solstice reads Solidity ${this.newestFirst.at(-1)} to ${this.newestFirst[0]}.`
        : `No release of Solidity satisfies these files, which are compiled together:\n  ${demands.join("\n  ")}`,
    );
  }
}
