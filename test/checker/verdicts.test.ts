/**
 * Each file under verdicts/ says at the end of a line what the checker must make of the targets on it: `holds`,
 * `fails in N` steps, or `is never proved`. Targets on other lines are not looked at. `// uses: TEXT` names an invariant
 * that must be printed, and `// with: ` lists settings: a language version, `trusted`, or kinds of target.
 */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { SolverThread } from "../../src/cli/checker/solver-thread";
import { type CheckEvent, TARGET_KINDS } from "../../src/driver/checking";
import { check, prove } from "../../src/prove/check";
import { LATEST_VERSION } from "../../src/source/language";
import { solverScript } from "./solver-script";

const FOLDER = join(__dirname, "verdicts");
const solver = new SolverThread(solverScript());
after(() => solver.close());

async function verdictsOf(content: string, decide: typeof check) {
  const words = /^\/\/ with: (.*)/m.exec(content)?.[1].split(", ") ?? [];
  const kinds = TARGET_KINDS.filter((kind) => words.includes(kind));
  const settings = {
    targets: kinds.length > 0 ? kinds : (["assert"] as const),
    trustsCallees: words.includes("trusted"),
    explains: content.includes("// uses: "),
    printsQueries: false,
  };
  const input = { language: "Solidity", sources: { "a.sol": { content } } } as const;
  const languageVersion = words.find((word) => /^\d/.test(word)) ?? LATEST_VERSION;
  const events: CheckEvent[] = [];
  await decide({ input, languageVersion, settings }, solver, (event) => events.push(event));
  const [{ targets }] = events.filter((event) => event.kind === "targets");
  const lineOf = (target: number) => content.slice(0, targets[target].location.start).split("\n").length - 1;
  return {
    verdicts: events.flatMap((event) =>
      event.kind === "verdict" ? { line: lineOf(event.target), ...event.verdict } : [],
    ),
    invariants: events.flatMap((event) =>
      event.kind === "invariants" ? event.invariants.map(({ text }) => text) : [],
    ),
  };
}

for (const name of readdirSync(FOLDER)) {
  test(name, async () => {
    const content = readFileSync(join(FOLDER, name), "utf8");
    const lines = content.split("\n");
    const expectations = lines.flatMap((text, line) => {
      const [, wanted, steps] = /\/\/ (holds|fails|is never proved)(?: in (\d+))?$/.exec(text) ?? [];
      return wanted ? { line, text, wanted, steps: Number(steps) } : [];
    });
    assert.notEqual(expectations.length, 0);

    // A failure that is found would hide a false proof, so the proofs are also tried alone.
    const proofs = await verdictsOf(content, prove);
    const searches = expectations.some(({ wanted }) => wanted === "fails");
    const { verdicts } = searches ? await verdictsOf(content, check) : proofs;
    for (const { line, text, wanted, steps } of expectations) {
      const own = proofs.verdicts.filter((verdict) => verdict.line === line);
      assert.notEqual(own.length, 0, `there is no target in: ${text}`);
      assert.equal(
        own.every(({ kind }) => kind === "proved"),
        wanted === "holds",
        text,
      );
      if (wanted !== "fails") continue;
      const lengths = verdicts.flatMap((it) =>
        it.line === line && it.kind === "fails" ? it.scenario.steps.length : [],
      );
      assert.equal(Math.min(...lengths), steps, text);
    }
    for (const [, text] of content.matchAll(/^\/\/ uses: (.*)/gm))
      assert.ok(proofs.invariants.includes(text), proofs.invariants.join("; "));
  });
}
