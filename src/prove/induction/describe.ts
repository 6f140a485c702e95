import type { Invariant } from "../../driver/checking";
import type { System } from "./system";
import type { Candidate } from "./vocabulary";

export function describeInvariants(_system: System, _used: readonly Candidate[]): Invariant[] {
  return [];
}
