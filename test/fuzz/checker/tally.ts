const SHARES = {
  planted: "planted assertions",
  natural: "other places that panic",
  trueControls: "assertions that are true by construction",
  keptControls: "others that the run keeps",
  checks: "other targets",
};

export type Group = keyof typeof SHARES;

/** How many targets of each group there were, and how many were proved. A checker that gives up proves none at all. */
export class Tally {
  private readonly counts = new Map<Group, { all: number; proved: number }>();
  private programCount = 0;
  private failingCount = 0;

  addProgram(hasPlantedFailure: boolean): void {
    this.programCount++;
    if (hasPlantedFailure) this.failingCount++;
  }

  add(group: Group, isProved: boolean): void {
    const { all, proved } = this.counts.get(group) ?? { all: 0, proved: 0 };
    this.counts.set(group, { all: all + 1, proved: proved + Number(isProved) });
  }

  toString(): string {
    const shares = Object.entries(SHARES).map(([group, words]) => {
      const { all = 0, proved = 0 } = this.counts.get(group as Group) ?? {};
      return `${proved} of ${all} ${words}`;
    });
    return `A planted assertion fails in ${this.failingCount} of ${this.programCount}. Proved: ${shares.join(", ")}.`;
  }
}
