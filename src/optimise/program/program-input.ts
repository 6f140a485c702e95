import type { CallGraph } from "../../ir/call-graph";
import type { PassContext } from "../context";
import type { PassRunner } from "../pass-runner";
import type { Restraints } from "./restraints";
import type { Surveys } from "./survey";

/** One object's code as it comes to the optimiser, and the tools to work on it. */
export interface ProgramInput {
  /** Of the lowered functions, which are left as they are. */
  readonly graph: CallGraph;
  readonly runs: number;
  readonly context: PassContext;
  readonly restraints: Restraints;
  readonly surveys: Surveys;
  readonly runner: PassRunner;
}
