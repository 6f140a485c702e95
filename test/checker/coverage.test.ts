/** Silence is a claim of proof, so the targets must be just those that the check has looked at. */
import assert from "node:assert/strict";
import { test } from "node:test";
import type { CheckEvent } from "../../src/driver/checking";
import { prove } from "../../src/prove/check";
import { LATEST_VERSION } from "../../src/source/language";

/** Gives up on every query. */
const solver = { run: () => undefined };

async function verdictsOf(content: string, contracts?: string[], languageVersion = LATEST_VERSION) {
  const settings = {
    targets: ["assert", "overflow"],
    contracts,
    trustsCallees: false,
    explains: false,
    printsQueries: false,
  } as const;
  const events: CheckEvent[] = [];
  const input = { language: "Solidity", sources: { "a.sol": { content } } } as const;
  await prove({ input, languageVersion, settings }, solver, (event) => events.push(event));
  const [{ targets }] = events.filter((event) => event.kind === "targets");
  const textOf = (index: number) => content.slice(targets[index].location.start, targets[index].location.end);
  return events.flatMap((event) => (event.kind === "verdict" ? `${textOf(event.target)} ${event.verdict.kind}` : []));
}

test("what a chosen contract creates is checked, and what no checked contract has is no target", async () => {
  const source = `
    contract Child { function f(uint x) public pure { assert(x != 1); } }
    contract Other { function f(uint x) public pure { assert(x != 2); } }
    library Unused { function f(uint x) internal pure { assert(x != 3); } }
    contract Factory { function make() public { new Child(); assert(true); } }`;
  assert.deepEqual(await verdictsOf(source, ["a.sol:Factory"]), ["assert(x != 1) unknown", "assert(true) proved"]);
});

test("where arithmetic wraps, only the operators whose overflow is looked for are targets", async () => {
  const source = "contract C { function f(int8 x, uint y) public pure { -x; x / x; y ** 2; y * y; } }";
  assert.deepEqual(await verdictsOf(source, undefined, "0.7.6"), ["y * y unknown"]);
});
