import type { SourceUnit } from "../../syntax/tree";
import type { NameTarget } from "../symbols";

/** A name that the whole program declares once, at file level, and never imports singly. */
export interface UniqueName {
  readonly targets: readonly NameTarget[];
  readonly unitIndex: number;
}

/**
 * The names at the top level of a file. Copying them all along a chain of imports would take quadratic time, so only
 * those that could clash are copied. A unique name is visible wherever its whole file is, which a set of bits tells.
 */
export class UnitScope {
  /** The names that are not unique. The lists are never changed, so scopes share them. */
  readonly copied = new Map<string, readonly NameTarget[]>();
  private readonly visibleUnits: Uint32Array;
  private everything: Map<string, readonly NameTarget[]> | undefined = undefined;

  constructor(
    private readonly uniqueNames: ReadonlyMap<string, UniqueName>,
    index: number,
    units: readonly SourceUnit[],
  ) {
    this.visibleUnits = new Uint32Array((units.length + 31) >> 5);
    this.visibleUnits[index >> 5] = 1 << index;
  }

  get(name: string): readonly NameTarget[] | undefined {
    const unique = this.uniqueNames.get(name);
    if (unique === undefined) return this.copied.get(name);
    return this.visibleUnits[unique.unitIndex >> 5] & (1 << unique.unitIndex) ? unique.targets : undefined;
  }

  importUniqueNames(from: UnitScope): void {
    for (let i = 0; i < from.visibleUnits.length; i++) this.visibleUnits[i] |= from.visibleUnits[i];
    this.everything = undefined;
  }

  all(): ReadonlyMap<string, readonly NameTarget[]> {
    if (this.everything) return this.everything;
    const everything = new Map(this.copied);
    this.uniqueNames.forEach(({ targets }, name) => {
      if (this.get(name)) everything.set(name, targets);
    });
    return (this.everything = everything);
  }
}
