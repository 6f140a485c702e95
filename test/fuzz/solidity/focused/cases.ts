/** For themes that are tables of short cases, each of which gets a call of its own, since it may revert. */
import { braces } from "../text";
import type { Sketch } from "./sketch";

/** Statements, then the members of the contract that they need. */
export type Case = readonly [statements: string, ...members: string[]];

/**
 * Makes a `run` that carries out case number `a`.
 * @param fill Turns a template into code.
 */
export function runCases(sketch: Sketch, result: string, cases: readonly Case[], fill: (text: string) => string): void {
  for (const member of new Set(cases.flatMap(([, ...members]) => members))) sketch.member(fill(member));
  cases.forEach(([statements], i) =>
    sketch.member(`function case${i}(uint256 b) internal returns (${result} r) ${braces([fill(statements)])}`),
  );
  sketch.returning(
    result,
    cases.map((_, i) => `if (a == ${i}) return case${i}(b);`),
  );
}
