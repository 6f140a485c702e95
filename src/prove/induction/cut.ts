/**
 * A cut replaces all the times that a run comes to one place, a loop's header or the start of a transaction, by one
 * state of unknowns. An invariant of the cut is a formula over those unknowns. It may be assumed at some sites if it
 * is shown to hold at the others.
 */
import type { Hit } from "../execute/machine";
import type { Path } from "../smt/path";
import type { Term } from "../smt/term";
import type { Log } from "../state/log";
import type { Space } from "../state/space";

/** The parts of a state that a cut is about. */
export interface Snapshot {
  readonly scalars: readonly Term[];
  readonly logs: readonly Log[];
}

export interface Site {
  readonly path: Path;
  readonly now: Snapshot;
  /** For a cut of reentrancy: the state before the calls back. */
  readonly before?: Snapshot;
}

export interface Assumption extends Site {
  /** A condition of the path from there on. The prover says what it implies. */
  readonly flag: Term;
}

export interface Cut {
  /** That of "reentrancy" relates the states before and after any number of calls back, so it must be transitive. */
  readonly kind: "loop" | "contract" | "reentrancy";
  /** The first birth after the run came to it. */
  readonly since: number;
  /** The unknowns are its scalars and the words of its logs, where those are not older than the cut. */
  readonly head: Snapshot;
  readonly spaces: readonly Space[];
  /** The first arrival. */
  readonly start: Site;
  readonly assumed: readonly Assumption[];
  readonly owed: readonly Site[];
  /** The scalar that counts steps. */
  readonly steps: Term;
  /** The scalars that no code looks at, which are not worth a guess. */
  readonly unseen: readonly Term[];
  /** Of a contract: the scalar that says how it is entered, a `Mode`. */
  readonly mode?: Term;
}

export const enum Mode {
  /** No call of the contract is running. */
  Outermost,
  Reentered,
  /** Reentered by a call that cannot write. */
  ReadOnly,
}

/** What running the constructor, or one entry, brings about. */
export interface Scope {
  readonly hits: readonly Hit[];
  readonly loops: readonly Cut[];
  /** Where it owes the contract's invariants. */
  readonly owed: readonly Site[];
}
