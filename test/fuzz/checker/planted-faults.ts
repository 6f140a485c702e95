/** Faults for `--plant` to build into the checker, one at a time. Each lets it prove something false. */
import type { Fault } from "../planted-faults";

export const CHECKER_FAULTS: Record<string, Fault> = {};
