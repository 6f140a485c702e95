/** The fuzzer's own machinery. `.ci/run` runs the fuzzer itself. */
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { solc } from "../harness/compilers";
import { checkProgram } from "../harness/programs";
import { readIr } from "../ir/ir-file";
import { Bundle, type Patch, patched } from "./bundle";
import { generateSubject } from "./checker/generator/generator";
import { CHECKER_FAULTS } from "./checker/planted-faults";
import { prepareTrial } from "./checker/trial";
import { Choices } from "./choices";
import { checkIr, describeSubject } from "./ir/check";
import { generateIr } from "./ir/generator";
import { PLANTED_FAULTS } from "./planted-faults";
import type { Options, run } from "./run";
import { shrink } from "./shrink";
import type { Step } from "./solidity/builds";
import { generateSolidity } from "./solidity/generator";
import { excesses } from "./solidity/oracles";
import { loadQuickSolc } from "./solidity/quick-solc";

test("replaying a seed's choices gives the seed's program", () => {
  const generators = [generateSolidity, generateSubject, (choices: Choices) => describeSubject(generateIr(choices))];
  for (const generate of generators) {
    for (let seed = 0; seed < 30; seed++) {
      const choices = new Choices(seed);
      const program = generate(choices);
      assert.deepEqual(generate(new Choices(choices.trace)), program);
    }
  }
});

test("shrinking keeps only what the failure needs", async () => {
  const generate = (choices: Choices) => choices.list("pair", 30, 30, () => [choices.below(4), choices.below(100)]);
  const choices = new Choices(1);
  generate(choices);
  const replay = () => generate(new Choices(choices.trace));
  await shrink(choices.trace, async () => replay().some(([first]) => first === 3), 10);
  assert.deepEqual(replay(), [[3, 0]]);
});

test("solc gives the same output when it is loaded to be quick, also where it throws exceptions inside", async () => {
  const quick = await loadQuickSolc();
  const params = Array.from({ length: 20 }, (_, i) => `uint p${i}`);
  const tooDeep = `contract C { function f(${params}) external returns (uint) { return p0 + p19; } }`;
  const programs = Array.from({ length: 8 }, (_, seed) => generateSolidity(new Choices(seed)).sources);
  for (const [i, files] of [{ a: "contract {" }, { a: tooDeep }, ...programs].entries()) {
    const input = {
      language: "Solidity",
      sources: Object.fromEntries(Object.entries(files).map(([name, content]) => [name, { content }])),
      settings: {
        viaIR: i % 4 === 3,
        optimizer: { enabled: i % 2 === 1 },
        outputSelection: { "*": { "*": ["evm.bytecode"] } },
      },
    };
    assert.deepEqual(quick.compile(input), solc.compile(input));
  }
});

test("a call is too dear past the ratio and the allowance, unless one more slot explains it", () => {
  const call = { signature: "f()", data: "", value: 0 };
  const run = (gas: number, slotCount = 0, output = "", writeCount = 0) =>
    [0, gas].map((gas) => ({ call, success: true, output, logs: [], storage: "", gas, slotCount, writeCount }));
  const verdicts = (actual: Step[]) => excesses(run(1000), actual, 100).map(({ isExcused }) => isExcused);
  assert.deepEqual(
    [1, 2].map((writes) => verdicts(run(9000, 0, "", writes))),
    [[true], [false]],
  );
  assert.deepEqual(verdicts(run(1600)), []);
  assert.deepEqual(verdicts(run(1601)), [false]);
  assert.deepEqual(verdicts(run(3100, 1)), [true]);
  assert.deepEqual(verdicts(run(22_000, 10)), [false]);
  assert.deepEqual(verdicts(run(9000, 0, "ff")), []);
});

test("every planted fault still applies", () => {
  for (const fault of Object.values({ ...PLANTED_FAULTS, ...CHECKER_FAULTS }))
    assert.ok(patched(fault).includes(fault.to));
});

async function failingFile(fault: Patch, options: Partial<Options>) {
  const folder = mkdtempSync(join(tmpdir(), "fuzz-"));
  const bundle = await Bundle.of(join(__dirname, "run.ts"), fault);
  const defaults = { seed: 1, count: 500, mostFailures: 1, shrinkSeconds: 2, period: 1000, solc: "skip", log() {} };
  const { failures } = await bundle.load<{ run: typeof run }>().run({ ...defaults, ...options, folder } as Options);
  assert.equal(failures.length, 1);
  const [name] = readdirSync(join(folder, "failures"));
  return {
    culprit: failures[0].culprit,
    path: join(folder, "failures", name),
    remove: () => rmSync(folder, { recursive: true }),
  };
}

test("a faulty pass is named, and leaves a file that the real compiler passes", async (t) => {
  const { culprit, path, remove } = await failingFile(PLANTED_FAULTS["wrong-alias-answer"], { language: "ir" });
  t.after(remove);
  assert.match(culprit, /^pass `/);
  assert.equal(await checkIr(readIr(readFileSync(path, "utf8")), { everyPass: true, onChain: true }), null);
});

test("a fault that Solidity shows leaves a file that the real compiler passes", async (t) => {
  const dropsLogs = {
    file: "src/analysis/legality.ts",
    from: "& Effect.Observable) === 0",
    to: "& Effect.Writes) === 0",
  };
  const { culprit, path, remove } = await failingFile(dropsLogs, { language: "solidity" });
  t.after(remove);
  assert.equal(culprit, "legacy-optimised differs from the unoptimised build");
  assert.equal((await checkProgram(path)).status, "passed");
});

test("nearly all planted assertions fail when the program is run again, and no control does", async () => {
  const failed = { planted: [] as boolean[], controls: [] as boolean[] };
  for (let seed = 1; seed <= 6; seed++) {
    const trial = await prepareTrial(generateSubject(new Choices(seed)));
    if (typeof trial === "string") assert.fail(trial);
    for (const { start, brokenBy } of trial.assertions)
      failed[brokenBy ? "planted" : "controls"].push(trial.panics.some((panic) => panic.start === start));
  }
  assert.ok(failed.planted.filter(Boolean).length > 0.95 * failed.planted.length);
  assert.deepEqual(new Set(failed.controls), new Set([false]));
});

test("the model checker proves some controls, and nothing that a run makes fail", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "fuzz-"));
  t.after(() => rmSync(folder, { recursive: true }));
  let summary = "";
  const log = (text: string) => void (summary = text);
  const options = { language: "checker", seed: 1, count: 4, mostFailures: 1, shrinkSeconds: 0, folder, log };
  const bundle = await Bundle.of(join(__dirname, "run.ts"));
  assert.deepEqual((await bundle.load<{ run: typeof run }>().run(options as Options)).failures, []);
  assert.match(summary, /Proved: 0 of [1-9]\d* planted .* [1-9]\d* of \d+ others that the run keeps/);
});

test("a false proof leaves a file with the one assertion, and the calls that break it", async (t) => {
  const options = { language: "checker", theme: "counting loops" } as const;
  const { culprit, path, remove } = await failingFile(CHECKER_FAULTS["lost-last-round"], options);
  t.after(remove);
  assert.equal(culprit, "a false proof");
  const text = readFileSync(path, "utf8");
  assert.equal(text.match(/^ .*assert\(/gm)?.length, 1);
  assert.match(text, /^\/\/ 0\. user0 calls constructor/m);
});
