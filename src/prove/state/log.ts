/** Memory and storage, as the history of their writes. The solver never sees one: a read works out its own value. */
import type { Path } from "../smt/path";
import type { FreeSymbol, Term } from "../smt/term";
import type { Source } from "../words/bytes";
import type { Location, Region } from "./location";

export type Log = Blank | Written | Joined | Forgotten;

/** All zeros. */
export interface Blank {
  readonly kind: "blank";
}

export interface Written {
  readonly kind: "written";
  readonly before: Log;
  readonly path: Path;
  readonly at: Location;
  /** In bytes; in storage, one slot. */
  readonly size: Term;
  readonly region: Region;
  readonly source: Source;
}

export interface Joined {
  readonly kind: "joined";
  readonly isFirst: Term;
  readonly first: Log;
  readonly second: Log;
  /** Earlier reads, each good on the paths that extend its own. */
  readonly reads: Map<string, { readonly path: Path; readonly value: Term }>;
}

/** Any number of writes that are not followed one by one. */
export interface Forgotten {
  readonly kind: "forgotten";
  readonly before: Log;
  readonly regions: readonly Region[];
  /** The word at an address, as an application whose last argument is that address. */
  readonly unknownAt: (address: Term) => Term;
  readonly symbol: FreeSymbol;
  /** The other arguments of each: the counters of the loops that it is in. */
  readonly rounds: readonly Term[];
  /** All that `unknownAt` has given. */
  readonly unknowns: Set<Term>;
  /** What has been worked out since of the writes: a read, if it can say. */
  summary?: (at: Location, count: number) => Term | undefined;
  /** Of a loop: where one round writes. */
  writes?: readonly Extent[];
}

export interface Extent {
  readonly at: Location | undefined;
  readonly size: Term | undefined;
  readonly region: Region;
}

export const BLANK: Blank = { kind: "blank" };

export function joinLogs(isFirst: Term, first: Log, second: Log): Log {
  return first === second ? first : { kind: "joined", isFirst, first, second, reads: new Map() };
}

/** All that is written after `start` in any of the logs, which must come from it. */
export function writesSince(start: Log, ends: readonly Log[]): Extent[] {
  const extents: Extent[] = [];
  const seen = new Set(ends);
  for (const log of seen) {
    if (log === start || log.kind === "blank") continue;
    if (log.kind === "joined") seen.add(log.first).add(log.second);
    else seen.add(log.before);
    if (log.kind === "written") extents.push(log);
    else if (log.kind === "forgotten")
      extents.push(...(log.writes ?? log.regions.map((region) => ({ at: undefined, size: undefined, region }))));
  }
  return extents;
}
