/** Runs each file in a pass's folder through that pass alone. `--update` rewrites the expected text. */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { readsOldScratch } from "../../src/analysis/scratch";
import { summarise } from "../../src/analysis/summary";
import { bytesPerGas } from "../../src/evm/cost";
import { callGraph } from "../../src/ir/call-graph";
import { IrObject } from "../../src/ir/object";
import { printFunction, printProgram } from "../../src/ir/printer";
import { contextFor } from "../../src/optimise/context";
import { Optimiser } from "../../src/optimise/optimiser";
import { PassRunner } from "../../src/optimise/pass-runner";
import { PASSES, type PassName } from "../../src/optimise/passes";
import { checkIr } from "../fuzz/ir/check";
import { interpret } from "../fuzz/ir/interpreter";
import { Machine } from "../fuzz/ir/machine";
import { type IrFile, irFilesIn, readIr } from "../ir/ir-file";

const DIVIDER = "; ----\n";
/** The folder for what happens between functions, whose files go through the whole optimiser. */
const PROGRAM = "program";
const runner = new PassRunner({ verify: true });

for (const name of [...Object.keys(PASSES), PROGRAM]) {
  describe(name, () => {
    const folder = join(__dirname, name);
    const paths = existsSync(folder) ? irFilesIn(folder) : [];
    test("has files for what it changes and for what it keeps", () => {
      assert.ok(paths.some((path) => !isNegative(path)));
      assert.ok(name === PROGRAM || paths.some(isNegative), `${folder} has no keeps-*.ir`);
    });
    for (const path of paths) test(basename(path), () => checkFile(path, name));
  });
}

function isNegative(path: string): boolean {
  return basename(path).startsWith("keeps-");
}

async function checkFile(path: string, name: string): Promise<void> {
  const [source, expected] = readFileSync(path, "utf8").split(DIVIDER);
  const file = readIr(source);
  const before = outcomesOf(file);
  const hasEnded = before.map(([status]) => !status.startsWith("exhausted"));
  const ended = (outcomes: string[][]) => outcomes.filter((_, i) => hasEnded[i]);
  assert.ok(hasEnded.includes(true), "no input lets it end");

  const actual = name === PROGRAM ? optimise(file) : runPass(file, name as PassName);
  assert.deepEqual(ended(outcomesOf(file)), ended(before));
  assert.equal(await checkIr(readIr(source), { everyPass: true, onChain: false }), null);

  if (isNegative(path)) return assert.equal(actual, "", "it must be left as it is");
  assert.notEqual(actual, "", "nothing changed");
  if (process.argv.includes("--update")) writeFileSync(path, source + DIVIDER + actual);
  else assert.equal(actual, expected);
}

function outcomesOf({ entry, inputs, fork }: IrFile): string[][] {
  return inputs.map((input) => interpret(entry, new Machine(input, fork), { mostSteps: 5000 }));
}

/** Returns the text of the functions that changed. */
function runPass({ entry, functions, fork, runs }: IrFile, name: PassName): string {
  const { functions: calleesFirst, recursive } = callGraph(entry);
  for (const fn of calleesFirst) if (!recursive.has(fn)) summarise(fn);
  const memory = {
    use: Math.max(...functions.map((fn) => fn.memoryUse)),
    keepsScratch: functions.some(readsOldScratch),
  };
  const context = { ...contextFor(fork, memory), gasWeight: bytesPerGas(runs, 1) };
  const changed = functions.filter((fn) => {
    const before = printFunction(fn);
    runner.runSteps([name], fn, context);
    return printFunction(fn) !== before;
  });
  return changed.map((fn) => printFunction(fn)).join("\n");
}

function optimise(file: IrFile): string {
  const object = Object.assign(new IrObject("Subject"), { entry: file.entry });
  file.entry = new Optimiser({ fork: file.fork, runs: file.runs, optimise: true }, runner).programFor(object).entry;
  return printProgram(file.entry);
}
